package field

import (
	"go/types"
	"reflect"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// Set is the fields of a struct that rules may name, the shallowest first.
// The nil set has none.
type Set struct {
	All          []Field
	exact, loose map[string][]Field
}

// NewSet lists the fields of the struct type t.
func NewSet(t types.Type) *Set {
	set := &Set{All: listFields(t), exact: map[string][]Field{}, loose: map[string][]Field{}}
	for _, f := range set.All {
		for _, name := range f.Names {
			set.exact[name] = appendOnce(set.exact[name], f)
			set.loose[LooseName(name)] = appendOnce(set.loose[LooseName(name)], f)
		}
	}
	return set
}

func appendOnce(fields []Field, f Field) []Field {
	if len(fields) > 0 && slices.Equal(fields[len(fields)-1].Path, f.Path) {
		return fields
	}
	return append(fields, f)
}

// listFields goes breadth first through t and the structs embedded in it.
func listFields(t types.Type) []Field {
	type embedding struct {
		path []*types.Var
		typ  types.Type
	}
	var fields []Field
	visits := map[types.Type]int{} // two are enough to show an ambiguity
	for queue := []embedding{{nil, t}}; len(queue) > 0; queue = queue[1:] {
		outer := queue[0]
		s, ok := outer.typ.Underlying().(*types.Struct)
		if visits[outer.typ]++; !ok || visits[outer.typ] > 2 {
			continue
		}
		for i := range s.NumFields() {
			v, tag := s.Field(i), reflect.StructTag(s.Tag(i))
			if v.Name() == "_" || tag.Get("expr") == "-" {
				continue
			}
			path := append(slices.Clip(outer.path), v)
			fields = append(fields, Field{path, tag, append(tagNames(tag), v.Name())})
			if v.Embedded() {
				queue = append(queue, embedding{path, ir.BehindPointers(v.Type())})
			}
		}
	}
	return fields
}

// Named returns the fields that have exactly that name.
func (s *Set) Named(name string) []Field {
	if s == nil {
		return nil
	}
	return s.exact[name]
}

// NamedLoosely returns the fields that have that name, whatever its case and underscores.
func (s *Set) NamedLoosely(name string) []Field {
	if s == nil {
		return nil
	}
	return s.loose[LooseName(name)]
}

// Has reports whether NamedLoosely finds a field.
func (s *Set) Has(name string) bool { return len(s.NamedLoosely(name)) > 0 }
