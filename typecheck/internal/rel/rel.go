// Package rel lowers the Rel dialect, in which every value is a set of tuples.
//
// No set is ever built. A relation is a way to generate the loops that visit
// those of its tuples which fit a pattern, and each operator is written in terms
// of its operands' ways. With a pattern that fixes every column, that is the test
// "has this tuple"; with one that fixes a map's key, the loop is a lookup.
package rel

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// Host is the type checker, which knows the Go side of a rule. The values that
// it returns are behind any pointers, and are nil if it has reported an error.
type Host interface {
	// Name returns the parameter, field or key of that name.
	Name(n *syntax.Name) *ir.Expr
	HasName(name string) bool
	Field(of *ir.Expr, n *syntax.Name) *ir.Expr
	HasField(t types.Type, name string) bool
	Follow(at syntax.Node, stored *ir.Expr) *ir.Expr

	// Unwrap returns the scalar that a struct such as pgtype.Text stands for, or else that struct.
	Unwrap(at syntax.Node, x *ir.Expr) *ir.Expr

	// Equal compares two structs of one type.
	Equal(at syntax.Node, a, b *ir.Expr) *ir.Expr

	// NoteFormula and NoteValue say what a node means, for warnings and explanations.
	NoteFormula(n syntax.Node, cond *ir.Expr)
	NoteValue(n syntax.Node, x *ir.Expr)

	Text(n syntax.Node) string
	Report(at syntax.Node, p diag.Problem)
}

// What follows a union is written out for each of its operands, and a def for
// each of its uses, so a short text can stand for any amount of code.
const (
	baseSteps    = 300_000 // of generating, a second or so
	stepsPerByte = 20      // so that a long table of constants is no problem
	baseSize     = 100_000 // operations in the output
	sizePerByte  = 4

	columnsPerStep = 16 // a product of a def with itself doubles the columns, and each is copied
)

// lowerer is the state of one rule. A part that has an error becomes the empty
// relation, which every operator accepts, so that no other error follows from it.
type lowerer struct {
	Host
	root     syntax.Node
	defs     map[string]*definition
	reported map[diag.Span]bool

	steps, maxSize int
}

// Lower returns the condition that a rule stands for.
func Lower(host Host, root syntax.Node) *ir.Expr {
	length := root.Extent().End
	l := &lowerer{
		Host: host, root: root, defs: map[string]*definition{}, reported: map[diag.Span]bool{},
		steps: baseSteps + stepsPerByte*length, maxSize: baseSize + sizePerByte*length,
	}
	var cond *ir.Expr
	if defs, ok := root.(*syntax.Definitions); ok {
		cond = l.definitions(defs)
	} else {
		cond = l.formula(root, nil)
	}
	l.NoteFormula(root, cond)
	return cond
}

// fail reports an error. A node may be lowered many times, but is reported once.
func (l *lowerer) fail(at syntax.Node, p diag.Problem) relation {
	if !l.reported[at.Extent()] && (l.steps >= 0 || p.Code == diag.Limit) {
		l.reported[at.Extent()] = true
		l.Report(at, p)
	}
	return relation{}
}

func (l *lowerer) errorf(at syntax.Node, code diag.Code, format string, args ...any) relation {
	return l.fail(at, diag.Errorf(code, format, args...))
}

// spend takes the steps for one tuple, and reports whether the rule is still within its limit.
func (l *lowerer) spend(arity int) bool {
	if l.steps < 0 {
		return false
	}
	if l.steps -= 1 + arity/columnsPerStep; l.steps < 0 {
		l.refuse()
	}
	return l.steps >= 0
}

func (l *lowerer) refuse() {
	l.steps, l.reported[l.root.Extent()] = -1, false
	l.fail(l.root, diag.Errorf(diag.Limit, "the rule expands to too much code").
		WithHint("each use of a def, and whatever follows each operand of a union, is written out in full"))
}
