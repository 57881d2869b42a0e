package load

import (
	"errors"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/source/rule"
)

// Unsaved holds the text that an editor has for some files, by absolute path. It takes the place of what is on disk.
type Unsaved map[string][]byte

// Session keeps one package loaded while it is edited.
//
// Nearly all the time of a load goes to the go command and to export data. Those depend on which
// files there are and on the package's imports, and not on the text of its rules. So a session
// keeps them until its stamp changes, and otherwise only type-checks the package's own declarations again.
type Session struct {
	config Config
	stamp  stamp

	loader   *loader // nil if the last listing failed
	roots    []*node
	surveyed Package // the target, before anything is declared in it
	err      error
}

// NewSession returns a session for the package in config.Dir, which is absolute.
func NewSession(config Config) *Session { return &Session{config: config} }

// Imports reports whether the package is known to depend on the one in dir, and a user can change that.
func (s *Session) Imports(dir string) bool { return s.stamp.isWatched(dir) }

// Snapshot is the package at one moment. It is valid until the session's next Load.
type Snapshot struct {
	*Package

	// Declared is like the Variants, but also has the rules that a Go syntax error keeps from being generated.
	Declared []Variant

	loader *loader
}

// Load returns the package as it is now. It writes no file of the module, and runs none of its code.
func (s *Session) Load(unsaved Unsaved) (*Snapshot, error) {
	if !s.stamp.isCurrent(unsaved) {
		s.list(unsaved)
	}
	if s.err != nil {
		return nil, s.err
	}
	l, pkg := s.loader, s.surveyed
	pkg.Problems, pkg.Seen, pkg.RuleFiles = slices.Clone(pkg.Problems), map[string]bool{}, map[string][]byte{}
	l.forgetSources(s.config.Dir)
	l.build.unsaved, l.targets[s.config.Dir] = unsaved, &pkg
	l.declareAll(s.roots)
	s.stamp.watch(l, s.roots) // a rule may have named a further package

	snapshot := &Snapshot{Package: &pkg, loader: l}
	for _, n := range s.roots {
		if n.Dir == s.config.Dir && len(n.declared) > 0 {
			snapshot.Declared = append(snapshot.Declared, Variant{Files: n.declared, ForTest: n.ForTest != ""})
		}
	}
	s.err = l.fatal
	return snapshot, s.err
}

// Retry makes the next Load ask the go command again if it failed or missed a package, as it may have for a reason that no watched file shows.
func (s *Session) Retry() {
	if s.err != nil || s.loader != nil && slices.ContainsFunc(slices.Collect(maps.Values(s.loader.nodes)), (*node).isMissing) {
		s.stamp = stamp{}
	}
}

func (s *Session) list(unsaved Unsaved) {
	s.stamp, s.loader = newStamp(s.config.Dir, unsaved), nil
	build, err := s.config.Resolve()
	if s.err = err; err != nil {
		return
	}
	build.unsaved = unsaved
	found, err := build.survey([]string{"."})
	if s.err = err; err != nil {
		return
	}
	if len(found.packages) != 1 || found.packages[0].Dir != s.config.Dir {
		s.err = errors.New("the go command knows this directory by another path")
		return
	}
	s.loader, s.surveyed = newLoader(build, found.packages), *found.packages[0]
	s.loader.edited = s.stamp.edited
	s.roots, s.err = s.loader.listAll(found)
}

// forgetSources drops the types of every package that is read from source, and the positions in texts that are gone.
func (l *loader) forgetSources(dir string) {
	for _, n := range l.nodes {
		if n.fromSource {
			n.types, n.err, n.rules, n.declared = nil, nil, nil, nil
		}
	}
	for file := range l.fset.Iterate {
		if _, isRuleFile := l.targets[dir].RuleFiles[file.Name()]; isRuleFile {
			l.replaced = append(l.replaced, file)
		}
	}
	for _, file := range l.replaced {
		l.fset.RemoveFile(file)
	}
	l.replaced = nil
}

// goFilesOf adds to the files of n those that have never been saved, which the go command cannot know.
func (l *loader) goFilesOf(n *node) []string {
	files := n.GoFiles
	for _, path := range slices.Sorted(maps.Keys(l.build.unsaved)) {
		if filepath.Dir(path) != n.Dir || !isGoFile(path) || isTest(path) || strings.HasSuffix(n.Name, "_test") || slices.Contains(files, path) {
			continue
		}
		if _, err := os.Stat(path); err != nil {
			files = append(slices.Clip(files), path)
		}
	}
	return files
}

// Files returns the Go files that hold rules, each from the variant that generates it.
func (s *Snapshot) Files() (files []*rule.File) {
	for _, variant := range s.Declared {
		files = append(files, slices.DeleteFunc(slices.Clone(variant.Files), func(f *rule.File) bool { return !variant.Generates(f) })...)
	}
	return files
}

// Position returns where an object is declared. For one from export data, only the file and the line are known.
func (s *Snapshot) Position(object types.Object) token.Position {
	pos := s.loader.fset.PositionFor(object.Pos(), false)
	if filepath.IsAbs(pos.Filename) || object.Pkg() == nil {
		return pos
	}
	// Export data has paths such as $GOROOT/src/time/time.go, and others under -trimpath.
	if n := s.loader.nodes[object.Pkg().Path()]; n != nil {
		pos.Filename = filepath.Join(n.Dir, filepath.Base(pos.Filename))
	}
	return pos
}
