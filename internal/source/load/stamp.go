package load

import (
	"bytes"
	"fmt"
	"go/build/constraint"
	"os"
	"path/filepath"
	"strings"

	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/directive"
)

// stamp sums up all that a listing of a package depends on. The zero stamp is never current.
type stamp struct {
	dir     string
	outline string          // of the package's own files
	saved   map[string]head // so that those are read only when they change
	edited  map[string]bool // the other directories that have unsaved changes to Go files

	// watched holds the size and time of the module's files, and of the directories and files of the
	// imported packages that a user can change.
	watched map[string]fileState
}

type fileState struct{ size, modified int64 }

func stateOf(path string) fileState {
	info, err := os.Stat(path)
	if err != nil {
		return fileState{}
	}
	return fileState{info.Size(), info.ModTime().UnixNano()}
}

func newStamp(dir string, unsaved Unsaved) stamp {
	s := stamp{dir: dir, saved: map[string]head{}, edited: editedDirs(dir, unsaved), watched: map[string]fileState{}}
	s.outline = s.readOutline(unsaved)
	for above, below := dir, ""; above != below; above, below = filepath.Dir(above), above {
		for _, name := range []string{"go.mod", "go.sum", "go.work", "vendor/modules.txt"} {
			s.add(filepath.Join(above, name))
		}
	}
	return s
}

func (s stamp) isWatched(path string) bool {
	_, found := s.watched[path]
	return found
}

func (s stamp) add(path string) {
	if !s.isWatched(path) {
		s.watched[path] = stateOf(path)
	}
}

// watch adds the packages that the loader has listed, and the places where those that it missed may appear.
func (s stamp) watch(l *loader, roots []*node) {
	for _, n := range l.nodes {
		dir := n.Dir
		if n.isMissing() && len(roots) > 0 { // in the same module, folders are laid out as import paths are
			path, _ := filepath.Rel(roots[0].PkgPath, n.ID)
			dir = filepath.Join(roots[0].Dir, path)
		}
		if s.isWatched(dir) || dir == s.dir || l.build.Env.isReadOnly(dir) {
			continue
		}
		s.add(dir)
		paths, _ := Overlay{}.goFiles(dir) // also those that the build leaves out, which an edit may bring in
		for _, path := range paths {
			if !isTest(path) {
				s.add(path)
			}
		}
	}
}

func (n *node) isMissing() bool { return n.Dir == "" && len(n.Errors) > 0 }
func (e GoEnv) isReadOnly(dir string) bool {
	isUnder := func(root string) bool { return root != "" && strings.HasPrefix(dir, root+string(filepath.Separator)) }
	return dir == "" || isUnder(e.GOROOT) || isUnder(e.GOMODCACHE)
}

func (s stamp) isCurrent(unsaved Unsaved) bool {
	for path, state := range s.watched {
		if stateOf(path) != state {
			return false
		}
	}
	for dir := range editedDirs(s.dir, unsaved) {
		if s.isWatched(dir) && !s.edited[dir] {
			return false
		}
	}
	return s.watched != nil && s.outline == s.readOutline(unsaved)
}

// readOutline returns the names of the package's files, with the lines that decide which builds they are in.
// It also says which tests have directives, since tests are listed only then.
func (s stamp) readOutline(unsaved Unsaved) string {
	var b strings.Builder
	paths, _ := Overlay{}.goFiles(s.dir) // if they cannot be listed, the go command says why
	for _, path := range paths {
		saved := s.saved[path]
		if state := stateOf(path); state != saved.fileState {
			saved = readHead(path, state)
			s.saved[path] = saved
		}
		if text, isOpen := unsaved[path]; isOpen && isTest(path) {
			saved.isTestWithRules = directive.IsIn(text)
		}
		if !saved.isOutput {
			fmt.Fprintln(&b, path, saved.lines, saved.isTestWithRules)
		}
	}
	return b.String()
}

// head is what an outline needs of a saved file.
type head struct {
	fileState
	lines                     string
	isOutput, isTestWithRules bool
}

func readHead(path string, state fileState) head {
	src, _ := os.ReadFile(path) // loading reports a failure
	h := head{fileState: state, isOutput: output.IsOurs(path, src), isTestWithRules: isTest(path) && directive.IsIn(src)}
	for line := range strings.Lines(string(src)) {
		if strings.HasPrefix(line, "package ") {
			h.lines += line
			break
		}
		if constraint.IsGoBuild(line) {
			h.lines += line
		}
	}
	return h
}

func editedDirs(except string, unsaved Unsaved) map[string]bool {
	dirs := map[string]bool{}
	for path, text := range unsaved {
		if dir := filepath.Dir(path); dir != except && isGoFile(path) && !isTest(path) {
			if saved, _ := os.ReadFile(path); !bytes.Equal(bytes.TrimPrefix(saved, []byte("\ufeff")), text) {
				dirs[dir] = true
			}
		}
	}
	return dirs
}
