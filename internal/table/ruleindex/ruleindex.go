// Package ruleindex turns the tests that the rules of a set share into tables,
// which give the rules that can still match from one reading of each field.
package ruleindex

import (
	"slices"

	"github.com/exprgen/exprgen/internal/analysis/valueset"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

const (
	// maxWays bounds the conjunctions that one rule's ors are multiplied out to.
	maxWays = 8

	// maxFields bounds the tables. Each costs every event a pass over all the rules' bits.
	maxFields = 32

	// rulesPerTest is how many rules' bits a table can clear in the time that one
	// test takes. A field with fewer tests than its share is not worth a table.
	rulesPerTest = 128
)

// way is one conjunction by which a rule can hold.
type way struct {
	rule  int
	terms []*ir.Expr
	tests []valueset.Test // of the terms, with no Subject where there is none that could be indexed
}

// subject is something that ways test.
type subject struct {
	expr     *ir.Expr
	accepted map[int]valueset.Set // by the way's place
}

// Build returns the index of some conditions. They are simplified, and their terms are in source order.
func Build(rules []*ir.Expr) *plan.SetIndex {
	var ways []way
	for i, cond := range rules {
		for _, terms := range multiplyOut(cond) {
			ways = append(ways, newWay(i, terms))
		}
	}
	index, indexed := &plan.SetIndex{}, map[ir.ID]bool{}
	for _, s := range worthIndexing(ways) {
		index.Fields, indexed[s.expr.ID()] = append(index.Fields, indexField(s.expr, s.accepted, len(ways))), true
	}
	for _, w := range ways {
		var rest []*ir.Expr
		for i, term := range w.terms {
			if subject := w.tests[i].Subject; subject == nil || !indexed[subject.ID()] {
				rest = append(rest, term)
			}
		}
		index.Candidates = append(index.Candidates, plan.Candidate{Rule: w.rule, Rest: ir.And(rest...)})
	}
	planGrid(index)
	return index
}

// multiplyOut returns conjunctions of which one holds exactly when cond does.
func multiplyOut(cond *ir.Expr) [][]*ir.Expr {
	if _, isTest := valueset.Of(cond); isTest || !cond.IsJunction() || cond.Calls || !hasTest(cond) {
		return [][]*ir.Expr{ir.Terms(ir.OpAnd, cond)}
	}
	if cond.Op == ir.OpOr {
		var ways [][]*ir.Expr
		for _, term := range cond.Args {
			if ways = append(ways, multiplyOut(term)...); len(ways) > maxWays {
				return [][]*ir.Expr{{cond}}
			}
		}
		return ways
	}
	ways := [][]*ir.Expr{nil}
	for _, term := range cond.Args {
		options := multiplyOut(term)
		if len(ways)*len(options) > maxWays {
			options = [][]*ir.Expr{{term}}
		}
		var product [][]*ir.Expr
		for _, way := range ways {
			for _, option := range options[1:] {
				product = append(product, slices.Concat(way, option))
			}
			product = append(product, append(way, options[0]...))
		}
		ways = product
	}
	return ways
}

// hasTest reports whether multiplying cond out could give every conjunction a test.
func hasTest(cond *ir.Expr) bool {
	switch cond.Op {
	case ir.OpAnd:
		return slices.ContainsFunc(cond.Args, hasTest)
	case ir.OpOr:
		return !slices.ContainsFunc(cond.Args, func(term *ir.Expr) bool { return !hasTest(term) })
	}
	_, ok := valueset.Of(cond)
	return ok
}

func newWay(rule int, terms []*ir.Expr) way {
	w := way{rule, terms, make([]valueset.Test, len(terms))}
	for i, term := range terms {
		if term.Calls {
			break // a test that follows must not keep the call from being made
		}
		if test, ok := valueset.Of(term); ok && canIndex(test) {
			w.tests[i] = test
		}
	}
	return w
}

// worthIndexing returns the subjects that many ways test, the commonest first.
func worthIndexing(ways []way) []*subject {
	var subjects []*subject
	byID := map[ir.ID]*subject{}
	for i, w := range ways {
		for _, test := range w.tests {
			if test.Subject == nil {
				continue
			}
			s := byID[test.Subject.ID()]
			if s == nil {
				s = &subject{test.Subject, map[int]valueset.Set{}}
				subjects, byID[test.Subject.ID()] = append(subjects, s), s
			}
			if earlier, ok := s.accepted[i]; ok {
				test.Set = test.Set.Intersect(earlier)
			}
			s.accepted[i] = test.Set
		}
	}
	subjects = slices.DeleteFunc(subjects, func(s *subject) bool { return len(s.accepted) < max(2, len(ways)/rulesPerTest) })
	slices.SortStableFunc(subjects, func(a, b *subject) int { return len(b.accepted) - len(a.accepted) })
	return subjects[:min(len(subjects), maxFields)]
}
