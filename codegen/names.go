package codegen

import (
	"go/token"
	"go/types"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
)

// importName is how a file refers to a package. Imports are named here and not
// by jennifer, which would let a parameter or a package-level name hide one.
type importName struct{ own, local string }

// numbered returns the first of base, base2, base3, ... that is not in use.
func numbered(base string, inUse func(string) bool) string {
	name := base
	for n := 2; inUse(name); n++ {
		name = base + strconv.Itoa(n)
	}
	return name
}

// isDeclared reports whether name already means something throughout the file.
func (f *file) isDeclared(name string) bool {
	return token.IsKeyword(name) || f.taken[name] || f.redeclares(name) || types.Universe.Lookup(name) != nil
}

// isInUse reports whether a new import or helper of that name would clash with something, or be hidden by it.
func (f *file) isInUse(name string) bool { return f.isDeclared(name) || f.locals[name] }

// qualifier imports a package, and returns the name that it has in this file.
func (f *file) qualifier(pkg *types.Package) string {
	if pkg.Path() == f.pkg.Path() {
		return ""
	}
	if _, ok := f.imports[pkg.Path()]; !ok {
		local := f.importName(pkg)
		f.imports[pkg.Path()], f.taken[local] = importName{pkg.Name(), local}, true
	}
	return f.imports[pkg.Path()].local
}

// importName chooses a name for a package: the user's own if it is free. Otherwise
// the folder above tells packages apart, as in metav1 and corev1.
func (f *file) importName(pkg *types.Package) string {
	parent := strings.Map(keepInName, path.Base(path.Dir(pkg.Path())))
	candidates := []string{f.source.NameOf(pkg), strings.ToLower(parent) + pkg.Name(), pkg.Name() + "pkg"}
	if isVersion.MatchString(candidates[0]) && f.source.ImportNames[pkg.Path()] == "" {
		candidates = candidates[1:]
	}
	for _, name := range candidates {
		if token.IsIdentifier(name) && !f.isInUse(name) {
			return name
		}
	}
	return numbered(pkg.Name(), f.isInUse)
}

var isVersion = regexp.MustCompile(`^v\d`)

// qualified names a member of a package.
func (f *file) qualified(pkg *types.Package, name string) expr {
	x := primary(len(pkg.Name())+len(name), func() *jen.Statement {
		if qualifier := f.qualifier(pkg); qualifier != "" {
			return jen.Id(qualifier).Dot(name)
		}
		return jen.Id(name)
	})
	x.key = pkg.Path() + "." + name
	return x
}

// library names a member of the runtime or of a standard package.
func (f *file) library(importPath, name string) expr {
	return f.qualified(types.NewPackage(importPath, path.Base(importPath)), name)
}

func (f *file) runtime(name string) expr { return f.library(ir.RuntimePath, name) }

// predeclared names something predeclared.
func (f *file) predeclared(name string) expr {
	if f.redeclares(name) {
		f.errorf(diag.Duplicate, "the package redeclares %s, which the generated code needs; rename that declaration", name)
	}
	return ident(name)
}

// redeclares reports whether the package declares name, in this build or in another.
func (f *file) redeclares(name string) bool {
	return f.pkg.Scope().Lookup(name) != nil || f.elsewhere != nil && f.elsewhere(name)
}

// importDecl lists the standard packages, then the others.
func (f *file) importDecl() jen.Code {
	var standard, others []jen.Code
	for _, importPath := range slices.Sorted(maps.Keys(f.imports)) {
		spec := jen.Lit(importPath)
		if name := f.imports[importPath]; name.local != name.own || name.own != path.Base(importPath) {
			spec = jen.Id(name.local).Add(spec)
		}
		if host, _, _ := strings.Cut(importPath, "/"); strings.Contains(host, ".") {
			others = append(others, spec)
		} else {
			standard = append(standard, spec)
		}
	}
	switch specs := slices.Concat(standard, others); {
	case len(specs) == 0:
		return jen.Null()
	case len(specs) == 1:
		return jen.Id("import").Add(specs[0]).Line()
	case len(standard) > 0 && len(others) > 0:
		standard = append(standard, jen.Empty())
	}
	return jen.Id("import").Defs(slices.Concat(standard, others)...).Line()
}

// helperKey says what a package-level helper is for, so that it is written once.
type helperKey struct {
	role string
	id   ir.ID
}

// helper returns the name of a package-level declaration that serves the current rule, and
// calls declare the first time that a role and id are asked for. The name is _Owner_role or
// _Type_Method_role, where the owner is a name that the package declares only once. So it
// cannot clash with a helper in another file.
func (f *file) helper(role string, id ir.ID, declare func(name string) jen.Code) expr {
	key := helperKey{role, id}
	if _, ok := f.helpers[key]; !ok {
		f.helpers[key] = ""
		f.roles[role]++
		name := "_" + f.owner + "_" + escapeName(role)
		if n := f.roles[role]; n > 1 {
			name += strconv.Itoa(n)
		}
		name = numbered(name, f.isInUse)
		f.helpers[key], f.taken[name] = name, true
		decl := declare(name)
		f.helperDecls = append(f.helperDecls, jen.Add(decl).Line())
	}
	return ident(f.helpers[key])
}

// escapeName keeps the underscores in a name apart from those that join names:
// the function A_b gives A_0b, and the method A.b gives A_b.
func escapeName(name string) string { return strings.ReplaceAll(name, "_", "_0") }
