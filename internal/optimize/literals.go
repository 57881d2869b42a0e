package optimize

import (
	"cmp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// likeAsTextTests turns a like into prefix, suffix and substring tests where it
// can, and otherwise into a regular expression.
func likeAsTextTests(e *ir.Expr) *ir.Expr {
	pattern := e.Value.(ir.LikePattern)
	pattern.IgnoreCase = pattern.IgnoreCase && hasCase(pattern.Text)
	if test, literal := caseBlindTest(pattern); test != nil {
		return ir.Holds(test.Of(e.Args[0], ir.String(literal)))
	}
	expression, _ := pattern.Regexp() // the type checker has seen that it is valid
	return matchAsTextTests(ir.Match(e.Args[0], expression))
}

func hasCase(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return unicode.SimpleFold(r) != r })
}

// exactTests gives the quicker form of each test that ignores case.
var exactTests = map[*ir.Builtin]*ir.Builtin{
	ir.TextContainsFold: ir.TextContains, ir.TextHasPrefixFold: ir.TextHasPrefix, ir.TextHasSuffixFold: ir.TextHasSuffix,
}

// dropNeedlessFolding turns s icontains "10.0." into contains, since that text has no letters.
func dropNeedlessFolding(e *ir.Expr) *ir.Expr {
	exact := exactTests[e.Builtin]
	if exact == nil {
		return e
	}
	if text, isKnown := e.Args[1].Text(); !isKnown || hasCase(text) || strings.ContainsFunc(text, differsFromEncoding) {
		return e
	}
	return exact.Of(e.Args...).At(e.Span)
}

// caseBlindTests are the shapes of an ilike that one call can answer. An a stands for a literal.
var caseBlindTests = map[string]*ir.Builtin{
	"a": ir.TextEqualFold, "a%": ir.TextHasPrefixFold, "%a": ir.TextHasSuffixFold, "%a%": ir.TextContainsFold,
}

func caseBlindTest(pattern ir.LikePattern) (test *ir.Builtin, literal string) {
	parts, _ := pattern.Parts()
	if !pattern.IgnoreCase || len(parts) > len("%a%") {
		return nil, ""
	}
	shape := ""
	for _, part := range parts {
		shape += string(cmp.Or(part.Wildcard, 'a'))
		literal += part.Literal
	}
	return caseBlindTests[shape], literal
}

// matchAsTextTests turns a regular expression that has only literals and "any text" wildcards,
// as most like patterns do, into prefix, suffix and substring tests.
func matchAsTextTests(e *ir.Expr) *ir.Expr {
	pieces, ok := literalPieces(e.Value.(string))
	if !ok {
		return e
	}
	x, last := e.Args[0], len(pieces)-1
	if last == 0 {
		return ir.Compare(ir.OpEq, x, ir.String(pieces[0]))
	}
	// Each step but the last cuts what it found off the rest of the string.
	type step struct {
		text      string
		cut, test *ir.Builtin
	}
	steps := []step{{pieces[0], plan.CutPrefix, ir.TextHasPrefix}, {pieces[last], plan.CutSuffix, ir.TextHasSuffix}}
	for _, piece := range pieces[1:last] {
		steps = append(steps, step{piece, plan.CutThrough, ir.TextContains})
	}
	steps = slices.DeleteFunc(steps, func(s step) bool { return s.text == "" })
	for i, s := range steps {
		if i == len(steps)-1 {
			return ir.Holds(s.test.Of(x, ir.String(s.text)))
		}
		x = s.cut.Of(x, ir.String(s.text))
	}
	return ir.NotNull(x)
}

// maxPieces bounds the nested calls that one pattern becomes.
const maxPieces = 64

// literalPieces splits a pattern at the wildcards that match any text. An end that is not
// anchored counts as one: (?s)^a.*b gives "a", "b" and "". A string matches if it is the
// pieces in order, with any text between them.
func literalPieces(pattern string) (pieces []string, ok bool) {
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return nil, false
	}
	parts := []*syntax.Regexp{re}
	if re.Op == syntax.OpConcat {
		parts = re.Sub
	}
	pieces = []string{""}
	if parts[0].Op == syntax.OpBeginText {
		parts = parts[1:]
	} else {
		pieces = append(pieces, "")
	}
	anchored := len(parts) > 0 && parts[len(parts)-1].Op == syntax.OpEndText
	if anchored {
		parts = parts[:len(parts)-1]
	}
	for _, part := range parts {
		switch {
		case part.Op == syntax.OpStar && part.Sub[0].Op == syntax.OpAnyChar:
			pieces = append(pieces, "")
		case part.Op == syntax.OpLiteral && part.Flags&syntax.FoldCase == 0 && !slices.ContainsFunc(part.Rune, differsFromEncoding):
			pieces[len(pieces)-1] += string(part.Rune)
		case part.Op != syntax.OpEmptyMatch:
			return nil, false
		}
	}
	if !anchored {
		pieces = append(pieces, "")
	}
	return pieces, len(pieces) <= maxPieces
}

// differsFromEncoding reports whether r in a pattern matches something other than its
// encoding: U+FFFD matches any invalid byte too, and a surrogate nothing.
func differsFromEncoding(r rune) bool { return r == utf8.RuneError || !utf8.ValidRune(r) }
