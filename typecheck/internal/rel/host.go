package rel

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// The host reads Go's data as operands, but a relation holds IR expressions. The
// methods in this file convert between the two.

// valueOf returns the value of o, behind any pointers, or nil after an error.
// A wrapper such as pgtype.Text stays a struct, so that the rule can read its fields.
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

// namesFieldOf reports whether the rule may read a field of the wrapper type t.
// If not, a wrapper whose Valid is false is left out of its relation.
func (l *lowerer) namesFieldOf(t types.Type) bool {
	for name := range l.dotted {
		if l.FieldsOf(t).Has(name) {
			return true
		}
	}
	return false
}

// unwrap returns the scalar that a wrapper stands for, and any other x as it is.
func (l *lowerer) unwrap(at syntax.Node, x *ir.Expr) *ir.Expr {
	if o := l.Read(at, x); lower.IsScalar(o) {
		return o.X
	}
	return x
}

// operand undoes valueOf. The original operand also knows which column a struct is.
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
	if x.Wrapper != nil { // two wrappers whose Valid is false are equal
		return l.DefaultCompare(at, ir.OpEq, x, y)
	}
	return l.DefaultComparePresent(at, ir.OpEq, x, y)
}
