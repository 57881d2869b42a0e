package runtime

import "math"

// Len returns the length of text (in bytes), a list or a map.
func (v Value) Len() (int, bool) {
	if v.isText() || v.kind == kindList {
		return int(v.n), true
	}
	return v.MapLen()
}

// ListLen returns the length of v if it is a list.
func (v Value) ListLen() (int, bool) {
	if v.kind != kindList {
		return 0, false
	}
	return int(v.n), true
}

// MapLen returns the length of v if it is a map.
func (v Value) MapLen() (int, bool) {
	if v.kind != kindMap {
		return 0, false
	}
	return v.mapLen(), true
}

// Key returns v[key], or null if v is not a map that has the key.
//
// Looking into a map, by this or any method, allocates if its elements are
// arrays, complex numbers, or structs other than time.Time and struct{}.
func (v Value) Key(key string) Value {
	if v.kind != kindMap {
		return Value{}
	}
	if v.detail == shapeAny {
		return ValueOf(viewMap[any](v)[key])
	}
	element, _ := v.lookup(key)
	return element
}

// Has reports whether v is a map that has the key, even if its value is null.
func (v Value) Has(key string) bool {
	if v.kind != kindMap {
		return false
	}
	_, found := v.lookup(key)
	return found
}

// Index returns v[i], or null if v is not a list that has the index.
func (v Value) Index(i int) Value {
	if v.kind != kindList || i < 0 || i >= int(v.n) {
		return Value{}
	}
	if v.detail == shapeAny {
		return ValueOf(v.anys()[i])
	}
	if v.detail == shapeWord {
		return unbox(box(v.typ, v.data))
	}
	t := v.typ.reflected()
	return follow(t, v.elementAddress(i, t.Size()))
}

// At is [Value.Key] for text, [Value.Index] for a whole number, and otherwise null.
func (v Value) At(key Value) Value {
	if key.isText() {
		return v.Key(key.text())
	}
	if key.kind == kindNum {
		if i, ok := key.num().Uint64(); ok && i <= math.MaxInt {
			return v.Index(int(i))
		}
	}
	return Value{}
}

// Contains reports whether x equals an element of the list v or a key of the map v.
// The elements share one allowance of the work that [Value.Compare] describes;
// once it is spent, no further list or map with anything in it equals x.
func (v Value) Contains(x Value) bool {
	length, isList := v.ListLen()
	if !isList {
		return x.isText() && v.Has(x.text())
	}
	b := fullBudget()
	for i := range length {
		if compare(v.Index(i), x, &b).Eq() {
			return true
		}
	}
	return false
}

// Members yields a list's elements in order, or a map's keys in no fixed order.
// Any other value has none.
func (v Value) Members(yield func(Value) bool) {
	if v.kind == kindMap {
		v.eachEntry(func(key string, _ Value) bool { return yield(TextValue(key)) })
		return
	}
	length, _ := v.ListLen()
	for i := range length {
		if !yield(v.Index(i)) {
			return
		}
	}
}

// Entries is like [Value.Members], but yields each index or key with its element.
func (v Value) Entries(yield func(Value, Value) bool) {
	if v.kind == kindMap {
		v.eachEntry(func(key string, element Value) bool { return yield(TextValue(key), element) })
		return
	}
	length, _ := v.ListLen()
	for i := range length {
		if !yield(NumValue(Int(int64(i))), v.Index(i)) {
			return
		}
	}
}
