package codegen

import (
	"cmp"
	"go/build/constraint"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// How many bytes of an expression a doc comment repeats, and how many on one line.
const (
	maxQuotedRule = 2000
	maxQuotedLine = 160
)

// ruleComment returns the doc comment of a predicate.
func ruleComment(r *rule.Rule) *jen.Statement {
	name := r.Func.Name()
	if r.Holder != nil && !startsWith(r.Doc, name) { // then the prose is about the constant
		return docComment(name, name+" reports whether the rule in the constant "+r.Holder.Name()+" holds:", nil, r.Text.Source)
	}
	return docComment(name, name+" reports whether this rule holds:", r.Doc, r.Text.Source)
}

func startsWith(prose []string, name string) bool {
	return len(prose) > 0 && strings.HasPrefix(prose[0]+" ", name+" ")
}

// docComment returns a comment that starts with name, as Go's do, and quotes the
// expression. If the user's prose starts otherwise, lead goes first and the prose last.
func docComment(name, lead string, prose []string, expression string) *jen.Statement {
	switch {
	case len(prose) == 0:
		return comment(lead, "").Add(quotation(expression))
	case !startsWith(prose, name):
		return comment(lead, "").Add(quotation(expression)).Add(comment("")).Add(comment(afterQuotation(prose)...))
	case isIndented(prose[len(prose)-1]):
		prose = append(slices.Clone(prose), "", "The rule is:") // or gofmt would make it part of that list or code block
	}
	return comment(prose...).Add(comment("")).Add(quotation(expression))
}

// afterQuotation keeps gofmt from joining prose that starts with a list to the code block above it.
func afterQuotation(prose []string) []string {
	if isIndented(prose[0]) {
		return append([]string{"Notes:", ""}, prose...)
	}
	return prose
}

func isIndented(line string) bool { return strings.TrimLeft(line, " \t") != line }

// branchlessNote tells the reader of a function why it joins tests as bits, if it does.
func branchlessNote(r *rule.Rule) []jen.Code {
	if !r.Branchless {
		return nil
	}
	return []jen.Code{jen.Comment("The option branchless joins cheap tests as bits, which spares the CPU branches that it would mispredict.")}
}

// overflowNote tells the reader of a function why it has some arithmetic twice, if it does.
func overflowNote(body *ir.Expr) []jen.Code {
	if !ir.Contains(body, func(e *ir.Expr) bool { return e.Builtin == plan.Fits || e.Builtin == plan.TallySum }) {
		return nil
	}
	return []jen.Code{jen.Comment("Go's own arithmetic is tried first. If it could overflow, exact numbers take over.")}
}

// quotation returns an expression as a code block in a comment.
func quotation(expression string) *jen.Statement {
	if len(expression) > maxQuotedRule {
		expression = strings.ToValidUTF8(expression[:maxQuotedRule], "") + " ..."
	}
	var lines []string
	for line := range strings.Lines(cmp.Or(strings.TrimSpace(expression), "(empty)")) {
		line = strings.TrimSpace(line)
		for len(line) > maxQuotedLine { // so long a line is likely a list, so break it at commas
			end := strings.LastIndex(line[:maxQuotedLine], ", ")
			if end < 0 {
				break
			}
			lines = append(lines, "\t"+line[:end+1])
			line = line[end+2:]
		}
		lines = append(lines, "\t"+line)
	}
	return comment(lines...)
}

// comment returns lines of any text as comments that no tool reads as anything else.
func comment(lines ...string) *jen.Statement {
	s := jen.Null()
	for _, line := range lines {
		line = strings.TrimRightFunc(line, unicode.IsSpace)
		if line != "" && line[0] != '\t' {
			line = " " + line // without which //go:... and //line would be directives
		}
		line = "//" + strings.Map(printable, line)
		if constraint.IsPlusBuild(line) {
			line = strings.Replace(line, "+", "+ ", 1)
		}
		s.Comment(line).Line()
	}
	return s
}

func printable(r rune) rune {
	switch {
	case r == '\t' || unicode.IsPrint(r) || unicode.Is(unicode.Join_Control, r):
		return r
	case unicode.IsSpace(r):
		return ' '
	}
	return unicode.ReplacementChar
}
