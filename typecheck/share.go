package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// shareAsStored is lower.Share for an operand that gets a name. Whatever the rule does
// with that name, such as calling a pointer method, must reach the original.
func (c *checker) shareAsStored(s *ir.Scope, o operand, name string) operand {
	stored := o.Whole().Stored
	switch {
	case o.IsLiteral():
		o.Elems = slices.Clone(o.Elems)
		for i, elem := range o.Elems {
			o.Elems[i] = c.shareAsStored(s, elem, name)
		}
		return o
	case o.X.IsRepeatable() && (stored == nil || o.X.IsPlace() || !mayHavePointerMethods(stored.Type)):
		return o
	case stored == nil && o.Wrapper == nil && !o.IsTestedBySide() && hasOwnMemory(o.X):
		return o.With(ir.Target(s.Bind(ir.Addr(o.X), name)))
	case stored == nil || o.Column != nil:
		return lower.Share(s, o)
	case hasOwnMemory(stored):
		return c.read(o.Node, ir.Target(s.Bind(ir.Addr(stored), name)))
	}
	return c.read(o.Node, s.Bind(stored, name))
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
