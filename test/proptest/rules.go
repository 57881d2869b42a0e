package proptest

import (
	"slices"
	"strings"
)

// maxRuleDepth keeps a failing rule short enough to read.
const maxRuleDepth = 3

// Rules returns n random, well-typed rules over a Row.
func Rules(seed uint64, n int) []*Node {
	rules := make([]*Node, n)
	for i := range rules {
		g := generator{dice: newDice(seed, uint64(i)+1), depth: 1 + i%maxRuleDepth, tags: new(int), earlier: new([]*Node)}
		g.pure = g.oneIn(2)
		rules[i] = g.cond()
	}
	return rules
}

// generator is passed by value, so that its copies are nested scopes.
type generator struct {
	dice
	depth   int
	pure    bool // no calls
	vars    []variable
	tags    *int     // counts the rule's calls
	earlier *[]*Node // conditions that may be repeated
}

type variable struct {
	kind kind
	node *Node
}

// form makes a node of one shape.
type form = func() *Node

func (g generator) deeper() generator {
	g.depth--
	return g
}

func (g generator) cond() *Node {
	if g.depth <= 0 {
		return g.test()
	}
	if len(*g.earlier) > 0 && g.oneIn(6) && (!g.pure || *g.tags == 0) {
		return pick(g.dice, *g.earlier...)
	}
	in := g.deeper()
	cond := pick(g.dice, g.test, g.test, in.junction, in.junction, in.junction, in.sameSubject, in.sameSubject,
		func() *Node { return op(pick(g.dice, "not", "!"), in.cond()) },
		func() *Node { return op(pick(g.dice, "implies", "iff", "xor"), in.cond(), in.cond()) },
		func() *Node { return in.loop(pick(g.dice, "exists", "forall"), generator.cond) },
		func() *Node { return in.call("Flag", in.cond()) },
		func() *Node {
			return op("?", in.cond(), in.cond(), pick(g.dice, generator.cond, generator.cond, generator.boolean, null)(in))
		},
		func() *Node { return in.let(generator.cond) },
	)()
	if len(g.vars) == 0 {
		*g.earlier = append(*g.earlier, cond)
	}
	return cond
}

func (g generator) several(f form) []*Node {
	nodes := make([]*Node, 2+g.IntN(3))
	for i := range nodes {
		nodes[i] = f()
	}
	return nodes
}

func (g generator) junction() *Node {
	terms := g.several(g.cond)
	if g.oneIn(5) {
		terms = append(terms, pick(g.dice, terms[0], op("not", terms[0])))
	}
	return op(pick(g.dice, "and", "or"), terms...)
}

// sameSubject tests one value against many constants, for ranges and sets to be merged.
func (g generator) sameSubject() *Node {
	subject, bound := g.subject()
	term := func() *Node {
		test := g.relation(subject, bound)
		return pick(g.dice, test, test, test, test, op("not", test), op(pick(g.dice, "==", "!="), subject, bound()))
	}
	return op(pick(g.dice, "and", "or"), g.several(func() *Node {
		return pick(g.dice, term, term, term, term, term, g.test, func() *Node { return op(pick(g.dice, "and", "or"), term(), term()) })()
	})...)
}

// subject returns an ordered value, and the form of the constants that it can be compared with.
func (g generator) subject() (*Node, form) {
	if g.branches() {
		constant := pick(g.dice, g.numberLiteral, g.intLiteral, g.textLiteral, g.durationLiteral)
		return g.betweenConstants(constant), constant
	}
	switch g.IntN(14) {
	case 0:
		return g.float32(), g.float32Literal
	case 1:
		return pick(g.dice, field("Heat"), g.leaf(floatKind), g.leaf(floatKind)), g.numberLiteral
	case 2, 3:
		return g.text(), g.textLiteral
	case 4:
		return g.time(), g.timeLiteral
	case 5:
		return g.duration(), g.durationLiteral
	case 6:
		return g.dynamic(), func() *Node { return pick(g.dice, g.numberLiteral, g.numberLiteral, g.textLiteral)() }
	case 7, 8:
		x, c := g.leaf(intKind), g.intLiteral()
		return pick(g.dice, op("+", x, c), op("-", x, c), op("+", c, x), op("-", c, x), op("-", x, g.leaf(intKind))), g.numberLiteral
	case 9, 10:
		return pick(g.dice, g.number, g.number, g.dynamicNumber)(), g.numberLiteral
	}
	return g.leaf(intKind), g.numberLiteral
}

func (g generator) comparison() string { return pick(g.dice, "==", "!=", "<", "<=", ">", ">=") }

func (g generator) maybeNot(operator string) string { return pick(g.dice, "", "", "not ") + operator }

func (g generator) relation(x *Node, other form) *Node {
	switch g.IntN(10) {
	case 0:
		return op(g.maybeNot("between"), x, other(), other())
	case 1:
		return named("range", pick(g.dice, "< <", "<= <", "<= <=", "> >=", ">= >"), other(), x, other())
	case 2, 3:
		list := g.several(other)
		if g.oneIn(6) {
			list[0] = literal("null", nil)
		}
		return op(g.maybeNot("in"), x, op("list", list...))
	case 4:
		return op(pick(g.dice, "is null", "is not null"), x)
	case 5:
		return op(g.comparison(), other(), x)
	}
	return op(g.comparison(), x, other())
}

func (g generator) test() *Node {
	againstConstants := func() *Node { return g.relation(g.subject()) }
	numbers := func() *Node {
		return g.relation(g.number(), func() *Node { return pick(g.dice, g.number, g.numberLiteral)() })
	}
	return pick(g.dice, againstConstants, againstConstants, againstConstants, numbers, numbers, g.match, g.membership, g.composite, g.boolean, g.textTest, g.textTest,
		func() *Node {
			operand := pick(g.dice, g.text, g.time, g.duration)
			return g.relation(operand(), operand)
		},
		func() *Node { return op(g.comparison(), g.dynamic(), pick(g.dice, g.number, g.text)()) },
	)()
}

func (g generator) boolean() *Node {
	equality := pick(g.dice, "==", "!=")
	b, c := g.leaf(boolKind), constant(g.oneIn(2))
	return pick(g.dice, b, b, op(equality, b, c), op(equality, b, g.leaf(boolKind)), op("??", b, c),
		op("and", g.leaf(dynamicKind), b), op(equality, g.dynamic(), g.dynamic()))
}

func (g generator) match() *Node {
	operator := pick(g.dice, "like", "like", "ilike", "matches")
	return op(g.maybeNot(operator), pick(g.dice, g.text(), g.text(), g.text(), field("Raw"), g.leaf(dynamicKind)), g.pattern(operator))
}

func (g generator) membership() *Node {
	if g.oneIn(3) {
		return op(g.maybeNot("in"), g.text(), pick(g.dice, g.words(), field("Counts"), field("Doc"), g.iterator("Texts", field("Words"))))
	}
	return op(g.maybeNot("in"), g.number(), pick(g.dice, g.numbers(), g.numbers(), field("Floats"), g.iterator("Numbers", field("Ints"))))
}

func (g generator) composite() *Node {
	return pick(g.dice,
		op(g.comparison(), g.numbers(), pick(g.dice, g.numbers(), field("Floats"))),
		op(pick(g.dice, "==", "!="), field(pick(g.dice, "Pt", "PPt")), field("PPt")),
		op(pick(g.dice, "is null", "is not null"), pick(g.dice, g.numbers(), g.item(), field("Counts"), named("var", rowName))),
	)
}

// call passes x through a logging function.
func (g generator) call(function string, x *Node) *Node {
	if g.pure {
		return x
	}
	return named("call", function, g.tag(), x)
}

func (g generator) tag() *Node {
	*g.tags++
	return constant(*g.tags)
}

// bind returns a scope with one more variable, and its name.
func (g generator) bind(k kind) (generator, string) {
	name := strings.Repeat("x", len(g.vars)+1)
	g.vars = append(slices.Clip(g.vars), variable{k, named("var", name)})
	return g, name
}

func (g generator) loop(operator string, body func(generator) *Node) *Node {
	// A map has no fixed order, which calls and rounding would show.
	if g.oneIn(4) && slices.Contains([]string{"exists", "forall", "count"}, operator) {
		g.pure = true
		in, key := g.bind(textKind)
		if g.oneIn(3) {
			return named(operator, key, field("Counts"), body(in))
		}
		in, value := in.bind(intKind)
		return named(operator, key+", "+value, field("Counts"), body(in))
	}
	over := pick(g.dice,
		variable{intKind, g.numbers()}, variable{intKind, op("list", g.several(g.deeper().intOperand)...)},
		variable{floatKind, field("Floats")}, variable{textKind, g.words()}, variable{intKind, g.iterator("Numbers", field("Ints"))},
		variable{itemKind, field("Items")}, variable{itemKind, field("PItems")},
	)
	in, name := g.bind(over.kind)
	return named(operator, name, over.node, body(in))
}
