package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/analysis/valueset"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// mergeRanges replaces the tests of one subject by fewer that accept the same
// values: x > 1 and x > 5 by x > 5, and x < 1 and x > 5 by false.
func mergeRanges(op ir.Op, terms []*ir.Expr) []*ir.Expr {
	if !slices.ContainsFunc(terms, func(term *ir.Expr) bool { _, members := membership(op, term); return members == nil }) {
		return terms // only sets, which gatherSets keeps as they were written
	}
	tests := map[*ir.Expr]valueset.Test{}
	key := func(term *ir.Expr) (id ir.ID, ok bool) {
		if tests[term], ok = valueset.Of(term); ok {
			id = tests[term].Subject.ID()
		}
		return id, ok
	}
	return regroup(terms, key, func(group []*ir.Expr) *ir.Expr {
		sets := make([]valueset.Set, len(group))
		for i, term := range group {
			sets[i] = tests[term].Set
		}
		merged := testFor(tests[group[0]].Subject, valueset.Join(op, sets))
		if merged == nil || countTests(merged) >= countTests(ir.Join(op, gatherSets(op, group)...)) {
			return nil
		}
		return merged
	})
}

// countTests counts the comparisons in a condition. A set is about as cheap as two.
func countTests(cond *ir.Expr) (n int) {
	switch test, _ := withoutNot(cond); {
	case test.IsConst():
		return 0
	case test.Op == ir.OpIn:
		return min(len(test.Set), 2)
	case !test.IsJunction() && !plan.IsBranchless(test):
		return 1
	default:
		for _, term := range test.Args {
			n += countTests(term)
		}
		return n
	}
}

// testFor returns the shortest condition that subject is in set, or nil if it knows none.
func testFor(subject *ir.Expr, set valueset.Set) *ir.Expr {
	direct := testForOrdered(subject, set)
	opposite := testForOrdered(subject, valueset.Domain(subject).Minus(set))
	if opposite != nil && (direct == nil || countTests(opposite) < countTests(direct)) {
		return ir.Not(opposite)
	}
	return direct
}

// testForOrdered is testFor by comparisons alone, which never accept null or NaN.
func testForOrdered(subject *ir.Expr, set valueset.Set) *ir.Expr {
	if set.Null || set.NaN {
		return nil
	}
	var terms []*ir.Expr
	for r := range set.Intervals() {
		if point, ok := r.Point(); ok {
			terms = append(terms, ir.Compare(ir.OpEq, subject, point))
			continue
		}
		if r.From == nil && r.To == nil {
			return nil
		}
		if ir.IsBool(subject.Type) {
			return ir.NotNull(subject)
		}
		terms = append(terms, ir.And(compareWithCut(subject, r.From, ir.OpGe, ir.OpGt), compareWithCut(subject, r.To, ir.OpLt, ir.OpLe)))
	}
	return ir.Or(gatherSets(ir.OpOr, terms)...)
}

// compareWithCut compares subject with a cut's constant. It uses the relation before or after,
// depending on which side of the constant the cut lies. A nil cut gives true.
func compareWithCut(subject *ir.Expr, cut *valueset.Cut, before, after ir.Op) *ir.Expr {
	switch {
	case cut == nil:
		return ir.True
	case cut.After:
		return ir.Compare(after, subject, cut.Const)
	}
	return ir.Compare(before, subject, cut.Const)
}
