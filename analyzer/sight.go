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

// sight tells what is wrong from what only looks so because a pass cannot see
// packages that are not imported, rule files, or output that is not generated yet.
type sight struct {
	*unit

	// failed holds, by file, the lines of directives that name an unseen package.
	// What such a package calls itself is unknown.
	failed map[string][]int

	unseenFunctions bool // a bare name may be a rule that is declared out of sight
	unseenMembers   bool // so may a method, or a function of another package
}

func newSight(u *unit, declared []diag.Diagnostic) *sight {
	s := &sight{unit: u, failed: map[string][]int{}}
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
func (s *sight) mayHaveRules(spec *ast.ImportSpec) bool {
	root := func(path string) string {
		first, _, _ := strings.Cut(path, "/")
		return strings.TrimSuffix(first, "_test")
	}
	imported := root(strings.Trim(spec.Path.Value, "\"`"))
	return strings.Contains(imported, ".") || imported == root(s.Types.Path())
}

// dropUnseen removes the rules and filters that name an unseen package. Such a rule can still be called.
func (s *sight) dropUnseen(f *rule.File) {
	unseen := func(r *rule.Rule) bool { return s.namesUnseen(f, r) }
	f.Rules, f.Filters = slices.DeleteFunc(f.Rules, unseen), slices.DeleteFunc(f.Filters, unseen)
}

func (s *sight) namesUnseen(f *rule.File, r *rule.Rule) bool {
	return slices.ContainsFunc(directive.QualifiedName.FindAllStringSubmatch(r.Text.Source, -1), func(match []string) bool {
		name := match[1]
		return f.Import(name) == nil && (s.importer.missed[name] || s.failed[f.Path] != nil && !typecheck.Resolves(f, r, name))
	})
}

// doubts reports whether the command, which sees everything, might not report d.
func (s *sight) doubts(d diag.Diagnostic) bool {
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

// mayBeCalled takes the Go source after a name. Where a literal ends, or an
// escape starts, a parenthesis may still come next in the expression.
func mayBeCalled(after []byte) bool {
	if len(after) > 0 && (after[0] == '"' || after[0] == '`') {
		return bytes.HasPrefix(bytes.TrimSpace(after[1:]), []byte("+"))
	}
	return len(after) > 0 && (after[0] == '(' || after[0] == '\\')
}
