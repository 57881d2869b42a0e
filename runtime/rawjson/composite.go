package rawjson

import (
	"encoding/json"
	"slices"
)

// Each function here that takes read calls it to store one value, such as an element.
//
// A key that is repeated reads into the value that is there already, as it does in encoding/json.
// So two objects are merged, and a second array overwrites the first one's elements.

// Pointer reads a null as nil, and any other value into what *p points to.
func Pointer[T any](s *Scanner, p **T, read func(*Scanner, *T)) {
	if s.null() {
		*p = nil
		return
	}
	read(s, Target(s, p))
}

// Target returns *p, which is first made to point to a zero T if it is nil.
func Target[T any](s *Scanner, p **T) *T {
	if *p == nil {
		*p = New[T](s)
	}
	return *p
}

// Slice reads an array, or a null as nil.
func Slice[S ~[]E, E any](s *Scanner, v *S, read func(*Scanner, *E)) {
	if s.null() {
		*v = nil
		return
	}
	list := (*v)[:0]
	elems := s.array()
	for elems.next() {
		if len(list) == cap(list) {
			list = append(take[E](s, max(2*len(list), minElements))[:0], list...)
		}
		list = list[:len(list)+1]
		read(s, &list[len(list)-1])
	}
	if *v = list; len(list) == 0 {
		*v = S{}
	}
}

const minElements = 4

// Array reads into the elements of a Go array. It passes those that do not fit, and clears those that are left over.
func Array[E any](s *Scanner, v []E, read func(*Scanner, *E)) {
	if s.null() {
		return
	}
	elems := s.array()
	for elems.next() {
		if len(v) == 0 {
			s.raw()
			continue
		}
		read(s, &v[0])
		v = v[1:]
	}
	clear(v)
}

// Map reads an object, or a null as nil. If keys is not nil, it stores only those entries.
// The other values must still be such as read accepts.
func Map[M ~map[K]V, K ~string, V any](s *Scanner, v *M, keys []string, read func(*Scanner, *V)) {
	if !openMap(s, v) {
		return
	}
	value := New[V](s)
	o := Object{s: s, match: always}
	for o.Next() {
		*value = *new(V)
		if read(s, value); keys == nil || slices.Contains(keys, o.Name) {
			(*v)[K(o.Name)] = *value
		}
	}
}

// AnyMap is Map for values of type any. Those accept all JSON, so the entries that are not stored are only passed.
func AnyMap[M ~map[K]any, K ~string](s *Scanner, v *M, keys []string) {
	if !openMap(s, v) {
		return
	}
	match := exactly
	if keys == nil {
		match = always
	}
	o := Object{s: s, names: keys, match: match}
	for o.Next() {
		(*v)[K(o.Name)] = s.dynamic()
	}
}

// openMap makes *v nil if the next value is null, and otherwise a map to add to. It reports which.
func openMap[M ~map[K]V, K comparable, V any](s *Scanner, v *M) (isPresent bool) {
	if s.null() {
		*v = nil
		return false
	}
	if *v == nil {
		*v = storageOf[maps[M, K, V]](s).take()
	}
	return true
}

// Any reads any value. A number becomes a json.Number.
func Any[T any](s *Scanner, v *T) { *v, _ = s.dynamic().(T) }

func (s *Scanner) dynamic() any {
	switch s.peek() {
	case '"':
		return box(s, s.string())
	case '{':
		var members map[string]any
		AnyMap(s, &members, nil)
		return members
	case '[':
		list := New[[]any](s)
		Slice(s, list, Any)
		return box(s, *list)
	case 't', 'f':
		var b bool
		Bool(s, &b)
		return b
	case 'n':
		s.null()
		return nil
	}
	return box(s, json.Number(s.number()))
}
