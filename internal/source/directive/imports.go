package directive

import (
	"cmp"
	"go/token"
	"go/types"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// standardPackages are the import paths of the packages that a rule can name
// without an import. Names that two standard packages share are left out.
var standardPackages = func() map[string]string {
	byName := map[string]string{}
	for _, importPath := range []string{
		"bytes", "cmp", "context", "database/sql", "encoding/json", "errors", "io/fs", "log/slog",
		"maps", "math", "math/big", "math/bits", "net", "net/http", "net/mail", "net/netip", "net/url",
		"os", "path", "path/filepath", "regexp", "slices", "strconv", "strings", "time", "unicode", "unicode/utf8",
	} {
		byName[path.Base(importPath)] = importPath
	}
	return byName
}()

// QualifiedName matches the start of what may be a name from another package.
var QualifiedName = regexp.MustCompile(`([\pL_][\pL\d_]*)\s*\.\s*\p{Lu}`)

// imported is what a package name stands for. It is zero for an unknown name.
type imported struct {
	path     string
	pkg      *types.Package
	err      error
	reported bool // err has been reported at an import directive
}

func (i imported) problem() diag.Problem {
	return diag.Errorf(diag.Load, "cannot import %q: %v", i.path, i.err)
}

func (f *fileReader) importPath(importPath string) imported {
	pkg, err := f.Importer.Import(importPath)
	if err != nil {
		return imported{path: importPath, err: err}
	}
	return imported{path: importPath, pkg: pkg}
}

// packageNamed looks in the file's imports and import directives, which never
// disagree, and then among the standard packages.
func (f *fileReader) packageNamed(name string) imported {
	if _, known := f.imports[name]; !known {
		if importPath := cmp.Or(f.declaredPath(name), standardPackages[name]); importPath != "" {
			f.imports[name] = f.importPath(importPath)
		}
	}
	return f.imports[name]
}

// declaredPath returns the path that the file itself gives to a name, or "".
func (f *fileReader) declaredPath(name string) string {
	if pkgName, ok := f.scope.Lookup(name).(*types.PkgName); ok {
		return pkgName.Imported().Path()
	}
	return f.imports[name].path
}

func (f *fileReader) importNames() []string {
	names := slices.DeleteFunc(f.scope.Names(), func(name string) bool { return f.declaredPath(name) == "" })
	for name := range f.imports {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

// namesByPath returns a name for each imported package: the first in alphabetical order, if it has several.
func (f *fileReader) namesByPath() map[string]string {
	names := map[string]string{}
	if f.scope == nil {
		return names
	}
	for _, name := range slices.Backward(f.importNames()) {
		names[f.declaredPath(name)] = name
	}
	return names
}

// readImport reads `//exprgen:import [name] "path"`.
func (f *fileReader) readImport(_ *group, args words) {
	name, importPath, ok := parseImport(args)
	if !ok {
		f.report(args, malformedImport(args.text))
		return
	}
	found := f.importPath(importPath)
	if found.err != nil {
		f.report(args, found.problem())
		found.reported = true
	}
	if name == "" && found.pkg != nil {
		name = found.pkg.Name()
	} else if name == "" {
		name = path.Base(importPath)
	}
	if other := f.declaredPath(name); other != "" && other != importPath {
		f.report(args, diag.Errorf(diag.Duplicate, "%s already names the package %q in this file", name, other).
			WithHint("give this one another name: %simport name %q", prefix, importPath))
		return
	}
	f.imports[name] = found
}

func parseImport(args words) (name, importPath string, ok bool) {
	if first, rest := args.next(); token.IsIdentifier(first.text) && first.text != "_" {
		name, args = first.text, rest
	}
	importPath, ok = parsePath(args)
	return name, importPath, ok
}

const curlyQuotes = "“”‘’"

func malformedImport(args string) diag.Problem {
	if strings.ContainsAny(args, curlyQuotes) {
		return diag.Errorf(diag.Directive, "curly quotes cannot enclose an import path").WithHint(`use straight quotes: "`)
	}
	return diag.Errorf(diag.Directive, "malformed import directive").
		WithHint(`write %[1]simport "path" or %[1]simport name "path"`, prefix)
}

// importsAreSound returns false, and reports it, if an expression names a package that failed
// to load. In a rule over a map, the name would otherwise be taken for a key.
func (f *fileReader) importsAreSound(text rule.Text) bool {
	for _, m := range QualifiedName.FindAllStringSubmatchIndex(text.Source, -1) {
		name := text.Source[m[2]:m[3]]
		if f.declaredPath(name) == "" {
			continue
		}
		if found := f.packageNamed(name); found.err != nil {
			if !found.reported {
				finding := diag.Finding{Span: diag.Span{Start: m[2], End: m[3]}, Problem: found.problem()}
				f.problems = append(f.problems, text.Locate([]diag.Finding{finding})...)
			}
			return false
		}
	}
	return true
}
