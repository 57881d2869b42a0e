// Package try runs a rule or a set on JSON rows, for the command exprgen try.
//
// It builds a throw-away program of the user's package, its fresh output and package
// guest. This process cuts the input into rows and prints the results; that program
// only decodes rows and calls the generated code. So nothing that the user's code
// prints gets among the results, and a row that crashes the program costs only that row.
package try

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"path"

	"github.com/exprgen/exprgen/internal/verdict/throwaway"
)

//go:embed guest/guest.go guest/args.go
var guestFiles embed.FS

// programName is the stem of the names that the program adds to the user's module.
const programName = "exprgen_try"

// Program is a target, built. It can filter any number of inputs.
type Program struct {
	target     *Target
	explains   bool
	tool       *throwaway.Tool
	executable string
}

// Build compiles a program for the target. The caller must call RemoveFiles.
func (t *Target) Build(ctx context.Context, explain bool) (*Program, error) {
	entry, err := t.entry(explain)
	if err != nil {
		return nil, err
	}
	program := throwaway.Program{Site: throwaway.SiteOf(t.pkg.Package.Package, t.file), Name: programName}
	if program.Library, err = guestSources(); err != nil {
		return nil, err
	}
	program.Source = fmt.Sprintf("import %s %q\nfunc init() { %[1]s.%[3]s }\n", programName, program.LibraryPath(), entry.call)

	changes := maps.Clone(t.pkg.Changes)
	maps.Copy(changes, entry.output)
	tool, err := throwaway.NewTool(t.pkg.Build, changes)
	if err != nil {
		return nil, err
	}
	executable, err := tool.Build(ctx, program)
	if err != nil {
		tool.RemoveFiles()
		return nil, fmt.Errorf("cannot run %s, because its package does not build:\n%w", t.name, err)
	}
	return &Program{target: t, explains: explain, tool: tool, executable: executable}, nil
}

// RemoveFiles removes the program.
func (p *Program) RemoveFiles() { p.tool.RemoveFiles() }

func guestSources() (map[string][]byte, error) {
	names, err := fs.Glob(guestFiles, "guest/*.go")
	if err != nil {
		return nil, err
	}
	sources := map[string][]byte{}
	for _, name := range names {
		if sources[path.Base(name)], err = guestFiles.ReadFile(name); err != nil {
			return nil, err
		}
	}
	return sources, nil
}
