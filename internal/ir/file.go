package ir

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/source/rule"
)

// File is what one output file is generated from.
type File struct {
	Source *rule.File
	Rules  []*Rule
	Sets   []*Set

	// Filters are checked like rules, and never generated.
	Filters []*Rule

	// Constants are the Go constants whose values the rules rely on.
	Constants []*types.Const
}

// AllRules returns the file's rules, then those of its sets, and then its filters.
func (f *File) AllRules() []*Rule {
	all := slices.Clone(f.Rules)
	for _, set := range f.Sets {
		all = append(all, set.Rules...)
	}
	return append(all, f.Filters...)
}

// Rule is a checked rule.
type Rule struct {
	Source *rule.Rule
	Params []*Var  // the receiver, if there is one, comes first
	Body   *Expr   // a condition
	Clause *Clause // Body as it was written; nil if the rule has errors

	// NullTested lists the parameters that the rule expects to be nil at times.
	NullTested []*Var

	// Parsed lists the constants that only running their type's method can check.
	Parsed []ParsedUse

	Batch   *Batch    // nil without that option
	Columns *Columns  // likewise
	JSON    *Document // likewise; within a set, the set has it

	// Called is nil unless the rule has no errors and is to give SQL. It returns the rule that
	// a function stands for, or nil. Such calls form no cycle.
	Called func(*types.Func) *Rule
}

// Set is a checked rule set.
type Set struct {
	Source *rule.Set
	Params []*Var // which all its rules share
	Rules  []*Rule
	JSON   *Document // nil without that option
}

// Batch is a rule over the rows of a slice.
type Batch struct {
	Params []*Var     // as a Rule's; the first is one row, or points to it
	Elem   types.Type // of the slice
	Body   *Expr
}

// Columns is a rule over one slice for each field that it reads.
type Columns struct {
	Fields []*Var // each stands for the current row of the column of its name
	Params []*Var // the rule's, but for the row
	Body   *Expr
}

// ValidSuffix follows the name of a column that can be null, to name its bitmap.
const ValidSuffix = "Valid"
