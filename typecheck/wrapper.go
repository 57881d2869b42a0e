package typecheck

import (
	"go/types"
	"time"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// pgtype's infinite times stand further out than any that a database or RFC 3339 can hold.
var (
	farFuture = ir.Const(time.Unix(ir.FarSeconds, 0).UTC(), ir.TimeType)
	farPast   = ir.Const(time.Unix(-ir.FarSeconds, 0).UTC(), ir.TimeType)
)

// unwrap returns the value that a wrapper stands for, and any other operand as it is.
func (c *checker) unwrap(whole operand) operand {
	if whole.Kind != lower.KindStruct {
		return whole
	}
	shape := c.readableShape(whole.X.Type)
	if shape.kind == notAWrapper {
		return whole
	}
	var s ir.Scope
	x := whole.X
	if shape.kind != enclosing {
		x = s.Share(x, ir.Unnamed)
	}
	var o operand
	switch shape.kind {
	case protoDuration:
		seconds := ir.Arith(ir.OpMul, ir.Field(x, fieldNamed(x.Type, "Seconds")), ir.Number(runtime.Int(int64(time.Second))))
		total := ir.Arith(ir.OpAdd, seconds, ir.Field(x, fieldNamed(x.Type, "Nanos")))
		o = operand{Node: whole.Node, Kind: lower.KindInt, Type: ir.DurationType, X: s.Wrap(total)}
	case protoTimestamp:
		nanos := ir.Convert(ir.Field(x, fieldNamed(x.Type, "Nanos")), ir.Int64Type)
		o = c.read(whole.Node, s.Wrap(ir.TimeUTC.Of(ir.TimeUnix.Of(ir.Field(x, fieldNamed(x.Type, "Seconds")), nanos))))
	case enclosing:
		o = c.read(whole.Node, ir.Field(x, shape.value))
	case nullable:
		o = c.read(whole.Node, s.Wrap(ir.When(ir.Holds(ir.Field(x, shape.valid)), nullableValue(x, shape))))
	default:
		o = whole.With(s.Wrap(ir.When(ir.Holds(ir.Field(x, shape.valid)), x)))
	}
	if !o.IsInvalid() {
		o.Wrapper = &lower.Wrapper{Whole: whole, Open: c.unwrap}
	}
	return o
}

// readableShape is shapeOf, as far as generated code can reach the fields.
func (c *checker) readableShape(t types.Type) wrapperShape {
	shape, known := c.cache.shapes[t]
	if !known {
		shape = shapeOf(t)
		c.cache.shapes[t] = shape
	}
	if shape.kind == nullable && (!c.accessible(shape.value) || leadsBackTo(t, shape.value.Type())) {
		shape.kind = onlyNullable
	}
	return shape
}

// leadsBackTo reports whether unwrapping a value of type inner might never end.
func leadsBackTo(outer, inner types.Type) bool {
	for range ir.MaxIndirections {
		inner = ir.BehindPointers(inner)
		if types.Identical(inner, outer) {
			return true
		}
		next := shapeOf(inner).value
		if isSQLNull(inner) {
			next = inner.Underlying().(*types.Struct).Field(0)
		}
		if next == nil {
			return false
		}
		inner = next.Type()
	}
	return true
}

func nullableValue(x *ir.Expr, shape wrapperShape) *ir.Expr {
	value := ir.Field(x, shape.value)
	if shape.infinity == nil || !ir.IsTime(value.Type) {
		return value
	}
	sign := ir.Field(x, shape.infinity)
	infinite := ir.If(ir.Compare(ir.OpGt, sign, ir.Int(0)), farFuture, farPast)
	return ir.If(ir.Compare(ir.OpEq, sign, ir.Int(0)), value, infinite)
}

// isOnlyNullable reports whether o is a wrapper that gains nothing but the test for null.
func (c *checker) isOnlyNullable(o operand) bool {
	return o.Wrapper != nil && o.Kind == lower.KindStruct && c.readableShape(o.X.Type).kind == onlyNullable
}

// compareWrappers compares two wrappers of one type by that type's own method.
// It returns nil if they are no such pair, or the method adds nothing to their values.
func (c *checker) compareWrappers(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	if a.Wrapper == nil || b.Wrapper == nil {
		return nil
	}
	t := a.Whole().Type
	if !types.Identical(t, b.Whole().Type) || isKubernetesTime(t) || !c.comparesByMethod(t, op) {
		return nil
	}
	var s ir.Scope
	a, b = lower.Share(&s, a), lower.Share(&s, b)
	return s.Wrap(ir.And(ir.NotNull(a.X), ir.NotNull(b.X), c.compareByMethod(at, op, a.Whole(), b.Whole())))
}

// isKubernetesTime recognises the types whose Equal only compares their times.
func isKubernetesTime(t types.Type) bool {
	const metaPath = "k8s.io/apimachinery/pkg/apis/meta/v1"
	return ir.IsNamed(t, metaPath, "Time") || ir.IsNamed(t, metaPath, "MicroTime")
}
