// Package reason decides whether conditions can hold together. It is sound and incomplete:
// "impossible" is certain, and "possible" is also what it says when it does not know or has
// spent its budget.
//
// A condition is translated to a Formula: ands and ors of tests that each put one subject in a
// set of values (translate.go). The search intersects the sets of the tests that must hold,
// and then tries the alternatives of each or, depth first (search.go). For
//
//	x > 5 and (x < 3 or x == 4)
//
// it narrows x to the values above 5. That leaves room for neither alternative, so the
// condition is impossible.
package reason

import (
	"iter"
	"slices"

	"github.com/exprgen/exprgen/internal/analysis/valueset"
	"github.com/exprgen/exprgen/internal/ir"
)

// Formula is logic over tests that each put one subject in a set of values.
// Subjects are taken to be independent, which can only add to what is possible.
type Formula struct {
	op    ir.Op // ir.OpAnd, ir.OpOr, or ir.OpIn for a test
	parts []*Formula

	subject *Subject
	set     valueset.Set

	negation *Formula
}

// Subject is an unknown of the search: a value that is not null, or a boolean such as whether
// some value is null.
type Subject struct{ domain valueset.Set }

func all(parts ...*Formula) *Formula   { return &Formula{op: ir.OpAnd, parts: parts} }
func anyOf(parts ...*Formula) *Formula { return &Formula{op: ir.OpOr, parts: parts} }

// Not returns the negation of f.
func (f *Formula) Not() *Formula {
	if f.negation != nil {
		return f.negation
	}
	f.negation = &Formula{op: f.op, subject: f.subject, negation: f}
	if f.op == ir.OpIn {
		f.negation.set = f.subject.domain.Minus(f.set)
		return f.negation
	}
	f.negation.op = f.op.Dual()
	for _, part := range f.parts {
		f.negation.parts = append(f.negation.parts, part.Not())
	}
	return f.negation
}

// Requirements returns the tests that hold whenever f does, as far as its form shows.
func (f *Formula) Requirements() iter.Seq2[*Subject, valueset.Set] {
	return func(yield func(*Subject, valueset.Set) bool) { f.yieldRequirements(yield) }
}

func (f *Formula) yieldRequirements(yield func(*Subject, valueset.Set) bool) bool {
	if f.op == ir.OpIn {
		return yield(f.subject, f.set)
	}
	if f.op == ir.OpOr && len(f.parts) != 1 {
		return true
	}
	return !slices.ContainsFunc(f.parts, func(part *Formula) bool { return !part.yieldRequirements(yield) })
}
