package typecheck

import (
	"go/types"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// pointedTo returns the value behind pointers and sql.Null*s.
func pointedTo(x *ir.Expr) *ir.Expr {
	for range ir.MaxIndirections {
		if ir.Pointee(x.Type) != nil {
			x = ir.Deref(x)
		} else if isSQLNull(x.Type) {
			x = validValue(x)
		}
	}
	return x
}

// read returns the operand for a value that Go holds.
func (c *checker) read(at syntax.Node, stored *ir.Expr) operand {
	return c.unwrap(c.readWhole(at, stored))
}

// readWhole is read, but leaves a wrapper such as pgtype.Text as the struct that it is.
func (c *checker) readWhole(at syntax.Node, stored *ir.Expr) operand {
	x := pointedTo(stored)
	if isBroken(x.Type) {
		return c.errorf(at, diag.Load, "the type of %s has errors in its Go declaration", c.text(at))
	}
	o := operand{Node: at, Kind: lower.KindOf(x.Type), Type: x.Type, X: x, Stored: stored}
	if o.Kind == lower.KindDynamic && x.Type != ir.ValueType {
		o.X = ir.ValueOf.Of(x)
	} else if o.Kind == lower.KindOpaque && ir.CanBeNil(x.Type) {
		o.X = ir.NonNil(x)
	}
	if x.Type == ir.ValueType {
		o.Type, o.Stored = nil, nil
	}
	return o
}

// isBroken reports whether t, or what it is a collection of, did not type-check.
func isBroken(t types.Type) bool {
	for range ir.MaxIndirections {
		if m, ok := t.Underlying().(*types.Map); ok && m.Key().Underlying() == types.Typ[types.Invalid] {
			return true
		}
		if container, ok := t.Underlying().(interface{ Elem() types.Type }); ok {
			t = container.Elem()
		}
	}
	return t.Underlying() == types.Typ[types.Invalid]
}

func isSQLNull(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && strings.HasPrefix(named.Obj().Name(), "Null") && ir.IsNamed(t, "database/sql", named.Obj().Name())
}

// validValue unwraps a sql.Null*, each of which is a value followed by Valid.
func validValue(x *ir.Expr) *ir.Expr {
	var s ir.Scope
	fields, x := x.Type.Underlying().(*types.Struct), s.Share(x, "column")
	return s.Wrap(ir.When(ir.Holds(ir.Field(x, fields.Field(1))), ir.Field(x, fields.Field(0))))
}
