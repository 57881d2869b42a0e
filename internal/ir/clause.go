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

	// Op is how Parts make up the clause: Not, And, Or, Implies, Iff or Xor; If, whose parts
	// are a condition and two branches; or Bind, whose part is the body of a let.
	// A single test has neither.
	Op    syntax.Op
	Parts []*Clause

	Bindings []Binding // the variables that Parts or Search read
	Given    *Expr     // for a let: what is known of when its variables are null
	Search   *Search   // nil unless the clause is an exists or a forall

	Operands []Operand // of a single test, but for its literals
	Bodies   []*Clause // of the quantifiers in it, which read the variables that those bind

	Stated bool // it is constant on purpose, as true is, or has been reported as such
	Guard  bool // it asks whether a value is null

	Advice string    // the hint to give if the test turns out to be constant; may be ""
	Trap   *NullTrap // nil unless the test misleads when its operand is null
}

// Search is an exists or a forall, in a form that tells which element decided it.
type Search struct {
	Passes  []Pass // one for a collection, and one for each element of a literal
	Negated bool   // the clause holds if no element decides it, as a forall does
}

// Pass is a part of a Search.
type Pass struct {
	Decides *Expr     // a stream that yields at the element that decides the search
	Vars    []Operand // the quantifier's variables or their fields, which can be read where the stream yields
}

// NullTrap describes a test such as name != "", which looks like a test for a
// missing value, yet holds for a null.
type NullTrap struct {
	IsNull  *Expr // the condition that the operand is null
	Warning diag.Problem
}

// Operand is a value that a test looks at.
type Operand struct {
	diag.Span
	Value *Expr
}
