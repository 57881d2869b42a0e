package directive

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// constantIndex finds the constants of a package.
type constantIndex struct {
	under  map[*ast.CommentGroup][]ast.Spec // the package-level constants below each doc comment
	values map[types.Object]ast.Expr
	source map[*token.File][]byte
}

func indexConstants(pkg *Package) constantIndex {
	index := constantIndex{map[*ast.CommentGroup][]ast.Spec{}, map[types.Object]ast.Expr{}, map[*token.File][]byte{}}
	for _, file := range pkg.Files {
		index.source[pkg.Fset.File(file.FileStart)] = pkg.Source[file]
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.CONST {
				index.addDocs(decl)
			}
		}
		for n := range ast.Preorder(file) {
			if decl, ok := n.(*ast.GenDecl); ok && decl.Tok == token.CONST {
				index.addValues(decl, pkg.Info)
			}
		}
	}
	return index
}

func (index constantIndex) addDocs(decl *ast.GenDecl) {
	index.under[decl.Doc] = decl.Specs
	for i, spec := range decl.Specs {
		index.under[spec.(*ast.ValueSpec).Doc] = decl.Specs[i : i+1]
	}
}

func (index constantIndex) addValues(decl *ast.GenDecl, info *types.Info) {
	for _, spec := range decl.Specs {
		spec := spec.(*ast.ValueSpec)
		for j, name := range spec.Names[:min(len(spec.Names), len(spec.Values))] {
			index.values[info.Defs[name]] = spec.Values[j]
		}
	}
}

// readConstant takes a rule's text from the constant directly below its comment group.
func (f *fileReader) readConstant(r *rule.Rule, g *group, directive words) {
	specs := f.constants.under[g.comments]
	if len(specs) == 0 {
		f.report(directive, diag.Errorf(diag.Directive, "rule %s has no expression", r.Func.Name()).
			WithHint("write it after a colon, or put the directive directly above a package-level string constant"))
		return
	}
	spec := specs[0].(*ast.ValueSpec)
	if len(specs) > 1 || len(spec.Names) > 1 {
		f.report(directive, diag.Errorf(diag.Directive, "rule %s sits on several constants", r.Func.Name()).
			WithHint("put the directive directly above the one that holds its expression"))
		return
	}
	name := words{spec.Names[0].Name, spec.Names[0].Pos()}
	if len(spec.Values) != 1 || !f.isString(spec.Values[0]) {
		f.report(name, diag.Errorf(diag.Directive, "%s must be given a constant string, the expression of rule %s", name.text, r.Func.Name()))
		return
	}
	joined := &concatenation{packageReader: f.packageReader}
	if !joined.add(spec.Values[0]) {
		f.report(name, diag.Errorf(diag.Limit, "%s is larger than %d MiB or has more than %d parts", name.text, maxTextBytes>>20, maxTextParts))
		return
	}
	r.Text, r.Constants = joined.ruleText(), joined.named
	if name.text != "_" {
		r.Holder, _ = f.Info.Defs[spec.Names[0]].(*types.Const)
	}
}

func (p *packageReader) isString(expr ast.Expr) bool {
	value := p.Info.Types[expr].Value
	return value != nil && value.Kind() == constant.String
}
