package ir

import (
	"github.com/exprgen/exprgen/internal/rule"
	"github.com/exprgen/exprgen/internal/settable"
	"github.com/exprgen/exprgen/runtime"
)

// Set is a checked rule set.
type Set struct {
	Source *rule.Set
	Params []*Var // which all its rules share
	Rules  []*Rule

	Index *SetIndex // nil if the rules are simply tried in order
}

// SetIndex finds the rules of a set that are worth trying. A rule holds exactly
// when every field accepts one of its candidates, and that one's Rest holds.
type SetIndex struct {
	Candidates []Candidate // in the order of their rules
	Fields     []IndexedField

	Grid        *runtime.RuleGrid // if not nil, it stands in for the fields' tables
	LongestCell int               // of Grid
}

// Candidate is one way for a rule to hold.
type Candidate struct {
	Rule int
	Rest *Expr
}

// IndexedField sorts the values of Key into classes: the one below the first cut,
// one from each cut on, then NaN, then null.
type IndexedField struct {
	Key  *Expr   // an int64, uint64, float64 or string
	Cuts []*Expr // ascending constants of its type
	Null int     // the last class

	Dense bool                  // every integer from the first cut to the last is a cut, whether listed or not
	Hash  *settable.StringTable // if not nil, the classes are the results of its Find, then null

	Table runtime.RuleIndex // without a grid: the candidates that accept each class
	Scale uint64            // with one: its key is the sum of each field's class times this
}
