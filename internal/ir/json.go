package ir

import (
	"go/token"
	"go/types"
	"slices"
)

// Document is what a rule or a set with the option json reads of a JSON document.
type Document struct {
	Row *Shape // of the first parameter, or of what that points to

	// IsKept means that Go code may keep or change some of the values, so they cannot share memory with anything.
	IsKept bool
}

// Shape says how much of a JSON value is read into a Go type, and how.
type Shape struct {
	Type    types.Type
	Reading Reading

	Elem    *Shape   // of a pointer, a slice, an array or a map
	Members []Member // of a struct: the fields that are read, in its order
	Keys    []string // of a map: the entries that are read; nil for all

	Entries       []*Shape // for ReadEntries: the value of each of Keys
	Object, Array *Shape   // for ReadParts: how to read a value of that kind; nil if no rule looks into one
	Sieve         *Sieve   // for ReadSearch, ReadFilter and ReadFilterMap
}

// Sieve tells the elements of a collection that matter to the rules from those that can be dropped.
type Sieve struct {
	Key  *Var // nil unless the collection is a map
	Elem *Var // a pointer, which is never nil

	// Tests read Key, Elem and the rules' further parameters. Only ReadSearch has more than one.
	Tests []*Expr
}

// Parts returns the shapes directly below s.
func (s *Shape) Parts() []*Shape {
	parts := append([]*Shape{s.Elem, s.Object, s.Array}, s.Entries...)
	for _, m := range s.Members {
		parts = append(parts, m.Shape)
	}
	return slices.DeleteFunc(parts, func(part *Shape) bool { return part == nil })
}

// Member is a field of a struct, or one promoted into it.
type Member struct {
	Name     string         // its key
	Path     []*types.Var   // the embedded fields that lead to it, then the field
	IsQuoted bool           // its tag has the option "string"
	Pos      token.Position // where a rule first reads it
	*Shape
}

// Reading is a way to read a value. But for ReadStruct, each is named as its function in runtime/rawjson is.
type Reading string

// The readings.
const (
	ReadString    Reading = "String"
	ReadBool      Reading = "Bool"
	ReadInt       Reading = "Int"
	ReadUint      Reading = "Uint"
	ReadFloat     Reading = "Float"
	ReadNumber    Reading = "Number"
	ReadBytes     Reading = "Bytes"
	ReadAny       Reading = "Any"
	ReadScalar    Reading = "Scalar"
	ReadParts     Reading = "Parts"
	ReadTime      Reading = "Time"
	ReadStruct    Reading = "Struct"
	ReadPointer   Reading = "Pointer"
	ReadSlice     Reading = "Slice"
	ReadSearch    Reading = "Search"
	ReadFilter    Reading = "Filter"
	ReadArray     Reading = "Array"
	ReadMap       Reading = "Map"
	ReadFilterMap Reading = "FilterMap"
	ReadEntries   Reading = "Entries"
	ReadAnyMap    Reading = "AnyMap"
	ReadKeyedMap  Reading = "KeyedMap"
	ReadByMethod  Reading = "Unmarshal"
	ReadAsText    Reading = "UnmarshalText"
	ReadWhole     Reading = "Decode"
)

// IsDynamic reports whether r reads into an any.
func (r Reading) IsDynamic() bool { return r == ReadAny || r == ReadScalar || r == ReadParts }
