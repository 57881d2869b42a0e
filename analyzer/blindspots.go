package analyzer

import (
	"bytes"
	"go/ast"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/directive"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/typecheck"
)

// blindSpots records what a pass cannot see: packages that the Go code does not import,
// rule files, and output that is not generated yet. A name from one of those looks
// unknown, and must not be reported.
type blindSpots struct {
	*unit

	// failed holds, by file, the lines of directives that name a package which the pass
	// cannot import. That package's name is unknown, so any qualifier in the file may be it.
	failed map[string][]int

	unseenFunctions bool // a bare name may be a rule that the pass cannot see
	unseenMembers   bool // a name after a dot may be such a rule
}

func findBlindSpots(u *unit, declared []diag.Diagnostic) *blindSpots {
	s := &blindSpots{unit: u, failed: map[string][]int{}}
	for _, d := range declared {
		if d.Code == diag.Load {
			s.failed[d.Pos.Filename] = append(s.failed[d.Pos.Filename], d.Pos.Line)
		}
	}
	s.unseenFunctions, s.unseenMembers = u.SkippedRuleFiles, u.SkippedRuleFiles
	for _, file := range u.Files {
		for _, spec := range file.Imports {
			if s.mayHaveRules(spec) {
				s.unseenMembers = true
				s.unseenFunctions = s.unseenFunctions || spec.Name != nil && spec.Name.Name == "."
			}
		}
	}
	return s
}

// mayHaveRules reports whether an import is from outside the standard library.
func (s *blindSpots) mayHaveRules(spec *ast.ImportSpec) bool {
	root := func(path string) string {
		first, _, _ := strings.Cut(path, "/")
		return strings.TrimSuffix(first, "_test")
	}
	imported := root(strings.Trim(spec.Path.Value, "\"`"))
	return strings.Contains(imported, ".") || imported == root(s.Types.Path())
}

// dropUnseen removes the rules and filters that name an unseen package. Other rules
// can still call a removed rule, since its function stays declared.
func (s *blindSpots) dropUnseen(f *rule.File) {
	unseen := func(r *rule.Rule) bool { return s.namesUnseen(f, r) }
	f.Rules, f.Filters = slices.DeleteFunc(f.Rules, unseen), slices.DeleteFunc(f.Filters, unseen)
}

func (s *blindSpots) namesUnseen(f *rule.File, r *rule.Rule) bool {
	return slices.ContainsFunc(directive.QualifiedName.FindAllStringSubmatch(r.Text.Source, -1), func(match []string) bool {
		name := match[1]
		return f.Import(name) == nil && (s.importer.missed[name] || s.failed[f.Path] != nil && !typecheck.Resolves(f, r, name))
	})
}

// mayBeFalseAlarm reports whether the command, which sees everything, might not report d.
func (s *blindSpots) mayBeFalseAlarm(d diag.Diagnostic) bool {
	file := s.named[d.Pos.Filename]
	if file == nil || d.Code == diag.Load || slices.Contains(s.failed[d.Pos.Filename], d.Pos.Line) {
		return true
	}
	if d.Code != diag.UnknownName || d.End.Filename != d.Pos.Filename {
		return false
	}
	src := s.Source[file]
	before, after := bytes.TrimSpace(src[:d.Pos.Offset]), bytes.TrimSpace(src[d.End.Offset:])
	switch {
	case bytes.HasPrefix(after, []byte(".")):
		return s.failed[d.Pos.Filename] != nil
	case !mayBeCalled(after):
		return false
	case bytes.HasSuffix(before, []byte(".")):
		return s.unseenMembers
	}
	return s.unseenFunctions
}

// mayBeCalled reports whether a name may be followed by "(", given the Go source after it.
// If a string literal ends there and another is added, or an escape starts there, the
// next character of the expression is unknown.
func mayBeCalled(after []byte) bool {
	if len(after) > 0 && (after[0] == '"' || after[0] == '`') {
		return bytes.HasPrefix(bytes.TrimSpace(after[1:]), []byte("+"))
	}
	return len(after) > 0 && (after[0] == '(' || after[0] == '\\')
}
