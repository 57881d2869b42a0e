package parser

import (
	"strings"

	"github.com/exprgen/exprgen/internal/syntax"
)

// The levels of the default language, loosest first.
const (
	levelConditional level = iota + 1
	levelIff
	levelImplies
	levelOr
	levelAnd
	levelNot
	levelCompare
	levelCoalesce
	levelAdd
	levelMul
	levelSign
	levelPower
)

func defaultLanguage() *language {
	lang := &language{
		lexicon: defaultLexicon(),
		infix:   defaultInfix(),

		unreservedInfix: textTests(),

		prefix: map[string]prefix{
			"not": {op: syntax.Not, level: levelNot},
			"!":   {op: syntax.Not, level: levelSign},
			"+":   {op: syntax.Add, level: levelSign},
			"-":   {op: syntax.Sub, level: levelSign, unclearBefore: syntax.Pow},
		},
		clauseLevel: levelNot,
		assertions:  true,
		lets:        true,
		primaries: map[string]func(*parser) syntax.Node{
			"(": (*parser).parenOrTuple, "[": (*parser).list,
			"true": (*parser).boolean, "false": (*parser).boolean, "null": (*parser).null,
		},
		quantifiers: map[string]syntax.Op{
			"exists": syntax.Exists, "forall": syntax.Forall,
			"count": syntax.Count, "sum": syntax.Sum, "min": syntax.Min, "max": syntax.Max,
		},
		advise:  (*parser).defaultAdvice,
		typical: typicalOfDefault,
	}
	return lang.withWords()
}

func defaultLexicon() lexicon {
	return lexicon{
		lineComments:   []string{"//", "#"},
		quotes:         `"'`,
		rawPrefix:      "r",
		nameQuote:      '`',
		blockComments:  true,
		units:          strings.Fields("ns us µs μs ms s m h d"),
		integer:        scanner.unambiguousInteger,
		numberHint:     "numbers are written as in Go, and the units of a duration are ns, us, ms, s, m, h and d",
		characterHints: characterHints,
		symbols:        strings.Fields(") ] { } , . : ; ?. .. ... === !== =~ !~ => =< -> &^"),
		synonyms: map[string]string{
			"=": "==", "<>": "!=", "&&": "and", "||": "or", "nil": "null",
			"≠": "!=", "≤": "<=", "≥": ">=", "¬": "not", "∧": "and", "∨": "or",
			"⇒": "implies", "⇔": "iff", "∈": "in",
		},
	}
}

// test is an operator that binds as a comparison does, and that "not" can precede.
func test(op syntax.Op, parse func(*parser, syntax.Node, infix) syntax.Node) infix {
	return infix{op: op, level: levelCompare, parse: parse, chain: chainNever, negatable: true}
}

func textTests() map[string]infix {
	tests := map[string]infix{}
	for _, op := range syntax.TextTests {
		tests[lowerASCII(string(op))] = test(op, (*parser).textTest)
	}
	return tests
}

func defaultInfix() map[string]infix {
	compare := func(op syntax.Op, chain chainPolicy) infix {
		return infix{op: op, level: levelCompare, parse: (*parser).comparison, chain: chain}
	}
	return map[string]infix{
		"**": {op: syntax.Pow, level: levelPower, parse: (*parser).power},

		"*":  left(syntax.Mul, levelMul),
		"/":  left(syntax.Div, levelMul),
		"%":  left(syntax.Rem, levelMul),
		"&":  left(syntax.BitAnd, levelMul),
		"<<": left(syntax.Shl, levelMul),
		">>": left(syntax.Shr, levelMul),

		"+": left(syntax.Add, levelAdd),
		"-": left(syntax.Sub, levelAdd),
		"|": left(syntax.BitOr, levelAdd),
		"^": left(syntax.BitXor, levelAdd),

		"??": left(syntax.Coalesce, levelCoalesce),

		"==":      compare(syntax.Eq, chainNever),
		"!=":      compare(syntax.Ne, chainNever),
		"<":       compare(syntax.Lt, chainAscending),
		"<=":      compare(syntax.Le, chainAscending),
		">":       compare(syntax.Gt, chainDescending),
		">=":      compare(syntax.Ge, chainDescending),
		"in":      test(syntax.In, (*parser).membership),
		"between": test("", (*parser).between),
		"like":    test(syntax.Like, (*parser).textTest),
		"ilike":   test(syntax.ILike, (*parser).textTest),
		"matches": test(syntax.Matches, (*parser).textTest),
		"∉":       {op: syntax.In, level: levelCompare, parse: (*parser).membership, chain: chainNever, negated: true},
		"is":      {op: syntax.IsNull, level: levelCompare, parse: (*parser).nullTest, chain: chainNever},

		"and":     {op: syntax.And, level: levelAnd, parse: (*parser).junction},
		"or":      {op: syntax.Or, level: levelOr, parse: (*parser).junction},
		"implies": {op: syntax.Implies, level: levelImplies, parse: (*parser).rightAssociative},
		"iff":     left(syntax.Iff, levelIff),
		"xor":     left(syntax.Xor, levelIff),

		"?": {level: levelConditional, parse: (*parser).choice},
	}
}
