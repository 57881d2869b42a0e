package ir

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/rule"
)

// File is what one output file is generated from.
type File struct {
	Source *rule.File
	Rules  []*Rule

	// Constants are the Go constants whose values the rules rely on.
	Constants []*types.Const
}

// Rule is a checked rule.
type Rule struct {
	Source *rule.Rule
	Params []*Var // the receiver, if there is one, comes first
	Body   *Expr  // a condition
}
