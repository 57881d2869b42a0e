package try

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/try/rows"
)

// maxTypeDepth ends the descent into a type that contains itself, such as type T []T.
const maxTypeDepth = 100

// isDecodable reports whether encoding/json can give t a value other than nil.
func isDecodable(t types.Type) bool {
	t = pointee(t)
	switch underlying := t.Underlying().(type) {
	case *types.Interface:
		return underlying.Empty()
	case *types.Signature, *types.Chan:
		return decodesItself(t)
	case *types.Basic:
		return underlying.Info()&types.IsComplex == 0 || decodesItself(t)
	}
	return true
}

// arrayDepth returns how many arrays the JSON of a row of type t starts with.
func arrayDepth(t types.Type) rows.Depth {
	for depth := range rows.Depth(maxTypeDepth) {
		t = pointee(t)
		var element types.Type
		switch underlying := t.Underlying().(type) {
		case *types.Slice:
			if !types.Identical(underlying.Elem(), types.Typ[types.Byte]) { // bytes are a string in JSON
				element = underlying.Elem()
			}
		case *types.Array:
			element = underlying.Elem()
		}
		parsesText, parsesJSON := hasMethod(t, "UnmarshalText"), hasMethod(t, "UnmarshalJSON")
		switch {
		case parsesText:
			return depth
		case (types.IsInterface(t) || parsesJSON) && (depth > 0 || element != nil):
			return rows.AnyDepth
		case element == nil:
			return depth
		}
		t = element
	}
	return rows.AnyDepth
}

// pointee returns what t points to, through any number of pointers.
func pointee(t types.Type) types.Type {
	for range maxTypeDepth {
		pointer, ok := t.Underlying().(*types.Pointer)
		if !ok {
			break
		}
		t = pointer.Elem()
	}
	return t
}

func decodesItself(t types.Type) bool {
	return hasMethod(t, "UnmarshalJSON") || hasMethod(t, "UnmarshalText")
}

func hasMethod(t types.Type, name string) bool {
	return types.NewMethodSet(types.NewPointer(t)).Lookup(nil, name) != nil
}
