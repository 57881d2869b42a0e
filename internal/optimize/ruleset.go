package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/ruleindex"
)

const (
	// maxPlainRules is the size up to which trying each rule beats looking up each field.
	maxPlainRules = 8

	// maxUnindexedRules is the size up to which rules that share no tests stay in one function.
	maxUnindexedRules = 64
)

// planSet indexes a set if that pays, and arranges what is left to test.
func planSet(s *ir.Set) {
	conds := make([]*ir.Expr, len(s.Rules))
	for i, r := range s.Rules {
		conds[i] = Simplify(r.Body)
	}
	if len(conds) > maxPlainRules && !changesParameter(s) {
		s.Index = ruleindex.Build(conds)
	}
	if s.Index == nil || len(s.Index.Fields) == 0 && len(conds) <= maxUnindexedRules {
		s.Index = nil
		for i, r := range s.Rules {
			r.Body = arrange(conds[i])
		}
		return
	}
	for i, c := range s.Index.Candidates {
		s.Index.Candidates[i].Rest = arrange(c.Rest)
	}
}

// changesParameter reports whether a rule may change a parameter that is passed
// by value. The helpers of an index would each work on a copy of their own.
func changesParameter(s *ir.Set) bool {
	return slices.ContainsFunc(s.Rules, func(r *ir.Rule) bool { return slices.ContainsFunc(s.Params, r.Body.MayChange) })
}
