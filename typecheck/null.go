package typecheck

import (
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// noteNullTests records the pointer parameters that n, which has been lowered,
// expects to be nil at times. Warnings assume that the others never are.
func (c *checker) noteNullTests(n syntax.Node) {
	switch n := n.(type) {
	case *syntax.Unary:
		if n.Op == syntax.IsNull {
			c.noteNullTested(c.operands[n.X])
		}
	case *syntax.Binary:
		a, b := c.operands[n.X], c.operands[n.Y]
		if n.Op == syntax.Coalesce && a.X != nil && !ir.AssumeNotNil(a.X, c.params).Nullable {
			c.nullTested = append(c.nullTested, ir.FreeVars(a.X)...) // nothing else could call for the default
		}
		if a.HasNullLiteral() || b.HasNullLiteral() {
			c.noteNullTested(a, b)
		}
	}
}

func (c *checker) noteNullTested(operands ...operand) {
	for _, o := range operands {
		c.noteNullTested(o.Elems...)
		if o.Choice != nil {
			c.noteNullTested(o.Choice.First, o.Choice.Second)
		}
		if stored := o.Whole().Stored; stored != nil && stored.Op == ir.OpVar {
			c.nullTested = append(c.nullTested, stored.Var)
		}
	}
}
