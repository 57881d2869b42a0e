package output

import (
	"bytes"
	"errors"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/exprgen/exprgen/internal/diag"
)

// File is the code that a Go file's rules compile to.
type File struct {
	Origin  token.Position // in the Go file: its first rule, if it has one of its own
	Content []byte
}

// Plan is the difference between a directory and what it should hold.
type Plan struct {
	writes    []write
	orphans   []string // output whose rules are gone
	abandoned []string // temporary files of killed runs
}

type write struct {
	File
	path string
	old  []byte // nil if the file is missing
}

// NewPlan compares dir with the files that it should hold. seen has the Go files whose rules
// are known. The output of any other existing Go file is left alone.
func NewPlan(dir string, files []File, seen map[string]bool) (*Plan, []diag.Diagnostic) {
	plan := &Plan{}
	var problems []diag.Diagnostic
	wanted := map[string]bool{}
	for _, f := range files {
		wanted[Path(f.Origin.Filename)] = true
		problems = append(problems, plan.add(f)...)
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return plan, append(problems, diag.Diagnostic{Problem: diag.Errorf(diag.Output, "%v", err)})
	}
	for _, entry := range entries {
		if path := filepath.Join(dir, entry.Name()); !wanted[path] && isOrphan(path, seen) {
			plan.orphans = append(plan.orphans, path)
		} else if isAbandoned(path) {
			plan.abandoned = append(plan.abandoned, path)
		}
	}
	return plan, problems
}

func (p *Plan) add(f File) []diag.Diagnostic {
	path := Path(f.Origin.Filename)
	old, err := os.ReadFile(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return failure(f.Origin, "read", path, err)
	case err == nil && !IsOurs(path, old):
		problem := diag.Errorf(diag.Output, "%s was not written by exprgen, so it is not overwritten", filepath.Base(path))
		return []diag.Diagnostic{{Pos: f.Origin, Problem: problem.WithHint("rename or remove it")}}
	case !bytes.Equal(old, f.Content):
		p.writes = append(p.writes, write{f, path, old})
	}
	return nil
}

// isOrphan reports whether path, which no rule generates, is output to remove. That is so if
// exprgen wrote it, and its Go file is gone or is known to have no rules.
func isOrphan(path string, seen map[string]bool) bool {
	source, ok := Source(path)
	if !ok {
		return false
	}
	if _, err := os.Lstat(source); !seen[source] && !errors.Is(err, fs.ErrNotExist) {
		return false
	}
	content, err := os.ReadFile(path)
	return err == nil && IsOurs(path, content)
}

// Changes returns what Apply would write, by path, with nil for output that it would remove.
func (p *Plan) Changes() map[string][]byte {
	changes := map[string][]byte{}
	for _, w := range p.writes {
		changes[w.path] = w.Content
	}
	for _, path := range p.orphans {
		changes[path] = nil
	}
	return changes
}

// Stale reports what Apply would change, apart from line endings, which version
// control may have converted.
func (p *Plan) Stale() []diag.Diagnostic {
	var list []diag.Diagnostic
	report := func(pos token.Position, path, state string) {
		problem := diag.Errorf(diag.Stale, "%s is %s", filepath.Base(path), state)
		list = append(list, diag.Diagnostic{Pos: pos, Problem: problem.WithHint("run go generate")})
	}
	for _, w := range p.writes {
		if w.old == nil {
			report(w.Origin, w.path, "missing")
		} else if !bytes.Equal(bytes.ReplaceAll(w.old, []byte("\r\n"), []byte("\n")), w.Content) {
			report(diag.Top(w.path), w.path, "stale: "+filepath.Base(w.Origin.Filename)+", its rule files or something they use has changed")
		}
	}
	for _, path := range p.orphans {
		report(diag.Top(path), path, "stale: its rules are gone")
		list[len(list)-1].Hint = "run exprgen on this package, or delete the file"
	}
	return list
}

func failure(pos token.Position, verb, path string, err error) []diag.Diagnostic {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause // without the name of a temporary file
	}
	return []diag.Diagnostic{{Pos: pos, Problem: diag.Errorf(diag.Output, "cannot %s %s: %v", verb, filepath.Base(path), err)}}
}
