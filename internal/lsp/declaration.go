package lsp

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"

	"github.com/exprgen/exprgen/internal/source/rule"
)

// declaration is where a name is declared.
type declaration struct {
	path    string
	offset  int
	comment string
}

// ruleFor returns the rule of the package that an object stands for, or nil.
func (v *view) ruleFor(object types.Object) *rule.Rule {
	for _, variant := range v.Declared {
		for _, f := range variant.Files {
			for _, r := range f.Rules {
				if r.Func == object {
					return r
				}
			}
		}
	}
	return nil
}

// declarationOf reads the source, since export data has neither comments nor columns. object may be nil.
func (v *view) declarationOf(object types.Object) (found declaration, ok bool) {
	if object == nil || !object.Pos().IsValid() {
		return found, false
	}
	pos := v.Position(object)
	found = declaration{path: pos.Filename, offset: pos.Offset}
	content := v.text(pos.Filename).bytes
	if !isGo(pos.Filename) {
		return found, v.RuleFiles[pos.Filename] != nil
	}
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, "", content, parser.ParseComments|parser.SkipObjectResolution) // what it could read will do
	note := func(names []*ast.Ident, comments ...*ast.CommentGroup) {
		for _, name := range names {
			if at := fset.PositionFor(name.Pos(), false); !ok && name.Name == object.Name() && at.Line == pos.Line {
				found.offset, found.comment, ok = at.Offset, cmp.Or(comments...).Text(), true
			}
		}
	}
	var single *ast.CommentGroup // above a declaration that has one spec
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.GenDecl:
			if single = nil; len(n.Specs) == 1 {
				single = n.Doc
			}
		case *ast.ValueSpec:
			note(n.Names, n.Doc, n.Comment, single)
		case *ast.TypeSpec:
			if _, isType := object.(*types.TypeName); isType {
				note([]*ast.Ident{n.Name}, n.Doc, n.Comment, single)
			}
		case *ast.FuncDecl:
			note([]*ast.Ident{n.Name}, n.Doc)
		case *ast.Field:
			note(fieldNames(n), n.Doc, n.Comment)
		}
	}
	// A rule and its parameters are declared in a comment.
	end := found.offset + len(object.Name())
	return found, ok || end <= len(content) && string(content[found.offset:end]) == object.Name()
}

// fieldNames returns, for an embedded field, every name in its type.
func fieldNames(f *ast.Field) (names []*ast.Ident) {
	if f.Names != nil {
		return f.Names
	}
	for n := range ast.Preorder(f.Type) {
		if name, ok := n.(*ast.Ident); ok {
			names = append(names, name)
		}
	}
	return names
}
