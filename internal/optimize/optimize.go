// Package optimize plans how checked rules are evaluated in Go. A plan gives the
// same answers and makes the same calls as the IR, which is left as it is.
//
// A condition goes through these steps, each in a file of its own:
//
//  1. Simplify makes tests cheaper and fewer: patterns become text tests
//     (literals.go), constants move across comparisons (overflow.go), and tests of
//     one value merge (repeats.go, ranges.go, sets.go).
//  2. Many text tests of one value become one pass over it (textrule.go; textset.go
//     does so for a whole set).
//  3. arrange checks each pointer once (guards.go) and puts cheap tests first
//     (order.go). Where asked, it joins them without branches (branchless.go).
//  4. Each map entry is looked up once (lookups.go), and exact arithmetic gets a
//     plain form for operands that are too small to overflow (plain.go, tally.go).
//
// For example, with a pointer u,
//
//	name like "a%" and (age == 1 or age == 2 or age == 3)
//
// becomes
//
//	u != nil && (u.Age == 1 || u.Age == 2 || u.Age == 3) && strings.HasPrefix(u.Name, "a")
//
// No test moves across a call of Go code, as that would change whether the call is made.
package optimize

import (
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// File plans every rule and set of f.
func File(f *ir.File) *plan.File {
	planned := &plan.File{Source: f.Source, Constants: f.Constants}
	for _, r := range f.Rules {
		planned.Rules = append(planned.Rules, Rule(r))
	}
	for _, s := range f.Sets {
		planned.Sets = append(planned.Sets, Set(s))
	}
	return planned
}

// Rule plans a predicate, and the functions that its options add.
func Rule(r *ir.Rule) *plan.Rule {
	planned := &plan.Rule{Source: r.Source, Params: r.Params, Explanation: planExplanation(r)}
	planned.Body = finish(foldIfConstant(Simplify(r.Body)), styleOf(r.Source))
	planned.JSON = planJSON(r.JSON, r)
	if r.Batch != nil {
		planned.Batch = planBatch(r.Batch)
	}
	if r.Columns != nil {
		planned.Columns = planMask(r.Columns)
	}
	return planned
}

// finish takes a simplified condition through the remaining steps.
func finish(cond *ir.Expr, s style) *ir.Expr {
	return tallySums(plainArithmetic(shareLookups(arrange(readTextOnce(cond), s))))
}

// Simplify returns cond with fewer and cheaper tests, in the order they were written.
func Simplify(cond *ir.Expr) *ir.Expr {
	return ir.Rewrite(cond, func(e *ir.Expr) *ir.Expr {
		switch {
		case e.Op == ir.OpLike:
			return likeAsTextTests(e)
		case e.Op == ir.OpMatch:
			return matchAsTextTests(e)
		case e.Op == ir.OpBuiltin:
			return dropNeedlessFolding(unboxDirectly(e))
		case e.Op == ir.OpLet && isInlinedArithmetic(e):
			return Simplify(ir.Substitute(e.Body(), e.Var.Ref(), e.Args[0]))
		case e.Op.IsComparison():
			return MoveConstant(subtractTimes(e))
		case e.IsJunction():
			return mapCallFreeRuns(e, func(terms []*ir.Expr) []*ir.Expr {
				return gatherSets(e.Op, mergeRanges(e.Op, dropRepeats(e.Op, terms)))
			})
		}
		return e
	})
}

// mapCallFreeRuns rewrites each run of a junction's terms that has no call in it. No
// term may cross a call, since that would change whether the call is made.
func mapCallFreeRuns(e *ir.Expr, rewrite func(terms []*ir.Expr) []*ir.Expr) *ir.Expr {
	var terms, run []*ir.Expr
	for _, term := range e.Args {
		if !term.Calls {
			run = append(run, term)
			continue
		}
		terms = append(terms, rewrite(run)...)
		terms = append(terms, term)
		run = nil
	}
	terms = append(terms, rewrite(run)...)
	return ir.Join(e.Op, terms...)
}

// regroup merges the terms that share a key. The result of merge takes the place of the
// group's first term. Terms without a key, or for which merge returns nil, stay as they are.
func regroup(terms []*ir.Expr, key func(*ir.Expr) (ir.ID, bool), merge func([]*ir.Expr) *ir.Expr) []*ir.Expr {
	groups := map[ir.ID][]*ir.Expr{}
	keys := make([]ir.ID, len(terms))
	for i, term := range terms {
		if id, ok := key(term); ok {
			keys[i] = id
			groups[id] = append(groups[id], term)
		}
	}
	merged := map[ir.ID]bool{}
	var result []*ir.Expr
	for i, term := range terms {
		if group := groups[keys[i]]; len(group) > 1 {
			delete(groups, keys[i]) // so that only its first term tries the merge
			if whole := merge(group); whole != nil {
				result = append(result, whole)
				merged[keys[i]] = true
			}
		}
		if !merged[keys[i]] {
			result = append(result, term)
		}
	}
	return result
}
