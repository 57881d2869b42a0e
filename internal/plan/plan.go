// Package plan says how checked rules are to be evaluated in Go.
//
// The IR says what a rule means, and any back end can start from it. A plan is
// what package optimize makes of that for one back end, package codegen: the order
// of the tests, tables, joins without branches, and fast paths. Its conditions are
// IR expressions too, but they may use the builtins of this package, and they
// have no like: that has become a text test or a regular expression.
//
// For example, the IR of name like "a%" and age * 2 > 7 has a like and an exact
// product. Its plan is age > 3 and then strings.HasPrefix(name, "a").
package plan

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
)

// File is the plan of one output file.
type File struct {
	Source *rule.File
	Rules  []*Rule
	Sets   []*Set

	// Constants are the Go constants whose values the rules rely on.
	Constants []*types.Const
}

// Rule is the plan of a predicate, and of the functions that its options add.
type Rule struct {
	Source *rule.Rule
	Params []*ir.Var // the receiver, if there is one, comes first
	Body   *ir.Expr  // nil in a set that has an index

	Batch       *Batch   // nil without that option
	Columns     *Columns // likewise
	Explanation *Clause  // likewise
	JSON        *JSON    // likewise
	Where       []*Where // one for each engine; package sqlplan makes these
}

// Batch is the plan of a rule over the rows of a slice.
type Batch struct {
	Params []*ir.Var  // as a Rule's; the first is one row, or points to it
	Elem   types.Type // of the slice
	Body   *ir.Expr   // with as few branches as possible

	// Probe, if it is set, is the first test of Body, negated if Body is an or. It is tried on a
	// few rows of each window. If it holds for almost none of them, that test nearly always
	// decides, and the window is tested by Sparse: the same condition as Body, with branches.
	Probe, Sparse *ir.Expr
}

// Columns is the plan of a rule over one slice for each field that it reads.
type Columns struct {
	Fields []*ir.Var // each stands for the current row of the column of its name
	Params []*ir.Var // the rule's, but for the row
	Steps  []MaskStep
}

// MaskStep clears some bits in a mask of the rows that are still in question.
// It has one of its first four fields.
type MaskStep struct {
	Without []MaskStep // clears the rows that would remain after these steps
	Valid   *ir.Var    // tests that this column is not null
	Vector  *Vector
	Test    *ir.Expr // is evaluated row by row

	Drop bool // the rows that pass Valid or Vector are cleared, instead of those that fail
}

// Vector compares the raw values of a column, null or not, by their exact value.
type Vector struct {
	Op     ir.Op
	Column *ir.Var
	With   *ir.Expr // a column of the same type, or a number that is the same for every row
}

// Clause is a part of a rule that an explanation reports on by itself.
type Clause struct {
	diag.Span

	// Op is how Parts make up the clause. A single test has neither.
	Op    syntax.Op
	Parts []*Clause

	Cond     *ir.Expr // for a clause with parts, it is not evaluated: it only shows what they call
	Fails    *ir.Expr // see ir.Clause
	Operands []Operand

	Bindings []ir.Binding // evaluated first, for Parts or Search to read
	Search   *ir.Search   // if set, it is evaluated in place of Cond

	// CallsGo means that the clause is only evaluated if the predicate would reach it.
	CallsGo bool
}

// Operand is a value that an explanation shows.
type Operand struct {
	diag.Span
	Value *ir.Expr
	Var   *ir.Var // if set, Value is evaluated once, into this, and the test reads it from there
}
