package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/valueset"
)

// maxEager bounds the comparisons that are all made instead of branching on
// each. Together they should cost less than one mispredicted branch.
const maxEager = 8

// joinCheap joins the leading register tests of sorted terms without branches.
func (a arranger) joinCheap(op ir.Op, terms []*ir.Expr) []*ir.Expr {
	start := 0
	for start < len(terms) && a.costOfTerm(terms[start]) == nilCheck {
		start++
	}
	end, tests := start, 0
	for end < len(terms) && a.costOfTerm(terms[end]) == register && tests+countTests(terms[end]) <= maxEager {
		end, tests = end+1, tests+countTests(terms[end])
	}
	group := ir.Join(op, terms[start:end]...)
	if end-start < 2 || tests == 2 && countTests(a.root) == 2 {
		return terms // a rule of two tests stays as plain as it was written
	}
	if test, ok := valueset.Of(group); ok && tests == 2 && ir.IsInteger(test.Subject.Type) {
		return terms // Go's compiler makes one comparison of a range
	}
	return slices.Concat(terms[:start], []*ir.Expr{eagerly(group)}, terms[end:])
}

// eagerly returns cond with all its junctions eager.
func eagerly(cond *ir.Expr) *ir.Expr {
	if !cond.IsJunction() {
		return cond
	}
	terms := make([]*ir.Expr, len(cond.Args))
	for i, term := range cond.Args {
		terms[i] = eagerly(term)
	}
	return ir.JoinEagerly(cond.Op, terms...)
}
