package rawjson

import (
	"encoding/json"
	"slices"
)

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

// Scalar is Any for a value that rules do not look into. It stores an object or an array as an empty one.
func Scalar(s *Scanner, v *any) { Parts(s, v, nil, nil) }

// Parts is Any for a value of which rules need only some parts. An object or an array
// is stored by the function for it, or as an empty one if that is nil.
func Parts(s *Scanner, v *any, readObject func(*Scanner, *map[string]any), readArray func(*Scanner, *[]any)) {
	switch c := s.peek(); {
	case c == '{' && readObject != nil:
		members := New[map[string]any](s)
		readObject(s, members)
		*v = *members
	case c == '[' && readArray != nil:
		list := New[[]any](s)
		readArray(s, list)
		*v = box(s, *list)
	case c == '{':
		s.raw()
		*v = emptyObject
	case c == '[':
		s.raw()
		*v = emptyArray
	default:
		*v = s.dynamic()
	}
}

// No Go code gets these, so none can change them.
var emptyObject, emptyArray any = map[string]any{}, []any{}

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

// Entries is AnyMap with a function for each of the keys, which reads its value.
func Entries[M ~map[K]any, K ~string](s *Scanner, v *M, keys []string, read ...func(*Scanner, *any)) {
	if !openMap(s, v) {
		return
	}
	value := New[any](s)
	o := Object{s: s, names: keys, match: exactly}
	for o.Next() {
		read[slices.Index(keys, o.Name)](s, value)
		(*v)[K(o.Name)] = *value
	}
}
