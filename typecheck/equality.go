package typecheck

import (
	"fmt"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// warnOfLiterals looks at the literals that a value is tested for being equal to.
func (c *checker) warnOfLiterals(test syntax.Node) {
	n, ok := test.(*syntax.Binary)
	if !ok {
		return
	}
	switch x, y := c.operands[n.X], c.operands[n.Y]; {
	case x.Node == nil || y.Node == nil:
	case n.Op == syntax.Eq || n.Op == syntax.Ne || n.Op == syntax.Is || n.Op == syntax.IsNot:
		c.warnOfUndeclared(x, y)
		c.warnOfUndeclared(y, x)
	case n.Each != "" && y.IsLiteral():
		c.warnOfNeedlessElements(x, y.Elems)
	case n.Op == syntax.In && y.IsLiteral():
		c.warnOfUndeclared(x, y.Elems...)
		c.warnOfNeedlessElements(x, y.Elems)
		c.warnOfNetworkAsText(x, y)
	}
}

func (c *checker) warnOfNeedlessElements(x operand, elems []operand) {
	seen := map[string]operand{}
	for _, elem := range elems {
		if !elem.IsConst() {
			continue
		}
		key := fmt.Sprintf("%T %[1]v", elem.X.Value)
		first, repeated := seen[key]
		switch {
		case repeated && first.X.Object == elem.X.Object: // two names may be meant to have one value
			c.report(elem.Node, diag.Warningf(diag.Redundant, "%s is already in the list", c.text(elem.Node)))
		case len(elems) > 1 && elem.X.Object == nil && x.Kind == lower.KindInt && elem.Kind.IsNumeric() && !x.IsConst() &&
			c.rule.Dialect != syntax.Genji && !c.comparesByMethod(x.Named(), ir.OpEq) && ir.Compare(ir.OpEq, x.X, elem.X).Is(false):
			c.report(elem.Node, diag.Warningf(diag.AlwaysFalse, "%s can never be %s", c.describe(x), c.text(elem.Node)))
		}
		seen[key] = elem
	}
}
