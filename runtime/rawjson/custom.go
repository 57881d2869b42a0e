package rawjson

import (
	"bytes"
	"encoding"
	"encoding/json"
	"reflect"
	"slices"
)

// This file has the values that their own type reads, and the rare ones that are left to encoding/json.

// Unmarshal reads a value by its UnmarshalJSON method.
func Unmarshal[T any, P interface {
	*T
	json.Unmarshaler
}](s *Scanner, v *T) {
	if raw := s.raw(); raw != nil && P(v).UnmarshalJSON(s.copyOf(raw)) != nil {
		s.fail()
	}
}

// UnmarshalText reads a string by the value's UnmarshalText method.
func UnmarshalText[T any, P interface {
	*T
	encoding.TextUnmarshaler
}](s *Scanner, v *T) {
	if s.null() {
		if kind := reflect.TypeFor[T]().Kind(); kind == reflect.Slice || kind == reflect.Map {
			*v = *new(T)
		}
		return
	}
	if text := s.string(); !s.hasFailed() && P(v).UnmarshalText(s.copyOf(bytesOf(text))) != nil {
		s.fail()
	}
}

// copyOf keeps a method from changing the document.
func (s *Scanner) copyOf(b []byte) []byte { return append(s.text.take(len(b))[:0], b...) }

// Quoted reads a field that has the tag option "string": its value stands inside a string.
func Quoted[T any](s *Scanner, v *T, read func(*Scanner, *T)) {
	if s.peek() == '"' && s.holdsLiteral(s.pos+1) {
		s.pos++
		if read(s, v); at(s.data, s.pos) == '"' {
			s.pos++
		} else { // as when an integer is read from "1.5"
			s.fail()
		}
		return
	}
	field := struct {
		V T `json:",string"` //nolint:staticcheck // T is a type that takes the option, as its own field had it
	}{*v}
	s.decodeField(&field)
	*v = field.V
}

// holdsLiteral reports whether a number or a boolean runs from i to a quote.
func (s *Scanner) holdsLiteral(i int) bool {
	c := at(s.data, i)
	return (c == 't' || c == 'f' || c == '-' || c-'0' <= 9) && at(s.data, s.valueEnd(i)) == '"'
}

// Decode reads a value of any type with encoding/json, which allocates.
func Decode[T any](s *Scanner, v *T) {
	field := struct{ V T }{*v}
	s.decodeField(&field)
	*v = field.V
}

// decodeField reads the next value into the field V of a struct. A value on its own would be read by slightly other rules.
func (s *Scanner) decodeField(target any) {
	if raw := s.raw(); raw != nil {
		s.decode(slices.Concat([]byte(`{"V":`), raw, []byte("}")), target)
	}
}

func (s *Scanner) decode(document []byte, target any) {
	decoder := json.NewDecoder(bytes.NewReader(document))
	decoder.UseNumber()
	if decoder.Decode(target) != nil {
		s.fail()
	}
}

// KeyedMap is Map for keys that are numbers, or that read themselves. It stores every entry, and allocates for each key.
func KeyedMap[M ~map[K]V, K comparable, V any](s *Scanner, v *M, read func(*Scanner, *V)) {
	if !openMap(s, v) {
		return
	}
	value := New[V](s)
	o := Object{s: s, match: always}
	for o.Next() {
		var keys map[K]struct{}
		s.decode(slices.Concat([]byte("{"), s.data[o.keyStart:s.stringEnd(o.keyStart)], []byte(":null}")), &keys)
		*value = *new(V)
		read(s, value)
		for key := range keys {
			(*v)[key] = *value
		}
	}
}
