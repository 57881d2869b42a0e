package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

func (c *checker) mapIndex(at syntax.Node, m, key operand) operand {
	element := c.lookup(m, key)
	if element.Op == ir.OpLookup && kindOf(element.Type) == kindDynamic {
		element = ir.Entry(element.Args[0], element.Args[1]) // a missing key gives nil, which is null too
	}
	return c.read(at, element)
}

// lookup returns the element of a map at key, or null if the map has no such key.
func (c *checker) lookup(m, key operand) *ir.Expr {
	c.warnOfHeaderCase(m, key)
	if k := c.hashKey(m, key); k != nil && c.hashes(keyType(m)) {
		return ir.Lookup(m.x, k)
	}
	// Go's idea of equal keys is not ours for this type, so the map is searched.
	var s ir.Scope
	m = m.with(s.Share(m.x, "m"))
	key = share(&s, key)
	loop := ir.NewLoop(m.x, "key", ir.Unnamed)
	candidate := c.read(m.node, loop.Key.Ref())
	isEqual, ok := c.try(func() *ir.Expr { return c.lang.compare(key.node, ir.OpEq, key, candidate) })
	if !ok {
		c.errorf(key.node, diag.Type, "%s cannot be a key of %s", c.describe(key), c.describe(m))
		return ir.Null(loop.Elem.Type)
	}
	found := ir.First(loop.Each(ir.Where(isEqual, ir.Yield(loop.Elem.Ref()))), loop.Elem.Type)
	if k := c.hashKey(m, key); k != nil {
		// The very same key is quicker to find, and wins over others that only equal it.
		found = ir.Coalesce(ir.Lookup(m.x, k), found)
	}
	return s.Wrap(found)
}

// hashes reports whether keys of type t are equal for us exactly when they are for Go.
func (c *checker) hashes(t types.Type) bool {
	if c.rule.Dialect != syntax.Default {
		return isPlain(t) // the dialects compare scalars without their methods
	}
	return isPlainMember(t)
}

// hashKey returns key as a value that Go can look up in m, or nil if it has none.
func (c *checker) hashKey(m, key operand) *ir.Expr {
	t := keyType(m)
	switch {
	case key.isLiteral() || !isSafeToHash(t):
		return nil
	case ir.SameType(key.whole().x.Type, t):
		return key.whole().x
	case ir.SameType(key.x.Type, t):
		return key.x
	case c.unmarshalerFor(t, key) != "":
		return c.parse(t, key).whole().x
	case ir.BasicKind(t) == types.Invalid, ir.IsDuration(t) && key.isBare():
		return nil
	case ir.IsFloat(t) && key.kind.isNumeric() && !key.isConst():
		return ir.Narrow(key.x, t)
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
