package ir

import (
	"go/types"
	"math"

	"github.com/exprgen/exprgen/runtime"
)

// exactInFloat is the range in which a float64 holds every integer exactly.
var exactInFloat = Between(-1<<53, 1<<53)

// Compare returns the condition that neither x nor y is null and that the
// relation op holds. Numbers of any types compare by their exact values; other
// operands must be of one kind. A constant ends up on the right.
func Compare(op Op, x, y *Expr) *Expr {
	switch {
	case x.Op == OpNull || y.Op == OpNull:
		return After([]*Expr{x, y}, False)
	case IsNaN(x.Value) || IsNaN(y.Value):
		return knownComparison(op == OpNe, x, y)
	case x.IsConst() && y.IsConst():
		return Bool(op.Accepts(CompareValues(x.Value, y.Value)))
	case x.IsConst():
		return Compare(op.Mirror(), y, x)
	case IsBool(x.Type) && y.IsConst():
		return compareWithBool(op, x, y.Is(true))
	case !x.Calls && equalsItself(x.Type) && x.ID() == y.ID():
		return knownComparison(op.Accepts(0), x)
	case IsNumber(x.Type):
		return compareNumbers(op, x, y)
	case IsBytes(x.Type) || IsBytes(y.Type):
		return relation(op, StringType, x, y)
	case y.IsConst() || SameType(x.Type, y.Type):
		return relation(op, x.Type, x, y)
	}
	return relation(op, x.Type.Underlying(), x, y)
}

func equalsItself(t types.Type) bool {
	return !IsFloat(t) && BasicKind(t) != types.Invalid || IsTime(t)
}

// Accepts reports whether the relation holds for operands that cmp.Compare gives this order.
func (op Op) Accepts(order int) bool {
	switch {
	case order < 0:
		return op == OpLt || op == OpLe || op == OpNe
	case order > 0:
		return op == OpGt || op == OpGe || op == OpNe
	}
	return op == OpEq || op == OpLe || op == OpGe
}

func relation(op Op, t types.Type, x, y *Expr) *Expr {
	return test(Expr{Op: op, Args: []*Expr{Convert(x, t), Convert(y, t)}})
}

// knownComparison returns a comparison whose result is known for operands that are not null.
func knownComparison(result bool, operands ...*Expr) *Expr {
	var s Scope
	terms := []*Expr{Bool(result)}
	for _, x := range operands {
		terms = append(terms, NotNull(s.Sequence(x)))
	}
	return s.Wrap(And(terms...))
}

func compareWithBool(op Op, x *Expr, b bool) *Expr {
	if (op == OpEq) == b {
		return Holds(x)
	}
	if !x.Nullable {
		return Not(Holds(x))
	}
	return relation(OpEq, BoolType, x, False)
}

func compareNumbers(op Op, x, y *Expr) *Expr {
	if x.Op == OpConvert && x.Type == NumType {
		return Compare(op, x.Args[0], y)
	}
	if n, ok := y.Num(); ok && x.Type != NumType {
		if _, exact := Exactly(n, x.Type); !exact {
			return compareWithUnrepresentable(op, x, n)
		}
		y = Convert(y, x.Type)
	}
	if IsInteger(x.Type) && IsInteger(y.Type) {
		// The bounds decide the test if it accepts all the orders that they allow, or none.
		// Those are least, most, and equality if that lies between the two.
		a, b := x.Bounds(), y.Bounds()
		least, most := a.Lo.Cmp(b.Hi), a.Hi.Cmp(b.Lo)
		if result := op.Accepts(least); result == op.Accepts(most) && (least*most >= 0 || result == op.Accepts(0)) {
			return knownComparison(result, x, y)
		}
	}
	switch {
	case y.IsConst() && x.Type != NumType:
		return relation(op, portableType(x.Type, y), x, y)
	case SameType(x.Type, y.Type):
		return relation(op, x.Type, x, y)
	}
	return relation(op, commonType(x, y), x, y)
}

// portableType returns t, or its 64-bit form if one of its constants is too large for 32-bit builds.
func portableType(t types.Type, constants ...*Expr) types.Type {
	for _, constant := range constants {
		if IsInteger(t) && !PortableRangeOf(t).Contains(constant.Bounds()) {
			return typeFor(RangeOf(t))
		}
	}
	return t
}

// compareWithUnrepresentable compares x with a constant that is no value of x's type, by
// comparing with a neighbour that is one: for an integer, x < 2.5 becomes x <= 2.
func compareWithUnrepresentable(op Op, x *Expr, n runtime.Num) *Expr {
	if op == OpEq || op == OpNe {
		return knownComparison(op == OpNe, x)
	}
	neighbour := nearestValue(n, x.Type)
	switch less, below := op == OpLt || op == OpLe, neighbour.Lt(n); {
	case less && below:
		op = OpLe
	case less:
		op = OpLt
	case below:
		op = OpGt
	default:
		op = OpGe
	}
	return Compare(op, x, Const(neighbour, x.Type))
}

// nearestValue returns a value of t with no other between it and n.
func nearestValue(n runtime.Num, t types.Type) runtime.Num {
	if IsFloat(t) {
		return Rounded(n, t)
	}
	if lo := NumOf(RangeOf(t).Lo); n.Lt(lo) {
		return lo
	}
	if hi := NumOf(RangeOf(t).Hi); n.Gt(hi) {
		return hi
	}
	return runtime.Int(int64(math.Floor(n.Float64()))) // n has a fraction, so it is small
}

// commonType returns the cheapest type that holds every value of both numbers.
func commonType(x, y *Expr) types.Type {
	fitsFloat := func(e *Expr) bool { return IsFloat(e.Type) || exactInFloat.Contains(e.Bounds()) }
	switch {
	case x.Type == NumType || y.Type == NumType:
		return NumType
	case IsInteger(x.Type) && IsInteger(y.Type):
		if BasicKind(x.Type) == BasicKind(y.Type) {
			return x.Type.Underlying()
		}
		return typeFor(x.Bounds().Union(y.Bounds()))
	case fitsFloat(x) && fitsFloat(y):
		return Float64Type
	}
	return NumType
}

// typeFor returns int64 or uint64 if one holds all of r, and else NumType.
func typeFor(r Interval) types.Type {
	for _, t := range []types.Type{Int64Type, Uint64Type} {
		if RangeOf(t).Contains(r) {
			return t
		}
	}
	return NumType
}

// Unify converts two numbers to one type that keeps their values, and keeps
// integers apart from floats.
func Unify(x, y *Expr) (*Expr, *Expr) {
	t := NumType
	switch {
	case SameType(x.Type, y.Type):
		return x, y
	case IsFloat(x.Type) && IsFloat(y.Type):
		t = Float64Type
	case IsInteger(x.Type) && IsInteger(y.Type):
		if t = x.Type; !PortableRangeOf(t).Contains(y.Bounds()) {
			t = typeFor(x.Bounds().Union(y.Bounds()))
		}
	}
	return Convert(x, t), Convert(y, t)
}
