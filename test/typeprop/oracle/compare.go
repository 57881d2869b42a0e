// Package oracle holds the plain meaning of the operators, for the oracles that
// package typeprop writes. It is slow on purpose, and uses nothing of exprgen.
// A value is an any, and a null is nil.
package oracle

import (
	"cmp"
	"math"
	"math/big"
	"reflect"
	"slices"
	"time"
)

// Constant is a literal of a rule. Beside a float32 it is rounded to one.
type Constant struct{ Value any }

// Day is the start of a day of the month that the rows' times lie in.
func Day(day int) time.Time { return time.Date(2025, time.January, day, 0, 0, 0, 0, time.UTC) }

// unordered is the order of two values of which neither is less, equal or greater.
const unordered = 2

// plain strips what does not matter to a comparison: pointers and the mark of a constant.
func plain(x any) reflect.Value {
	if c, ok := x.(Constant); ok {
		x = c.Value
	}
	return reflect.Indirect(reflect.ValueOf(x))
}

// exact returns a number without rounding. It is nil for NaN, and for what is no number.
func exact(x any) *big.Float {
	n := new(big.Float).SetPrec(128)
	if computed, ok := x.(*big.Float); ok {
		return computed
	}
	switch v := plain(x); {
	case v.CanInt():
		return n.SetInt64(v.Int())
	case v.CanUint():
		return n.SetUint64(v.Uint())
	case v.CanFloat() && !math.IsNaN(v.Float()):
		return n.SetFloat64(v.Float())
	}
	return nil
}

// beside rounds x if it is a constant and the other is a float32.
func beside(x, other any) any {
	if _, ok := x.(Constant); ok && plain(x).CanFloat() && plain(other).Kind() == reflect.Float32 {
		return float32(plain(x).Float())
	}
	return x
}

func text(v reflect.Value) (string, bool) {
	if bytes, ok := v.Interface().([]byte); ok {
		return string(bytes), true
	}
	return v.String(), v.Kind() == reflect.String
}

// order compares two values that are not null.
func order(a, b any) int {
	if x, y := exact(beside(a, b)), exact(beside(b, a)); x != nil && y != nil {
		return x.Cmp(y)
	}
	x, y := plain(a), plain(b)
	if s, ok := text(x); ok {
		if t, ok := text(y); ok {
			return cmp.Compare(s, t)
		}
	}
	if s, ok := x.Interface().(time.Time); ok {
		if t, ok := y.Interface().(time.Time); ok {
			return s.Compare(t)
		}
	}
	return unordered
}

func equal(a, b any) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	switch x, y := plain(a), plain(b); {
	case x.Kind() == reflect.Bool && y.Kind() == reflect.Bool:
		return x.Bool() == y.Bool()
	case x.Kind() == reflect.Slice && y.Kind() == reflect.Slice:
		return slices.EqualFunc(Members(a), Members(b), equal)
	}
	return order(a, b) == 0
}

// Holds is a comparison of the default language.
func Holds(a any, op string, b any) bool {
	if op == "==" || op == "!=" {
		return equal(a, b) == (op == "==")
	}
	if a == nil || b == nil {
		return false
	}
	accepted := map[string][]int{"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}
	return slices.Contains(accepted[op], order(a, b))
}

// HoldsInGenji is a comparison of two numbers or two texts, where NULL is also <= and >= NULL.
func HoldsInGenji(a any, op string, b any) bool {
	return a == nil && b == nil && (op == "<=" || op == ">=") || Holds(a, op, b)
}

// HoldsInRel reports whether some pair of values satisfies a comparison. Each
// side is a []any of values, or a single one.
func HoldsInRel(a any, op string, b any) bool {
	for _, x := range relation(a) {
		for _, y := range relation(b) {
			if Holds(x, op, y) {
				return true
			}
		}
	}
	return false
}

func relation(x any) []any {
	if values, ok := x.([]any); ok {
		return values
	}
	return []any{x}
}

// Among reports whether x equals one of the members.
func Among(x any, members []any) bool {
	return slices.ContainsFunc(members, func(member any) bool { return equal(x, member) })
}

// Best is one step of min or max, whose op is "<" or ">". Nulls are passed over, and NaN stays.
func Best(best any, op string, next any) any {
	if c, ok := next.(Constant); ok {
		next = c.Value
	}
	if best == nil || next != nil && !equal(next, next) || Holds(next, op, best) {
		return next
	}
	return best
}
