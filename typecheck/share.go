package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// An operand may be needed several times, as x is in x between 1 and 5, or not at
// all. Its calls must still be made exactly once, and in the order written.

// share makes o fit to be used many times, or not at all, within s.
func share(s *ir.Scope, o operand) operand {
	switch {
	case o.isLiteral():
		o.elems = slices.Clone(o.elems)
		for i, elem := range o.elems {
			o.elems[i] = share(s, elem)
		}
		return o
	case o.x.Calls && o.wrapper != nil:
		return o.wrapper.open(share(s, o.whole()))
	case o.x.Calls && o.keepsSidesApart():
		return o.choice.share(s).at(o.node)
	}
	x := s.Share(o.x, ir.Unnamed)
	if x == o.x {
		return o
	}
	shared := o.with(x)
	if !o.x.Calls { // so the other views of it can be evaluated again
		shared.wrapper, shared.choice = o.wrapper, o.choice
	}
	return shared
}

// shareAsStored is share for an operand that gets a name. Whatever the rule does
// with that name, such as calling a pointer method, must reach the original.
func (c *checker) shareAsStored(s *ir.Scope, o operand, name string) operand {
	stored := o.whole().stored
	switch {
	case o.isLiteral():
		o.elems = slices.Clone(o.elems)
		for i, elem := range o.elems {
			o.elems[i] = c.shareAsStored(s, elem, name)
		}
		return o
	case o.x.IsRepeatable() && (stored == nil || o.x.IsPlace() || !mayHavePointerMethods(stored.Type)):
		return o
	case stored == nil && o.wrapper == nil && !o.keepsSidesApart() && hasOwnMemory(o.x):
		return o.with(ir.Target(s.Bind(ir.Addr(o.x), name)))
	case stored == nil || o.column != nil:
		return share(s, o)
	case hasOwnMemory(stored):
		return c.read(o.node, ir.Target(s.Bind(ir.Addr(stored), name)))
	}
	return c.read(o.node, s.Bind(stored, name))
}

// hasOwnMemory reports whether x is a place whose type may have pointer methods.
func hasOwnMemory(x *ir.Expr) bool {
	return x.IsPlace() && mayHavePointerMethods(x.Type)
}

// mayHavePointerMethods reports whether a method could change a value of type t, or a part of one.
func mayHavePointerMethods(t types.Type) bool {
	_, isNamed := types.Unalias(t).(*types.Named)
	return ir.IsAggregate(t) || isNamed && !types.IsInterface(t) && t != ir.ValueType && t != ir.NumType
}

// sequence makes o's calls within s, so that they stay ahead of those that follow.
func sequence(s *ir.Scope, o operand) operand {
	if o.isLiteral() || o.x.Calls {
		return share(s, o)
	}
	return o
}

// regardless returns result, after the calls in operands that turned out not to matter.
func regardless(result *ir.Expr, operands ...operand) *ir.Expr {
	var s ir.Scope
	for _, o := range operands {
		sequence(&s, o)
	}
	return s.Wrap(result)
}
