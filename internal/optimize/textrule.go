package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

const (
	// minSearchedTogether is the number of substrings from which one search for all beats one for each.
	minSearchedTogether = 4

	// minScanEffort is the effort of separate tests from which one scan beats them, although they could stop early.
	minScanEffort = 64

	// maxScansPerJunction bounds the work of planning, as each scan rewrites the whole junction.
	maxScansPerJunction = 16
)

// readTextOnce makes the many text tests that one rule has of one value in a single pass over it.
func readTextOnce(e *ir.Expr) *ir.Expr {
	if op := e.Op; e.IsJunction() {
		e = mapCallFreeRuns(e, func(terms []*ir.Expr) []*ir.Expr { return scanTogether(op, searchTogether(op, terms)) })
	}
	if e.Op == ir.OpLet && e.Args[0].Builtin == plan.ScanText {
		return e // the patterns that are left in it have been given their filters
	}
	return e.MapArgs(readTextOnce)
}

// searchTogether turns s contains "a" or s contains "b" or ... into one search.
func searchTogether(op ir.Op, terms []*ir.Expr) []*ir.Expr {
	substring := func(term *ir.Expr) (wordTest, bool) {
		test, isNegated := withoutNot(term)
		t, ok := asWordTest(test)
		return t, ok && t.isExact && t.words[0].position == anywhere && isNegated == (op == ir.OpAnd)
	}
	key := func(term *ir.Expr) (id ir.ID, ok bool) {
		t, ok := substring(term)
		if !ok {
			return id, false
		}
		// The test of no word stands for all that have this text and treat case alike.
		if t.words[0].ignoreCase {
			return ir.TextContainsFold.Of(t.subject).ID(), true
		}
		return ir.TextContains.Of(t.subject).ID(), true
	}
	totals := map[ir.ID]int{}
	for _, w := range workloads(terms...) {
		totals[w.subject.ID()] = w.effort
	}
	return regroup(terms, key, func(group []*ir.Expr) *ir.Expr {
		first, _ := substring(group[0])
		otherEffort := totals[first.subject.ID()] - len(group)*first.effort()
		if len(group) < minSearchedTogether || otherEffort >= minScanEffort/2 { // then a scan will make these tests too
			return nil
		}
		words := &plan.Words{IgnoreCase: first.words[0].ignoreCase}
		for _, term := range group {
			t, _ := substring(term)
			words.List = append(words.List, t.words[0].text)
		}
		anyFound := ir.Holds(plan.ContainsAny.OfTable(words, first.subject))
		if op == ir.OpAnd {
			return ir.Not(anyFound)
		}
		return anyFound
	})
}

// scanTogether puts the terms that test a much-tested text behind one scan of it. None of them makes a call.
func scanTogether(op ir.Op, terms []*ir.Expr) []*ir.Expr {
	heavy := slices.DeleteFunc(workloads(terms...), func(w *workload) bool { return w.effort < minScanEffort })
	if len(heavy) == 0 {
		return terms
	}
	heavy = heavy[:min(len(heavy), maxScansPerJunction)]
	isHeavy := map[ir.ID]bool{}
	for _, w := range heavy {
		isHeavy[w.subject.ID()] = true
	}
	var users, others []*ir.Expr
	for _, term := range terms {
		if slices.ContainsFunc(workloads(term), func(w *workload) bool { return isHeavy[w.subject.ID()] }) {
			users = append(users, term)
		} else {
			others = append(others, term)
		}
	}
	return append(others, behindScans(ir.Join(op, users...), heavy))
}

func behindScans(cond *ir.Expr, texts []*workload) *ir.Expr {
	if len(texts) == 0 {
		return cond
	}
	subject := texts[0].subject
	found := &ir.Var{Name: ir.Unnamed, Type: plan.BitsType, Nullable: subject.Nullable}
	m := &bitMaker{found: found.Ref(), subjects: map[ir.ID]bool{subject.ID(): true}}
	cond = behindScans(m.rewrite(cond), texts[1:])
	return ir.Let(found, plan.ScanText.OfTable(m.scans()[0], subject), cond)
}
