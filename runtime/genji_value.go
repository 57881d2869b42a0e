package runtime

import "reflect"

// GenjiDocument returns v as Genji sees it: a struct works as a map, a Go array as
// a list, and a sql.Null* is its value or null. Anything else is unchanged.
//
// A struct's keys are its exported fields, with embedded structs flattened by Go's
// rules, less those tagged expr:"-". A key is found by its Go name or its expr, json
// or milvus tag, or else as the one match that ignores case and underscores. The
// first use of each struct type allocates.
func GenjiDocument(v Value) Value {
	if v.kind != kindOpaque {
		return v
	}
	return unwrapRecord(v)
}

// GenjiElem is a path step such as .0: the element of an array at index, or else
// the value of a document at key. It is null if there is none.
func GenjiElem(v Value, index int, key string) Value {
	if v = GenjiDocument(v); v.kind == kindList {
		return GenjiDocument(v.Index(index))
	}
	return GenjiDocument(v.Key(key))
}

// GenjiNum returns v as an operand of arithmetic: a number, or a boolean as 0 or 1.
func GenjiNum(v Value) (Num, bool) {
	if v = GenjiDocument(v); v.kind == kindBool {
		return Uint(v.n), true
	}
	return v.Num()
}

// GenjiTruthy reports whether v is true, a number other than 0, a time other than
// the zero time, or text, an array or a document that is not empty. Values that
// Genji has no type for, such as functions, are not truthy.
func GenjiTruthy(v Value) bool {
	switch v = GenjiDocument(v); v.kind {
	case kindBool, kindText, kindBytes, kindList:
		return v.n != 0
	case kindNum:
		return v.num().Float64() != 0
	case kindTime:
		return !v.instant().IsZero()
	case kindMap:
		return v.mapLen() != 0
	default:
		return false
	}
}

// unwrapRecord returns an opaque struct or array as a map or a list, and a sql.Null* as its
// value. It loops because a sql.Null may hold another, or a pointer to itself.
func unwrapRecord(v Value) Value {
	for range maxIndirections {
		if v.kind != kindOpaque {
			break
		}
		if v = recordView(v); v.kind != kindMap || !v.layout().sqlNull {
			break
		}
		keys := v.layout().keys
		if valid, _ := v.field(&keys[1]).Bool(); !valid {
			return Value{}
		}
		v = v.field(&keys[0])
	}
	return v
}

// recordView returns the opaque v as a list or map, if it is an array or struct.
func recordView(v Value) Value {
	t := v.typ.reflected()
	inWord := v.detail == boxed && isPointerShaped(t)
	if !isRecord(t) || v.data == nil && !inWord && t.Size() != 0 {
		return v
	}
	if v.data == nil { // which would read as null
		v.data, inWord = addressOf(&zeroWord), false
	}
	if t.Kind() == reflect.Struct {
		return Value{tag: tag{kindMap, shapeStruct}, n: uint64(Bit(inWord)), data: v.data, typ: v.typ}
	}
	array := Value{tag: tag{kindList, shapeOther}, n: uint64(t.Len()), data: v.data, typ: wordOf(t.Elem())}
	if inWord {
		array.detail = shapeWord
	}
	return array
}

// field reads f from the struct v. Behind a nil embedded pointer, it is null.
func (v Value) field(f *structField) Value {
	p, pointers := v.data, f.pointers
	if v.n != 0 { // the struct is a single pointer, and p is that pointer
		if len(pointers) > 0 {
			pointers = pointers[1:]
		} else if f.typ.Size() != 0 {
			return unbox(box(wordOf(f.typ), p))
		}
	}
	for _, offset := range pointers {
		if p = load[address](fieldAddress(p, offset)); p == nil {
			return Value{}
		}
	}
	if f.typ.Size() == 0 { // its own address may be past the end of the struct
		return follow(f.typ, addressOf(&zeroWord))
	}
	return follow(f.typ, fieldAddress(p, f.offset))
}

func (v Value) lookupField(key string) (Value, bool) {
	layout := v.layout()
	i := layout.find(key)
	if i == noField {
		return Value{}, false
	}
	return GenjiDocument(v.field(&layout.fields[i])), true
}
