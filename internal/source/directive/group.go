package directive

import (
	"go/ast"
	"go/token"
	"slices"
	"sort"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// maxContinued bounds the rules that a line at the top of a group may be taken to continue. It
// keeps the work linear in the size of the group.
const maxContinued = 64

// group is a run of comment lines with at least one directive.
type group struct {
	comments   *ast.CommentGroup
	directives []directive
	prose      []words
	hasMistake bool // a line was meant as a directive, and has been reported

	allow  []diag.Code
	rules  []*rule.Rule
	inline []inlineRule
}

// inlineRule is a rule whose expression is in its directive.
type inlineRule struct {
	*rule.Rule
	pos token.Pos
}

func (g *group) count(name string) int {
	n := 0
	for _, d := range g.directives {
		if d.name == name {
			n++
		}
	}
	return n
}

func (d directive) takesAllow() bool { return d.name == "rule" || d.name == "filter" }

// readAllow reads "//exprgen:allow CODE...".
func (f *fileReader) readAllow(g *group, args words) {
	codes := f.allowedCodes(args, prefix+"allow")
	if len(codes) > 0 && !g.hasMistake && !slices.ContainsFunc(g.directives, directive.takesAllow) {
		f.report(args, diag.Errorf(diag.Directive, "%sallow has no rule or filter in its comment group", prefix).
			WithHint("put it next to the rule, with no empty line between them"))
	}
	g.allow = append(g.allow, codes...)
}

func (f *fileReader) allowedCodes(args words, directive string) []diag.Code {
	var codes []diag.Code
	for _, code := range args.fields() {
		if diag.Code(code.text).Severity() != diag.Warning {
			f.report(code, notAWarning(code.text))
		}
		codes = append(codes, diag.Code(code.text))
	}
	if len(codes) == 0 {
		f.report(args, diag.Errorf(diag.Directive, "%s needs the code of a warning", directive).
			WithHint("for example, %s %s", directive, diag.HiddenName))
	}
	return codes
}

func notAWarning(code string) diag.Problem {
	var warnings []string
	for _, known := range diag.Codes(diag.Warning) {
		warnings = append(warnings, string(known))
	}
	problem := suggesting(diag.Errorf(diag.Directive, "no warning has the code %s", code), code, warnings)
	if diag.Code(code).Severity() == diag.Error {
		problem = diag.Errorf(diag.Directive, "%s is the code of an error, and only warnings can be allowed", code)
	}
	return problem.WithHint("the warnings are %s", strings.Join(warnings, ", "))
}

// shareProse gives the group's prose to its rules: as documentation if there is
// only one, and as lines that may have been meant to continue an expression.
func (f *fileReader) shareProse(g *group) {
	if text := g.comments.Text(); text != "" && len(g.rules) == 1 && g.count("rule") == 1 {
		g.rules[0].Doc = strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	}
	for _, line := range g.prose {
		if line.text == "" {
			continue
		}
		for _, r := range g.mayContinue(line) {
			r.Nearby = append(r.Nearby, f.text(line))
		}
	}
}

// mayContinue returns the rules that a line of prose may be meant to continue: the one above
// it or, if there is none, any in the group. gofmt moves the prose of a doc comment above its
// directives.
func (g *group) mayContinue(line words) []inlineRule {
	above := sort.Search(len(g.inline), func(i int) bool { return g.inline[i].pos > line.pos })
	if above > 0 {
		return g.inline[above-1 : above]
	}
	return g.inline[:min(len(g.inline), maxContinued)]
}
