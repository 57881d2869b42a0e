package optimize

import "github.com/exprgen/exprgen/internal/ir"

// dropRepeats removes the terms that an earlier one equals, and settles a
// junction that holds a term and its negation.
func dropRepeats(op ir.Op, terms []*ir.Expr) []*ir.Expr {
	var kept []*ir.Expr
	negated := map[ir.ID]bool{}
	for _, term := range terms {
		test, isNegated := withoutNot(term)
		was, seen := negated[test.ID()]
		switch {
		case !seen:
			kept, negated[test.ID()] = append(kept, term), isNegated
		case was != isNegated:
			return []*ir.Expr{ir.Bool(op == ir.OpOr)}
		}
	}
	return kept
}

func withoutNot(term *ir.Expr) (test *ir.Expr, negated bool) {
	if term.Op == ir.OpNot {
		return term.Args[0], true
	}
	return term, false
}
