package ir

import "go/types"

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
}

// Member is a field of a struct, or one promoted into it.
type Member struct {
	Name     string       // its key
	Path     []*types.Var // the embedded fields that lead to it, then the field
	IsQuoted bool         // its tag has the option "string"
	*Shape
}

// Reading is a way to read a value. But for ReadStruct, each is named as its function in runtime/rawjson is.
type Reading string

// The readings.
const (
	ReadString   Reading = "String"
	ReadBool     Reading = "Bool"
	ReadInt      Reading = "Int"
	ReadUint     Reading = "Uint"
	ReadFloat    Reading = "Float"
	ReadNumber   Reading = "Number"
	ReadBytes    Reading = "Bytes"
	ReadAny      Reading = "Any"
	ReadStruct   Reading = "Struct"
	ReadPointer  Reading = "Pointer"
	ReadSlice    Reading = "Slice"
	ReadArray    Reading = "Array"
	ReadMap      Reading = "Map"
	ReadAnyMap   Reading = "AnyMap"
	ReadKeyedMap Reading = "KeyedMap"
	ReadByMethod Reading = "Unmarshal"
	ReadAsText   Reading = "UnmarshalText"
	ReadWhole    Reading = "Decode"
)
