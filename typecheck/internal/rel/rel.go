// Package rel lowers the Rel dialect, in which every value is a relation: a set of tuples.
//
// No set is ever built. A relation here is a function that generates a stream,
// which is IR for the loops that visit the tuples. The function takes a pattern,
// which fixes the values of some columns, and a visitor, which generates the IR
// for one tuple. Each operator makes its function from those of its operands.
//
// For example, the field Scores map[string]int is the relation of (key, value)
// pairs. In the rule
//
//	scores["math"] > 90
//
// the application asks that relation for the pattern ("math", any). The key is
// fixed, so the stream is one lookup and no loop. The comparison's visitor tests
// the value against 90, and the rule holds if the stream yields anything.
//
// A formula is a relation without columns: {()} is true, and {} is false.
package rel

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/dialect"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// What follows a union is written out for each of its operands, and a def for
// each of its uses, so a short text can stand for any amount of code.
const (
	baseSteps    = 300_000 // a step generates one tuple; this many take about a second
	stepsPerByte = 20      // so that a long table of constants is no problem
	baseSize     = 100_000 // operations in the output
	sizePerByte  = 4

	columnsPerStep = 16 // a product of a def with itself doubles the columns, and each is copied
)

// lowerer is the state of one rule. A node that has an error becomes the empty
// relation. Every operator accepts that, so one mistake gives one error.
type lowerer struct {
	dialect.Host
	root     syntax.Node
	defs     map[string]*definition
	reported map[diag.Span]bool

	operands map[*ir.Expr]lower.Operand // the host's operand for each value that was read from Go
	dotted   map[string]bool            // the names that follow a dot somewhere in the rule, as field.LooseName gives them

	steps   int // how many are left; negative once the rule is too large
	maxSize int
}

// New returns the Rel dialect for one rule.
func New(host dialect.Host) dialect.Dialect {
	return &lowerer{
		Host: host, defs: map[string]*definition{}, reported: map[diag.Span]bool{},
		operands: map[*ir.Expr]lower.Operand{}, dotted: map[string]bool{},
	}
}

// LowerValue is only here for dialect.Dialect. A relation is no operand, so Rel's nodes go through lowerer.lower.
func (l *lowerer) LowerValue(n syntax.Node) lower.Operand { return l.Primary(n) }

// Compare compares the fields of two structs, as the default language does.
func (l *lowerer) Compare(at syntax.Node, op ir.Op, a, b lower.Operand) *ir.Expr {
	return l.DefaultCompare(at, op, a, b)
}

// Predicate returns the condition that a rule stands for.
func (l *lowerer) Predicate(root syntax.Node) *ir.Expr {
	length := root.Extent().End
	l.root, l.steps, l.maxSize = root, baseSteps+stepsPerByte*length, baseSize+sizePerByte*length
	syntax.Inspect(root, func(n syntax.Node) bool {
		if _, isBad := n.(*syntax.Bad); isBad {
			l.NoteInvalid()
		}
		if join, ok := n.(*syntax.Binary); ok && join.Op == syntax.Compose {
			l.dotted[field.LooseName(l.Text(join.Y))] = true
		}
		return true
	})
	var cond *ir.Expr
	if defs, ok := root.(*syntax.Definitions); ok {
		cond = l.definitions(defs)
	} else {
		cond = l.formula(root, nil)
	}
	l.NoteCondition(root, cond)
	l.DropRepeatedReports() // a node is lowered again for each operand of a union that leads to it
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

// spend counts the work of generating one tuple, and reports whether the rule is still within its limit.
func (l *lowerer) spend(arity int) bool {
	if l.steps < 0 {
		return false
	}
	if l.steps -= 1 + arity/columnsPerStep; l.steps < 0 {
		l.reportTooLarge()
	}
	return l.steps >= 0
}

func (l *lowerer) reportTooLarge() {
	l.steps, l.reported[l.root.Extent()] = -1, false
	l.fail(l.root, diag.Errorf(diag.Limit, "the rule expands to too much code").
		WithHint("each use of a def, and whatever follows each operand of a union, is written out in full"))
}
