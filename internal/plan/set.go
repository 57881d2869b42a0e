package plan

import (
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/table/settable"
	"github.com/exprgen/exprgen/runtime"
)

// Set is the plan of a rule set.
type Set struct {
	Source *rule.Set
	Params []*ir.Var // which all its rules share
	Rules  []*Rule
	JSON   *JSON // nil without that option

	// WhenNil, if it is set, holds each rule as it is for a nil first parameter.
	// That case is dealt with first, and the rest of the plan assumes that it is not nil.
	WhenNil []*ir.Expr

	Shared []Shared  // in the order of their first use; only without an index
	Index  *SetIndex // nil if the rules are simply tried in order
}

// Shared is a value that several rules read, such as an entry of a map.
type Shared struct {
	Before int // the first rule that needs it
	Var    *ir.Var
	Value  *ir.Expr
}

// SetIndex finds the rules of a set that are worth trying. A rule holds exactly when it has a
// candidate that every field accepts, and whose Rest holds. Package ruleindex has an example.
type SetIndex struct {
	Candidates []Candidate // in the order of their rules
	Fields     []IndexedField

	Text *TextIndex // nil if the rules test little text

	Grid        *runtime.RuleGrid // if not nil, it stands in for the fields' tables
	LongestCell int               // of Grid
}

// Candidate is one alternative of a rule: a or b may give two. Rest is the part of its
// condition that the index does not test.
type Candidate struct {
	Rule int
	Rest *ir.Expr
}

// IndexedField sorts the values of Key into classes: the one below the first cut,
// one from each cut on, then NaN, then null.
type IndexedField struct {
	Key  *ir.Expr   // an int64, uint64, float64 or string
	Cuts []*ir.Expr // ascending constants of its type
	Null int        // the last class

	Dense bool                  // every integer from the first cut to the last is a cut, whether listed or not
	Hash  *settable.StringTable // if not nil, the classes are the results of its Find, then null

	Table runtime.RuleIndex // without a grid: the candidates that accept each class
	Scale uint64            // with a grid: its key is the sum, over the fields, of class times Scale

	Groups []uint32 // with a grid, if set: for each class, the number that the key has in its place
}
