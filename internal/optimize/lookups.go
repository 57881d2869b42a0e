package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// maxSharedLookups bounds the variables that one junction or set gets, since each costs a pass over all of it.
const maxSharedLookups = 8

// maxSharingSize is the size past which a junction is left alone. It will be
// spread over functions, and each variable would have to be passed to them.
const maxSharingSize = 2000

// shareLookups looks up a map's entry once for all the terms of a junction that read it:
// m.k == "a" or m.k like "b%" becomes a variable and two tests of that.
func shareLookups(e *ir.Expr) *ir.Expr { return shareUpTo(maxSharedLookups, e) }

func shareUpTo(limit int, e *ir.Expr) *ir.Expr {
	if e.IsJunction() && limit > 0 && e.Size <= maxSharingSize {
		if lookup, first, last := repeatedLookup(e.Args); lookup != nil {
			var s ir.Scope
			users := ir.Substitute(ir.Join(e.Op, e.Args[first:last+1]...), lookup, s.Bind(lookup, ir.Unnamed))
			shared := s.Wrap(shareUpTo(limit-1, users))
			before, after := ir.Join(e.Op, e.Args[:first]...), ir.Join(e.Op, e.Args[last+1:]...)
			return ir.Join(e.Op, shareLookups(before), shared, shareUpTo(limit-1, after))
		}
	}
	return e.MapArgs(shareLookups)
}

// use records which conditions read one value, and how often.
type use struct {
	value       *ir.Expr
	first, last int // of the conditions
	times       int
}

// repeatedLookup finds the first map entry that several of the conditions read, with no call
// between them that could change it. If every use takes the same part of the entry, as in
// m["k"][0], the result is that part. It is nil if there is no such entry.
func repeatedLookup(conds []*ir.Expr) (lookup *ir.Expr, first, last int) {
	var ordered []*use
	uses, bound := map[ir.ID]*use{}, map[*ir.Var]bool{}
	for i, cond := range conds {
		ir.Walk(cond, func(e *ir.Expr) bool {
			if e.Op != ir.OpVar {
				bound[e.Var], bound[e.Key] = true, true
			}
			if e.Calls || lookupIn(e) == nil || ir.FindLock(e.Type) != nil {
				return true
			}
			if uses[e.ID()] == nil {
				uses[e.ID()] = &use{value: e, first: i}
				ordered = append(ordered, uses[e.ID()]) // each before the shorter ones inside it
			}
			uses[e.ID()].last = i
			uses[e.ID()].times++
			return true
		})
	}
	for _, u := range ordered {
		entry := uses[lookupIn(u.value).ID()]
		if u.first == u.last || entry == nil || u.times != entry.times {
			continue
		}
		dependsOnLoop := slices.ContainsFunc(ir.FreeVars(u.value), func(v *ir.Var) bool { return bound[v] })
		if !dependsOnLoop && !slices.ContainsFunc(conds[u.first:u.last+1], (*ir.Expr).Writes) {
			return u.value, u.first, u.last
		}
	}
	return nil, 0, 0
}

// lookupIn returns the entry of a map that e is, or that e takes a part of. Otherwise it returns nil.
func lookupIn(e *ir.Expr) *ir.Expr {
	switch {
	case e.Op == ir.OpLookup || e.Op == ir.OpEntry:
		return e
	case e.Op == ir.OpIndex, e.Op == ir.OpBuiltin && !ir.IsBool(e.Type) && e.Builtin != ir.ValueOf:
		if inner := e.Args[0]; inner.Builtin == ir.ValueOf {
			return lookupIn(inner.Args[0])
		}
		return lookupIn(e.Args[0])
	}
	return nil
}
