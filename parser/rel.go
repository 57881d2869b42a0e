package parser

import (
	"strings"

	"github.com/exprgen/exprgen/internal/syntax"
)

// The levels of Rel, loosest first. The 22nd and tightest is that of the primaries.
const (
	relAbstract level = iota + 1
	relXor
	relIff
	relSemicolon
	relComma
	relOverride
	relRestrict
	relImpliedBy
	relImplies
	relOr
	relAnd
	relQuantify
	relNot
	relCompare
	relUnion
	relAdd
	relMul
	relSign
	relPower
	relApply
	relCompose
)

func relLanguage() *language {
	lang := &language{
		lexicon: relLexicon(),
		infix:   relInfix(),
		prefix: map[string]prefix{
			"-":      {op: syntax.Sub, level: relSign},
			"not":    {op: syntax.Not, level: relNot, takesLooser: true},
			"exists": {op: syntax.Exists, level: relQuantify},
			"forall": {op: syntax.Forall, level: relQuantify},
		},
		clauseLevel: relQuantify,
		clauseEnds:  []string{"then", "else", "def"},
		longChains:  true,
		primaries: map[string]func(*parser) syntax.Node{
			"(": (*parser).relation, "{": (*parser).relation, "if": (*parser).conditional,
			"true": (*parser).boolean, "false": (*parser).boolean, "_": (*parser).wildcard,
		},
		advise:  adviseFrom(relHabits),
		typical: typicalOfRel,
	}
	return lang.withWords()
}

func relLexicon() lexicon {
	return lexicon{
		lineComments:  []string{"//"},
		blockComments: true,
		quotes:        `"'`,
		scanOwn:       scanner.relToken,
		integer:       scanner.unambiguousInteger,
		symbols:       strings.Fields(") ] } then else end def == <> ! && || ** ?? =>"),
		synonyms: map[string]string{
			"≠": "!=", "≤": "<=", "≥": ">=", "∈": "in", "¬": "not", "∀": "forall", "∃": "exists", "∧": "and", "∨": "or",
			"⇒": "implies", "≡": "iff", "⇔": "iff", "≢": "xor", "⇎": "xor", "⊻": "xor",
		},
		numberHint: "numbers are written as in Go, and take no unit",
		characterHints: map[rune]string{
			'$': "a parameter is written by its bare name",
			'#': "a comment starts with //",
			'?': "write if c then a else b end",
			'−': characterHints['−'],
			'–': characterHints['–'],
		},
	}
}

func relInfix() map[string]infix {
	compare := func(op syntax.Op, chain chainPolicy) infix {
		return infix{op: op, level: relCompare, parse: (*parser).comparison, chain: chain}
	}
	right := func(op syntax.Op, at level) infix { return infix{op: op, level: at, parse: (*parser).rightAssociative} }
	flat := func(op syntax.Op, at level) infix { return infix{op: op, level: at, parse: (*parser).junction} }
	table := map[string]infix{
		"(": {level: relApply, parse: (*parser).application},
		"[": {level: relApply, parse: (*parser).application},
		"^": {op: syntax.Pow, level: relPower, parse: (*parser).rightPower},
		"×": flat(syntax.Product, relMul),
		"∪": flat(syntax.Union, relUnion),

		"=":  compare(syntax.Eq, chainNever),
		"<":  compare(syntax.Lt, chainAscending),
		"<=": compare(syntax.Le, chainAscending),
		">":  compare(syntax.Gt, chainDescending),
		">=": compare(syntax.Ge, chainDescending),

		"and":     flat(syntax.And, relAnd),
		"or":      flat(syntax.Or, relOr),
		"implies": right(syntax.Implies, relImplies),
		",":       flat(syntax.Product, relComma),
		";":       flat(syntax.Union, relSemicolon),
		"iff":     right(syntax.Iff, relIff),
		"xor":     right(syntax.Xor, relXor),

		":":     {level: relAbstract, parse: (*parser).abstraction},
		"where": {level: relAbstract, parse: (*parser).abstraction},
		"for":   {level: relAbstract, parse: (*parser).comprehension},
	}
	// The Op of each remaining operator is its spelling.
	for _, word := range strings.Fields("!= in ⊆ ⊇ ⊂ ⊃ ≈ ∼ ≼ ≽ ≺ ≻ → ←") {
		table[word] = compare(syntax.Op(word), chainNever)
	}
	for at, words := range map[level]string{
		relCompose: ".", relMul: "/ % * ÷ ⊗ ⊙", relAdd: "- + ⊕ ∩ ⊓", relUnion: "⊔",
		relImpliedBy: "⇐", relRestrict: "<: :>", relOverride: "<++ ++>",
	} {
		for _, word := range strings.Fields(words) {
			table[word] = left(syntax.Op(word), at)
		}
	}
	return table
}

var relHabits = map[string]advice{
	"==":      {hint: "write =", fix: "="},
	"<>":      {hint: "write !=", fix: "!="},
	"!":       {hint: "write not"},
	"&&":      {hint: "write and", fix: "and"},
	"||":      {hint: "write or", fix: "or"},
	"**":      {hint: "write ^", fix: "^"},
	"??":      {hint: "write a default as (x <++ 0)"},
	"=>":      {hint: "write >= to compare, or implies for logic"},
	"[":       {hint: "a set is written {1; 2}, and a tuple (1, 2)"},
	"and":     keywordCaseAdvice,
	"or":      keywordCaseAdvice,
	"in":      keywordCaseAdvice,
	"not":     {hint: "not goes before the whole test, as in not x in R"},
	"is":      {hint: "a missing value is an empty relation: write exists x, or not exists x"},
	"between": {hint: "write a range as 1 <= x <= 5", spoilsGroup: true},
	"def":     {hint: "a text is one formula or only definitions; write the rule as def output = ..."},
}

var keywordCaseAdvice = advice{hint: "Rel's keywords are in lower case"}
