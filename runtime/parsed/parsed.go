// Package parsed holds the constants of a rule that have to be parsed at run
// time, such as a UUID or a decimal. Generated code is its intended caller.
//
// Each constant is parsed once, on first use, which may allocate. Parsing it in a
// variable's initialiser would not do: Go cannot see a call through an interface
// when it orders initialisers, so a rule could run before its constant is ready.
// All types here are safe for concurrent use.
package parsed

import (
	"encoding"
	"encoding/json"
	"regexp"
	"sync"
)

// Text is a constant that the UnmarshalText method of *T reads from Source.
type Text[T any] struct {
	Source string

	once  sync.Once
	value *T
}

// Value returns the constant, which the caller must not change, or nil if T refuses Source.
func (c *Text[T]) Value() *T {
	c.once.Do(func() { c.value = parse[T](c.Source, encoding.TextUnmarshaler.UnmarshalText) })
	return c.value
}

// JSON is a constant that the UnmarshalJSON method of *T reads from Source.
type JSON[T any] struct {
	Source string

	once  sync.Once
	value *T
}

// Value returns the constant, which the caller must not change, or nil if T refuses Source.
func (c *JSON[T]) Value() *T {
	c.once.Do(func() { c.value = parse[T](c.Source, json.Unmarshaler.UnmarshalJSON) })
	return c.value
}

// parse returns nil if the method fails or panics. The generator has tried the
// constant, so either means that the type's code has changed since.
func parse[T, Unmarshaler any](source string, unmarshal func(Unmarshaler, []byte) error) (result *T) {
	defer func() { _ = recover() }()
	value := new(T)
	if unmarshal(any(value).(Unmarshaler), []byte(source)) != nil {
		return nil
	}
	return value
}

// Regexp is a valid regular expression that is compiled from Source.
type Regexp struct {
	Source string

	once     sync.Once
	compiled *regexp.Regexp
}

// MatchString reports whether s contains a match. Like package regexp, it may allocate.
func (c *Regexp) MatchString(s string) bool {
	c.once.Do(func() { c.compiled = regexp.MustCompile(c.Source) })
	return c.compiled.MatchString(s)
}
