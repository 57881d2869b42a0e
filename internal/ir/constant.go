package ir

import (
	"cmp"
	"go/types"
	"math"
	"math/big"
	"time"

	"github.com/exprgen/exprgen/runtime"
)

// Value is a constant: a bool, a string, a runtime.Num, a time.Time in UTC or,
// in the Set of an address, a netip.Prefix. Numbers are the runtime's own, so
// that folding and running cannot disagree.
type Value any

// The two constant conditions.
var (
	True  = Const(true, BoolType)
	False = Const(false, BoolType)
)

// FarSeconds is the Unix time that stands for a database's infinity. Its negation stands for
// minus infinity.
const FarSeconds int64 = 1 << 62

// Const returns the constant v, which must be a value of type t.
func Const(v Value, t types.Type) *Expr { return node(Expr{Op: OpConst, Type: t, Value: v}) }

// NamedConst returns the value v of a Go constant, which the output can call by its name.
func NamedConst(v Value, t types.Type, name *types.Const) *Expr {
	return node(Expr{Op: OpConst, Type: t, Value: v, Object: name})
}

// Bool returns True or False.
func Bool(b bool) *Expr {
	if b {
		return True
	}
	return False
}

// String returns a string constant.
func String(s string) *Expr { return Const(s, StringType) }

// Int returns a constant of type int.
func Int(n int) *Expr { return Const(runtime.Int(int64(n)), IntType) }

// Number returns a constant of the first of int64, uint64 and float64 that suits n.
func Number(n runtime.Num) *Expr {
	if n.IsFloat() {
		return Const(n, Float64Type)
	}
	if _, ok := n.Int64(); ok {
		return Const(n, Int64Type)
	}
	return Const(n, Uint64Type)
}

// Null returns the null of type t.
func Null(t types.Type) *Expr { return node(Expr{Op: OpNull, Type: t, Nullable: true}) }

// Zero returns Go's zero value of t.
func Zero(t types.Type) *Expr { return node(Expr{Op: OpZero, Type: t}) }

// IsConst reports whether e is a constant other than null.
func (e *Expr) IsConst() bool { return e.Op == OpConst }

// Is reports whether e is the constant condition b.
func (e *Expr) Is(b bool) bool { return e.Op == OpConst && e.Value == b }

// Num returns e's value if it is a constant number.
func (e *Expr) Num() (runtime.Num, bool) {
	n, ok := e.Value.(runtime.Num)
	return n, ok
}

// Text returns e's value if it is a constant string.
func (e *Expr) Text() (string, bool) {
	s, ok := e.Value.(string)
	return s, ok && e.IsConst()
}

// CompareValues orders two constants of one kind, neither of them NaN.
func CompareValues(a, b Value) int {
	switch a := a.(type) {
	case runtime.Num:
		b := b.(runtime.Num)
		return int(runtime.Bit(a.Gt(b))) - int(runtime.Bit(a.Lt(b)))
	case string:
		return cmp.Compare(a, b.(string))
	case time.Time:
		return a.Compare(b.(time.Time))
	}
	return cmp.Compare(runtime.Bit(a.(bool)), runtime.Bit(b.(bool)))
}

// IsNaN reports whether v is the one constant that has no order.
func IsNaN(v Value) bool {
	n, ok := v.(runtime.Num)
	return ok && n.IsNaN()
}

// BigInt returns the integer n.
func BigInt(n runtime.Num) *big.Int {
	if i, ok := n.Int64(); ok {
		return big.NewInt(i)
	}
	u, _ := n.Uint64()
	return new(big.Int).SetUint64(u)
}

// NumOf returns i, or the nearest float if it is past both int64 and uint64.
func NumOf(i *big.Int) runtime.Num {
	switch {
	case i.IsInt64():
		return runtime.Int(i.Int64())
	case i.IsUint64():
		return runtime.Uint(i.Uint64())
	}
	f, _ := new(big.Float).SetInt(i).Float64()
	return runtime.Float(f)
}

// Exactly returns the number n as a value of the numeric type t, if it is one.
func Exactly(n runtime.Num, t types.Type) (runtime.Num, bool) {
	switch {
	case t == NumType:
		return n, true
	case IsFloat(t):
		f := Rounded(n, t)
		return f, f.Eq(n) || n.IsNaN()
	}
	_, signed := n.Int64()
	if _, unsigned := n.Uint64(); !signed && !unsigned {
		return n, false
	}
	i := BigInt(n)
	return NumOf(i), RangeOf(t).Contains(Interval{i, i})
}

// Rounded returns the value of the float type t that is nearest to n.
func Rounded(n runtime.Num, t types.Type) runtime.Num {
	switch {
	case BasicKind(t) != types.Float32:
		return runtime.Float(n.Float64())
	case n.IsFloat():
		return runtime.Float(float64(float32(n.Float64())))
	}
	f, _ := new(big.Float).SetInt(BigInt(n)).Float32() // one rounding, not two
	return runtime.Float(float64(f))
}

// RoundedFor returns x for comparison with a value of type other. If that is float32 and x is
// a constant, x is rounded to float32, as Go would round it.
func RoundedFor(other types.Type, x *Expr) *Expr {
	n, isConst := x.Num()
	if !isConst || BasicKind(other) != types.Float32 || math.IsInf(Rounded(n, other).Float64(), 0) {
		return x
	}
	return Convert(x, other)
}
