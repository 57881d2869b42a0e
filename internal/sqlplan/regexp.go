package sqlplan

import (
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode"

	"github.com/exprgen/exprgen/internal/ir"
)

// PostgreSQL's regular expressions look like Go's, but \d, \b, . and case differ. So a pattern is
// printed anew from its parsed form, with every class as its ranges.

func (t *translator) match(s *ir.Expr, pattern string) cond {
	if t.isSQLite() {
		panic(t.refuse("use like, contains, startsWith or endsWith", "has no regular expressions"))
	}
	v := t.scalar(s)
	t.requireCharacters(v)
	parsed, _ := syntax.Parse(pattern, syntax.Perl) // the checker has seen to it that it is valid
	printed := argument(ir.String(t.printRegexp(parsed)))
	return and(v.present, fixedTest(sql("? ~ ?", t.binary(v), printed), sql("? !~ ?", t.binary(v), printed)))
}

const (
	word      = "[0-9A-Z_a-z]"
	maxRepeat = 255 // in PostgreSQL
)

var fixedPatterns = map[syntax.Op]string{
	syntax.OpNoMatch:        `[^\u0001-\U0010FFFF]`,
	syntax.OpEmptyMatch:     "(?:)",
	syntax.OpAnyChar:        ".",
	syntax.OpAnyCharNotNL:   `[^\n]`,
	syntax.OpBeginText:      "^",
	syntax.OpEndText:        "$",
	syntax.OpBeginLine:      `(?<![^\n])`,
	syntax.OpEndLine:        `(?![^\n])`,
	syntax.OpWordBoundary:   "(?:(?<=" + word + ")(?!" + word + ")|(?<!" + word + ")(?=" + word + "))",
	syntax.OpNoWordBoundary: "(?:(?<=" + word + ")(?=" + word + ")|(?<!" + word + ")(?!" + word + "))",
}

var repeats = map[syntax.Op]string{syntax.OpStar: "*", syntax.OpPlus: "+", syntax.OpQuest: "?"}

func (t *translator) printRegexp(re *syntax.Regexp) string {
	var parts []string
	for _, sub := range re.Sub {
		parts = append(parts, t.printRegexp(sub))
	}
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			ranges := []rune{r, r}
			for other := unicode.SimpleFold(r); re.Flags&syntax.FoldCase != 0 && other != r; other = unicode.SimpleFold(other) {
				ranges = append(ranges, other, other)
			}
			parts = append(parts, printClass(ranges))
		}
		return strings.Join(parts, "")
	case syntax.OpCharClass:
		return printClass(re.Rune)
	case syntax.OpConcat, syntax.OpCapture:
		return strings.Join(parts, "")
	case syntax.OpAlternate:
		return "(?:" + strings.Join(parts, "|") + ")"
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest:
		return "(?:" + parts[0] + ")" + repeats[re.Op]
	case syntax.OpRepeat:
		if max(re.Min, re.Max) > maxRepeat {
			panic(t.refuse("test len instead", "repeats a part of a pattern at most %d times", maxRepeat))
		}
		return fmt.Sprintf("(?:%s){%d,%s}", parts[0], re.Min, strings.TrimPrefix(fmt.Sprint(re.Max), "-1"))
	}
	return fixedPatterns[re.Op]
}

// printClass takes pairs of a first and a last rune.
func printClass(ranges []rune) string {
	var members []string
	for i := 0; i < len(ranges); i += 2 {
		switch first, last := max(ranges[i], 1), ranges[i+1]; { // no text there has a NUL
		case first == last && len(ranges) == 2:
			return printRune(first)
		case first == last:
			members = append(members, printRune(first))
		case first < last:
			members = append(members, printRune(first)+"-"+printRune(last))
		}
	}
	if members == nil {
		return fixedPatterns[syntax.OpNoMatch]
	}
	return "[" + strings.Join(members, "") + "]"
}

func printRune(r rune) string {
	switch {
	case r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)):
		return string(r)
	case r < unicode.MaxASCII && r > ' ':
		return `\` + string(r)
	case r <= 0xffff:
		return fmt.Sprintf(`\u%04X`, r)
	}
	return fmt.Sprintf(`\U%08X`, r)
}
