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
	spelling := f.spelling(t)
	if spelling != nil {
		return jen.Id(types.TypeString(spelling, f.qualifier))
	}
	if basic, ok := t.(*types.Basic); ok {
		return f.predeclared(basic.Name()).code()
	}
	f.errorf(diag.Type, "the generated code would have to name the type %s, which this package cannot: "+
		"a name in it is unexported, internal or redeclared", t)
	return jen.Id("_")
}

func (f *file) canName(t types.Type) bool { return f.spelling(t) != nil }

// declaredType is a defined type or an alias.
type declaredType interface {
	types.Type
	Obj() *types.TypeName
	TypeArgs() *types.TypeList
}

// spelling returns a type identical to t that can be written out in this package, or nil.
func (f *file) spelling(t types.Type) types.Type {
	if spelling := f.directSpelling(t); spelling != nil {
		return spelling
	}
	if alias, ok := t.(*types.Alias); ok {
		return f.spelling(alias.Rhs())
	}
	return f.exportedAlias(t)
}

func (f *file) directSpelling(t types.Type) types.Type {
	around := func(elem types.Type, build func(types.Type) types.Type) types.Type {
		if elem = f.spelling(elem); elem == nil {
			return nil
		}
		return build(elem)
	}
	switch t := t.(type) {
	case *types.Pointer:
		return around(t.Elem(), func(elem types.Type) types.Type { return types.NewPointer(elem) })
	case *types.Slice:
		return around(t.Elem(), func(elem types.Type) types.Type { return types.NewSlice(elem) })
	case *types.Array:
		return around(t.Elem(), func(elem types.Type) types.Type { return types.NewArray(elem, t.Len()) })
	case *types.Map:
		return around(t.Key(), func(key types.Type) types.Type {
			return around(t.Elem(), func(elem types.Type) types.Type { return types.NewMap(key, elem) })
		})
	}
	if f.isWritable(t) {
		return t
	}
	return nil
}

// isWritable reports whether t, written out as it is, compiles and means t.
func (f *file) isWritable(t types.Type) bool {
	unwritable := func(t types.Type) bool { return !f.isWritable(t) }
	anyUnwritable := func(vars *types.Tuple) bool {
		return slices.ContainsFunc(slices.Collect(vars.Variables()), func(v *types.Var) bool { return unwritable(v.Type()) })
	}
	switch t := t.(type) {
	case *types.Basic:
		return !f.redeclares(t.Name())
	case declaredType:
		return f.canReach(t.Obj()) && !slices.ContainsFunc(slices.Collect(t.TypeArgs().Types()), unwritable)
	case *types.Map:
		return f.isWritable(t.Key()) && f.isWritable(t.Elem())
	case interface{ Elem() types.Type }:
		return f.isWritable(t.Elem())
	case *types.Signature:
		return !anyUnwritable(t.Params()) && !anyUnwritable(t.Results())
	case *types.Struct:
		return !slices.ContainsFunc(slices.Collect(t.Fields()), func(v *types.Var) bool { return !f.canAccess(v) || unwritable(v.Type()) })
	case *types.Interface:
		return !slices.ContainsFunc(slices.Collect(t.EmbeddedTypes()), unwritable) &&
			!slices.ContainsFunc(slices.Collect(t.ExplicitMethods()), func(m *types.Func) bool { return !f.canAccess(m) || unwritable(m.Type()) })
	}
	return true
}

// exportedAlias returns an alias of t from the package of a parameter's type, or
// nil. That is how a library publishes the types of its internal packages.
func (f *file) exportedAlias(t types.Type) types.Type {
	for _, param := range f.paramTypes {
		declared, ok := innermost(param).(declaredType)
		if !ok || declared.Obj().Pkg() == nil || declared.Obj().Pkg() == f.pkg {
			continue
		}
		scope := declared.Obj().Pkg().Scope()
		for _, name := range scope.Names() {
			if alias, ok := scope.Lookup(name).Type().(*types.Alias); ok && f.isWritable(alias) && types.Identical(alias, t) {
				return alias
			}
		}
	}
	return nil
}

// innermost returns the T of a type such as []*T.
func innermost(t types.Type) types.Type {
	if container, ok := t.(interface{ Elem() types.Type }); ok {
		return innermost(container.Elem())
	}
	return t
}

func (f *file) canAccess(object types.Object) bool {
	return object.Exported() || object.Pkg() == nil || object.Pkg().Path() == f.pkg.Path()
}

// canReach reports whether a package-level object can be referred to: it is
// predeclared and not hidden, or exported from a package that may be imported.
func (f *file) canReach(object types.Object) bool {
	if object.Pkg() == nil {
		return !f.redeclares(object.Name())
	}
	path := object.Pkg().Path() + "/"
	if i := strings.LastIndex("/"+path, "/internal/"); i >= 0 && object.Pkg() != f.pkg {
		return object.Exported() && i > 0 && strings.HasPrefix(strings.TrimSuffix(f.pkg.Path(), "_test")+"/", path[:i])
	}
	return f.canAccess(object)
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
	switch {
	case !x.needsConversion:
		return x
	case !types.IsInterface(t) && f.needsInferredZero(t):
		return f.inferredConversion(t, x)
	}
	return f.conversion(t, x)
}

// converted returns x, whose type is from, as a to.
func (f *file) converted(to, from types.Type, x expr) expr {
	if types.Identical(to, from) {
		return x
	}
	return f.conversion(to, x)
}

// basic spells a predeclared type.
func (f *file) basic(kind types.BasicKind) *jen.Statement { return f.typ(types.Typ[kind]) }

// anyType is the constraint of the output's generic helpers.
func (f *file) anyType() *jen.Statement {
	if f.redeclares("any") {
		return jen.Interface()
	}
	return jen.Any()
}

// zeroVariable returns the statement that declares a variable, which is used, with the zero value.
func (f *file) zeroVariable(name *jen.Statement, t types.Type) jen.Code {
	if f.needsInferredZero(t) {
		return name.Op(":=").Add(f.inferredZero(t).code())
	}
	return jen.Var().Add(name, f.typ(t))
}
