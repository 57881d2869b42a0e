package field

import (
	"cmp"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
)

// JSONKeys returns the keys that lead to f in what encoding/json makes of the struct owner.
// There is one, and one more for each embedded struct that has a name in its tag. It returns
// false if the field is left out, or is an embedded struct whose fields are written in its place.
func (f Field) JSONKeys(owner types.Type) (keys []string, isWritten bool) {
	for i, step := range f.Path {
		tag := tagOf(owner, step).Get("json")
		name, _, _ := strings.Cut(tag, ",")
		owner = ir.BehindPointers(step.Type())
		_, isStruct := owner.Underlying().(*types.Struct)
		isEmbeddedStruct := step.Embedded() && isStruct
		switch {
		case tag == "-", !step.Exported() && !isEmbeddedStruct:
			return nil, false
		case name != "" || !isEmbeddedStruct:
			keys = append(keys, cmp.Or(name, step.Name()))
		case i == len(f.Path)-1:
			return nil, false
		}
	}
	return keys, true
}

// HasJSONOption reports whether the field's json tag has an option such as omitempty.
func (f Field) HasJSONOption(option string) bool {
	return slices.Contains(strings.Split(f.Tag.Get("json"), ",")[1:], option)
}

func tagOf(owner types.Type, v *types.Var) reflect.StructTag {
	if s, ok := owner.Underlying().(*types.Struct); ok {
		for i := range s.NumFields() {
			if s.Field(i) == v {
				return reflect.StructTag(s.Tag(i))
			}
		}
	}
	return ""
}
