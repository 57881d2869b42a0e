package filter

import (
	"go/ast"
	"go/types"
	"regexp"
	"strconv"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
)

// formatVerb is a place in a format where a value is printed.
type formatVerb struct {
	diag.Span
	prints     printed
	numberType types.Type // set if it prints a number
}

// printed is the kind of text that a verb gives.
type printed int

const (
	printsAnything printed = iota
	printsText             // a Go string as it is, which may be any part of a filter
	printsQuoted
	printsNumber
	printsBool
)

// isFreeText reports whether v may print more, or less, than one value.
func (v formatVerb) isFreeText() bool { return v.prints == printsAnything || v.prints == printsText }

// overlaps reports whether v and span share a byte.
func (v formatVerb) overlaps(span diag.Span) bool { return v.Start < span.End && span.Start < v.End }

const verbLetters = "bcdeEfFgGoOpqstTUvxX"

var (
	// verbPattern matches flags, a width, a precision, an argument's index and a letter.
	verbPattern = regexp.MustCompile(`(?s)%([-+# 0]*)(?:(?:\[\d+\])?\*|\d+)?(\.(?:(?:\[\d+\])?\*|\d*))?(?:\[\d+\])?(.?)`)

	// argumentStep matches what moves a verb on to another argument.
	argumentStep = regexp.MustCompile(`\[(\d+)\]|\*`)
)

// verbs returns the verbs in the format of a call of fmt.Sprintf. If fmt would print
// a complaint such as %!d(MISSING), verbs returns an error at the first such verb.
func (f *Finder) verbs(format string, call *ast.CallExpr) ([]formatVerb, []diag.Finding) {
	var verbs []formatVerb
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
		verb, index := formatVerb{Span: span}, argumentOf(text, next)
		switch next = index + 1; {
		case call.Ellipsis.IsValid():
		case index < 0 || index >= len(args):
			problem := diag.Errorf(diag.Syntax, "fmt.Sprintf has no argument for %s", text).WithHint("in a format, a percent sign is written %%%%")
			return nil, []diag.Finding{{Span: span, Problem: problem}}
		default:
			spec := verbSpec{letter: letter, sharp: strings.Contains(format[m[2]:m[3]], "#")}
			spec.whole = m[4] >= 0 && strings.Trim(format[m[4]:m[5]], ".0") == ""
			verb.prints, verb.numberType = spec.output(f.valueType(args[index]))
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
	sharp  bool // it has the flag #
	whole  bool // its precision is 0, so a float is printed as an integer
}

func (v verbSpec) is(letters string) bool { return strings.Contains(letters, v.letter) }

// output returns the kind of text that the verb prints for a value of type t, and the type of a number.
func (v verbSpec) output(t types.Type) (printed, types.Type) {
	basic, ok := t.Underlying().(*types.Basic)
	if !ok || hasMethod(t, "Format") || v.is("cpTUxXbo") {
		return printsAnything, nil
	}
	describesItself := v.is("vsq") && (hasMethod(t, "String") || hasMethod(t, "Error"))
	switch info := basic.Info(); {
	case v.is("q"), info&types.IsString != 0 && v.sharp && v.is("v"):
		return printsQuoted, nil
	case describesItself: // its method may print anything
	case info&types.IsString != 0:
		return printsText, nil
	case info&types.IsBoolean != 0:
		return printsBool, nil
	case info&types.IsFloat != 0 && v.whole && v.is("fF"):
		return printsNumber, types.Typ[types.Int64]
	case info&(types.IsInteger|types.IsFloat) != 0:
		return printsNumber, basic
	}
	return printsAnything, nil
}

func hasMethod(t types.Type, name string) bool { return types.NewMethodSet(t).Lookup(nil, name) != nil }
