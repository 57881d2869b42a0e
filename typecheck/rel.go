package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/rel"
)

// relational is the Rel dialect. Package rel lowers it, and this is its view of
// the checker. Structs are compared as in the default language.
type relational struct {
	standard
	structs map[*ir.Expr]operand // the values that have been handed out
	dotted  map[string]bool      // the names that follow a dot somewhere in the rule, spelled loosely
}

func newRelational(c *checker) relational {
	return relational{standard{c}, map[*ir.Expr]operand{}, map[string]bool{}}
}

func (l relational) predicate(n syntax.Node) *ir.Expr {
	syntax.Inspect(n, func(n syntax.Node) bool {
		_, isBad := n.(*syntax.Bad)
		l.sawInvalid = l.sawInvalid || isBad
		if join, ok := n.(*syntax.Binary); ok && join.Op == syntax.Compose {
			l.dotted[loosely(l.text(join.Y))] = true
		}
		return true
	})
	cond := rel.Lower(l, n)
	// A node is lowered again for each operand of a union that leads to it.
	seen := map[diag.Finding]bool{}
	l.findings = slices.DeleteFunc(l.findings, func(f diag.Finding) bool {
		defer func() { seen[f] = true }()
		return seen[f]
	})
	return cond
}

func (l relational) handOut(o operand) *ir.Expr {
	if o.isInvalid() {
		l.sawInvalid = true
		return nil
	}
	x := o.whole().x
	if o.wrapper != nil && !l.namesFieldOf(x.Type) {
		x = ir.Given(o.x, x)
	}
	x = x.At(o.node.Extent())
	l.structs[x] = o
	return x
}

// namesFieldOf reports whether the rule may read a field of the wrapper t. Only if
// it does not can a wrapper that is not valid be left out of its relation.
func (l relational) namesFieldOf(t types.Type) bool {
	for name := range l.dotted {
		if l.fieldsOf(t).has(name) {
			return true
		}
	}
	return false
}

func (l relational) Unwrap(at syntax.Node, x *ir.Expr) *ir.Expr {
	if o := l.read(at, x); isScalar(o) {
		return o.x
	}
	return x
}

// operand returns x as the checker knows it, which for a struct includes the column that it is.
func (l relational) operand(at syntax.Node, x *ir.Expr) operand {
	if o, ok := l.structs[x]; ok {
		return o.at(at)
	}
	return l.read(at, x)
}

func (l relational) Name(n *syntax.Name) *ir.Expr { return l.handOut(l.name(n)) }

func (l relational) HasName(name string) bool {
	return l.variable(name) != nil || l.rowFields().has(name) || l.rowHasKeys()
}

func (l relational) Field(of *ir.Expr, n *syntax.Name) *ir.Expr {
	return l.handOut(l.selector(&syntax.Select{Span: n.Span, Name: n}, l.operand(n, of)))
}

func (l relational) HasField(t types.Type, name string) bool { return l.fieldsOf(t).has(name) }

func (l relational) Follow(at syntax.Node, stored *ir.Expr) *ir.Expr {
	return l.handOut(l.read(at, stored))
}

func (l relational) Equal(at syntax.Node, a, b *ir.Expr) *ir.Expr {
	x, y := l.read(at, a), l.read(at, b)
	if x.wrapper != nil { // two that are not valid are equal
		return l.compare(at, ir.OpEq, x, y)
	}
	return l.comparePresent(at, ir.OpEq, x, y)
}

func (l relational) NoteFormula(n syntax.Node, cond *ir.Expr) { l.noted(n, cond) }

func (l relational) NoteValue(n syntax.Node, x *ir.Expr) {
	l.operands[n] = computed(n, kindOf(x.Type), x)
}

func (l relational) Text(n syntax.Node) string { return l.text(n) }

func (l relational) Report(at syntax.Node, p diag.Problem) { l.report(at, p) }
