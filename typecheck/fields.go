package typecheck

import (
	"go/token"
	"go/types"
	"strings"

	"github.com/exprgen/exprgen/typecheck/internal/field"
)

// typeCache saves looking at a type again for each of thousands of rules.
type typeCache struct {
	fields map[types.Type]*field.Set
	enums  map[types.Type][]*types.Const
	shapes map[types.Type]wrapperShape
}

func newTypeCache() *typeCache {
	return &typeCache{map[types.Type]*field.Set{}, map[types.Type][]*types.Const{}, map[types.Type]wrapperShape{}}
}

// fieldsOf returns the fields of t, or nil if it is not a struct.
func (c *checker) fieldsOf(t types.Type) *field.Set {
	if _, ok := t.Underlying().(*types.Struct); !ok {
		return nil
	}
	if c.cache.fields[t] == nil {
		c.cache.fields[t] = field.NewSet(t)
	}
	return c.cache.fields[t]
}

// accessible reports whether generated code may name the object.
func (c *checker) accessible(object types.Object) bool {
	return object.Exported() || object.Pkg() == c.file.Package
}

// visible returns those of the candidates that Go's rules would let a name mean:
// the shallowest that are accessible. More than one is an ambiguity.
func (c *checker) visible(candidates []field.Field) []field.Field {
	var found []field.Field
	for _, f := range candidates {
		if c.accessible(f.Object()) && (len(found) == 0 || len(f.Path) == len(found[0].Path)) {
			found = append(found, f)
		}
	}
	return found
}

// findField returns the fields that name can mean, by its exact spelling if any has that.
func (c *checker) findField(fields *field.Set, name string) []field.Field {
	if found := c.visible(fields.Named(name)); len(found) > 0 {
		return found
	}
	return c.visible(fields.NamedLoosely(name))
}

// fieldNames returns spellings to suggest, in the letter case that like was written in.
func (c *checker) fieldNames(fields *field.Set, like string) []string {
	if fields == nil {
		return nil
	}
	var names []string
	for _, f := range fields.All {
		if !c.accessible(f.Object()) {
			continue
		}
		if token.IsExported(like) {
			names = append(names, f.Object().Name())
		}
		names = append(names, f.Names[:len(f.Names)-1]...)
		if like == strings.ToLower(like) {
			names = append(names, field.SnakeCase(f.Object().Name()))
		}
		names = append(names, f.Object().Name())
	}
	return names
}
