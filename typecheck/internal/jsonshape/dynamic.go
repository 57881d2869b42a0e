package jsonshape

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// What encoding/json puts in an any for an object and for an array.
var (
	objectType = types.NewMap(ir.StringType, ir.AnyType)
	arrayType  = types.NewSlice(ir.AnyType)
)

// assertion is a place where a rule has x.(T).
type assertion struct {
	Place
	typ types.Type
}

// isDecodedType reports whether an any that is decoded from JSON may hold a t.
func isDecodedType(t types.Type) bool {
	is := func(decoded types.Type) bool { return types.Identical(t, decoded) }
	return types.IsInterface(t) || ir.IsJSONNumber(t) || slices.ContainsFunc([]types.Type{ir.StringType, ir.BoolType, objectType, arrayType}, is)
}

// isAnyMap reports whether t is a map from text to any.
func isAnyMap(t types.Type) bool {
	m, isMap := t.Underlying().(*types.Map)
	return isMap && ir.IsString(m.Key()) && !hasMethod(m.Key(), "UnmarshalText") && types.Identical(m.Elem(), ir.AnyType)
}

// builtin follows a path into a dynamic value. Any other builtin may read all of its operands.
func (t *tracer) builtin(e *ir.Expr) []*use {
	switch x := e.Args[0]; e.Builtin {
	case ir.ValueOf:
		if types.Identical(x.Type, ir.AnyType) {
			return t.parts(x)
		}
	case ir.GenjiDocument: // it changes nothing that JSON can give
		return t.parts(x)
	case ir.ValueKey, ir.ValueHas, ir.ValueIndex, ir.ValueAt:
		return t.elementAt(x, e.Args[1])
	case ir.GenjiElem:
		return t.everyElement(x)
	case ir.ValueLen, ir.ValueListLen, ir.ValueMapLen:
		t.everyElement(x)
		return nil
	case ir.ValueIsNull, ir.ValueNum, ir.ValueBool, ir.ValueText, ir.ValueTextCopy, ir.ValueTime:
		t.parts(x)
		return nil
	case ir.ValueContains:
		if sought := e.Args[1]; isScalar(sought) {
			t.readWhole(sought)
			loop := ir.NewLoop(x, "", "elem")
			t.searched(x, t.searchOf(loop.Exists(ir.Holds(ir.OrderEq.Of(ir.ValueCompare.Of(loop.Elem.Ref(), sought))))))
			return nil
		}
	}
	t.readWhole(e.Args...)
	return nil
}

// isScalar reports whether a dynamic value is known to be no list and no map.
func isScalar(value *ir.Expr) bool {
	if value.Op == ir.OpCoalesce && value.Args[1].Op == ir.OpZero {
		value = value.Args[0]
	}
	return slices.Contains([]*ir.Builtin{ir.ValueOfText, ir.ValueOfNum, ir.ValueOfBool}, value.Builtin)
}

// shapeDynamic narrows the shape of an any to the parts that are used.
func (s *shaper) shapeDynamic(shape *ir.Shape, u *use) {
	switch {
	case u.wholeAt != nil:
		return
	case u.elem != nil: // what goes over the elements of an array also goes over the keys of an object
		shape.Object = s.shape(objectType, &use{wholeAt: &u.first}, 0)
		shape.Array = s.shape(arrayType, u, 0)
	case u.entries != nil:
		shape.Object = s.shape(objectType, u, 0)
	default:
		shape.Reading = ir.ReadScalar
		return
	}
	shape.Reading = ir.ReadParts
}

// shapeAnyMap is shapeMap for values of type any.
func (s *shaper) shapeAnyMap(shape *ir.Shape, u *use) {
	if u.elem != nil && u.entries != nil { // one function has to read the values for both
		shape.Elem = &ir.Shape{Type: ir.AnyType, Reading: ir.ReadAny}
	}
	switch {
	case shape.Reading == ir.ReadFilterMap:
	case shape.Keys == nil && shape.Elem.Reading != ir.ReadAny:
		shape.Reading = ir.ReadMap
	case !slices.ContainsFunc(shape.Keys, func(key string) bool { return u.entries[key].wholeAt == nil }):
		shape.Reading = ir.ReadAnyMap
	default:
		shape.Reading = ir.ReadEntries
		for _, key := range shape.Keys {
			shape.Entries = append(shape.Entries, s.shape(ir.AnyType, u.entries[key], 0))
		}
	}
}
