package parser

import "github.com/exprgen/exprgen/internal/syntax"

// definitions = "def" name "=" expression { "def" name "=" expression } .
func (p *parser) definitions() syntax.Node {
	start, n := p.tok.Span, &syntax.Definitions{}
	for p.accept("def") {
		defined, ok := p.tok.node.(*syntax.Name)
		if !ok {
			p.unexpectedWith("a name", definitionAdvice)
		}
		p.next()
		if p.tok.word == "(" || p.tok.word == "[" {
			problem := errorf("a def cannot have parameters")
			p.fail(p.tok.Span, problem.WithHint("bind them in its body: def %s = x in R: ...", p.excerpt(defined.Span)))
		}
		p.expect("=", definitionAdvice)
		n.Defs = append(n.Defs, syntax.Definition{Name: defined, Body: p.expression(loosest)})
	}
	n.Span = p.since(start)
	return n
}

var (
	definitionAdvice  = advice{hint: "write def Name = expression"}
	ifAdvice          = advice{hint: "write if c then a else b end"}
	abstractionAdvice = advice{hint: "write x in R where condition: expression"}
)

// expect consumes the given keyword or symbol, or fails with a.
func (p *parser) expect(word string, a advice) {
	if !p.accept(word) {
		p.unexpectedWith(`"`+word+`"`, a)
	}
}

// wildcard = "_" .
func (p *parser) wildcard() syntax.Node { return &syntax.Wildcard{Span: p.next().Span} }

// relation = "(" [ expression ] ")" | "{" [ expression ] "}" .
func (p *parser) relation() syntax.Node {
	if p.after(p.tok).word != closers[p.tok.word] {
		return p.paren()
	}
	opener := p.next()
	p.close(closers[opener.word])
	return &syntax.Bool{Span: p.since(opener.Span), Value: opener.word == "("}
}

// conditional = "if" expression "then" expression "else" expression "end" .
func (p *parser) conditional() syntax.Node {
	start := p.next().Span
	n := &syntax.Conditional{Cond: p.expression(loosest)}
	p.expect("then", ifAdvice)
	n.Then = p.expression(loosest)
	p.expect("else", ifAdvice)
	n.Else = p.expression(loosest)
	p.close("end")
	n.Span = p.since(start)
	return n
}

// rightPower = x op { sign } sameLevel . The signs are the level just below.
func (p *parser) rightPower(x syntax.Node, in infix) syntax.Node {
	operator := p.next()
	return binary(x, in.op, operator, p.nested(p.operand, in.level-1))
}

// application = x ( "(" arguments ")" | "[" arguments "]" ) .
// arguments = abstraction | elements .
func (p *parser) application(x syntax.Node, _ infix) syntax.Node {
	opener, failures := p.next(), p.failures
	p.group().arguments = !p.holdsAbstraction(opener)
	args := p.elements(closers[opener.word])
	p.close(closers[opener.word])
	if p.failures > failures { // the number of arguments is in doubt
		return &syntax.Bad{Span: p.since(x.Extent())}
	}
	return &syntax.Application{Span: p.since(x.Extent()), X: x, Args: args, Partial: opener.word == "["}
}

// holdsAbstraction reports whether the group that opener starts is one abstraction.
// One pass answers for all groups, since a look ahead from each would be quadratic.
func (p *parser) holdsAbstraction(opener token) bool {
	if p.abstractions == nil {
		p.abstractions = p.findAbstractions()
	}
	return p.abstractions[opener.Start]
}

// findAbstractions returns the offsets of the groups that directly hold an abstraction.
func (s scanner) findAbstractions() map[int]bool {
	found, open := map[int]bool{}, []int(nil)
	for tok := s.after(token{}); tok.kind != endToken && len(open) <= maxDepth; tok = s.after(tok) {
		switch {
		case tok.isOpener():
			open = append(open, tok.Start)
		case len(open) == 0:
		case tok.isCloser():
			open = open[:len(open)-1]
		case s.lang.infix[tok.word].level == relAbstract:
			found[open[len(open)-1]] = true
		}
	}
	return found
}

// abstraction = bindings [ "where" tighter ] ":" sameLevel .
func (p *parser) abstraction(head syntax.Node, in infix) syntax.Node {
	n := &syntax.Abstraction{Bindings: p.bindings(head), Where: p.where(in)}
	p.expect(":", abstractionAdvice)
	n.Body = p.nested(p.expression, in.level)
	n.Span = head.Extent().To(n.Body.Extent())
	return n
}

// comprehension = body "for" bindings [ "where" tighter ] .
func (p *parser) comprehension(body syntax.Node, in infix) syntax.Node {
	p.next()
	n := &syntax.Abstraction{Body: body, Bindings: p.bindings(p.expression(in.level + 1)), Where: p.where(in)}
	n.Span = p.since(body.Extent())
	return n
}

func (p *parser) where(in infix) syntax.Node {
	if !p.accept("where") {
		return nil
	}
	return p.expression(in.level + 1)
}

// bindings = binding { "," binding } . The parser has already read them as an expression,
// head, since only the token that follows shows that they are bindings.
func (p *parser) bindings(head syntax.Node) []syntax.Binding {
	terms := []syntax.Node{head}
	if list, ok := head.(*syntax.Junction); ok && p.after(token{Span: list.Terms[0].Extent()}).word == "," {
		terms = list.Terms
	}
	bindings := make([]syntax.Binding, len(terms))
	for i, term := range terms {
		bindings[i] = p.binding(term)
	}
	return bindings
}

// binding = name [ "in" tighter ] .
func (p *parser) binding(term syntax.Node) syntax.Binding {
	switch term := term.(type) {
	case *syntax.Bad:
		p.bail()
	case *syntax.Name:
		return syntax.Binding{Name: term}
	case *syntax.Binary:
		if variable, ok := term.X.(*syntax.Name); ok && term.Op == syntax.In {
			return syntax.Binding{Name: variable, Domain: term.Y}
		}
	}
	problem := errorf("expected a variable to bind, found %s", p.excerpt(term.Extent()))
	p.fail(term.Extent(), problem.WithHint("write x, or x in R; a compound R goes in braces, and so does an abstraction inside a larger expression"))
	return syntax.Binding{}
}
