package optimize

import "github.com/exprgen/exprgen/internal/ir"

// dropRepeats removes the terms that equal an earlier one. If both a term and its negation are
// there, it returns the constant that the junction then is.
func dropRepeats(op ir.Op, terms []*ir.Expr) []*ir.Expr {
	var kept []*ir.Expr
	negated := map[ir.ID]bool{}
	for _, term := range terms {
		test, isNegated := withoutNot(term)
		was, seen := negated[test.ID()]
		switch {
		case !seen:
			kept = append(kept, term)
			negated[test.ID()] = isNegated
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
