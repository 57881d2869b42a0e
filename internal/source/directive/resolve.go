package directive

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
)

// maxCandidates is the size of a scope above which no spelling is suggested, so
// that thousands of wrong rules do not take quadratic time.
const maxCandidates = 2000

// resolve returns the type that expr denotes in the file, or reports why not.
//
// go/types evaluates it in a stand-in package that holds only the names in expr.
// That adds the packages which only rules name without changing the file's scope.
func (s *signatureReader) resolve(expr ast.Expr) types.Type {
	standIn := types.NewPackage(s.Types.Path(), s.Types.Name())
	if !s.bindNames(standIn, expr) {
		return invalidType
	}
	// Checking []T rather than T refuses what no variable can have as its type, such as a constraint.
	slice := &ast.ArrayType{Lbrack: expr.Pos(), Elt: expr}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	if err := types.CheckExpr(s.fset, standIn, token.NoPos, slice, info); err != nil {
		at, message := s.at(expr), err.Error()
		if typeErr, ok := errors.AsType[types.Error](err); ok {
			at, message = s.span(typeErr.Pos, typeErr.Pos), typeErr.Msg
		}
		s.report(at, diag.Errorf(diag.Type, "%s", message))
		return invalidType
	}
	return info.TypeOf(expr)
}

// bindNames declares in standIn what each name under root means in the file.
func (s *signatureReader) bindNames(standIn *types.Package, root ast.Node) bool {
	ok := true
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Field: // its names are declared, not used
			ok = s.bindNames(standIn, n.Type) && ok
		case *ast.SelectorExpr:
			ok = s.bindQualified(standIn, n) && ok
		case *ast.Ident:
			ok = s.bindPlain(standIn, n) && ok
		default:
			return true
		}
		return false
	})
	return ok
}

func (s *signatureReader) bindPlain(standIn *types.Package, name *ast.Ident) bool {
	_, obj := s.scope.LookupParent(name.Name, token.NoPos)
	if s.local != nil {
		_, obj = s.local.LookupParent(name.Name, s.source.pos)
	}
	switch obj.(type) {
	case nil:
		problem := diag.Errorf(diag.UnknownName, "unknown type %s", name.Name)
		s.report(s.at(name), suggesting(problem, name.Name, typeNames(s.Types.Scope(), s.scope, types.Universe)))
		return false
	case *types.PkgName:
		s.report(s.at(name), diag.Errorf(diag.Type, "%s is a package, not a type", name.Name))
		return false
	}
	if obj.Parent() != types.Universe {
		standIn.Scope().Insert(obj)
	}
	return s.isSound(obj, name)
}

func (s *signatureReader) bindQualified(standIn *types.Package, sel *ast.SelectorExpr) bool {
	qualifier, ok := sel.X.(*ast.Ident)
	if !ok {
		return s.bindNames(standIn, sel.X)
	}
	found := s.packageNamed(qualifier.Name)
	if found.pkg == nil {
		s.reportPackage(s.at(qualifier), found)
		return false
	}
	obj := found.pkg.Scope().Lookup(sel.Sel.Name)
	if obj == nil || !obj.Exported() {
		problem := diag.Errorf(diag.UnknownName, "package %s exports no type %s", qualifier.Name, sel.Sel.Name)
		exported := slices.DeleteFunc(typeNames(found.pkg.Scope()), func(name string) bool { return !token.IsExported(name) })
		s.report(s.at(sel.Sel), suggesting(problem, sel.Sel.Name, exported))
		return false
	}
	standIn.Scope().Insert(types.NewPkgName(token.NoPos, standIn, qualifier.Name, found.pkg))
	return s.isSound(obj, sel)
}

func (s *signatureReader) reportPackage(name words, found imported) {
	switch {
	case found.reported:
	case found.err != nil:
		s.report(name, found.problem())
	default:
		problem := diag.Errorf(diag.UnknownName, "unknown package %s", name.text)
		known := slices.Concat(s.importNames(), slices.Sorted(maps.Keys(standardPackages)))
		s.report(name, suggesting(problem, name.text, known).WithHint(`name it with %simport "its/path"`, prefix))
	}
}

func (s *signatureReader) isSound(obj types.Object, use ast.Node) bool {
	if isInvalid(obj.Type()) && obj.Parent() != types.Universe {
		s.report(s.at(use), diag.Errorf(diag.Load, "the declaration of %s has an error", s.at(use).text).WithHint("go build shows it"))
		return false
	}
	return true
}

func typeNames(scopes ...*types.Scope) []string {
	var names []string
	for _, scope := range scopes {
		if scope.Len() > maxCandidates {
			continue
		}
		for _, name := range scope.Names() {
			if _, ok := scope.Lookup(name).(*types.TypeName); ok {
				names = append(names, name)
			}
		}
	}
	return names
}
