package typecheck

import (
	"net/netip"
	"strings"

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
	case isAddress(x) && y.isLiteral():
		return l.inAddresses(x, y.elems, true)
	case isAddress(x) && y.kind == kindText:
		return l.inAddresses(x, []operand{y}, true)
	case isAddress(x) && isPrefix(y):
		var s ir.Scope
		x = sequence(&s, x)
		return s.Wrap(ir.Holds(prefixContains.Of(y.x, x.x)))
	case y.isLiteral() && x.kind == kindDynamic:
		return l.dynamicInLiteral(x, y)
	case y.isLiteral():
		return l.inLiteral(x, y)
	case y.kind == kindMap:
		var s ir.Scope
		x = sequence(&s, x)
		return s.Wrap(ir.NotNull(l.lookup(y, x)))
	case y.kind == kindDynamic && !x.isLiteral() && l.dynamic(x) != nil:
		var s ir.Scope
		x = sequence(&s, x)
		return s.Wrap(ir.Holds(valueContains.Of(y.x, ir.OrZero(l.dynamic(x)))))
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
	loop := ir.NewLoop(s.Sequence(collection.x), "i", "elem")
	loop.Key = nil
	elem := c.read(collection.node, loop.Elem.Ref())
	elem.isElement = true
	switch {
	case isAddress(x) && isPrefix(elem):
		return s.Wrap(loop.Exists(ir.Holds(prefixContains.Of(elem.x, x.x))))
	case x.isLiteral() || x.kind == kindDynamic || elem.mayBeNull():
		return s.Wrap(loop.Exists(c.lang.compare(at, ir.OpEq, x, elem)))
	}
	// Testing x first keeps its lookups and nil checks out of the loop.
	return s.Wrap(ir.And(ir.NotNull(x.x), loop.Exists(c.lang.compare(at, ir.OpEq, x, elem))))
}

var prefixContains = ir.Method("Contains", ir.BoolType)

func isAddress(o operand) bool { return o.typ != nil && ir.IsNamed(o.typ, "net/netip", "Addr") }
func isPrefix(o operand) bool  { return o.typ != nil && ir.IsNamed(o.typ, "net/netip", "Prefix") }

// inAddresses tests an address against others, and against networks if those are allowed.
func (l standard) inAddresses(address operand, elems []operand, networks bool) *ir.Expr {
	var (
		s      ir.Scope
		set    []*ir.Expr
		others []*ir.Expr
	)
	address = share(&s, address)
	for _, elem := range elems {
		if elem.kind != kindText {
			if elem = share(&s, elem); isPrefix(elem) {
				others = append(others, l.in(elem.node, address, elem))
			} else {
				others = append(others, l.compare(elem.node, ir.OpEq, address, elem))
			}
		} else if prefix, ok := l.prefix(elem, networks); ok {
			set = append(set, ir.Const(prefix, ir.StringType))
		}
	}
	return s.Wrap(ir.Or(ir.In(address.x, set), ir.Or(others...)))
}

// prefix reads a string constant as a network, or as an address, which is a network of one.
func (c *checker) prefix(o operand, networks bool) (netip.Prefix, bool) {
	text, _ := o.x.Text()
	if address, err := netip.ParseAddr(text); err == nil && address.Zone() == "" {
		return netip.PrefixFrom(address, address.BitLen()), true
	}
	prefix, err := netip.ParsePrefix(text)
	switch {
	case err == nil && networks:
		return prefix.Masked(), true
	case err == nil:
		c.report(o.node, diag.Errorf(diag.Type, "%s is a network, not an address", c.text(o.node)).WithHint("test it with in"))
	case strings.Contains(text, "%"):
		c.errorf(o.node, diag.Type, "an address in a rule cannot have a zone")
	default:
		c.report(o.node, diag.Errorf(diag.Type, "%s is not a constant IP address or network", c.text(o.node)).
			WithHint(`write one such as "192.0.2.1" or "10.0.0.0/8"`))
	}
	return netip.Prefix{}, false
}
