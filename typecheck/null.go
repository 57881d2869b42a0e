package typecheck

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// mayBeNull reports whether isAbsent can hold for o.
func (o operand) mayBeNull() bool { return o.kind == kindDynamic || !o.isLiteral() && o.x.Nullable }

// unlessNil returns o's value, or null if that is a nil slice, map or interface.
func unlessNil(o operand) *ir.Expr {
	if o.kind == kindDynamic {
		var s ir.Scope
		x := s.Bind(o.x, ir.Unnamed)
		return s.Wrap(ir.When(ir.Not(isNull(o.with(x))), x))
	}
	if o.kind != kindOpaque && ir.CanBeNil(o.x.Type) && o.wrapper == nil { // a wrapper says itself whether it is null
		return ir.NonNil(o.x)
	}
	return o.x
}

// isNull is the test "is null", which a nil slice or map passes too.
func isNull(o operand) *ir.Expr {
	switch {
	case o.isLiteral():
		return regardless(ir.False, o)
	case o.kind == kindDynamic:
		return ir.Not(ir.Compare(ir.OpEq, ir.ValueIsNull.Of(o.x), ir.False))
	}
	return ir.IsNull(unlessNil(o))
}

// isAbsent tests for a null that is not a nil slice or map, which count as empty.
// The operand must have been shared.
func isAbsent(o operand) *ir.Expr {
	switch {
	case o.isLiteral():
		return ir.False
	case o.kind == kindDynamic:
		return ir.And(isNull(o), ir.IsNull(ir.ValueLen.Of(o.x)))
	}
	return ir.IsNull(o.x)
}

// noteNullTests records the pointer parameters that n, which has been lowered,
// expects to be nil at times. Warnings assume that the others never are.
func (c *checker) noteNullTests(n syntax.Node) {
	switch n := n.(type) {
	case *syntax.Unary:
		if n.Op == syntax.IsNull {
			c.noteNullTested(c.operands[n.X])
		}
	case *syntax.Binary:
		a, b := c.operands[n.X], c.operands[n.Y]
		if n.Op == syntax.Coalesce && a.x != nil && !ir.AssumeNotNil(a.x, c.params).Nullable {
			c.nullTested = append(c.nullTested, ir.FreeVars(a.x)...) // nothing else could call for the default
		}
		if a.hasNullLiteral() || b.hasNullLiteral() {
			c.noteNullTested(a, b)
		}
	}
}

func (o operand) hasNullLiteral() bool {
	return o.kind == kindNull || slices.ContainsFunc(o.elems, operand.hasNullLiteral)
}

func (c *checker) noteNullTested(operands ...operand) {
	for _, o := range operands {
		c.noteNullTested(o.elems...)
		if o.choice != nil {
			c.noteNullTested(o.choice.first, o.choice.second)
		}
		if stored := o.whole().stored; stored != nil && stored.Op == ir.OpVar {
			c.nullTested = append(c.nullTested, stored.Var)
		}
	}
}
