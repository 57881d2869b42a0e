// Package ruleindex turns the tests that the rules of a set share into tables, which give the
// rules that can still match from one reading of each field.
//
// Each rule is multiplied out into conjunctions, called candidates. A value that enough
// candidates compare with constants becomes an indexed field. The constants cut its values
// into classes, within which every such test has one answer. A table gives the candidates that
// accept each class, as a bitset. For example:
//
//	0: port < 1024 and user == "root"
//	1: port >= 80 and len(tags) > retries
//
//	class of port   below 80   80 to 1023   from 1024
//	candidates      0          0, 1         1
//
// Generated code finds the class of each field, intersects the bitsets, and makes the
// remaining tests, such as user == "root", only for the candidates that are left. Where there
// are many candidates and up to three fields rule out nearly all, a grid replaces the bitsets
// (grid.go).
package ruleindex

import (
	"slices"

	"github.com/exprgen/exprgen/internal/analysis/valueset"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

const (
	// maxConjunctions bounds the conjunctions that one rule's ors are multiplied out to.
	maxConjunctions = 8

	// maxFields bounds the tables. Each costs every event a pass over all the rules' bits.
	maxFields = 32

	// rulesPerTest is how many rules' bits a table can clear in the time that one
	// test takes. A field with fewer tests than its share is not worth a table.
	rulesPerTest = 128
)

// conjunction is a candidate under construction: its rule holds if all its terms do.
type conjunction struct {
	rule  int
	terms []*ir.Expr
	tests []valueset.Test // one for each term; its Subject is nil if the term cannot be indexed
}

// subject is a value that conjunctions test.
type subject struct {
	expr     *ir.Expr
	accepted map[int]valueset.Set // by the index of the conjunction
}

// Build returns the index of a set's conditions. They must be simplified, with their terms
// still in source order. The index has a grid if that is quicker than bitsets, and mayUseGrid allows it.
func Build(rules []*ir.Expr, mayUseGrid bool) *plan.SetIndex {
	var conjunctions []conjunction
	for i, cond := range rules {
		for _, terms := range multiplyOut(cond) {
			conjunctions = append(conjunctions, newConjunction(i, terms))
		}
	}
	index, indexed := &plan.SetIndex{}, map[ir.ID]bool{}
	for _, s := range worthIndexing(conjunctions) {
		index.Fields = append(index.Fields, indexField(s.expr, s.accepted, len(conjunctions)))
		indexed[s.expr.ID()] = true
	}
	for _, c := range conjunctions {
		var rest []*ir.Expr
		for i, term := range c.terms {
			if subject := c.tests[i].Subject; subject == nil || !indexed[subject.ID()] {
				rest = append(rest, term)
			}
		}
		index.Candidates = append(index.Candidates, plan.Candidate{Rule: c.rule, Rest: ir.And(rest...)})
	}
	if mayUseGrid {
		planGrid(index)
	}
	return index
}

// multiplyOut returns conjunctions of which one holds exactly when cond does.
func multiplyOut(cond *ir.Expr) [][]*ir.Expr {
	if _, isTest := valueset.Of(cond); isTest || !cond.IsJunction() || cond.Calls || !hasTest(cond) {
		return [][]*ir.Expr{ir.Terms(ir.OpAnd, cond)}
	}
	if cond.Op == ir.OpOr {
		var conjunctions [][]*ir.Expr
		for _, term := range cond.Args {
			if conjunctions = append(conjunctions, multiplyOut(term)...); len(conjunctions) > maxConjunctions {
				return [][]*ir.Expr{{cond}}
			}
		}
		return conjunctions
	}
	conjunctions := [][]*ir.Expr{nil}
	for _, term := range cond.Args {
		options := multiplyOut(term)
		if len(conjunctions)*len(options) > maxConjunctions {
			options = [][]*ir.Expr{{term}}
		}
		var product [][]*ir.Expr
		for _, prefix := range conjunctions {
			for _, option := range options[1:] {
				product = append(product, slices.Concat(prefix, option))
			}
			// Only this last use may extend prefix in place.
			product = append(product, append(prefix, options[0]...))
		}
		conjunctions = product
	}
	return conjunctions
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

func newConjunction(rule int, terms []*ir.Expr) conjunction {
	c := conjunction{rule, terms, make([]valueset.Test, len(terms))}
	for i, term := range terms {
		if term.Calls {
			break // a test that follows must not keep the call from being made
		}
		if test, ok := valueset.Of(term); ok && canIndex(test) {
			c.tests[i] = test
		}
	}
	return c
}

// worthIndexing returns the subjects that many conjunctions test, the commonest first.
func worthIndexing(conjunctions []conjunction) []*subject {
	var subjects []*subject
	byID := map[ir.ID]*subject{}
	for i, c := range conjunctions {
		for _, test := range c.tests {
			if test.Subject == nil {
				continue
			}
			s := byID[test.Subject.ID()]
			if s == nil {
				s = &subject{test.Subject, map[int]valueset.Set{}}
				subjects = append(subjects, s)
				byID[test.Subject.ID()] = s
			}
			if earlier, ok := s.accepted[i]; ok {
				test.Set = test.Set.Intersect(earlier)
			}
			s.accepted[i] = test.Set
		}
	}
	subjects = slices.DeleteFunc(subjects, func(s *subject) bool { return len(s.accepted) < max(2, len(conjunctions)/rulesPerTest) })
	slices.SortStableFunc(subjects, func(a, b *subject) int { return len(b.accepted) - len(a.accepted) })
	return subjects[:min(len(subjects), maxFields)]
}
