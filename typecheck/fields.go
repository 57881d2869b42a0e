package typecheck

import (
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strings"
)

// field is a field of a struct, or one promoted into it.
type field struct {
	path  []*types.Var // the embedded fields that lead to it, then itself
	tag   reflect.StructTag
	names []string // its tags' names, then its Go name
}

func (f field) object() *types.Var { return f.path[len(f.path)-1] }

// goName spells the way to f in Go.
func (f field) goName() string {
	names := make([]string, len(f.path))
	for i, step := range f.path {
		names[i] = step.Name()
	}
	return strings.Join(names, ".")
}

// fieldSet is the fields of a struct that rules may name, the shallowest first.
// The nil set has none.
type fieldSet struct {
	all          []field
	exact, loose map[string][]field
}

// typeCache saves looking at a type again for each of thousands of rules.
type typeCache struct {
	fields map[types.Type]*fieldSet
	enums  map[types.Type][]*types.Const
	shapes map[types.Type]wrapperShape
}

func newTypeCache() *typeCache {
	return &typeCache{map[types.Type]*fieldSet{}, map[types.Type][]*types.Const{}, map[types.Type]wrapperShape{}}
}

// fieldsOf returns the fields of t, or nil if it is not a struct.
func (c *checker) fieldsOf(t types.Type) *fieldSet {
	if _, ok := t.Underlying().(*types.Struct); !ok {
		return nil
	}
	if c.cache.fields[t] == nil {
		c.cache.fields[t] = newFieldSet(t)
	}
	return c.cache.fields[t]
}

func newFieldSet(t types.Type) *fieldSet {
	set := &fieldSet{all: listFields(t), exact: map[string][]field{}, loose: map[string][]field{}}
	for _, f := range set.all {
		for _, name := range f.names {
			set.exact[name] = appendOnce(set.exact[name], f)
			set.loose[loosely(name)] = appendOnce(set.loose[loosely(name)], f)
		}
	}
	return set
}

func appendOnce(fields []field, f field) []field {
	if len(fields) > 0 && slices.Equal(fields[len(fields)-1].path, f.path) {
		return fields
	}
	return append(fields, f)
}

// listFields goes breadth first through t and the structs embedded in it.
func listFields(t types.Type) []field {
	type embedding struct {
		path []*types.Var
		typ  types.Type
	}
	var fields []field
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
			fields = append(fields, field{path, tag, append(tagNames(tag), v.Name())})
			if v.Embedded() {
				queue = append(queue, embedding{path, behindPointers(v.Type())})
			}
		}
	}
	return fields
}

func tagNames(tag reflect.StructTag) []string {
	var names []string
	for _, key := range []string{"expr", "json"} {
		if name, _, _ := strings.Cut(tag.Get(key), ","); name != "" && tag.Get(key) != "-" {
			names = append(names, name)
		}
	}
	if name := milvusName(tag); name != "" {
		names = append(names, name)
	}
	return names
}

// milvusName returns x from a tag such as milvus:"name:x;primary_key".
func milvusName(tag reflect.StructTag) string {
	for setting := range strings.SplitSeq(tag.Get("milvus"), ";") {
		if key, value, _ := strings.Cut(setting, ":"); strings.EqualFold(strings.TrimSpace(key), "name") {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

func loosely(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func (s *fieldSet) named(name string) []field {
	if s == nil {
		return nil
	}
	return s.exact[name]
}

func (s *fieldSet) namedLoosely(name string) []field {
	if s == nil {
		return nil
	}
	return s.loose[loosely(name)]
}

func (s *fieldSet) has(name string) bool { return len(s.namedLoosely(name)) > 0 }

// accessible reports whether generated code may name the object.
func (c *checker) accessible(object types.Object) bool {
	return object.Exported() || object.Pkg() == c.file.Package
}

// visible returns those of the candidates that Go's rules would let a name mean:
// the shallowest that are accessible. More than one is an ambiguity.
func (c *checker) visible(candidates []field) []field {
	var found []field
	for _, f := range candidates {
		if c.accessible(f.object()) && (len(found) == 0 || len(f.path) == len(found[0].path)) {
			found = append(found, f)
		}
	}
	return found
}

// findField returns the fields that name can mean, by its exact spelling if any has that.
func (c *checker) findField(fields *fieldSet, name string) []field {
	if found := c.visible(fields.named(name)); len(found) > 0 {
		return found
	}
	return c.visible(fields.namedLoosely(name))
}

// fieldNames returns spellings to suggest, in the letter case that like was written in.
func (c *checker) fieldNames(fields *fieldSet, like string) []string {
	if fields == nil {
		return nil
	}
	var names []string
	for _, f := range fields.all {
		if !c.accessible(f.object()) {
			continue
		}
		if token.IsExported(like) {
			names = append(names, f.object().Name())
		}
		names = append(names, f.names[:len(f.names)-1]...)
		if like == strings.ToLower(like) {
			names = append(names, snakeCase(f.object().Name()))
		}
		names = append(names, f.object().Name())
	}
	return names
}

// snakeCase turns UserID into user_id.
func snakeCase(name string) string {
	var b strings.Builder
	afterLower := false
	for _, r := range name {
		upper := token.IsExported(string(r))
		if upper && afterLower {
			b.WriteByte('_')
		}
		b.WriteRune(r)
		afterLower = !upper && r != '_'
	}
	return strings.ToLower(b.String())
}

// spell returns name as it must be written in a rule.
func spell(name string) string {
	if token.IsIdentifier(name) || token.IsKeyword(name) {
		return name
	}
	return "`" + name + "`"
}

func behindPointers(t types.Type) types.Type {
	for range maxIndirections {
		if pointer, ok := t.Underlying().(*types.Pointer); ok {
			t = pointer.Elem()
		}
	}
	return t
}
