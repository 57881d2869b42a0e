package rel

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// Relations hold bare expressions, where the host deals in operands. The methods
// here translate. Their results are behind any pointers, and nil after an error.

func (l *lowerer) valueOf(o lower.Operand) *ir.Expr {
	if o.IsInvalid() {
		l.NoteInvalid()
		return nil
	}
	x := o.Whole().X
	if o.Wrapper != nil && !l.namesFieldOf(x.Type) {
		x = ir.Given(o.X, x)
	}
	x = x.At(o.Node.Extent())
	l.operands[x] = o
	return x
}

// namesFieldOf reports whether the rule may read a field of the wrapper t. Only if
// it does not can a wrapper that is not valid be left out of its relation.
func (l *lowerer) namesFieldOf(t types.Type) bool {
	for name := range l.dotted {
		if l.FieldsOf(t).Has(name) {
			return true
		}
	}
	return false
}

func (l *lowerer) unwrap(at syntax.Node, x *ir.Expr) *ir.Expr {
	if o := l.Read(at, x); lower.IsScalar(o) {
		return o.X
	}
	return x
}

// operand returns x as the checker knows it, which for a struct includes the column that it is.
func (l *lowerer) operand(at syntax.Node, x *ir.Expr) lower.Operand {
	if o, ok := l.operands[x]; ok {
		return o.At(at)
	}
	return l.Read(at, x)
}

func (l *lowerer) goName(n *syntax.Name) *ir.Expr { return l.valueOf(l.Name(n)) }

func (l *lowerer) hasGoName(name string) bool {
	return l.Param(name) != nil || l.RowFields().Has(name) || l.RowHasKeys()
}

func (l *lowerer) goField(of *ir.Expr, n *syntax.Name) *ir.Expr {
	return l.valueOf(l.Selector(&syntax.Select{Span: n.Span, Name: n}, l.operand(n, of)))
}

func (l *lowerer) hasGoField(t types.Type, name string) bool { return l.FieldsOf(t).Has(name) }

func (l *lowerer) goValue(at syntax.Node, stored *ir.Expr) *ir.Expr {
	return l.valueOf(l.Read(at, stored))
}

func (l *lowerer) equalStructs(at syntax.Node, a, b *ir.Expr) *ir.Expr {
	x, y := l.Read(at, a), l.Read(at, b)
	if x.Wrapper != nil { // two that are not valid are equal
		return l.DefaultCompare(at, ir.OpEq, x, y)
	}
	return l.DefaultComparePresent(at, ir.OpEq, x, y)
}
