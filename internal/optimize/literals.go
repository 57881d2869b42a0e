package optimize

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/ir"
)

var (
	hasPrefix  = ir.Function("strings", "HasPrefix", ir.BoolType)
	hasSuffix  = ir.Function("strings", "HasSuffix", ir.BoolType)
	contains   = ir.Function("strings", "Contains", ir.BoolType)
	cutPrefix  = ir.Function("strings", "CutPrefix", ir.StringType).OrNull()
	cutSuffix  = ir.Function("strings", "CutSuffix", ir.StringType).OrNull()
	cutThrough = ir.Function(ir.RuntimePath, "CutThrough", ir.StringType).OrNull()
)

// matchLiterals turns a pattern that is only literals and gaps, as most of
// those of like are, into prefix, suffix and substring tests.
func matchLiterals(e *ir.Expr) *ir.Expr {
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
	steps := []step{{pieces[0], cutPrefix, hasPrefix}, {pieces[last], cutSuffix, hasSuffix}}
	for _, piece := range pieces[1:last] {
		steps = append(steps, step{piece, cutThrough, contains})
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

// literalPieces splits a pattern at the gaps that match any text. A string
// matches if it is the first piece, a gap, the second, and so on to the last.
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
		case part.Op == syntax.OpLiteral && part.Flags&syntax.FoldCase == 0 && !slices.ContainsFunc(part.Rune, isNotItsBytes):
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

// isNotItsBytes reports whether r in a pattern matches something other than its
// encoding: U+FFFD matches any invalid byte too, and a surrogate nothing.
func isNotItsBytes(r rune) bool { return r == utf8.RuneError || !utf8.ValidRune(r) }
