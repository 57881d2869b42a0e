package parser

import (
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/syntax"
)

// suffixed = primary { selector | index | call } .
func (p *parser) suffixed() syntax.Node {
	x := p.primary()
	if p.lang.dotIsOperator() {
		return x
	}
	for height := 1; ; height++ {
		switch p.tok.word {
		case ".":
			x = p.selector(x)
		case "[":
			x = p.index(x)
		case "(":
			x = p.call(x)
		default:
			return x
		}
		p.checkDepth(height, p.prev.Span)
	}
}

// primary = let | quantifier | name | literal | one of the language's primaries .
func (p *parser) primary() syntax.Node {
	if p.atLet() {
		return p.let()
	}
	if op, ok := p.peekQuantifier(); ok {
		return p.quantifier(op)
	}
	if p.tok.node != nil {
		return p.next().node
	}
	parse, ok := p.lang.primaries[p.tok.word]
	if !ok {
		p.missingOperand()
	}
	return parse(p)
}

// boolean = "true" | "false" .
func (p *parser) boolean() syntax.Node {
	tok := p.next()
	return &syntax.Bool{Span: tok.Span, Value: tok.word == "true"}
}

// null = "null" .
func (p *parser) null() syntax.Node { return &syntax.Null{Span: p.next().Span} }

// parenOrTuple is a tuple directly after "in", "any" or "all", and a paren elsewhere.
func (p *parser) parenOrTuple() syntax.Node {
	if p.lang.infix[p.prev.word].op == syntax.In || p.afterEach() {
		return p.tuple()
	}
	return p.paren()
}

// closers maps each bracket to its partner.
var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// paren = "(" expression ")" , or the same in another bracket.
func (p *parser) paren() syntax.Node {
	before := p.prev
	opener, failures := p.next(), p.failures
	x := p.expression(loosest)
	p.close(closers[opener.word])
	// Recovery may have split the contents at an "and" that was not meant as one. They
	// would then look like a condition, and cause a false type error where a value is needed.
	if p.failures > failures && p.usedAsValue(before) {
		return &syntax.Bad{Span: p.since(opener.Span)}
	}
	return &syntax.Paren{Span: p.since(opener.Span), X: x}
}

// usedAsValue reports whether an operator tighter than the logical ones touches
// the operand between before and the next token.
func (p *parser) usedAsValue(before token) bool {
	operator, _ := p.infixAt(before)
	return operator.level > p.lang.clauseLevel || !p.atClauseEnd()
}

// tuple = "(" elements ")" . With one element and no comma, it only groups.
func (p *parser) tuple() syntax.Node {
	before := p.prev
	opener, failures := p.next(), p.failures
	elems := p.elements(")")
	grouping := len(elems) == 1 && p.prev.word != ","
	p.close(")")
	if grouping && p.failures > failures && p.lang.infix[before.word].op != syntax.In && p.usedAsValue(before) {
		return &syntax.Bad{Span: p.since(opener.Span)}
	}
	if grouping {
		return &syntax.Paren{Span: p.since(opener.Span), X: elems[0]}
	}
	return &syntax.List{Span: p.since(opener.Span), Elems: elems}
}

// list = "[" elements "]" .
func (p *parser) list() syntax.Node {
	opener := p.next()
	elems := p.elements("]")
	p.close("]")
	return &syntax.List{Span: p.since(opener.Span), Elems: elems}
}

// elements = [ element { "," element } [ "," ] ] .
func (p *parser) elements(closer string) []syntax.Node {
	var elems []syntax.Node
	for p.tok.word != closer && p.tok.kind != endToken {
		elems = append(elems, p.element())
		if !p.accept(",") {
			break
		}
	}
	return elems
}

// element = [ name "=" ] expression . A named argument is kept as name == value.
func (p *parser) element() syntax.Node {
	g := p.group()
	named, ok := p.lang.namedArguments[lowerASCII(g.callee)]
	if !ok || g.opener.word != "(" || p.spelling(p.tok) != named || p.after(p.tok).word != "=" {
		return p.expression(loosest)
	}
	key, operator := p.next().node, p.next()
	return binary(key, syntax.Eq, operator, p.expression(loosest))
}

// selector = x "." ( name | digits ) | assertion .
func (p *parser) selector(x syntax.Node) syntax.Node {
	p.next()
	if p.lang.assertions && p.tok.word == "(" {
		return p.assertion(x)
	}
	switch key := p.tok.node.(type) {
	case *syntax.Name:
		return &syntax.Select{Span: x.Extent().To(p.next().Span), X: x, Name: key}
	case *syntax.Int:
		return &syntax.Index{Span: x.Extent().To(p.next().Span), X: x, Index: key}
	}
	p.unexpected("a name")
	return nil
}

// typeSymbols are the symbols that the name of a Go type is made of, beside names and numbers.
var typeSymbols = strings.Fields("* ** . , [ ] { }")

// assertion = x "." "(" type ")" . Whether the tokens make a type is for the type checker to say.
func (p *parser) assertion(x syntax.Node) syntax.Node {
	p.next()
	first, typeName := p.tok.Span, ""
	for p.tok.word != ")" || typeName == "" {
		_, isLength := p.tok.node.(*syntax.Int)
		isName := p.tok.kind == nameToken && p.prev.kind != nameToken
		if !isName && !isLength && !slices.Contains(typeSymbols, p.tok.word) {
			p.unexpectedWith("a Go type", advice{hint: "write x.(T), as in shape.(*Circle)"})
		}
		typeName += p.source(p.next().Span)
	}
	typeSpan := p.since(first)
	p.close(")")
	return &syntax.Assertion{Span: p.since(x.Extent()), X: x, Type: typeName, TypeSpan: typeSpan}
}

// index = x "[" expression "]" .
func (p *parser) index(x syntax.Node) syntax.Node {
	p.next()
	key := p.expression(loosest)
	p.close("]")
	return &syntax.Index{Span: p.since(x.Extent()), X: x, Index: key}
}

// call = x "(" elements ")" .
func (p *parser) call(x syntax.Node) syntax.Node {
	p.next()
	failures := p.failures
	args := p.elements(")")
	p.close(")")
	if p.failures > failures { // the number of arguments is in doubt, and so are their names
		return &syntax.Bad{Span: p.since(x.Extent())}
	}
	return &syntax.Call{Span: p.since(x.Extent()), Func: x, Args: args}
}

// peekQuantifier tells a quantifier from a name or a call that is spelled alike.
func (p *parser) peekQuantifier() (syntax.Op, bool) {
	if p.tok.kind != nameToken {
		return "", false
	}
	op, ok := p.lang.quantifiers[p.spelling(p.tok)]
	if !ok {
		return "", false
	}
	tok := p.after(p.tok)
	for _, separator := range []string{"(", ","} {
		variable := p.after(tok)
		if tok.word != separator || variable.kind != nameToken {
			break
		}
		if tok = p.after(variable); tok.word == "in" {
			return op, true
		}
	}
	return "", false
}

// quantifier = op "(" name [ "," name ] "in" operand ":" expression ")" .
func (p *parser) quantifier(op syntax.Op) syntax.Node {
	start := p.next().Span
	q := &syntax.Quantifier{Op: op}
	for !p.accept("in") { // peekQuantifier has checked these tokens
		if p.tok.kind == endToken { // but a limit may have ended the parse
			p.bail()
		}
		if variable, ok := p.next().node.(*syntax.Name); ok {
			q.Vars = append(q.Vars, variable)
		}
	}
	q.Source = p.operand(p.lang.infix["in"].level + 1)
	if !p.accept(":") {
		p.unexpectedWith(`":"`, advice{hint: "write " + quantifierExample(op)})
	}
	q.Body = p.expression(loosest)
	p.close(")")
	q.Span = p.since(start)
	return q
}
