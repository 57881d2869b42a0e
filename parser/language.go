package parser

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// languages holds the table of every dialect.
var languages = map[syntax.Dialect]*language{
	syntax.Default: defaultLanguage(),
	syntax.Milvus:  milvusLanguage(),
	syntax.Genji:   genjiLanguage(),
	syntax.Rel:     relLanguage(),
}

// language is all that sets the grammar of one dialect apart. Its maps are keyed
// by word: a keyword in lower case or a symbol, with synonyms resolved.
type language struct {
	lexicon
	infix  map[string]infix
	prefix map[string]prefix

	// unreservedInfix are operators that remain free to be names. After an operand no name
	// can follow, so there they are operators.
	unreservedInfix map[string]infix

	// clauseLevel is the loosest level inside a clause. After an error, parsing
	// resumes at the next operator that is looser still.
	clauseLevel level

	// clauseEnds are the keywords, other than operators, that may follow a clause.
	clauseEnds []string

	// longChains lets a range have more than two links.
	longChains bool

	// assertions allows x.(T).
	assertions bool

	// lets allows let x = e; body.
	lets bool

	// primaries are the operands that start with a keyword or a symbol.
	primaries map[string]func(*parser) syntax.Node

	// quantifiers are names, in lower case, that can bind variables.
	quantifiers map[string]syntax.Op

	// advise recognises another language's habit at an unexpected token.
	advise func(*parser) advice

	// namedArguments maps a function, in lower case, to the argument that it takes as name=value.
	namedArguments map[string]string

	// allowsEmpty makes a text with no expression valid.
	allowsEmpty bool

	// typical reports whether a node suggests that its text was written for this language.
	typical func(syntax.Node) bool

	// review, if set, finds warnings in a text that has no errors.
	review func(scanner, syntax.Node) []diag.Finding
}

// lexicon says how a language's text splits into tokens.
type lexicon struct {
	lineComments  []string
	blockComments bool              // between /* and */
	quotes        string            // each delimits a string
	rawPrefix     string            // turns off the escapes of the string that it touches
	nameQuote     rune              // delimits a name
	specialName   string            // is a name although it is no identifier
	units         []string          // make a number a duration
	symbols       []string          // punctuation, including some that is scanned only to give advice on it
	synonyms      map[string]string // spelling to word

	// scanOwn, if set, is tried before the shared scanner at each token.
	scanOwn func(s scanner, start int, prev token) (token, bool)

	// integer converts a number that has no fraction, exponent or unit.
	integer func(scanner, diag.Span) token

	numberHint     string          // says how numbers are written
	characterHints map[rune]string // explain characters that start no token

	words map[string]string // every reserved spelling to its word; see withWords
}

// level is how tightly an operator binds: the higher, the tighter.
type level int

const loosest level = 0

// infix is an operator that follows its first operand.
type infix struct {
	op    syntax.Op
	level level

	// parse reads the operator and what follows it. It decides associativity.
	parse func(p *parser, x syntax.Node, in infix) syntax.Node

	chain     chainPolicy
	negatable bool // "not" may come before it
	negated   bool // it has the "not" built in
}

func left(op syntax.Op, at level) infix {
	return infix{op: op, level: at, parse: (*parser).leftAssociative}
}

// chainPolicy says what an operator does when another of its level follows.
type chainPolicy int

const (
	chainFreely     chainPolicy = iota // a + b + c: the first result is the left operand of the second
	chainNever                         // a == b == c is an error
	chainAscending                     // a < b <= c is a range, and a < b > c an error
	chainDescending                    // a > b >= c is a range, and a > b < c an error
)

// prefix is an operator that comes before its operand.
type prefix struct {
	op    syntax.Op
	level level

	// unclearBefore is a tighter operator that the operand may only use in parentheses: readers
	// disagree on what -a ** b means.
	unclearBefore syntax.Op

	// takesLooser lets the operand start with a prefix of the next looser level.
	takesLooser bool
}

// dotIsOperator reports whether dots and brackets after an operand are in l.infix,
// and so are not the usual selectors, indexes and calls.
func (l *language) dotIsOperator() bool {
	_, ok := l.infix["."]
	return ok
}

// withWords fills in l.words from the rest of the table, and returns l.
func (l *language) withWords() *language {
	l.words = map[string]string{}
	for word := range l.infix {
		l.words[word] = word
	}
	for word := range l.prefix {
		l.words[word] = word
	}
	for word := range l.primaries {
		l.words[word] = word
	}
	for _, word := range l.symbols {
		l.words[word] = word
	}
	for spelling, word := range l.synonyms {
		l.words[spelling] = word
	}
	return l
}
