// Package throwaway builds programs that call into the user's package, without
// writing into the user's module: their files reach the go command as an overlay.
//
// A program does its work in an init function, which ends the process. That function
// joins the user's package, where unexported names and those of tests are in scope,
// and so neither the package's main function nor its tests ever run.
package throwaway

import (
	"context"
	"fmt"
	"go/types"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/exprgen/exprgen/internal/source/load"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// Site is the package that a rule is written in. A directory has up to three:
// the package, the package with its test files, and the external tests.
type Site struct {
	*load.Package
	Types  *types.Package
	IsTest bool
}

// SiteOf returns the site of the rules in f.
func SiteOf(pkg *load.Package, f *rule.File) Site {
	return Site{Package: pkg, Types: f.Package, IsTest: strings.HasSuffix(f.Path, "_test.go")}
}

// Includes reports whether pkg is the site, or the package that it is the external test of.
func (s Site) Includes(pkg *types.Package) bool { return pkg == s.Types || pkg.Path() == s.Path }

// Program is what to build.
type Program struct {
	Site Site

	// Name is that of a directory which exists only in the overlay. It lies in the
	// site's, so that it can import what the site can: internal and vendored packages too.
	Name string

	// Library is the fixed part of the program: the files of one package, by name.
	Library map[string][]byte

	// Source is a Go file, less its package clause, with the init function.
	Source string

	// Standalone puts Source in a main package of its own, and leaves the site out.
	Standalone bool
}

const (
	libraryDir = "library"
	emptyMain  = "func main() {}\n"
)

// LibraryPath returns the path by which Source imports Library.
func (p Program) LibraryPath() string { return path.Join(p.Site.Path, p.Name, libraryDir) }

// Build compiles the program. The executable is alone in a new directory.
func (t *Tool) Build(ctx context.Context, p Program) (executable string, err error) {
	dir, err := os.MkdirTemp(t.tempDir, "program")
	if err != nil {
		return "", err
	}
	executable = filepath.Join(dir, p.Name+".exe") // Windows needs the ending, and others do not mind
	files, command, target := p.layOut()
	_, err = t.Invoke(ctx, files, command, "-o", executable, target)
	return executable, err
}

// layOut returns the program's files by path, and the go command and package that build them.
func (p Program) layOut() (files map[string][]byte, command []string, target string) {
	site := p.Site
	files = map[string][]byte{}
	for name, content := range p.Library {
		files[filepath.Join(site.Dir, p.Name, libraryDir, name)] = content
	}
	mainFile, mainPath := filepath.Join(site.Dir, p.Name, "main.go"), path.Join(site.Path, p.Name)
	// This name sorts last, so that the package's own init functions come first.
	joinedStem := filepath.Join(site.Dir, "zzz_"+p.Name)
	joined := "package " + site.Types.Name() + "\n" + p.Source

	switch {
	case p.Standalone:
		files[mainFile] = []byte("package main\n" + p.Source + emptyMain)
		return files, []string{"build"}, mainPath
	case site.IsTest:
		files[joinedStem+"_test.go"] = []byte(joined)
		return files, []string{"test", "-c", "-vet=off"}, site.Path
	case site.Types.Name() == "main":
		if site.Types.Scope().Lookup("main") == nil { // the rules were written first
			joined += emptyMain
		}
		files[joinedStem+".go"] = []byte(joined)
		return files, []string{"build"}, site.Path
	}
	files[joinedStem+".go"] = []byte(joined)
	files[mainFile] = fmt.Appendf(nil, "package main\nimport _ %q\n%s", site.Path, emptyMain)
	return files, []string{"build"}, mainPath
}
