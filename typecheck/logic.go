package typecheck

import (
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// chain lowers a range such as a < x <= b, in which each operand is evaluated at most once.
func (c *checker) chain(n *syntax.Chain, operands []operand) *ir.Expr {
	scopes := make([]ir.Scope, len(n.Ops))
	links := make([]*ir.Expr, len(n.Ops))
	left := lower.Sequence(&scopes[0], operands[0])
	for i, op := range n.Ops {
		right := operands[i+1]
		if i+1 < len(n.Ops) {
			right = lower.Share(&scopes[i], right)
		}
		links[i] = c.lang.Compare(n, lower.Relations[op], left, right)
		left = right
	}
	result := ir.True
	for i := len(links) - 1; i >= 0; i-- {
		result = scopes[i].Wrap(ir.And(links[i], result))
	}
	return result
}

func (c *checker) between(n *syntax.Between) *ir.Expr {
	var s ir.Scope
	x, low, high := lower.Share(&s, c.value(n.X)), c.value(n.Low), c.value(n.High)
	return s.Wrap(ir.And(c.lang.Compare(n, ir.OpGe, x, low), c.lang.Compare(n, ir.OpLe, x, high)))
}
