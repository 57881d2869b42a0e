package parser

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// expression = ( clause | prefixed ) { infix } , using operators of at least the given level.
//
// In the grammar comments, x is the left operand, which has been read. "tighter" is an
// expression of the next tighter level, and "sameLevel" is one of the operator's own level.
func (p *parser) expression(least level) syntax.Node {
	if least <= p.lang.clauseLevel {
		return p.climb(p.clause(), least)
	}
	return p.operand(least)
}

// operand = prefixed { infix } . It is an expression that does not recover from errors.
func (p *parser) operand(least level) syntax.Node {
	return p.climb(p.prefixed(least), least)
}

// climb extends x with each following operator of at least the given level.
func (p *parser) climb(x syntax.Node, least level) syntax.Node {
	for height := 1; ; height++ {
		in, ok := p.peekInfix()
		if !ok || in.level < least {
			return x
		}
		p.checkDepth(height, p.tok.Span)
		negated := p.accept("not") || in.negated
		x = in.parse(p, x, in)
		if negated {
			x = negate(x)
		}
		if following, ok := p.peekInfix(); ok && in.chain != chainFreely && following.level == in.level {
			p.failBadChain(x, following)
		}
	}
}

// peekInfix returns the operator that comes next, looking past a "not".
func (p *parser) peekInfix() (infix, bool) {
	if p.tok.word == "not" {
		in, _ := p.infixAt(p.after(p.tok))
		return in, in.negatable
	}
	if p.tok.word == "," && p.group().arguments {
		return infix{}, false
	}
	return p.infixAt(p.tok)
}

// infixAt returns the operator that tok is, if it comes after an operand.
func (p *parser) infixAt(tok token) (infix, bool) {
	if tok.kind == nameToken {
		in, ok := p.lang.unreservedInfix[p.spelling(tok)]
		return in, ok
	}
	in, ok := p.lang.infix[tok.word]
	return in, ok
}

func negate(x syntax.Node) syntax.Node {
	return &syntax.Unary{Span: x.Extent(), Op: syntax.Not, X: x}
}

// nested calls parse, and counts that towards maxDepth. It is for the recursion that opens no
// bracket, as in not not x.
func (p *parser) nested(parse func(level) syntax.Node, least level) syntax.Node {
	p.nesting++
	defer func() { p.nesting-- }()
	p.checkDepth(p.nesting, p.prev.Span)
	return parse(least)
}

// prefixed = prefix operand | suffixed .
func (p *parser) prefixed(least level) syntax.Node {
	pre, ok := p.lang.prefix[p.tok.word]
	if !ok {
		return p.suffixed()
	}
	if pre.level < least {
		problem := errorf("%s binds more loosely than the %s before it", p.describe(p.tok), p.describe(p.prev))
		p.fail(p.tok.Span, problem.WithHint("put it in parentheses: (%s ...)", pre.op))
	}
	operator := p.next()
	if pre.takesLooser {
		pre.level--
	}
	x := p.nested(p.operand, pre.level)
	if inner, ok := x.(*syntax.Binary); ok && inner.Op == pre.unclearBefore {
		sign, base, exponent := p.excerpt(operator.Span), p.excerpt(inner.X.Extent()), p.excerpt(inner.Y.Extent())
		p.failAmbiguous(p.since(operator.Span),
			"("+sign+base+") "+string(inner.Op)+" "+exponent, sign+"("+p.excerpt(inner.Span)+")")
	}
	return &syntax.Unary{Span: p.since(operator.Span), Op: pre.op, X: x}
}

func binary(x syntax.Node, op syntax.Op, operator token, y syntax.Node) *syntax.Binary {
	return &syntax.Binary{Span: x.Extent().To(y.Extent()), Op: op, OpSpan: operator.Span, X: x, Y: y}
}

// leftAssociative = x op tighter .
func (p *parser) leftAssociative(x syntax.Node, in infix) syntax.Node {
	operator := p.next()
	return binary(x, in.op, operator, p.expression(in.level+1))
}

// rightAssociative = x op sameLevel .
func (p *parser) rightAssociative(x syntax.Node, in infix) syntax.Node {
	operator := p.next()
	return binary(x, in.op, operator, p.nested(p.expression, in.level))
}

// junction = x op tighter { op tighter } .
func (p *parser) junction(x syntax.Node, in infix) syntax.Node {
	terms := []syntax.Node{x}
	for word := p.tok.word; p.accept(word); {
		terms = append(terms, p.expression(in.level+1))
	}
	return &syntax.Junction{Span: x.Extent().To(terms[len(terms)-1].Extent()), Op: in.op, Terms: terms}
}

// power = x op { sign } suffixed . The signs are the level just below.
func (p *parser) power(x syntax.Node, in infix) syntax.Node {
	operator := p.next()
	y := p.nested(p.operand, in.level-1)
	if inner, ok := withoutSigns(y).(*syntax.Binary); ok && inner.Op == in.op {
		op := " " + string(in.op) + " "
		p.failAmbiguous(p.since(x.Extent()),
			"("+p.excerpt(x.Extent().To(inner.X.Extent()))+")"+op+p.excerpt(inner.Y.Extent()),
			p.excerpt(x.Extent())+op+"("+p.excerpt(y.Extent())+")")
	}
	return binary(x, in.op, operator, y)
}

func withoutSigns(x syntax.Node) syntax.Node {
	if signed, ok := x.(*syntax.Unary); ok {
		return withoutSigns(signed.X)
	}
	return x
}

// comparison = x op tighter { opOfSameDirection tighter } . Most languages stop at two links.
func (p *parser) comparison(x syntax.Node, in infix) syntax.Node {
	operator := p.next()
	y := p.expression(in.level + 1)
	chain := &syntax.Chain{Ops: []syntax.Op{in.op}, Operands: []syntax.Node{x, y}}
	for len(chain.Ops) == 1 || p.lang.longChains {
		link, ok := p.peekInfix()
		formsRange := in.chain == chainAscending || in.chain == chainDescending
		if !ok || !formsRange || link.chain != in.chain {
			break
		}
		p.next()
		chain.Ops = append(chain.Ops, link.op)
		chain.Operands = append(chain.Operands, p.expression(in.level+1))
	}
	if len(chain.Ops) == 1 {
		return binary(x, in.op, operator, y)
	}
	chain.Span = p.since(x.Extent())
	return chain
}

// membership = x "in" tighter . Parentheses around the whole right operand make a list,
// unless they hold a conditional or a let, which cannot stand there without them.
func (p *parser) membership(x syntax.Node, in infix) syntax.Node {
	operator := p.next()
	y := p.operand(in.level + 1)
	if paren, ok := y.(*syntax.Paren); ok && !syntax.IsOpenEnded(paren.X) {
		y = &syntax.List{Span: paren.Span, Elems: []syntax.Node{paren.X}}
	}
	return binary(x, in.op, operator, y)
}

// between = x "between" tighter "and" tighter .
func (p *parser) between(x syntax.Node, in infix) syntax.Node {
	p.next()
	low := p.operand(in.level + 1)
	if !p.accept("and") {
		p.group().abandoned = true
		p.unexpectedWith(`"and"`, advice{hint: "write x between low and high"})
	}
	high := p.operand(in.level + 1)
	return &syntax.Between{Span: p.since(x.Extent()), X: x, Low: low, High: high}
}

// nullTest = x "is" [ "not" ] "null" .
func (p *parser) nullTest(x syntax.Node, in infix) syntax.Node {
	p.next()
	negated, instead := p.accept("not"), syntax.Eq
	if negated {
		instead = syntax.Ne
	}
	if !p.accept("null") {
		hint := `"is" only tests for null; compare other values with ` + string(instead)
		if (p.tok.kind == nameToken || p.tok.word == "*") && p.lang.assertions {
			hint += p.typeTestHint(x, negated)
		}
		p.unexpectedWith(`"null"`, advice{hint: hint})
	}
	test := &syntax.Unary{Span: p.since(x.Extent()), Op: in.op, X: x}
	if negated {
		return negate(test)
	}
	return test
}

// failBadChain reports that the comparison x is followed by another.
func (p *parser) failBadChain(x syntax.Node, following infix) {
	operands := syntax.Children(x)
	if len(operands) == 1 && operands[0].Extent() == x.Extent() { // a negated operator
		operands = syntax.Children(operands[0])
	}
	shared, start := operands[len(operands)-1], p.tok.Span
	p.accept("not")
	following.parse(p, x, following) // only so that the message can quote the second comparison
	first, rest := p.excerpt(x.Extent()), p.excerpt(p.since(start))
	problem := errorf("comparisons cannot be chained like this: it could mean (%s) %s, or %s and %s %s",
		first, rest, first, p.excerpt(shared.Extent()), rest)
	p.fail(p.since(x.Extent()), problem.WithHint("write the one that you mean; only a range such as 1 <= x < 5 or 5 > x > 1 is a chain"))
}

func (p *parser) failAmbiguous(span diag.Span, one, other string) {
	problem := errorf("%s is ambiguous: it could mean %s or %s", p.excerpt(span), one, other)
	p.fail(span, problem.WithHint("add the parentheses that you mean"))
}
