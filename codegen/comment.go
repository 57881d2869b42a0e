package codegen

import (
	"cmp"
	"go/build/constraint"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"
)

// How many bytes of an expression a doc comment repeats, and how many on one line.
const (
	maxQuotedRule = 2000
	maxQuotedLine = 160
)

// docComment returns the user's prose, or a sentence in its place, and then the expression.
func docComment(name string, prose []string, expression string) *jen.Statement {
	if len(prose) == 0 {
		prose = []string{name + " reports whether this rule holds:"}
	} else if last := prose[len(prose)-1]; strings.TrimLeft(last, " \t") != last {
		prose = append(slices.Clone(prose), "", "The rule is:") // or gofmt would make it part of that list or code block
	}
	return comment(prose...).Add(comment("")).Add(quotation(expression))
}

// quotation returns an expression as a code block in a comment.
func quotation(expression string) *jen.Statement {
	if len(expression) > maxQuotedRule {
		expression = strings.ToValidUTF8(expression[:maxQuotedRule], "") + " ..."
	}
	var lines []string
	for line := range strings.Lines(cmp.Or(strings.TrimSpace(expression), "(empty)")) {
		line = strings.TrimSpace(line)
		for len(line) > maxQuotedLine { // which is likely a list
			end := strings.LastIndex(line[:maxQuotedLine], ", ")
			if end < 0 {
				break
			}
			lines, line = append(lines, "\t"+line[:end+1]), line[end+2:]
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
