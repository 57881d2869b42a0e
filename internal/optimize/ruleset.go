package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/table/ruleindex"
)

const (
	// maxPlainRules is the size up to which trying each rule beats looking up each field.
	maxPlainRules = 8

	// maxUnindexedRules is the size up to which rules that share no tests stay in one function.
	maxUnindexedRules = 64
)

// maxNilCaseSize bounds what is written a second time, for a nil first parameter.
const maxNilCaseSize = 64

// Set plans a rule set. It indexes the rules if that pays, and arranges what is left to test.
func Set(s *ir.Set) *plan.Set {
	planned, joining := &plan.Set{Source: s.Source, Params: s.Params}, styleOf(s.Rules[0].Source)
	planned.JSON = planJSON(s.JSON, s.Rules...)
	conds := make([]*ir.Expr, len(s.Rules))
	for i, r := range s.Rules {
		conds[i] = Simplify(r.Body)
		planned.Rules = append(planned.Rules, &plan.Rule{Source: r.Source, Params: r.Params, Explanation: planExplanation(r)})
	}
	if outcomes := nilCase(s.Params, conds); outcomes != nil {
		for i, outcome := range outcomes {
			planned.WhenNil = append(planned.WhenNil, finish(outcome, branching))
			conds[i] = Simplify(ir.AssumeNotNil(conds[i], s.Params[:1]))
		}
	}
	if !changesParameter(s) {
		planned.Index = indexOf(conds)
	}
	if planned.Index != nil {
		for i, c := range planned.Index.Candidates {
			planned.Index.Candidates[i].Rest = finish(c.Rest, joining)
		}
		return planned
	}
	planned.Shared = shareAcrossRules(conds)
	for i, r := range planned.Rules {
		r.Body = finish(conds[i], joining)
	}
	return planned
}

// indexOf returns an index of a set's conditions, or nil if it is as quick to try them in order.
func indexOf(conds []*ir.Expr) *plan.SetIndex {
	inlined := make([]*ir.Expr, len(conds))
	for i, cond := range conds {
		inlined[i] = withoutTextVariables(cond)
	}
	texts, words := textsToScan(inlined)
	if len(conds) <= maxPlainRules && (texts == nil || len(conds) == 1) {
		return nil
	}
	if texts != nil {
		conds = inlined
	}
	// A grid leaves so few candidates that a few words each are quicker to test directly.
	index := ruleindex.Build(conds, words < minWordsPerRule*len(conds))
	switch {
	case texts != nil && index.Grid == nil:
		indexText(index, texts)
	case len(index.Fields) == 0 && len(conds) <= maxUnindexedRules:
		return nil
	}
	return index
}

// minWordsPerRule is the average from which an index of text is preferred to a grid, which it cannot be combined with.
const minWordsPerRule = 3

// nilCase returns what is left of each condition if the first parameter is nil.
// It returns nil if one test ahead of the rules would not pay.
func nilCase(params []*ir.Var, conds []*ir.Expr) []*ir.Expr {
	if len(params) == 0 || ir.Pointee(params[0].Type) == nil {
		return nil
	}
	outcomes := make([]*ir.Expr, len(conds))
	size, readers := 0, 0
	for i, cond := range conds {
		outcomes[i] = whenNil(cond, ir.Deref(params[0].Ref()))
		if outcomes[i] != cond {
			readers++
		}
		if !outcomes[i].Is(false) {
			size += outcomes[i].Size
		}
		if size > maxNilCaseSize || discardsCall(outcomes[i]) {
			return nil
		}
	}
	if readers < 2 {
		return nil
	}
	return outcomes
}

// shareAcrossRules replaces the map entries that several of the conditions read by variables.
func shareAcrossRules(conds []*ir.Expr) (shared []plan.Shared) {
	for range maxSharedLookups {
		lookup, first, last := repeatedLookup(conds)
		if lookup == nil {
			break
		}
		v := &ir.Var{Name: ir.Unnamed, Type: lookup.Type, Nullable: lookup.Nullable}
		for i := first; i <= last; i++ {
			conds[i] = ir.Substitute(conds[i], lookup, v.Ref())
		}
		shared = append(shared, plan.Shared{Before: first, Var: v, Value: lookup})
	}
	slices.SortStableFunc(shared, func(a, b plan.Shared) int { return a.Before - b.Before })
	return shared
}

// changesParameter reports whether a rule may change a parameter that is passed
// by value. The helpers of an index would each work on a copy of their own.
func changesParameter(s *ir.Set) bool {
	return slices.ContainsFunc(s.Rules, func(r *ir.Rule) bool { return slices.ContainsFunc(s.Params, r.Body.MayChange) })
}
