package runtime

import (
	"reflect"
	"strings"
	"time"
)

// A shape is a layout in memory. A map of any type is read as the map[string]T
// whose T has the shape of its elements.
const (
	shapeAny uint32 = iota // the empty interface, which needs no reflection
	shapeInterface
	shapeString
	shapeSlice
	shapePointer
	shapeTime
	shapeEmpty
	shape8
	shape16
	shape32
	shape64
	shapeOther // always opaque: structs, arrays and complex numbers

	// Only GenjiDocument makes these two.
	shapeStruct // not a map but a struct; n is 1 if data is the struct itself, not its address
	shapeWord   // a list whose data is its one element, not that element's address
)

func shapeOf(t reflect.Type) uint32 {
	switch t.Kind() {
	case reflect.Interface:
		if t.NumMethod() == 0 {
			return shapeAny
		}
		return shapeInterface
	case reflect.String:
		return shapeString
	case reflect.Slice:
		return shapeSlice
	case reflect.Pointer, reflect.Map, reflect.Chan, reflect.Func, reflect.UnsafePointer:
		return shapePointer
	case reflect.Struct, reflect.Array, reflect.Complex64, reflect.Complex128:
		return compositeShape(t)
	default:
		return scalarShapes[t.Size()]
	}
}

// scalarShapes is indexed by size in bytes.
var scalarShapes = [...]uint32{1: shape8, 2: shape16, 4: shape32, 8: shape64}

func compositeShape(t reflect.Type) uint32 {
	switch {
	case t == timeType:
		return shapeTime
	case t.Size() == 0 && t.Align() == 1:
		return shapeEmpty
	default:
		return shapeOther
	}
}

// lookup finds key in the map v.
func (v Value) lookup(key string) (Value, bool) {
	switch v.detail {
	case shapeAny:
		element, found := viewMap[any](v)[key]
		return ValueOf(element), found
	case shapeInterface:
		return lookupAs[error](v, key)
	case shapeString:
		return lookupAs[string](v, key)
	case shapeSlice:
		return lookupAs[[]struct{}](v, key)
	case shapePointer:
		return lookupAs[address](v, key)
	case shapeTime:
		return lookupAs[time.Time](v, key)
	case shapeEmpty:
		return lookupAs[struct{}](v, key)
	case shape8:
		return lookupAs[uint8](v, key)
	case shape16:
		return lookupAs[uint16](v, key)
	case shape32:
		return lookupAs[uint32](v, key)
	case shape64:
		return lookupAs[uint64](v, key)
	case shapeStruct:
		return v.lookupField(key)
	default:
		return v.lookupByReflection(key)
	}
}

func lookupAs[T any](v Value, key string) (Value, bool) {
	element, found := viewMap[T](v)[key]
	if !found {
		return Value{}, false
	}
	return readCopy(v.typ.reflected().Elem(), addressOf(&element)), true
}

// lookupByReflection allocates.
func (v Value) lookupByReflection(key string) (Value, bool) {
	// Reflection moves its key to the heap; the clone spares the caller's.
	typedKey := reflect.ValueOf(strings.Clone(key)).Convert(v.typ.reflected().Key())
	element := reflect.ValueOf(box(v.typ, v.data)).MapIndex(typedKey)
	if !element.IsValid() {
		return Value{}, false
	}
	return ValueOf(element.Interface()), true
}

// allEntries reports whether each entry of the map v passes the test, and stops
// at the first that fails. With shapeOther or shapeStruct, every entry fails untested.
func (v Value) allEntries(test func(string, Value) bool) bool {
	switch v.detail {
	case shapeAny:
		for key, element := range viewMap[any](v) {
			if !test(key, ValueOf(element)) {
				return false
			}
		}
		return true
	case shapeInterface:
		return allEntriesAs[error](v, test)
	case shapeString:
		return allEntriesAs[string](v, test)
	case shapeSlice:
		return allEntriesAs[[]struct{}](v, test)
	case shapePointer:
		return allEntriesAs[address](v, test)
	case shapeTime:
		return allEntriesAs[time.Time](v, test)
	case shapeEmpty:
		return allEntriesAs[struct{}](v, test)
	case shape8:
		return allEntriesAs[uint8](v, test)
	case shape16:
		return allEntriesAs[uint16](v, test)
	case shape32:
		return allEntriesAs[uint32](v, test)
	case shape64:
		return allEntriesAs[uint64](v, test)
	default:
		return v.mapLen() == 0
	}
}

func allEntriesAs[T any](v Value, test func(string, Value) bool) bool {
	t := v.typ.reflected().Elem()
	for key, element := range viewMap[T](v) {
		if !test(key, readCopy(t, addressOf(&element))) {
			return false
		}
	}
	return true
}

// eachEntry yields the entries of the map v. With shapeOther, it allocates.
func (v Value) eachEntry(yield func(string, Value) bool) {
	if v.detail != shapeOther {
		v.allEntries(yield)
		return
	}
	for entry := reflect.ValueOf(box(v.typ, v.data)).MapRange(); entry.Next(); {
		if !yield(entry.Key().String(), ValueOf(entry.Value().Interface())) {
			return
		}
	}
}

func (v Value) mapLen() int {
	if v.detail == shapeStruct {
		return len(v.layout().keys)
	}
	return len(viewMap[any](v)) // a map's length is not kept with its elements, so any shape will do
}
