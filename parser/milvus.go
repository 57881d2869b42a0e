package parser

import (
	"strings"
	"unicode"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// The levels of Milvus, loosest first.
const (
	milvusOr level = iota + 1
	milvusAnd
	milvusNot
	milvusEquality
	milvusOrder
	milvusAdd
	milvusMul
	milvusPower
	milvusSign
	milvusExists
)

// metaName is the column that holds a row's dynamic fields.
const metaName = "$meta"

func milvusLanguage() *language {
	lang := &language{
		lexicon: milvusLexicon(),
		infix:   milvusInfix(),
		prefix: map[string]prefix{
			"not":    {op: syntax.Not, level: milvusNot},
			"+":      {op: syntax.Add, level: milvusSign},
			"-":      {op: syntax.Sub, level: milvusSign},
			"exists": {op: syntax.Exists, level: milvusExists},
		},
		clauseLevel: milvusNot,
		primaries: map[string]func(*parser) syntax.Node{
			"(": (*parser).paren, "[": (*parser).list, "{": (*parser).placeholder,
			"true": (*parser).boolean, "false": (*parser).boolean, "null": (*parser).refuseNull,
		},
		namedArguments: map[string]string{"text_match": "minimum_should_match"},
		allowsEmpty:    true,
		advise:         adviseFrom(milvusHabits),
		typical:        typicalOfMilvus,
		review:         reviewForServer,
	}
	lang = lang.withWords()
	for word := range timeWords { // after withWords, which would reserve them
		lang.primaries[word] = (*parser).timeLiteral
	}
	return lang
}

func milvusLexicon() lexicon {
	return lexicon{
		quotes:      `"'`,
		specialName: metaName,
		scanOwn:     scanner.timeWord,
		integer:     scanner.goInteger,
		symbols:     strings.Fields(") ] } , . : = <> === !== & | ^ ~ << >>"),
		synonyms:    map[string]string{"&&": "and", "||": "or", "!": "not"},
		numberHint:  "a number is decimal, or starts with 0x, 0b or, for octal, 0; it takes no unit",
		characterHints: map[rune]string{
			'$': "the dynamic field is $meta, and a parameter is written {name}",
			'@': "a parameter is written {name}",
			'`': `Milvus does not quote names; a dynamic field can be written $meta["name"]`,
			'#': "Milvus has no comments",
		},
	}
}

func milvusInfix() map[string]infix {
	compare := func(op syntax.Op, at level, chain chainPolicy) infix {
		return infix{op: op, level: at, parse: (*parser).comparison, chain: chain}
	}
	test := func(op syntax.Op) infix {
		return infix{op: op, level: milvusOrder, parse: (*parser).leftAssociative, chain: chainNever, negatable: true}
	}
	return map[string]infix{
		"**": left(syntax.Pow, milvusPower),
		"*":  left(syntax.Mul, milvusMul),
		"/":  left(syntax.Div, milvusMul),
		"%":  left(syntax.Rem, milvusMul),
		"+":  left(syntax.Add, milvusAdd),
		"-":  left(syntax.Sub, milvusAdd),

		"<":    compare(syntax.Lt, milvusOrder, chainAscending),
		"<=":   compare(syntax.Le, milvusOrder, chainAscending),
		">":    compare(syntax.Gt, milvusOrder, chainDescending),
		">=":   compare(syntax.Ge, milvusOrder, chainDescending),
		"in":   test(syntax.In),
		"like": test(syntax.Like),
		"is":   {op: syntax.IsNull, level: milvusOrder, parse: (*parser).nullTest, chain: chainNever},

		"==": compare(syntax.Eq, milvusEquality, chainNever),
		"!=": compare(syntax.Ne, milvusEquality, chainNever),

		"and": {op: syntax.And, level: milvusAnd, parse: (*parser).junction},
		"or":  {op: syntax.Or, level: milvusOr, parse: (*parser).junction},
	}
}

var noBitsAdvice = advice{hint: "Milvus has no bit operators; logic is written and, or and not, and a power **"}

var milvusHabits = map[string]advice{
	"=":       {hint: "write ==", fix: "=="},
	"===":     {hint: "write ==", fix: "=="},
	"<>":      {hint: "write !=", fix: "!="},
	"!==":     {hint: "write !=", fix: "!="},
	",":       {hint: "a list is written [1, 2]; join conditions with and"},
	"between": {hint: "write a range as 1 <= x <= 5", spoilsGroup: true},
	"&":       noBitsAdvice,
	"|":       noBitsAdvice,
	"^":       noBitsAdvice,
	"~":       noBitsAdvice,
	"<<":      noBitsAdvice,
	">>":      noBitsAdvice,
}

// placeholder = "{" name "}" .
func (p *parser) placeholder() syntax.Node {
	opener := p.next()
	key, ok := p.tok.node.(*syntax.Name)
	if !ok || key.Name == metaName {
		p.unexpectedWith("the name of a parameter", advice{hint: "a parameter is written {name}, and a list [1, 2]"})
	}
	p.next()
	p.close("}")
	return &syntax.Placeholder{Span: p.since(opener.Span), Name: key.Name}
}

var timeWords = map[string]syntax.Op{"iso": syntax.ISO, "interval": syntax.Interval}

// timeWord scans ISO or INTERVAL where a string follows. Anywhere else they are names.
func (s scanner) timeWord(start int, prev token) (token, bool) {
	span := diag.Span{Start: start, End: s.skipWhile(start, unicode.IsLetter)}
	word := lowerASCII(s.source(span))
	if _, ok := timeWords[word]; !ok || prev.word == "." {
		return token{}, false
	}
	next := s.skipBlank(span.End)
	beforeString := next < len(s.text) && strings.IndexByte(s.lang.quotes, s.text[next]) >= 0
	return token{Span: span, kind: wordToken, word: word}, beforeString
}

// timeLiteral = ( "iso" | "interval" ) string .
func (p *parser) timeLiteral() syntax.Node {
	keyword := p.next()
	text := p.primary()
	return &syntax.Unary{Span: p.since(keyword.Span), Op: timeWords[keyword.word], X: text}
}

// refuseNull fails at a null that is not part of "is null".
func (p *parser) refuseNull() syntax.Node {
	p.fail(p.tok.Span, errorf("null is not a value in Milvus").WithHint("write x is null, or x is not null"))
	return nil
}
