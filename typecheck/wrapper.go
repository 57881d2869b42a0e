package typecheck

import (
	"go/types"
	"time"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
)

// wrapper is a struct that stands for another value, as pgtype.Text does for a string.
//
// An operand that was read out of one has two views. Operators see the value:
// note == "a". Fields, methods and Go code see the whole struct: note.Valid.
// Each view makes the operand's calls, so only one of them may be evaluated.
type wrapper struct {
	whole operand
	open  func(whole operand) operand // gives the value of another expression of that type
}

// whole returns o as the struct that it was read out of, or as it is if there is none.
func (o operand) whole() operand {
	if o.wrapper == nil {
		return o
	}
	whole := o.wrapper.whole.at(o.node)
	whole.isElement = o.isElement
	return whole
}

// pgtype's infinite times stand further out than any that a database or RFC 3339 can hold.
var (
	farFuture = ir.Const(time.Unix(ir.FarSeconds, 0).UTC(), ir.TimeType)
	farPast   = ir.Const(time.Unix(-ir.FarSeconds, 0).UTC(), ir.TimeType)
)

// unwrap returns the value that a wrapper stands for, and any other operand as it is.
func (c *checker) unwrap(whole operand) operand {
	if whole.kind != kindStruct {
		return whole
	}
	shape := c.readableShape(whole.x.Type)
	if shape.kind == notAWrapper {
		return whole
	}
	var s ir.Scope
	x := whole.x
	if shape.kind != enclosing {
		x = s.Share(x, ir.Unnamed)
	}
	var o operand
	switch shape.kind {
	case protoDuration:
		seconds := ir.Arith(ir.OpMul, ir.Field(x, fieldNamed(x.Type, "Seconds")), ir.Number(runtime.Int(int64(time.Second))))
		total := ir.Arith(ir.OpAdd, seconds, ir.Field(x, fieldNamed(x.Type, "Nanos")))
		o = operand{node: whole.node, kind: kindInt, typ: ir.DurationType, x: s.Wrap(total)}
	case protoTimestamp:
		nanos := ir.Convert(ir.Field(x, fieldNamed(x.Type, "Nanos")), ir.Int64Type)
		o = c.read(whole.node, s.Wrap(ir.TimeUTC.Of(ir.TimeUnix.Of(ir.Field(x, fieldNamed(x.Type, "Seconds")), nanos))))
	case enclosing:
		o = c.read(whole.node, ir.Field(x, shape.value))
	case nullable:
		o = c.read(whole.node, s.Wrap(ir.When(ir.Holds(ir.Field(x, shape.valid)), nullableValue(x, shape))))
	default:
		o = whole.with(s.Wrap(ir.When(ir.Holds(ir.Field(x, shape.valid)), x)))
	}
	if !o.isInvalid() {
		o.wrapper = &wrapper{whole, c.unwrap}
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
	for range maxIndirections {
		inner = behindPointers(inner)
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
	return o.wrapper != nil && o.kind == kindStruct && c.readableShape(o.x.Type).kind == onlyNullable
}

// compareWrappers compares two wrappers of one type by that type's own method.
// It returns nil if they are no such pair, or the method adds nothing to their values.
func (c *checker) compareWrappers(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	if a.wrapper == nil || b.wrapper == nil {
		return nil
	}
	t := a.whole().typ
	if !types.Identical(t, b.whole().typ) || isKubernetesTime(t) || !c.comparesByMethod(t, op) {
		return nil
	}
	var s ir.Scope
	a, b = share(&s, a), share(&s, b)
	return s.Wrap(ir.And(ir.NotNull(a.x), ir.NotNull(b.x), c.compareByMethod(at, op, a.whole(), b.whole())))
}

// isKubernetesTime recognises the types whose Equal only compares their times.
func isKubernetesTime(t types.Type) bool {
	const metaPath = "k8s.io/apimachinery/pkg/apis/meta/v1"
	return ir.IsNamed(t, metaPath, "Time") || ir.IsNamed(t, metaPath, "MicroTime")
}
