package lint

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// maxCompared is the number of parts up to which each is compared with the others.
const maxCompared = 64

// findConstants warns of the innermost clauses that are never or always true, and reports whether there are any.
func (l *linter) findConstants(c *ir.Clause) (found bool) {
	for _, part := range c.Parts {
		found = l.findConstants(part) || found
	}
	for _, body := range c.Bodies {
		found = l.check(body) || found
	}
	if found || c.Stated {
		return true
	}
	switch f := l.Formula(c.Cond); {
	case !l.Possible(f):
		l.warn(c, l.withReason(diag.Warningf(diag.AlwaysFalse, "`%s` is never true", l.text(c.Span)), c, syntax.And))
	case !l.Possible(f.Not()):
		l.warn(c, l.withReason(diag.Warningf(diag.AlwaysTrue, "`%s` is always true", l.text(c.Span)), c, syntax.Or))
	default:
		return false
	}
	return true
}

// withReason adds to p why the clause c is constant: the range or type of its integer operand
// or, if c joins its parts by op, which of them conflict.
func (l *linter) withReason(p diag.Problem, c *ir.Clause, op syntax.Op) diag.Problem {
	if c.Advice != "" {
		return p.WithHint("%s", c.Advice)
	}
	if len(c.Operands) == 1 && ir.IsInteger(c.Operands[0].Value.Type) {
		operand := c.Operands[0]
		if bounds := operand.Value.Bounds(); bounds.Hi.BitLen() <= 32 || bounds.Lo.Sign() == 0 && operand.Value.Op != ir.OpLen {
			return p.WithHint("%s is from %v to %v", l.text(operand.Span), bounds.Lo, bounds.Hi)
		}
		return p.WithHint("%s has the type %s", l.text(operand.Span), types.TypeString(operand.Value.Type, (*types.Package).Name))
	}
	if c.Op != op || len(c.Parts) > maxCompared || c.Cond.Writes() {
		return p
	}
	facts := l.facts(c.Parts, op == syntax.Or)
	if l.arePossible(facts) {
		return p
	}
	if involved := l.quoteAll(l.minimalConflict(facts)); op == syntax.And {
		p.Message = "this is never true: " + involved + " exclude each other"
	} else {
		p.Message = "this is always true: one of " + involved + " always holds"
	}
	return p
}
