package ir

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// Clause is a condition as its author sees it, before any folding. Warnings and
// explanations speak of clauses.
type Clause struct {
	diag.Span

	Cond  *Expr
	Fails *Expr // in a logic of three values, that it is false rather than unknown; else nil

	// Op is how Parts make up the clause: Not, And, Or, Implies, Iff or Xor.
	// A single test has neither.
	Op    syntax.Op
	Parts []*Clause

	Operands []Operand // of a single test, but for its literals
	Bodies   []*Clause // of the quantifiers in it, which read the variables that those bind

	Stated bool // it is true, false or a Go constant, and so constant on purpose
	Tests  *Var // the parameter that it tests for null, if it does
}

// Operand is a value that a test looks at.
type Operand struct {
	diag.Span
	Value *Expr
}
