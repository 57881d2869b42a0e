package directive

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/output"
)

// neighbor is a declaration in a file of the package that this build leaves
// out: a test, or a file for another platform. The output is compiled with those too.
type neighbor struct {
	pos        token.Position
	constraint string
}

// neighbors holds them by name, which for a method is Type.Method.
type neighbors map[string][]neighbor

// readNeighbors skims the files of dir that are not among p.Files. One that
// cannot be read is left to the build that needs it.
func (p *packageReader) readNeighbors(dir string) neighbors {
	loaded := map[string]bool{}
	for _, file := range p.Files {
		loaded[p.position(file.FileStart).Filename] = true
	}
	found, fset := neighbors{}, token.NewFileSet()
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		if loaded[path] || !strings.HasSuffix(name, ".go") || name[0] == '.' || name[0] == '_' {
			continue
		}
		src, err := os.ReadFile(path)
		if err != nil || output.IsOurs(path, src) {
			continue
		}
		file, _ := parser.ParseFile(fset, path, src, parser.ParseComments|parser.SkipObjectResolution)
		if constraint := buildConstraint(path, file); file.Name.Name == p.Types.Name() && constraint != "ignore" {
			for name, pos := range declaredNames(file) {
				found[name] = append(found[name], neighbor{fset.PositionFor(pos, false), constraint})
			}
		}
	}
	return found
}

// declaredNames returns what a file declares at package level, in Go or as rules in its comments.
func declaredNames(file *ast.File) map[string]token.Pos {
	names := map[string]token.Pos{}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			names[memberName(receiverType(decl), decl.Name.Name)] = decl.Name.Pos()
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				for _, name := range specNames(spec) {
					names[name.Name] = name.Pos()
				}
			}
		}
	}
	for _, g := range file.Comments {
		for _, c := range g.List {
			signature, isRule := strings.CutPrefix(c.Text, prefix+"rule ")
			if m := signatureStart.FindStringSubmatch(strings.TrimSpace(signature)); isRule && m != nil {
				names[memberName(m[1], m[2])] = c.Pos()
			}
		}
	}
	return names
}

func specNames(spec ast.Spec) []*ast.Ident {
	switch spec := spec.(type) {
	case *ast.ValueSpec:
		return spec.Names
	case *ast.TypeSpec:
		return []*ast.Ident{spec.Name}
	}
	return nil
}

func receiverType(decl *ast.FuncDecl) string {
	if decl.Recv.NumFields() > 0 {
		for n := range ast.Preorder(decl.Recv.List[0].Type) {
			if name, ok := n.(*ast.Ident); ok {
				return name.Name
			}
		}
	}
	return ""
}

func memberName(receiver, name string) string {
	if receiver == "" {
		return name
	}
	return receiver + "." + name
}

// clash returns a declaration of name that is sure to be built together with a
// file that has the given constraint.
func (n neighbors) clash(name, constraint string) (token.Position, bool) {
	i := slices.IndexFunc(n[name], func(other neighbor) bool {
		return constraint == "" || other.constraint == "" || other.constraint == constraint
	})
	if i < 0 {
		return token.Position{}, false
	}
	return n[name][i].pos, true
}
