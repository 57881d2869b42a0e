package typecheck

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// in lowers x in y.
func (l standard) in(at syntax.Node, x, y operand) *ir.Expr {
	switch {
	case lower.AnyInvalid(x, y):
		return ir.False
	case y.Kind == lower.KindNull:
		return lower.AfterCalls(ir.False, x, y)
	case x.IsTestedBySide(), x.HasConstantBranch() && y.Kind == lower.KindDynamic:
		return l.testSides(x, func(side operand) *ir.Expr { return l.in(at, side, y) })
	case y.HasConstantBranch():
		var s ir.Scope
		x = lower.Share(&s, x)
		return s.Wrap(l.testSides(y, func(side operand) *ir.Expr { return l.in(at, x, side) }))
	case (isAddress(x) || isIP(x)) && y.IsLiteral():
		return l.inAddresses(x, y.Elems, true)
	case isAddress(x) && y.Kind == lower.KindText, isIP(x) && y.Kind == lower.KindText && y.IsConst():
		return l.inAddresses(x, []operand{y}, true)
	case (isAddress(x) || isIP(x)) && isPrefix(y):
		var s ir.Scope
		x = lower.Sequence(&s, asAddress(x))
		return s.Wrap(ir.Holds(ir.NetworkContains.Of(y.X, x.X)))
	case y.IsLiteral() && x.Kind == lower.KindDynamic:
		return l.dynamicInLiteral(x, y)
	case y.IsLiteral():
		return l.inLiteral(x, y)
	case y.Kind == lower.KindMap:
		var s ir.Scope
		x = lower.Sequence(&s, x)
		return s.Wrap(ir.NotNull(l.lookup(y, x)))
	case y.Kind == lower.KindDynamic && !x.IsLiteral() && lower.AsDynamic(x) != nil:
		return l.inDynamic(at, x, y)
	case lower.IsSequence(y) && (x.Kind != lower.KindText || y.Kind != lower.KindText), y.Kind == lower.KindDynamic, isIterator(y):
		return l.inCollection(at, x, y)
	}
	problem := diag.Errorf(diag.Type, "in needs a list or a map, not %s", l.describe(y))
	if y.Kind == lower.KindText && y.IsConst() && !x.IsConst() {
		problem = problem.WithHint(`write a list in brackets, as in ["a", "b"]`)
	} else if y.Kind == lower.KindText {
		problem = problem.WithHint("%s", l.substringHint(at, x, y))
	}
	l.report(y.Node, problem)
	return ir.False
}

// inDynamic searches a dynamic list, or the keys of a dynamic map. The runtime's
// own search is quicker than a loop, but knows only how dynamic values compare.
func (l standard) inDynamic(at syntax.Node, x, collection operand) *ir.Expr {
	needsOwnRules := needsRounding(x) || x.Kind == lower.KindNull || x.Kind == lower.KindList || x.Kind == lower.KindMap || l.comparesByMethod(x.Named(), ir.OpEq)
	if needsOwnRules {
		if found, ok := l.try(func() *ir.Expr { return l.inCollection(at, x, collection) }); ok {
			return found
		}
	}
	var s ir.Scope
	x = lower.Sequence(&s, x)
	contains := func(sought operand) *ir.Expr {
		return ir.Holds(ir.ValueContains.Of(collection.X, ir.OrZero(lower.AsDynamic(sought))))
	}
	if instant, isTime := lower.ParseTime(x); isTime {
		collection = lower.Share(&s, collection)
		return s.Wrap(ir.Or(contains(x), contains(instant)))
	}
	return s.Wrap(contains(x))
}

// inLiteral tests x against each element. The optimiser makes a set of the constants.
func (c *checker) inLiteral(x, list operand) *ir.Expr {
	var s ir.Scope
	x, list = lower.Share(&s, x), lower.Share(&s, list)
	terms := make([]*ir.Expr, len(list.Elems))
	for i, elem := range list.Elems {
		before := len(c.findings)
		terms[i] = c.lang.Compare(elem.Node, ir.OpEq, x, elem)
		if c.failedSince(before) {
			return ir.False // the rest of the list is likely wrong in the same way
		}
	}
	return s.Wrap(ir.Or(terms...))
}

// inCollection searches a slice, an array, an iterator or a dynamic value for x.
func (c *checker) inCollection(at syntax.Node, x, collection operand) *ir.Expr {
	var s ir.Scope
	x = lower.Share(&s, x)
	loop, elem := c.loopOverMembers(collection, s.Sequence(collection.X))
	switch {
	case (isAddress(x) || isIP(x)) && isPrefix(elem):
		return s.Wrap(loop.Exists(ir.Holds(ir.NetworkContains.Of(elem.X, asAddress(x).X))))
	case x.IsLiteral() || x.Kind == lower.KindDynamic || elem.MayBeNull() || isIterator(collection):
		return s.Wrap(loop.Exists(c.lang.Compare(at, ir.OpEq, x, elem)))
	}
	// Testing x first keeps its lookups and nil checks out of the loop.
	return s.Wrap(ir.And(ir.NotNull(x.X), loop.Exists(c.lang.Compare(at, ir.OpEq, x, elem))))
}
