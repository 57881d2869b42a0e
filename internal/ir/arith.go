package ir

import (
	"go/types"
	"math"
	"math/big"

	"github.com/exprgen/exprgen/runtime"
)

// Arith returns a binary operation on numbers by the rules of runtime.Num, in a
// plain Go type wherever the operands' bounds show that this gives the same.
// The count of a shift is a constant from 0 to 63.
func Arith(op Op, x, y *Expr) *Expr {
	a, xConst := x.Num()
	b, yConst := y.Num()
	divides := op == OpDiv || op == OpRem
	switch {
	case xConst && yConst:
		return foldArith(op, a, b)
	case divides && yConst && b.Eq(runtime.Int(0)), op >= OpBitAnd && (IsFloat(x.Type) || IsFloat(y.Type)):
		return After([]*Expr{x, y}, Null(Int64Type))
	}

	e := Expr{Op: op, Type: NumType, Nullable: divides && !yConst}
	switch {
	case IsFloat(x.Type) || IsFloat(y.Type):
		e.Type = Float64Type
	case IsInteger(x.Type) && IsInteger(y.Type):
		e.bounds = new(ResultBounds(op, x.Bounds(), y.Bounds()))
		e.Type = integerType(op, x, y, *e.bounds)
		e.Nullable = divides && y.Bounds().HasZero()
	}
	if e.Type == NumType {
		e.bounds = nil
		e.Nullable = op >= OpDiv // Num's division, remainder and bit operations can all fail
	}
	if op != OpShl && op != OpShr {
		y = Convert(y, e.Type)
	}
	e.Args = []*Expr{Convert(x, e.Type), y}
	return strict(e)
}

// integerType returns the type in which to compute a result within bounds: the
// operands' own if that is safe, since it reads best.
func integerType(op Op, x, y *Expr, bounds Interval) types.Type {
	own := x.Type
	if x.IsConst() {
		own = y.Type
	}
	portable := PortableRangeOf(own)
	suits := func(e *Expr) bool {
		return e.IsConst() && portable.Contains(e.Bounds()) || !e.IsConst() && SameType(e.Type, own)
	}
	cannotGrow := op >= OpRem && op != OpShl || op == OpDiv && y.Bounds().Lo.Sign() >= 0
	// go vet rejects a shift by a type's whole width.
	tooNarrow := (op == OpShl || op == OpShr) && y.Bounds().Hi.Int64() >= portable.bits()
	if suits(x) && suits(y) && !tooNarrow && (cannotGrow || portable.Contains(bounds)) {
		return own
	}
	return typeFor(bounds.Union(x.Bounds()).Union(y.Bounds()))
}

func foldArith(op Op, a, b runtime.Num) *Expr {
	count, _ := b.Uint64()
	result, ok := a, true
	switch op {
	case OpAdd:
		result = a.Add(b)
	case OpSub:
		result = a.Sub(b)
	case OpMul:
		result = a.Mul(b)
	case OpDiv:
		result, ok = a.Div(b)
	case OpRem:
		result, ok = a.Rem(b)
	case OpBitAnd:
		result, ok = a.And(b)
	case OpBitOr:
		result, ok = a.Or(b)
	case OpBitXor:
		result, ok = a.Xor(b)
	case OpShl:
		result, ok = a.Shl(uint(count))
	case OpShr:
		result, ok = a.Shr(uint(count))
	}
	if !ok {
		return Null(Int64Type)
	}
	return Number(result)
}

// Neg returns the number x with the other sign.
func Neg(x *Expr) *Expr {
	if n, ok := x.Num(); ok {
		return Number(n.Neg())
	}
	e := Expr{Op: OpNeg, Type: NumType}
	if IsFloat(x.Type) {
		e.Type = Float64Type
	} else if IsInteger(x.Type) && RangeOf(Int64Type).Contains(x.Bounds().Union(x.Bounds().negated())) {
		e.Type, e.bounds = Int64Type, new(x.Bounds().negated())
	}
	e.Args = []*Expr{Convert(x, e.Type)}
	return strict(e)
}

// Abs returns the magnitude of the number x.
func Abs(x *Expr) *Expr {
	if n, ok := x.Num(); ok {
		return Number(n.Abs())
	}
	switch {
	case IsFloat(x.Type):
		return FloatAbs.Of(Convert(x, Float64Type))
	case IsInteger(x.Type) && x.Bounds().Lo.Sign() >= 0:
		return x
	}
	return NumAbs.Of(Convert(x, NumType))
}

// maxUnrolledPower is the largest exponent that is written as multiplications.
const maxUnrolledPower = 4

// Pow returns x to the power y: an exact integer if x is one and y is a constant
// integer from 0 up, and a float otherwise.
func Pow(x, y *Expr) *Expr {
	a, xConst := x.Num()
	b, yConst := y.Num()
	exponent, natural := b.Uint64()
	switch {
	case !yConst || b.IsFloat() || !natural || IsFloat(x.Type):
		if xConst && yConst {
			return Number(runtime.Float(math.Pow(a.Float64(), b.Float64())))
		}
		return FloatPow.Of(Convert(x, Float64Type), Convert(y, Float64Type))
	case xConst:
		return Number(a.Pow(exponent))
	case IsInteger(x.Type) && 1 <= exponent && exponent <= maxUnrolledPower:
		var s Scope
		base := s.Share(x, "base")
		product := base
		for range exponent - 1 {
			product = Arith(OpMul, product, base)
		}
		if product.Type != NumType {
			return s.Wrap(product)
		}
	}
	return NumPow.Of(Convert(x, NumType), Const(b, Uint64Type))
}

// Narrow returns the number x as a value of the numeric type t, or null if t does not have that value.
func Narrow(x *Expr, t types.Type) *Expr {
	if n, ok := x.Num(); ok {
		if _, exact := Exactly(n, t); !exact {
			return Null(t)
		}
		if !IsInteger(t) || PortableRangeOf(t).Contains(Convert(x, t).Bounds()) {
			return Convert(x, t)
		}
		x = unfoldedNum(x) // whether it fits depends on the architecture
	}
	switch {
	case SameType(x.Type, t), IsInteger(t) && IsInteger(x.Type) && holdsOnEveryArch(t, x):
		return Convert(x, t)
	case IsInteger(t) && !IsInteger(x.Type) && RangeOf(t).Lo.Sign() < 0:
		return Narrow(NumInt64.Of(Convert(x, NumType)), t)
	case IsInteger(t) && !IsInteger(x.Type):
		return Narrow(NumUint64.Of(Convert(x, NumType)), t)
	}
	// Convert, and keep the result only if it still equals x.
	var s Scope
	x = s.Share(x, "n")
	narrowed := strict(Expr{Op: OpConvert, Type: t, Args: []*Expr{x}}) // with no claim on its bounds
	return s.Wrap(When(Compare(OpEq, narrowed, x), narrowed))
}

// unfoldedNum returns the constant x as a runtime.Num that neither this package nor Go's
// compiler folds.
func unfoldedNum(x *Expr) *Expr { return node(Expr{Op: OpConvert, Type: NumType, Args: []*Expr{x}}) }

// holdsOnEveryArch reports whether the integer type t holds every value of x, whatever the
// size of int.
func holdsOnEveryArch(t types.Type, x *Expr) bool {
	return BasicKind(t) == BasicKind(x.Type) || PortableRangeOf(t).Contains(x.Bounds())
}

// sumType returns the type that holds a sum of any number of values like term.
func sumType(term *Expr) (types.Type, *Interval) {
	if IsFloat(term.Type) {
		return Float64Type, nil
	}
	if IsInteger(term.Type) {
		bounds := ResultBounds(OpMul, term.Bounds(), Interval{new(big.Int), big.NewInt(MaxLen)})
		if RangeOf(Int64Type).Contains(bounds) {
			return Int64Type, &bounds
		}
	}
	return NumType, nil
}

// Round returns the number x as the nearest value of the float type t. It is null
// if x is finite, and so large that t could only hold it as an infinity.
func Round(x *Expr, t types.Type) *Expr {
	if BasicKind(t) != types.Float32 || IsInteger(x.Type) || BasicKind(x.Type) == types.Float32 {
		return Convert(x, t)
	}
	if n, ok := x.Num(); ok {
		if math.IsInf(Rounded(n, t).Float64(), 0) && !math.IsInf(n.Float64(), 0) {
			return Null(t)
		}
		return Convert(x, t)
	}
	return Convert(FloatNarrow.Of(Convert(x, Float64Type)), t)
}
