package lint

import (
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// findRedundant warns of the parts of c without which the rule would give the
// same answers. c only matters when the given facts hold.
func (l *linter) findRedundant(c *ir.Clause, given []fact) {
	isJunction := c.Op == syntax.And || c.Op == syntax.Or
	switch {
	case c.Fails != nil && !isJunction:
		return // under a not, unknown differs from false, and the facts do not tell them apart
	case isJunction && len(c.Parts) > maxCompared:
		l.findRepeats(c)
	case isJunction && !c.Cond.Writes():
		l.findRedundantTerms(c, given)
		return
	}
	if c.Cond.Writes() {
		given = nil
	}
	for i, part := range c.Parts {
		if isBranch := c.Op == syntax.If && i > 0; isBranch && !c.Cond.Calls {
			l.findRedundant(part, slices.Concat(given, l.facts(c.Parts[:1], i == 2)))
		} else {
			l.findRedundant(part, given)
		}
	}
}

// findRedundantTerms goes from the last term back, so that of two equal ones the second is reported.
// A test for null is never reported: it shows the reader that its author thought of the case.
func (l *linter) findRedundantTerms(c *ir.Clause, given []fact) {
	terms := l.facts(c.Parts, c.Op == syntax.Or) // a term of an or only matters if the others fail
	for i := len(terms) - 1; i >= 0; i-- {
		term, others := terms[i], slices.Concat(given, terms[:i], reachedWithoutCalls(terms[i:]))
		if term.clause.Guard || term.clause.Cond.Calls || l.arePossible(others, term.formula.Not()) {
			l.findRedundant(term.clause, others[max(0, len(others)-maxCompared):])
			continue
		}
		involved := l.minimalConflict(others, term.formula.Not())
		if len(involved) == 0 || !l.arePossible(involved) {
			continue // the term is constant, or the others contradict each other
		}
		l.warn(term.clause, diag.Warningf(diag.Redundant, "`%s` changes nothing beside %s", l.text(term.clause.Span), l.quoteAll(involved)).
			WithHint("remove it, or correct it if it should matter"))
		terms = slices.Delete(terms, i, i+1)
	}
}

// reachedWithoutCalls returns the terms after the first, up to any call. Terms past a call
// cannot make the first redundant, since it decides whether the call is made.
func reachedWithoutCalls(terms []fact) []fact {
	if call := slices.IndexFunc(terms, func(term fact) bool { return term.clause.Cond.Calls }); call >= 0 {
		return terms[1:max(call, 1)]
	}
	return terms[1:]
}

// findRepeats warns of exact repeats. It is the only check that is cheap enough for a long junction.
func (l *linter) findRepeats(c *ir.Clause) {
	if c.Cond.Writes() {
		return
	}
	seen := map[ir.ID]bool{}
	for _, part := range c.Parts {
		if seen[part.Cond.ID()] && !part.Cond.Calls && !part.Guard {
			l.warn(part, diag.Warningf(diag.Redundant, "`%s` repeats an earlier clause", l.text(part.Span)))
		}
		seen[part.Cond.ID()] = true
	}
}
