package runtime

import (
	"encoding/json"
	"reflect"
	"time"
)

// maxIndirections bounds a chain of pointers, which may be a cycle. Real data has
// two or three; a longer chain than this is opaque.
const maxIndirections = 100

var (
	byteType       = reflect.TypeFor[byte]()
	timeType       = reflect.TypeFor[time.Time]()
	jsonNumberType = reflect.TypeFor[json.Number]()
)

// ValueOf returns a view of x. Named types are read by their kind and pointers
// are followed. A []byte is text, and a well-formed [json.Number] is a number.
func ValueOf(x any) Value {
	switch x := x.(type) {
	case nil:
		return Value{}
	case string:
		return TextValue(x)
	case float64:
		return NumValue(Float(x))
	case int:
		return NumValue(Int(int64(x)))
	case int64:
		return NumValue(Int(x))
	case bool:
		return BoolValue(x)
	case map[string]any:
		return Value{tag: tag{kindMap, shapeAny}, data: mapData(x)}
	case []any:
		return Value{tag: tag{kindList, shapeAny}, n: uint64(len(x)), data: sliceData(x)}
	}
	return unbox(x)
}

// SliceValue is like [ValueOf], but spares the caller from boxing s.
func SliceValue[S ~[]E, E any](s S) Value {
	return sliceValue(reflect.TypeFor[E](), sliceData(s), len(s))
}

// The functions below avoid recursion, which would make escape analysis move
// whatever they are given to the heap.

// unbox is ValueOf for every type.
func unbox(x any) Value {
	if x == nil {
		return Value{}
	}
	t := reflect.TypeOf(x)
	if t.Kind() == reflect.Pointer {
		return follow(t.Elem(), dataWord(x))
	}
	return unboxDirect(t, dataWord(x))
}

// unboxDirect returns what an interface holds, given that it is not a pointer.
func unboxDirect(t reflect.Type, data address) Value {
	switch {
	case t.Kind() == reflect.Map:
		return mapValue(t, data)
	case isRecord(t):
		return Value{tag: tag{kindOpaque, boxed}, data: data, typ: wordOf(t)}
	default:
		return readDirect(t, data)
	}
}

// follow returns the t at p, or what it leads to by pointers and interfaces.
func follow(t reflect.Type, p address) Value {
	for range maxIndirections {
		switch kind := t.Kind(); {
		case p == nil:
			return Value{}
		case kind == reflect.Pointer:
			t, p = t.Elem(), load[address](p)
		case kind == reflect.Interface:
			x := loadInterface(t, p)
			if x == nil {
				return Value{}
			}
			if t, p = reflect.TypeOf(x), dataWord(x); t.Kind() != reflect.Pointer {
				return unboxDirect(t, p)
			}
			t = t.Elem()
		case isRecord(t):
			return Value{tag: tag{kind: kindOpaque}, data: p, typ: wordOf(t)}
		default:
			return readDirect(t, p)
		}
	}
	return opaqueValue(t)
}

// isRecord reports whether t is opaque, but has parts worth keeping a reference to.
func isRecord(t reflect.Type) bool {
	kind := t.Kind()
	return kind == reflect.Array || kind == reflect.Struct && t != timeType
}

// readCopy is like follow, but does not keep p, which may be a local's address.
func readCopy(t reflect.Type, p address) Value {
	switch t.Kind() {
	case reflect.Pointer:
		return follow(t.Elem(), load[address](p))
	case reflect.Interface:
		return unbox(loadInterface(t, p))
	default:
		return readDirect(t, p)
	}
}

// readDirect is readCopy for a type that is neither a pointer nor an interface.
func readDirect(t reflect.Type, p address) Value {
	switch t.Kind() {
	case reflect.String:
		if t == jsonNumberType {
			return jsonNumberValue(load[string](p))
		}
		return TextValue(load[string](p))
	case reflect.Slice:
		data, length := loadSlice(p)
		return sliceValue(t.Elem(), data, length)
	case reflect.Map:
		return mapValue(t, load[address](p))
	case reflect.Struct:
		if t == timeType {
			return TimeValue(load[time.Time](p))
		}
	}
	return readScalar(t, p)
}

func readScalar(t reflect.Type, p address) Value {
	switch t.Kind() {
	case reflect.Bool:
		return BoolValue(load[bool](p))
	case reflect.Int:
		return readInt[int](p)
	case reflect.Int8:
		return readInt[int8](p)
	case reflect.Int16:
		return readInt[int16](p)
	case reflect.Int32:
		return readInt[int32](p)
	case reflect.Int64:
		return readInt[int64](p)
	case reflect.Uint:
		return readUint[uint](p)
	case reflect.Uint8:
		return readUint[uint8](p)
	case reflect.Uint16:
		return readUint[uint16](p)
	case reflect.Uint32:
		return readUint[uint32](p)
	case reflect.Uint64:
		return readUint[uint64](p)
	case reflect.Uintptr:
		return readUint[uintptr](p)
	case reflect.Float32:
		return float32Value(load[float32](p))
	case reflect.Float64:
		return NumValue(Float(load[float64](p)))
	default:
		return opaqueValue(t)
	}
}

func readInt[T int | int8 | int16 | int32 | int64](p address) Value {
	return NumValue(Int(int64(load[T](p))))
}

func readUint[T uint | uint8 | uint16 | uint32 | uint64 | uintptr](p address) Value {
	return NumValue(Uint(uint64(load[T](p))))
}

func opaqueValue(t reflect.Type) Value { return Value{tag: tag{kind: kindOpaque}, typ: wordOf(t)} }

func sliceValue(elem reflect.Type, data address, length int) Value {
	v := Value{tag: tag{kindList, shapeOther}, n: uint64(length), data: data, typ: wordOf(elem)}
	if elem == byteType {
		v.kind = kindBytes
	}
	return v
}

func mapValue(t reflect.Type, data address) Value {
	if t.Key().Kind() != reflect.String {
		return Value{tag: tag{kindOpaque, boxed}, data: data, typ: wordOf(t)}
	}
	return Value{tag: tag{kindMap, shapeOf(t.Elem())}, data: data, typ: wordOf(t)}
}
