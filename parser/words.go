package parser

import (
	"slices"

	"github.com/exprgen/exprgen/internal/syntax"
)

// The forms in this file reserve no word. A field may be called let or any, so each form
// is recognised by a sequence of tokens that can mean nothing else.

// textTest = x op [ "any" | "all" ] tighter .
func (p *parser) textTest(x syntax.Node, in infix) syntax.Node {
	operator := p.next()
	each := syntax.Op(p.spelling(p.tok))
	if each != syntax.Any && each != syntax.All || !startsOperand(p.after(p.tok)) {
		return binary(x, in.op, operator, p.expression(in.level+1))
	}
	word := p.next()
	n := binary(x, in.op, operator, p.expression(in.level+1))
	n.Each, n.EachSpan = each, word.Span
	return n
}

var operandStarts = []string{"(", "[", "null", "true", "false"}

// startsOperand leaves out the signs, which after a name are operators.
func startsOperand(tok token) bool {
	return tok.node != nil || tok.kind == invalidToken || slices.Contains(operandStarts, tok.word)
}

// afterEach reports whether the last token was the any or all of a text test.
func (p *parser) afterEach() bool {
	each := syntax.Op(p.spelling(p.prev))
	return each == syntax.Any || each == syntax.All
}

// choice = x "?" expression ":" sameLevel .
func (p *parser) choice(x syntax.Node, in infix) syntax.Node {
	p.next()
	if p.tok.word == ":" {
		p.unexpectedWith("a value", advice{hint: "for a default, write x ?? y", spoilsGroup: true})
	}
	then := p.expressionBefore(":", conditionalAdvice)
	otherwise := p.nested(p.expression, in.level)
	return &syntax.Conditional{Span: x.Extent().To(otherwise.Extent()), Cond: x, Then: then, Else: otherwise}
}

// atLet tells the start of a binding from a name that is spelled alike.
func (p *parser) atLet() bool {
	if !p.lang.lets || p.spelling(p.tok) != string(syntax.Bind) {
		return false
	}
	variable := p.after(p.tok)
	return variable.kind == nameToken && p.spelling(p.after(variable)) == "="
}

// let = "let" name "=" expression ";" expression .
func (p *parser) let() syntax.Node {
	start := p.next().Span
	variable, isName := p.next().node.(*syntax.Name)
	if !isName { // atLet has checked the tokens, but a limit may have ended the parse
		p.bail()
	}
	p.next()
	value := p.expressionBefore(";", letAdvice)
	body := p.nested(p.expression, loosest)
	return &syntax.Let{Span: start.To(body.Extent()), Name: variable, Value: value, Body: body}
}

// expressionBefore reads an expression and the separator that ends it.
func (p *parser) expressionBefore(separator string, ifMissing advice) syntax.Node {
	depth := len(p.groups) - 1
	outer := p.groups[depth].awaited
	p.groups[depth].awaited = separator
	defer func() {
		if depth < len(p.groups) {
			p.groups[depth].awaited = outer
		}
	}()
	x := p.nested(p.expression, loosest)
	if !p.accept(separator) {
		p.unexpectedWith(`"`+separator+`"`, ifMissing)
	}
	return x
}
