package automaton

import (
	"regexp/syntax"
	"slices"
)

func sequence(re *syntax.Regexp) []*syntax.Regexp {
	if re.Op == syntax.OpConcat {
		return re.Sub
	}
	return []*syntax.Regexp{re}
}

func concat(parts []*syntax.Regexp) *syntax.Regexp {
	return &syntax.Regexp{Op: syntax.OpConcat, Sub: parts}
}

// trimAnyText drops a leading ^.* and a trailing .*$, since a pattern without the anchor means
// the same.
func trimAnyText(parts []*syntax.Regexp) []*syntax.Regexp {
	if len(parts) >= 2 && parts[0].Op == syntax.OpBeginText && isAnyText(parts[1]) {
		parts = parts[2:]
	}
	if n := len(parts); n >= 2 && parts[n-1].Op == syntax.OpEndText && isAnyText(parts[n-2]) {
		parts = parts[:n-2]
	}
	return parts
}

func isAnyText(re *syntax.Regexp) bool {
	return re.Op == syntax.OpStar && re.Sub[0].Op == syntax.OpAnyChar
}

func anchoredOnlyAtEnd(parts []*syntax.Regexp) bool {
	return len(parts) > 0 && parts[0].Op != syntax.OpBeginText && parts[len(parts)-1].Op == syntax.OpEndText
}

var mirrored = map[syntax.Op]syntax.Op{
	syntax.OpBeginText: syntax.OpEndText, syntax.OpEndText: syntax.OpBeginText,
	syntax.OpBeginLine: syntax.OpEndLine, syntax.OpEndLine: syntax.OpBeginLine,
}

// reversed returns the expression that matches the mirror images of what re matches.
func reversed(re *syntax.Regexp) *syntax.Regexp {
	result := *re
	result.Sub = make([]*syntax.Regexp, len(re.Sub))
	for i, sub := range re.Sub {
		result.Sub[len(re.Sub)-1-i] = reversed(sub)
	}
	if re.Op == syntax.OpLiteral {
		result.Rune = slices.Clone(re.Rune)
		slices.Reverse(result.Rune)
	}
	if op, ok := mirrored[re.Op]; ok {
		result.Op = op
	}
	return &result
}
