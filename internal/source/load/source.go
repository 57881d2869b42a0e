package load

import (
	"bytes"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/types"
	"io/fs"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/directive"
)

// sources are the parsed files of a package.
type sources struct {
	directive.Package
	broken     []brokenFile
	unreadable []diag.Diagnostic
}

// checkSource type-checks the declarations of a package, and adds its rules if it
// is being generated.
func (l *loader) checkSource(n *node) (*types.Package, error) {
	target := l.targets[n.Dir]
	s := l.parse(n, target != nil)
	if target == nil && len(s.unreadable) > 0 {
		// The file may declare a method that changes what a rule means.
		return nil, errors.New(s.unreadable[0].Message)
	}
	s.Importer = importer{l, n}
	s.Info = directive.NewInfo()
	config := types.Config{
		Importer:         s.Importer,
		Sizes:            types.SizesFor("gc", l.build.Env.GOARCH),
		IgnoreFuncBodies: target == nil || !slices.ContainsFunc(s.Files, directive.NeedsBodies),
		FakeImportC:      true,           // read the user's files, not cgo's copies in the build cache
		Error:            func(error) {}, // go on after an error
	}
	s.Types, _ = config.Check(n.PkgPath, l.fset, s.Files, s.Info)
	if target != nil {
		l.declareRules(n, s, target)
	}
	return s.Types, nil
}

func (l *loader) declareRules(n *node, s *sources, target *Package) {
	s.RuleFiles, s.Dir, s.Unsaved = target.RuleFiles, target.Dir, l.build.unsaved
	rules, problems := directive.Declare(&s.Package)
	n.declared = rules
	if causes := slices.Concat(s.unreadable, blockingErrors(s.broken, rules, len(problems) > 0)); len(causes) > 0 {
		// Anything else that is wrong may only follow from these.
		target.Problems = append(target.Problems, causes...)
		return
	}
	n.rules = rules
	target.Problems = append(target.Problems, problems...)
	for _, file := range s.Files {
		target.Seen[l.fset.File(file.FileStart).Name()] = true
	}
}

func (l *loader) parse(n *node, skipOutput bool) *sources {
	s := &sources{Package: directive.Package{Fset: l.fset, Source: map[*ast.File][]byte{}}}
	for _, path := range l.goFilesOf(n) {
		src, err := l.build.readFile(path)
		_, namedAsOutput := output.Source(path)
		switch {
		case namedAsOutput && errors.Is(err, fs.ErrNotExist): // old output that a concurrent run has removed
		case err != nil:
			s.unreadable = append(s.unreadable, diag.Diagnostic{Problem: diag.Errorf(diag.Load, "%v", err)})
		case !skipOutput || !output.IsOurs(path, src):
			s.add(l.parseFile(path, src))
		}
	}
	return s
}

// parsedFile is a Go file, with any syntax errors.
type parsedFile struct {
	*ast.File
	src  []byte
	errs scanner.ErrorList
}

func (l *loader) parseFile(path string, src []byte) *parsedFile {
	old := l.parsed[path]
	if old != nil && bytes.Equal(old.src, src) {
		return old
	}
	if old != nil {
		l.replaced = append(l.replaced, l.fset.File(old.FileStart))
	}
	file, err := parser.ParseFile(l.fset, path, src, parser.ParseComments|parser.SkipObjectResolution)
	errs, _ := errors.AsType[scanner.ErrorList](err)
	l.parsed[path] = &parsedFile{file, src, errs}
	return l.parsed[path]
}

func (s *sources) add(file *parsedFile) {
	if len(file.errs) > 0 {
		s.broken = append(s.broken, newBrokenFile(s.Fset.File(file.FileStart), file.Decls, file.src, file.errs))
	}
	if file.Name.Name != "" {
		s.Files = append(s.Files, file.File)
		s.Source[file.File] = file.src
	}
}
