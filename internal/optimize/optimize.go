// Package optimize rewrites checked rules into faster ones with the same
// answers and the same calls. Each file holds one technique.
package optimize

import "github.com/exprgen/exprgen/internal/ir"

// File optimises every rule of f in place.
func File(f *ir.File) {
	for _, r := range f.Rules {
		r.Body = arrange(settle(Simplify(r.Body)))
		if r.Batch != nil {
			planBatch(r.Batch)
		}
		if r.Columns != nil {
			planMask(r.Columns)
		}
	}
	for _, r := range f.AllRules() {
		if r.Source.Explain {
			planClause(r.Clause)
		}
	}
	for _, s := range f.Sets {
		planSet(s)
	}
}

// Simplify returns cond with fewer and cheaper tests, in the order they were written.
func Simplify(cond *ir.Expr) *ir.Expr {
	return ir.Rewrite(cond, func(e *ir.Expr) *ir.Expr {
		switch {
		case e.Op == ir.OpMatch:
			return matchLiterals(e)
		case e.Op == ir.OpBuiltin:
			return unboxDirectly(e)
		case e.Op.IsComparison():
			return moveConstant(subtractTimes(e))
		case e.IsJunction():
			return mapRuns(e, func(terms []*ir.Expr) []*ir.Expr {
				return gatherSets(e.Op, mergeRanges(e.Op, dropRepeats(e.Op, terms)))
			})
		}
		return e
	})
}

// mapRuns rewrites each run of a junction's terms that has no call in it. No
// term may cross a call, since that would change whether the call is made.
func mapRuns(e *ir.Expr, rewrite func(terms []*ir.Expr) []*ir.Expr) *ir.Expr {
	var terms, run []*ir.Expr
	for _, term := range e.Args {
		if term.Calls {
			terms, run = append(append(terms, rewrite(run)...), term), nil
		} else {
			run = append(run, term)
		}
	}
	return ir.Join(e.Op, append(terms, rewrite(run)...)...)
}

// regroup replaces the terms that share a key, where the first of them stands,
// by what merge makes of them. Terms without a key, or for which merge returns
// nil, stay as they are.
func regroup(terms []*ir.Expr, key func(*ir.Expr) (ir.ID, bool), merge func([]*ir.Expr) *ir.Expr) []*ir.Expr {
	groups := map[ir.ID][]*ir.Expr{}
	keys := make([]ir.ID, len(terms))
	for i, term := range terms {
		if id, ok := key(term); ok {
			keys[i], groups[id] = id, append(groups[id], term)
		}
	}
	merged := map[ir.ID]bool{}
	var result []*ir.Expr
	for i, term := range terms {
		if group := groups[keys[i]]; len(group) > 1 {
			delete(groups, keys[i])
			if whole := merge(group); whole != nil {
				result, merged[keys[i]] = append(result, whole), true
			}
		}
		if !merged[keys[i]] {
			result = append(result, term)
		}
	}
	return result
}
