package directive

import (
	"go/ast"
	"go/types"
	"regexp"
	"strconv"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
)

const verbLetters = "bcdeEfFgGoOpqstTUvxX"

var (
	// verbPattern matches flags, a width, a precision, an argument's index and a letter.
	verbPattern = regexp.MustCompile(`(?s)%([-+# 0]*)(?:(?:\[\d+\])?\*|\d+)?(\.(?:(?:\[\d+\])?\*|\d*))?(?:\[\d+\])?(.?)`)

	// argumentStep matches what moves a verb on to another argument.
	argumentStep = regexp.MustCompile(`\[(\d+)\]|\*`)
)

// verbs returns what a call of fmt.Sprintf prints into its format, or the first
// place where it would print a complaint instead.
func (f *fileReader) verbs(format string, call *ast.CallExpr) ([]rule.Verb, []diag.Finding) {
	var verbs []rule.Verb
	args, next := call.Args[1:], 0
	for _, m := range verbPattern.FindAllStringSubmatchIndex(format, -1) {
		span, text, letter := diag.Span{Start: m[0], End: m[1]}, format[m[0]:m[1]], format[m[6]:m[7]]
		if text == "%%" {
			continue
		}
		if letter == "" || !strings.Contains(verbLetters, letter) {
			problem := diag.Errorf(diag.Syntax, "fmt.Sprintf has no verb %s", strings.TrimSpace(text)).WithHint("in a format, a percent sign is written %%%%")
			return nil, []diag.Finding{{Span: span, Problem: problem}}
		}
		verb, index := rule.Verb{Span: span}, argumentOf(text, next)
		switch next = index + 1; {
		case call.Ellipsis.IsValid():
		case index < 0 || index >= len(args):
			problem := diag.Errorf(diag.Syntax, "fmt.Sprintf has no argument for %s", text).WithHint("in a format, a percent sign is written %%%%")
			return nil, []diag.Finding{{Span: span, Problem: problem}}
		default:
			spec := verbSpec{letter: letter, sharp: strings.Contains(format[m[2]:m[3]], "#")}
			spec.whole = m[4] >= 0 && strings.Trim(format[m[4]:m[5]], ".0") == ""
			verb.Prints, verb.Type = spec.prints(f.valueType(args[index]))
		}
		verbs = append(verbs, verb)
	}
	return verbs, nil
}

// argumentOf returns the index of the argument that a verb prints, given the first one that is still unused.
func argumentOf(verb string, next int) int {
	for _, step := range argumentStep.FindAllStringSubmatch(verb, -1) {
		if step[0] == "*" {
			next++
		} else if n, err := strconv.Atoi(step[1]); err == nil {
			next = n - 1
		} else {
			return -1
		}
	}
	return next
}

// verbSpec is as much of a verb as decides what kind of text it gives.
type verbSpec struct {
	letter string
	sharp  bool
	whole  bool // its precision is 0
}

func (v verbSpec) is(letters string) bool { return strings.Contains(letters, v.letter) }

func (v verbSpec) prints(t types.Type) (rule.Printed, types.Type) {
	basic, ok := t.Underlying().(*types.Basic)
	if !ok || hasMethod(t, "Format") || v.is("cpTUxXbo") {
		return rule.PrintsAnything, nil
	}
	describesItself := v.is("vsq") && (hasMethod(t, "String") || hasMethod(t, "Error"))
	switch info := basic.Info(); {
	case v.is("q"), info&types.IsString != 0 && v.sharp && v.is("v"):
		return rule.PrintsQuoted, nil
	case describesItself: // as a number, a name or a word, for all that is known
	case info&types.IsString != 0:
		return rule.PrintsText, nil
	case info&types.IsBoolean != 0:
		return rule.PrintsBool, nil
	case info&types.IsFloat != 0 && v.whole && v.is("fF"):
		return rule.PrintsNumber, types.Typ[types.Int64]
	case info&(types.IsInteger|types.IsFloat) != 0:
		return rule.PrintsNumber, basic
	}
	return rule.PrintsAnything, nil
}

func hasMethod(t types.Type, name string) bool { return types.NewMethodSet(t).Lookup(nil, name) != nil }
