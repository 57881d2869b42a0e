package ir

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/rule"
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

	Batch   *Batch   // nil without that option
	Columns *Columns // likewise
}

// Batch is a rule over the rows of a slice.
type Batch struct {
	Params []*Var     // as a Rule's; the first is one row, or points to it
	Elem   types.Type // of the slice
	Body   *Expr

	// If Probe is set, and holds for almost no row of a sample, Sparse is the
	// faster way to evaluate Body on the rows around it.
	Probe, Sparse *Expr
}

// Columns is a rule over one slice for each field that it reads.
type Columns struct {
	Fields []*Var // each stands for the current row of the column of its name
	Params []*Var // the rule's, but for the row
	Body   *Expr
	Plan   []MaskStep // Body, as the optimiser arranges it
}

// ValidSuffix follows the name of a column that can be null, to name its bitmap.
const ValidSuffix = "Valid"

// MaskStep clears some bits in a mask of the rows that are still in question.
// It has one of its first four fields.
type MaskStep struct {
	Without []MaskStep // clears the rows that would remain after these steps
	Valid   *Var       // tests that this column is not null
	Vector  *Vector
	Test    *Expr // is evaluated row by row

	Drop bool // the rows that pass Valid or Vector are cleared, instead of those that fail
}

// Vector compares the raw values of a column, null or not, by their exact value.
type Vector struct {
	Op     Op
	Column *Var
	With   *Expr // a column of the same type, or a number that is the same for every row
}
