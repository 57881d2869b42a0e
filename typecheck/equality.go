package typecheck

import (
	"fmt"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// warnOfLiterals looks at the literals that a value is tested for being equal to.
func (c *checker) warnOfLiterals(test syntax.Node) {
	n, ok := test.(*syntax.Binary)
	if !ok {
		return
	}
	switch x, y := c.operands[n.X], c.operands[n.Y]; {
	case x.node == nil || y.node == nil:
	case n.Op == syntax.Eq || n.Op == syntax.Ne || n.Op == syntax.Is || n.Op == syntax.IsNot:
		c.warnOfUndeclared(x, y)
		c.warnOfUndeclared(y, x)
	case n.Op == syntax.In && y.isLiteral():
		c.warnOfUndeclared(x, y.elems...)
		c.warnOfNeedlessElements(x, y.elems)
		c.warnOfNetworkAsText(x, y)
	}
}

func (c *checker) warnOfNeedlessElements(x operand, elems []operand) {
	seen := map[string]operand{}
	for _, elem := range elems {
		if !elem.isConst() {
			continue
		}
		key := fmt.Sprintf("%T %[1]v", elem.x.Value)
		first, repeated := seen[key]
		switch {
		case repeated && first.x.Object == elem.x.Object: // two names may be meant to have one value
			c.report(elem.node, diag.Warningf(diag.Redundant, "%s is already in the list", c.text(elem.node)))
		case len(elems) > 1 && elem.x.Object == nil && x.kind == kindInt && elem.kind.isNumeric() && !x.isConst() &&
			c.rule.Dialect != syntax.Genji && !c.comparesByMethod(x.named(), ir.OpEq) && ir.Compare(ir.OpEq, x.x, elem.x).Is(false):
			c.report(elem.node, diag.Warningf(diag.AlwaysFalse, "%s can never be %s", c.describe(x), c.text(elem.node)))
		}
		seen[key] = elem
	}
}
