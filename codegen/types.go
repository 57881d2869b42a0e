package codegen

import (
	"go/types"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/diag"
)

// typ spells a Go type.
func (f *file) typ(t types.Type) *jen.Statement {
	if !f.canName(t) {
		if actual := types.Unalias(t); actual != t && f.canName(actual) {
			return f.typ(actual)
		}
		f.errorf(diag.Type, "the generated code would have to name the type %s, which this package cannot", t)
	}
	return jen.Id(types.TypeString(t, f.qualifier))
}

// canName reports whether t, written out in this package, compiles and means t.
func (f *file) canName(t types.Type) bool {
	cannot := func(t types.Type) bool { return !f.canName(t) }
	switch t := t.(type) {
	case *types.Basic:
		f.universal(t.Name())
	case interface {
		Obj() *types.TypeName
		TypeArgs() *types.TypeList
	}:
		return f.canReach(t.Obj()) && !slices.ContainsFunc(slices.Collect(t.TypeArgs().Types()), cannot)
	case *types.Map:
		return f.canName(t.Key()) && f.canName(t.Elem())
	case interface{ Elem() types.Type }:
		return f.canName(t.Elem())
	case *types.Struct:
		return !slices.ContainsFunc(slices.Collect(t.Fields()), func(v *types.Var) bool { return !f.canAccess(v) || cannot(v.Type()) })
	}
	return true
}

func (f *file) canAccess(object types.Object) bool {
	return object.Exported() || object.Pkg() == nil || object.Pkg().Path() == f.pkg.Path()
}

// canReach reports whether a package-level object is exported from a package that may be imported.
func (f *file) canReach(object types.Object) bool {
	if !f.canAccess(object) || object.Pkg() == nil {
		return f.canAccess(object)
	}
	path := object.Pkg().Path() + "/"
	if i := strings.LastIndex("/"+path, "/internal/"); i >= 0 {
		return i > 0 && strings.HasPrefix(strings.TrimSuffix(f.pkg.Path(), "_test")+"/", path[:i])
	}
	return true
}

// conversion returns t(x).
func (f *file) conversion(t types.Type, x expr) expr {
	result := call(primary(len("float64"), func() *jen.Statement {
		switch t.(type) {
		case *types.Pointer, *types.Signature, *types.Chan:
			return jen.Parens(f.typ(t))
		}
		return f.typ(t)
	}), x)
	result.key = keyOf(t.String(), x)
	return result
}

// exactly returns x with t as its static type, for places where Go would infer another.
func (f *file) exactly(t types.Type, x expr) expr {
	if x.loose {
		return f.conversion(t, x)
	}
	return x
}

// converted returns x, whose type is from, as a to.
func (f *file) converted(to, from types.Type, x expr) expr {
	if types.Identical(to, from) {
		return x
	}
	return f.conversion(to, x)
}
