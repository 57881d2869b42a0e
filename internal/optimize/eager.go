package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/valueset"
)

// maxEager bounds the comparisons that are all made instead of branching on
// each. Together they should cost less than one mispredicted branch.
const maxEager = 8

// joinCheap joins the leading cheap tests of sorted terms without branches.
func (a arranger) joinCheap(op ir.Op, terms []*ir.Expr) []*ir.Expr {
	if a.plainly {
		return terms
	}
	isCheap := func(term *ir.Expr) bool {
		c := a.costOfTerm(term)
		return c == register || c == code
	}
	start := slices.IndexFunc(terms, isCheap)
	end, tests := start, 0
	for start >= 0 && end < len(terms) && isCheap(terms[end]) && tests+countTests(terms[end]) <= maxEager {
		end, tests = end+1, tests+countTests(terms[end])
	}
	if end-start < 2 {
		return terms
	}
	group := ir.Join(op, terms[start:end]...)
	if test, ok := valueset.Of(group); ok && tests == 2 && ir.IsInteger(test.Subject.Type) {
		return terms // Go's compiler makes one comparison of a range
	}
	return slices.Concat(terms[:start], []*ir.Expr{eagerly(group)}, terms[end:])
}

// maxCodeLength is the length up to which a string constant is likely a code,
// such as a country's, which is compared with others of its length.
const maxCodeLength = 4

var (
	equal3    = ir.Function(ir.RuntimePath, "Equal3", ir.BoolType)
	equalCode = ir.Function(ir.RuntimePath, "EqualCode", ir.BoolType)
)

// shortCode returns the constant, if e tests a string for being a code.
func shortCode(e *ir.Expr) (string, bool) {
	if e.Op != ir.OpEq && e.Builtin != equal3 && e.Builtin != equalCode {
		return "", false
	}
	text, ok := e.Args[1].Text()
	return text, ok && len(text) <= maxCodeLength
}

// eagerly returns cond with all its junctions eager.
func eagerly(cond *ir.Expr) *ir.Expr {
	if cond.Op == ir.OpNot {
		return ir.Not(eagerly(cond.Args[0]))
	}
	if text, ok := shortCode(cond); ok && text != "" && cond.Op == ir.OpEq {
		equal := equalCode
		if len(text) == 3 {
			equal = equal3
		}
		return ir.Holds(equal.Of(ir.Convert(cond.Args[0], ir.StringType), ir.String(text)))
	}
	if !cond.IsJunction() {
		return cond
	}
	terms := make([]*ir.Expr, len(cond.Args))
	for i, term := range cond.Args {
		terms[i] = eagerly(term)
	}
	return ir.JoinEagerly(cond.Op, terms...)
}
