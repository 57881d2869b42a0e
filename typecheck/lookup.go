package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

func (c *checker) mapIndex(at syntax.Node, m, key operand) operand {
	element := c.lookup(m, key)
	if element.Op == ir.OpLookup && lower.KindOf(element.Type) == lower.KindDynamic {
		element = ir.Entry(element.Args[0], element.Args[1]) // a missing key gives nil, which is null too
	}
	return c.read(at, element)
}

// lookup returns the element of a map at key, or null if the map has no such key.
func (c *checker) lookup(m, key operand) *ir.Expr {
	c.warnOfHeaderCase(m, key)
	if k := c.hashKey(m, key); k != nil && c.canUseGoLookup(lower.KeyType(m)) {
		return ir.Lookup(m.X, k)
	}
	// Go's idea of equal keys is not ours for this type, so the map is searched.
	var s ir.Scope
	m = m.With(s.Share(m.X, "m"))
	key = lower.Share(&s, key)
	loop := ir.NewLoop(m.X, "key", ir.Unnamed)
	candidate := c.read(m.Node, loop.Key.Ref())
	isEqual, ok := c.try(func() *ir.Expr { return c.lang.Compare(key.Node, ir.OpEq, key, candidate) })
	if !ok {
		c.errorf(key.Node, diag.Type, "%s cannot be a key of %s", c.describe(key), c.describe(m))
		return ir.Null(loop.Elem.Type)
	}
	found := ir.First(loop.Each(ir.Where(isEqual, ir.Yield(loop.Elem.Ref()))), loop.Elem.Type)
	if k := c.hashKey(m, key); k != nil {
		// The very same key is quicker to find, and wins over others that only equal it.
		found = ir.Coalesce(ir.Lookup(m.X, k), found)
	}
	return s.Wrap(found)
}

// canUseGoLookup reports whether m[k] finds every key of type t that a rule calls equal to k.
// If not, the map has to be scanned.
func (c *checker) canUseGoLookup(t types.Type) bool {
	if c.rule.Dialect != syntax.Default {
		return goEqualityFits(t) // the dialects compare scalars without their methods
	}
	return goEqualityFitsMember(t)
}

// hashKey returns key as a value that Go can look up in m, or nil if it has none.
func (c *checker) hashKey(m, key operand) *ir.Expr {
	t := lower.KeyType(m)
	switch {
	case key.IsLiteral() || !isSafeToHash(t):
		return nil
	case ir.SameType(key.Whole().X.Type, t):
		return key.Whole().X
	case ir.SameType(key.X.Type, t):
		return key.X
	case c.unmarshalerFor(t, key) != "":
		return c.parse(t, key).Whole().X
	case ir.BasicKind(t) == types.Invalid, ir.IsDuration(t) && key.IsBareConst():
		return nil
	case ir.IsFloat(t) && key.Kind.IsNumeric() && !key.IsConst():
		return ir.Narrow(key.X, t)
	}
	return c.convertScalar(key, t, true)
}

// isSafeToHash reports whether t has no interface in it, whose value could make a lookup panic.
func isSafeToHash(t types.Type) bool {
	switch u := t.Underlying().(type) {
	case *types.Array:
		return isSafeToHash(u.Elem())
	case *types.Struct:
		return !slices.ContainsFunc(slices.Collect(u.Fields()), func(f *types.Var) bool { return !isSafeToHash(f.Type()) })
	}
	return !types.IsInterface(t)
}
