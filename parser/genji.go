package parser

import (
	"strings"

	"github.com/exprgen/exprgen/internal/syntax"
)

// The levels of Genji, loosest first.
const (
	genjiOr level = iota + 1
	genjiAnd
	genjiNot
	genjiCompare
	genjiAdd
	genjiMul
	genjiSign
)

func genjiLanguage() *language {
	lang := &language{
		lexicon: genjiLexicon(),
		infix:   genjiInfix(),
		prefix: map[string]prefix{
			"not": {op: syntax.Not, level: genjiNot},
			"+":   {op: syntax.Add, level: genjiSign},
			"-":   {op: syntax.Sub, level: genjiSign},
		},
		clauseLevel: genjiNot,
		primaries: map[string]func(*parser) syntax.Node{
			"(": (*parser).tuple, "[": (*parser).list, "{": (*parser).document,
			"true": (*parser).boolean, "false": (*parser).boolean, "null": (*parser).null,
		},
		advise:  adviseFrom(genjiHabits),
		typical: typicalOfGenji,
	}
	return lang.withWords()
}

func genjiLexicon() lexicon {
	return lexicon{
		lineComments:  []string{"--", "#"},
		blockComments: true,
		quotes:        `"'`,
		nameQuote:     '`',
		units:         strings.Fields("ns us µs μs ms s m h"),
		integer:       scanner.decimalInteger,
		symbols:       strings.Fields(") ] } , . : ! && || ** << >> === !=="),
		synonyms:      map[string]string{"=": "==", "<>": "!="},
		numberHint:    "numbers are decimal, and the units of a duration are ns, us, ms, s, m and h",
		characterHints: map[rune]string{
			'$': "a parameter is written by its bare name",
			'?': "a parameter is written by its bare name",
		},
	}
}

func genjiInfix() map[string]infix {
	test := func(op syntax.Op, parse func(*parser, syntax.Node, infix) syntax.Node) infix {
		return infix{op: op, level: genjiCompare, parse: parse, negatable: true}
	}
	return map[string]infix{
		"*": left(syntax.Mul, genjiMul),
		"/": left(syntax.Div, genjiMul),
		"%": left(syntax.Rem, genjiMul),
		"&": left(syntax.BitAnd, genjiMul),

		"+": left(syntax.Add, genjiAdd),
		"-": left(syntax.Sub, genjiAdd),
		"|": left(syntax.BitOr, genjiAdd),
		"^": left(syntax.BitXor, genjiAdd),

		"==":      left(syntax.Eq, genjiCompare),
		"!=":      left(syntax.Ne, genjiCompare),
		"<":       left(syntax.Lt, genjiCompare),
		"<=":      left(syntax.Le, genjiCompare),
		">":       left(syntax.Gt, genjiCompare),
		">=":      left(syntax.Ge, genjiCompare),
		"in":      test(syntax.In, (*parser).membership),
		"like":    test(syntax.Like, (*parser).leftAssociative),
		"between": test("", (*parser).between),
		"is":      {op: syntax.Is, level: genjiCompare, parse: (*parser).identity},

		"and": {op: syntax.And, level: genjiAnd, parse: (*parser).junction},
		"or":  {op: syntax.Or, level: genjiOr, parse: (*parser).junction},
	}
}

var genjiHabits = map[string]advice{
	"&&":    {hint: "write AND"},
	"||":    {hint: "write OR; text cannot be joined"},
	"!":     {hint: "write NOT"},
	"===":   {hint: "write =", fix: "="},
	"!==":   {hint: "write !=", fix: "!="},
	"**":    {hint: "Genji has no power operator"},
	"<<":    {hint: "Genji has no shifts; multiply by a power of two"},
	">>":    {hint: "Genji has no shifts; divide by a power of two"},
	"ilike": {hint: "write LIKE, which ignores case", fix: "LIKE"},
}

// identity = x "is" [ "not" ] tighter .
func (p *parser) identity(x syntax.Node, in infix) syntax.Node {
	operator, op := p.next(), in.op
	if p.accept("not") {
		operator.Span, op = p.since(operator.Span), syntax.IsNot
	}
	return binary(x, op, operator, p.operand(in.level+1))
}

// document = "{" [ key ":" expression { "," key ":" expression } [ "," ] ] "}" .
func (p *parser) document() syntax.Node {
	opener := p.next()
	doc, seen := &syntax.Document{}, map[string]bool{}
	for p.tok.word != "}" && p.tok.kind != endToken {
		key := p.key()
		if seen[key.Name] {
			p.fail(key.Span, errorf("the document has the key %s twice", p.excerpt(key.Span)))
		}
		seen[key.Name] = true
		if !p.accept(":") {
			p.unexpectedWith(`":"`, documentAdvice)
		}
		doc.Keys = append(doc.Keys, key)
		doc.Values = append(doc.Values, p.expression(loosest))
		if !p.accept(",") {
			break
		}
	}
	p.close("}")
	doc.Span = p.since(opener.Span)
	return doc
}

var documentAdvice = advice{hint: `a document is written {a: 1, "b c": 2}, and an array [1, 2]`}

// key = name | string .
func (p *parser) key() *syntax.Name {
	switch key := p.tok.node.(type) {
	case *syntax.Name:
		p.next()
		return key
	case *syntax.String:
		return &syntax.Name{Span: p.next().Span, Name: key.Value}
	}
	p.unexpectedWith("a key", documentAdvice)
	return nil
}
