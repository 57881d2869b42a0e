package parser

import (
	"fmt"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// advice is what to tell someone who wrote an unexpected token.
type advice struct {
	hint string
	fix  string // replaces the token

	// spoilsGroup is set for a construct that may reach past "and" or a comma,
	// so that nothing else between the same brackets can be trusted.
	spoilsGroup bool
}

var (
	conditionalAdvice = advice{hint: "write c ? a : b", spoilsGroup: true}
	letAdvice         = advice{hint: "write let x = value; condition", spoilsGroup: true}
	rangeAdvice       = advice{hint: "write a range as 1 <= x <= 5, or x between 1 and 5"}
)

// habits maps what other languages write, in lower case, to advice on it.
var habits = map[string]advice{
	"..":       rangeAdvice,
	"...":      rangeAdvice,
	"?.":       {hint: `write a plain ".": a path through a null is already null`, fix: "."},
	"===":      {hint: "write ==", fix: "=="},
	"!==":      {hint: "write !=", fix: "!="},
	"=<":       {hint: "write <=", fix: "<="},
	"=~":       {hint: `write x matches "pattern"`, fix: "matches"},
	"!~":       {hint: `write x not matches "pattern"`, fix: "not matches"},
	"=>":       {hint: "write >= to compare, or implies for logic; there are no lambdas", spoilsGroup: true},
	"->":       {hint: `write "." for a field, or implies for logic; there are no lambdas`, spoilsGroup: true},
	"&^":       {hint: "to clear the bits of y in x, write x & (-1 ^ y)"},
	"{":        {hint: "a list is written [1, 2], and parentheses group"},
	";":        {hint: "a rule is one expression; join conditions with and, or name a value with let x = value; ..."},
	",":        {hint: "a list is written [1, 2]; join conditions with and"},
	"!":        {hint: "negate an operator with not, as in x not in [1, 2]"},
	"not":      {hint: "after a value, not goes with in, between, like, contains and their kin; see also != and is not null"},
	"includes": {hint: `write s contains "text" for a string, or x in xs for a list`},
	"starts":   {hint: `write s startsWith "text"`, spoilsGroup: true},
	"ends":     {hint: `write s endsWith "text"`, spoilsGroup: true},
	"if":       conditionalAdvice,
	"regexp":   {hint: `write x matches "pattern"`, fix: "matches"},
	"rlike":    {hint: `write x matches "pattern"`, fix: "matches"},
}

// characterHints explains characters that start no token.
var characterHints = map[rune]string{
	'~':  `for a regular expression, write x matches "pattern"`,
	'$':  "a parameter is written by its bare name; backticks quote an unusual name",
	'@':  "a parameter is written by its bare name; backticks quote an unusual name",
	'\\': "a directive cannot continue on the next line; put a long rule in a string constant",
	'−':  "write the ASCII minus sign, -",
	'–':  "write the ASCII minus sign, -",
}

// operatorWords are what a name in an operator's place may be a misspelling of.
var operatorWords = strings.Fields("and or in is between like ilike matches implies iff xor contains startsWith endsWith")

// defaultAdvice recognises habits from SQL, JavaScript, Python, CEL and expr.
func (p *parser) defaultAdvice() advice {
	text := p.spelling(p.tok)
	if callee := lowerASCII(p.group().callee); text == "," && p.group().opener.word == "[" && (callee == "any" || callee == "all") {
		return advice{hint: "any and all follow only a text test; for one of several values write x in [a, b]"}
	}
	if p.atLambda(text) {
		return p.lambdaAdvice()
	}
	if text == "?" && (p.prev.word == "." || p.prev.word == "[") { // CEL's a.?b and a[?b]
		return advice{hint: `drop the "?": a path through a null is already null`}
	}
	if a, ok := habits[text]; ok {
		return a
	}
	switch before := p.spelling(p.prev); {
	case before == "if" || before == "case":
		return conditionalAdvice
	case (before == "let" || before == "var" || before == "const") && p.tok.kind == nameToken:
		return letAdvice
	case before == "interval" && p.tok.kind == literalToken:
		return advice{hint: "write a duration as a number with a unit, such as 7d or 1h30m"}
	case p.atDoubledQuote():
		return advice{hint: `a quote inside a string takes a backslash, as in 'it\'s'; or write "it's"`}
	case p.lang.quantifiers[before] != "" && p.tok.kind == nameToken:
		return advice{hint: "write " + quantifierExample(p.lang.quantifiers[before]), spoilsGroup: true}
	case text == ":" && p.group().opener.word == "[":
		return advice{hint: "there are no slices; use startsWith, endsWith or a function of package strings", spoilsGroup: true}
	case p.tok.kind == nameToken:
		if word := diag.Nearest(text, operatorWords); word != "" {
			return advice{hint: "did you mean " + word + "?", spoilsGroup: word == "between"}
		}
	}
	if p.tok.node != nil && p.group().awaited == ";" {
		return letAdvice
	}
	if p.tok.node != nil {
		return advice{hint: "an operator or a comma may be missing before it; text goes in quotes"}
	}
	return advice{}
}

// typeTestHint continues the hint for "x is T", where the next token starts T.
func (p *parser) typeTestHint(x syntax.Node, negated bool) string {
	first := p.tok
	if first.word == "*" {
		first = p.after(first)
	}
	typeName := first.Span
	if dot := p.after(first); dot.word == "." {
		typeName = typeName.To(p.after(dot).Span)
	}
	test := "is not null"
	if negated {
		test = "is null"
	}
	return fmt.Sprintf("; for a type write %s.(%s) %s, or if it is stored as a pointer write %[1]s.(*%[2]s) %[3]s",
		p.excerpt(x.Extent()), p.excerpt(typeName), test)
}

// atDoubledQuote reports whether the next token continues a string in which a quote
// was doubled, as SQL escapes it.
func (p *parser) atDoubledQuote() bool {
	_, first := p.prev.node.(*syntax.String)
	_, second := p.tok.node.(*syntax.String)
	return first && second && p.text[p.prev.End-1] == p.text[p.prev.End]
}

// atLambda reports whether the next token, spelled text, is part of another language's lambda
// or comprehension.
func (p *parser) atLambda(text string) bool {
	g := p.group()
	switch text {
	case "for", "where":
		return true
	case "=>", "->", ":":
		return g.callee != "" && g.opener.word == "("
	case "{", ".":
		return g.callee != "" && g.opener.word == "(" && p.prev.word == ","
	}
	// A # meant as "this element" has turned the closing bracket into a comment.
	skipped := strings.TrimSpace(p.text[p.prev.End:p.tok.Start])
	return g.callee != "" && strings.HasPrefix(skipped, "#") && strings.Contains(skipped, ")")
}

func (p *parser) lambdaAdvice() advice {
	callee := lowerASCII(p.group().callee)
	op, ok := p.lang.quantifiers[callee]
	switch {
	case callee == "all" || callee == "every":
		op = syntax.Forall
	case callee == "filter":
		op = syntax.Count
	case !ok:
		op = syntax.Exists
	}
	example := quantifierExample(op)
	if callee == "none" {
		example = "not " + example
	}
	if p.tok.kind == endToken {
		example += "; # starts a comment"
	}
	return advice{hint: "to go over the elements of a list, write " + example, spoilsGroup: true}
}

func quantifierExample(op syntax.Op) string {
	if op == syntax.Sum || op == syntax.Min || op == syntax.Max {
		return string(op) + "(x in xs: x.price)"
	}
	return string(op) + "(x in xs: x > 1)"
}

// adviseFrom looks the unexpected token up, in lower case, in a dialect's habits.
func adviseFrom(habits map[string]advice) func(*parser) advice {
	return func(p *parser) advice { return habits[p.spelling(p.tok)] }
}
