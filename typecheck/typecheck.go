// Package typecheck resolves the names in parsed rules against Go's types, and
// lowers every language to one intermediate form, in which null, overflow and
// truth are explicit.
//
// It is a stage of the exprgen command: its inputs and outputs are internal types.
package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/rule"
)

// Check lowers the rules of one package. The results match files one to one,
// and mean nothing if there is an error, here or from the parser.
func Check(files []*rule.File) ([]*ir.File, []diag.Diagnostic) {
	var (
		lowered     []*ir.File
		checkers    []*checker
		diagnostics []diag.Diagnostic
		fields      = fieldCache{}
	)
	for _, file := range files {
		out := &ir.File{Source: file}
		for _, r := range file.Rules {
			c := newChecker(file, r, fields)
			out.Rules = append(out.Rules, c.lower())
			out.Constants = append(out.Constants, c.constants...)
			checkers = append(checkers, c)
		}
		out.Constants = distinct(out.Constants)
		lowered = append(lowered, out)
	}
	checkCallGraph(checkers)
	for _, c := range checkers {
		diagnostics = append(diagnostics, c.rule.Text.Locate(c.findings)...)
		for _, problem := range c.ownProblems {
			diagnostics = append(diagnostics, diag.Diagnostic{Pos: c.rule.Pos, Problem: problem})
		}
	}
	return lowered, diagnostics
}

// Resolves reports whether name would mean something of the user's in r.
// Every name is a key of a map, so that alone does not count.
func Resolves(file *rule.File, r *rule.Rule, name string) bool {
	c := newChecker(file, r, fieldCache{})
	return c.variable(name) != nil || c.rowFields().has(name) || c.packageMember(name) != nil
}

func distinct(constants []*types.Const) []*types.Const {
	seen := map[*types.Const]bool{}
	return slices.DeleteFunc(constants, func(constant *types.Const) bool {
		repeated := seen[constant]
		seen[constant] = true
		return repeated
	})
}
