package load

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/directive"
)

// Overlay is what the go command's -overlay flag says. It maps the path of a file
// to the file that is read in its place, or to "" if the file counts as deleted.
// All paths are absolute.
type Overlay map[string]string

// goFlag matches one flag of GOFLAGS, which has quotes around it if it has a space.
var goFlag = regexp.MustCompile(`'([^']*)'|"([^"]*)"|(\S+)`)

// overlayFlag returns the value of the last -overlay in GOFLAGS, or "".
func overlayFlag(goflags string) (file string) {
	for _, match := range goFlag.FindAllStringSubmatch(goflags, -1) {
		name, value, _ := strings.Cut(match[1]+match[2]+match[3], "=")
		if name == "-overlay" || name == "--overlay" {
			file = value
		}
	}
	return file
}

// readOverlay reads the overlay that GOFLAGS names, as a go command in dir would.
func readOverlay(dir, goflags string) (Overlay, error) {
	file := overlayFlag(goflags)
	if file == "" {
		return nil, nil
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	absolute := func(path string) string {
		switch {
		case path == "":
			return ""
		case filepath.IsAbs(path):
			return filepath.Clean(path)
		}
		return filepath.Join(dir, path)
	}
	var parsed struct{ Replace map[string]string }
	content, err := os.ReadFile(absolute(file))
	if err == nil {
		err = json.Unmarshal(content, &parsed)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the -overlay of GOFLAGS: %w", err)
	}
	overlay := Overlay{}
	for path, replacement := range parsed.Replace {
		overlay[absolute(path)] = absolute(replacement)
	}
	return overlay, nil
}

// readFile returns what the go command reads for path.
func (o Overlay) readFile(path string) ([]byte, error) {
	replacement, replaced := o[path]
	switch {
	case !replaced:
		return os.ReadFile(path)
	case replacement == "":
		return nil, &fs.PathError{Op: "open", Path: path, Err: fs.ErrNotExist}
	}
	return os.ReadFile(replacement)
}

// goFiles returns the Go files of dir, on disk or in the overlay, in order. They
// include those that the overlay deletes.
func (o Overlay) goFiles(dir string) ([]string, error) {
	var paths []string
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		if !entry.IsDir() {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	for path := range o {
		if filepath.Dir(path) == dir {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return slices.DeleteFunc(slices.Compact(paths), func(path string) bool { return !isGoFile(path) }), err
}

func isGoFile(path string) bool {
	name := filepath.Base(path)
	return strings.HasSuffix(name, ".go") && name[0] != '.' && name[0] != '_'
}

// checkGoFile refuses an overlay that would make the output on disk differ from
// the output that is compiled, or leave it without its source.
func (o Overlay) checkGoFile(path string) []diag.Diagnostic {
	replacement, replaced := o[path]
	if !replaced {
		return nil
	}
	// A file that is missing is neither output nor has rules.
	onDisk, _ := os.ReadFile(path)
	overlaid, _ := o.readFile(path)
	if output.IsOurs(path, onDisk) || output.IsOurs(path, overlaid) {
		return overlayRefusal(path, "covers this file, but exprgen keeps its output on disk")
	}
	if hasDirectives, _ := directive.Survey(filepath.Dir(path), onDisk); hasDirectives && replacement == "" {
		return overlayRefusal(path, "deletes this file, so its rules were not read")
	}
	return nil
}

// checkRuleFiles refuses an overlay of the rule files that were read.
func (o Overlay) checkRuleFiles(ruleFiles map[string][]byte) (problems []diag.Diagnostic) {
	for path := range o {
		if _, wasRead := ruleFiles[path]; wasRead {
			problems = append(problems, overlayRefusal(path, "covers this file, but exprgen reads rule files from disk")...)
		}
	}
	return problems
}

func overlayRefusal(path, reason string) []diag.Diagnostic {
	problem := diag.Errorf(diag.Load, "the -overlay of GOFLAGS %s", reason).
		WithHint("take the file out of the overlay, or run exprgen without it")
	return []diag.Diagnostic{{Pos: diag.Top(path), Problem: problem}}
}
