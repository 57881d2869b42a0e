// Package valueset describes which values of one subject a condition accepts. It is the one
// place where tests against constants are reasoned about.
//
// A set is a sorted list of cuts, at each of which membership flips. For a float x, the
// condition x >= 1 and x < 5 has two cuts: just before 1 and just before 5. Intersection,
// union and difference are each one merge of two such lists.
package valueset

import (
	"cmp"
	"iter"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/runtime"
)

// Set is a set of values of one ordered type, and perhaps null and NaN.
//
// Integers and booleans are known to have nothing between neighbours. Other types are taken to
// have a value between any two, so an empty set may seem to have members, but a set with
// members never seems empty.
type Set struct {
	Null, NaN bool

	below bool  // it holds the values before the first cut
	cuts  []Cut // ascending; membership flips at each
}

// Cut is a place between values: just before a constant, or just after it.
type Cut struct {
	Const *ir.Expr
	After bool

	// The same place in a canonical form, in which after 1 is before 2.
	at    ir.Value
	after bool
}

func newCut(constant *ir.Expr, after bool) Cut {
	cut := Cut{constant, after, constant.Value, after}
	switch v := constant.Value.(type) {
	case runtime.Num:
		if after && ir.IsInteger(constant.Type) {
			cut.at, cut.after = v.Add(runtime.Int(1)), false
		}
	case bool:
		if after && !v {
			cut.at, cut.after = true, false
		}
	}
	return cut
}

// Compare orders two cuts of one type.
func (c Cut) Compare(other Cut) int {
	return cmp.Or(ir.CompareValues(c.at, other.at), cmp.Compare(runtime.Bit(c.after), runtime.Bit(other.after)))
}

// Interval is the values between two cuts. A nil cut is the end of the line.
type Interval struct{ From, To *Cut }

// Point returns the interval's value if it has just one.
func (r Interval) Point() (*ir.Expr, bool) {
	if r.From == nil || r.To == nil {
		return nil, false
	}
	point := r.From.Const
	if r.From.After {
		point = ir.Const(r.From.at, point.Type)
	}
	return point, !r.From.after && newCut(point, true).Compare(*r.To) == 0
}

// Intervals returns the set's ordered values, ascending.
func (s Set) Intervals() iter.Seq[Interval] {
	return func(yield func(Interval) bool) {
		var from *Cut
		inside := s.below
		for i := range s.cuts {
			if inside && !yield(Interval{from, &s.cuts[i]}) {
				return
			}
			from, inside = &s.cuts[i], !inside
		}
		if inside {
			yield(Interval{from, nil})
		}
	}
}

// IsEmpty reports whether s has no member at all.
func (s Set) IsEmpty() bool { return !s.Null && !s.NaN && !s.below && len(s.cuts) == 0 }

// Complexity is what one operation on s costs.
func (s Set) Complexity() int { return 1 + len(s.cuts) }

// Intersect returns the values in both s and t.
func (s Set) Intersect(t Set) Set { return combine(s, t, func(a, b bool) bool { return a && b }) }

// Union returns the values in either of s and t.
func (s Set) Union(t Set) Set { return combine(s, t, func(a, b bool) bool { return a || b }) }

// Minus returns the values in s that are not in t.
func (s Set) Minus(t Set) Set { return combine(s, t, func(a, b bool) bool { return a && !b }) }

func combine(s, t Set, keep func(inS, inT bool) bool) Set {
	result := Set{Null: keep(s.Null, t.Null), NaN: keep(s.NaN, t.NaN), below: keep(s.below, t.below)}
	inS, inT, inside := s.below, t.below, result.below
	for left, right := s.cuts, t.cuts; len(left)+len(right) > 0; {
		order := cmp.Compare(len(right), len(left)) // if one is used up, take from the other
		if len(left) > 0 && len(right) > 0 {
			order = left[0].Compare(right[0])
		}
		var cut Cut
		if order >= 0 {
			cut, right, inT = right[0], right[1:], !inT
		}
		if order <= 0 {
			cut, left, inS = left[0], left[1:], !inS
		}
		if keep(inS, inT) != inside {
			result.cuts, inside = append(result.cuts, cut), !inside
		}
	}
	return result
}

// Join intersects sets if op is ir.OpAnd and unites them if it is ir.OpOr, in n log n.
func Join(op ir.Op, sets []Set) Set {
	if len(sets) == 1 {
		return sets[0]
	}
	left, right := Join(op, sets[:len(sets)/2]), Join(op, sets[len(sets)/2:])
	if op == ir.OpAnd {
		return left.Intersect(right)
	}
	return left.Union(right)
}
