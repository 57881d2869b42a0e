package typecheck

import (
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

var relations = map[syntax.Op]ir.Op{
	syntax.Eq: ir.OpEq, syntax.Ne: ir.OpNe, syntax.Lt: ir.OpLt, syntax.Le: ir.OpLe, syntax.Gt: ir.OpGt, syntax.Ge: ir.OpGe,
}

var junctions = map[syntax.Op]ir.Op{syntax.And: ir.OpAnd, syntax.Or: ir.OpOr}

// junction lowers and or or in a logic of two values.
func junction(n *syntax.Junction, cond func(syntax.Node) *ir.Expr) *ir.Expr {
	terms := make([]*ir.Expr, len(n.Terms))
	for i, term := range n.Terms {
		terms[i] = cond(term)
	}
	return ir.Join(junctions[n.Op], terms...)
}

// chain lowers a range such as a < x <= b, in which each operand is evaluated at most once.
func (c *checker) chain(n *syntax.Chain, operands []operand) *ir.Expr {
	scopes := make([]ir.Scope, len(n.Ops))
	links := make([]*ir.Expr, len(n.Ops))
	left := sequence(&scopes[0], operands[0])
	for i, op := range n.Ops {
		right := operands[i+1]
		if i+1 < len(n.Ops) {
			right = share(&scopes[i], right)
		}
		links[i] = c.lang.compare(n, relations[op], left, right)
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
	x, low, high := share(&s, c.value(n.X)), c.value(n.Low), c.value(n.High)
	return s.Wrap(ir.And(c.lang.compare(n, ir.OpGe, x, low), c.lang.compare(n, ir.OpLe, x, high)))
}
