package lsp

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/source/directive"
	"github.com/exprgen/exprgen/internal/source/rulefile"
)

// A rule file belongs to the package of the Go file that names it, which may be anywhere in its module.

// ownerOf returns the directory of that package, or "".
func (w *workspace) ownerOf(ruleFile string) (owner string) {
	root := rulefile.ModuleRoot(filepath.Dir(ruleFile))
	if owner = w.ownerNear(ruleFile); owner != "" || !isModuleRoot(root) {
		return owner
	}
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, _ error) error { // what cannot be read names nothing
		switch {
		case entry == nil || !entry.IsDir():
			return nil
		case path != root && (isPassedOver(entry.Name()) || isModuleRoot(path)):
			return fs.SkipDir
		case w.names(path, ruleFile):
			owner = path
			return fs.SkipAll
		}
		return nil
	})
	return owner
}

func isPassedOver(dir string) bool {
	return dir == "vendor" || dir == "node_modules" || strings.HasPrefix(dir, ".") || strings.HasPrefix(dir, "_")
}

func isModuleRoot(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, "go.mod"))
	return err == nil
}

// ownerNear looks only in the file's directory, and in those above it.
func (w *workspace) ownerNear(ruleFile string) string {
	dir := filepath.Dir(ruleFile)
	for root := rulefile.ModuleRoot(dir); !w.names(dir, ruleFile); dir = filepath.Dir(dir) {
		if dir == root {
			return ""
		}
	}
	return dir
}

// names reports whether a Go file of dir names the rule file.
func (w *workspace) names(dir, ruleFile string) bool {
	entries, _ := os.ReadDir(dir) // what cannot be read names nothing
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool {
		path := filepath.Join(dir, entry.Name())
		var src []byte
		if d := w.documents[path]; d != nil && isGo(path) {
			src = d.text
		} else if isGo(path) {
			src, _ = os.ReadFile(path)
		}
		return bytes.Contains(src, []byte("exprgen:file")) && slices.Contains(directive.RuleFiles(dir, src), ruleFile)
	})
}
