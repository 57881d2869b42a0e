package typecheck

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// in lowers x in y.
func (l standard) in(at syntax.Node, x, y operand) *ir.Expr {
	switch {
	case anyInvalid(x, y):
		return ir.False
	case y.kind == kindNull:
		return regardless(ir.False, x, y)
	case x.keepsSidesApart():
		return l.testSides(x, func(side operand) *ir.Expr { return l.in(at, side, y) })
	case (isAddress(x) || isIP(x)) && y.isLiteral():
		return l.inAddresses(x, y.elems, true)
	case isAddress(x) && y.kind == kindText, isIP(x) && y.kind == kindText && y.isConst():
		return l.inAddresses(x, []operand{y}, true)
	case (isAddress(x) || isIP(x)) && isPrefix(y):
		var s ir.Scope
		x = sequence(&s, asAddress(x))
		return s.Wrap(ir.Holds(ir.NetworkContains.Of(y.x, x.x)))
	case y.isLiteral() && x.kind == kindDynamic:
		return l.dynamicInLiteral(x, y)
	case y.isLiteral():
		return l.inLiteral(x, y)
	case y.kind == kindMap:
		var s ir.Scope
		x = sequence(&s, x)
		return s.Wrap(ir.NotNull(l.lookup(y, x)))
	case y.kind == kindDynamic && !x.isLiteral() && l.dynamic(x) != nil:
		return l.inDynamic(at, x, y)
	case isSequence(y) && (x.kind != kindText || y.kind != kindText), y.kind == kindDynamic:
		return l.inCollection(at, x, y)
	}
	problem := diag.Errorf(diag.Type, "in needs a list or a map, not %s", l.describe(y))
	if y.kind == kindText && y.isConst() && !x.isConst() {
		problem = problem.WithHint(`write a list in brackets, as in ["a", "b"]`)
	} else if y.kind == kindText {
		problem = problem.WithHint("for a substring write strings.Contains(%s, %s)", l.text(y.node), l.text(x.node))
	}
	l.report(y.node, problem)
	return ir.False
}

// inDynamic searches a dynamic list, or the keys of a dynamic map. The runtime's
// own search is quicker than a loop, but knows only how dynamic values compare.
func (l standard) inDynamic(at syntax.Node, x, collection operand) *ir.Expr {
	needsOwnRules := needsRounding(x) || x.kind == kindNull || x.kind == kindList || x.kind == kindMap || l.comparesByMethod(x.named(), ir.OpEq)
	if needsOwnRules {
		if found, ok := l.try(func() *ir.Expr { return l.inCollection(at, x, collection) }); ok {
			return found
		}
	}
	var s ir.Scope
	x = sequence(&s, x)
	contains := func(sought operand) *ir.Expr {
		return ir.Holds(ir.ValueContains.Of(collection.x, ir.OrZero(l.dynamic(sought))))
	}
	if instant, isTime := parseTime(x); isTime {
		collection = share(&s, collection)
		return s.Wrap(ir.Or(contains(x), contains(instant)))
	}
	return s.Wrap(contains(x))
}

// inLiteral tests x against each element. The optimiser makes a set of the constants.
func (c *checker) inLiteral(x, list operand) *ir.Expr {
	var s ir.Scope
	x, list = share(&s, x), share(&s, list)
	terms := make([]*ir.Expr, len(list.elems))
	for i, elem := range list.elems {
		before := len(c.findings)
		terms[i] = c.lang.compare(elem.node, ir.OpEq, x, elem)
		if c.failedSince(before) {
			return ir.False // the rest of the list is likely wrong in the same way
		}
	}
	return s.Wrap(ir.Or(terms...))
}

// inCollection searches a slice, an array or a dynamic value for x.
func (c *checker) inCollection(at syntax.Node, x, collection operand) *ir.Expr {
	var s ir.Scope
	x = share(&s, x)
	loop := ir.NewLoop(s.Sequence(collection.x), "i", ir.Unnamed)
	loop.Key = nil
	elem := c.read(collection.node, loop.Elem.Ref())
	elem.isElement = true
	switch {
	case (isAddress(x) || isIP(x)) && isPrefix(elem):
		return s.Wrap(loop.Exists(ir.Holds(ir.NetworkContains.Of(elem.x, asAddress(x).x))))
	case x.isLiteral() || x.kind == kindDynamic || elem.mayBeNull():
		return s.Wrap(loop.Exists(c.lang.compare(at, ir.OpEq, x, elem)))
	}
	// Testing x first keeps its lookups and nil checks out of the loop.
	return s.Wrap(ir.And(ir.NotNull(x.x), loop.Exists(c.lang.compare(at, ir.OpEq, x, elem))))
}
