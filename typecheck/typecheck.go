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
	lowered := make([]*ir.File, len(files))
	p := &packageChecker{cache: newTypeCache()}
	for i, file := range files {
		lowered[i] = p.lowerFile(file)
	}
	checkCallGraph(p.checkers)
	var diagnostics []diag.Diagnostic
	for _, c := range p.checkers {
		diagnostics = append(diagnostics, c.rule.Text.Locate(c.findings)...)
		for _, problem := range c.ownProblems {
			diagnostics = append(diagnostics, diag.Diagnostic{Pos: c.rule.Pos, Problem: problem})
		}
	}
	return lowered, diagnostics
}

type packageChecker struct {
	cache    *typeCache
	checkers []*checker
}

func (p *packageChecker) lowerFile(file *rule.File) *ir.File {
	out := &ir.File{Source: file}
	// The rules of a set share their parameters, so that tests of one field are seen to be that.
	lower := func(r *rule.Rule, params []*ir.Var) *ir.Rule {
		c := newChecker(file, r, p.cache)
		if params != nil {
			c.params = params
		}
		lowered := c.lower()
		p.checkers, out.Constants = append(p.checkers, c), append(out.Constants, c.constants...)
		return lowered
	}
	for _, r := range file.Rules {
		out.Rules = append(out.Rules, lower(r, nil))
	}
	for _, source := range file.Sets {
		set := &ir.Set{Source: source}
		for _, r := range source.Rules {
			set.Rules = append(set.Rules, lower(r, set.Params))
			set.Params = set.Rules[0].Params
		}
		out.Sets = append(out.Sets, set)
	}
	for _, r := range file.Filters {
		c := newChecker(file, r, p.cache) // the output does not rely on its constants
		p.checkers, out.Filters = append(p.checkers, c), append(out.Filters, c.lower())
	}
	out.Constants = distinct(out.Constants)
	return out
}

// Resolves reports whether name would mean something of the user's in r.
// Every name is a key of a map, so that alone does not count.
func Resolves(file *rule.File, r *rule.Rule, name string) bool {
	c := newChecker(file, r, newTypeCache())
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
