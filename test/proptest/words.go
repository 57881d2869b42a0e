package proptest

// This file draws text tests, conditionals, lets and iterators.

// part draws one kind of expression in a scope.
type part = func(generator) *Node

var textOperators = []string{"contains", "startsWith", "endsWith", "icontains", "istartsWith", "iendsWith", "iequals"}

// fragments are parts of the rows' texts: in another case, of another length in bytes, or cut within a character.
var fragments = []string{"A", "B", "K", "s", "S", "ſ", "ss", "ẞ", "i", "I", "ı", "σ", "ς", "\xc3", "\xa9", "\xe2\x84", "Ak", "kS", "%", "_", "\n"}

func (g generator) textOperand() *Node {
	return pick(g.dice, g.text, g.text, g.text, g.text, g.dynamic, func() *Node { return field("Raw") })()
}

func (g generator) sought() *Node {
	fragment := func() *Node { return quoted(pick(g.dice, fragments...)) }
	return pick(g.dice, g.textOperand, g.textLiteral, g.textLiteral, fragment, fragment)()
}

func (g generator) textTest() *Node {
	subject := pick(g.dice, g.textOperand, g.textOperand, g.textOperand, g.textOperand, g.sought)()
	operator, each := g.maybeNot(pick(g.dice, textOperators...)), pick(g.dice, " any", " all")
	switch g.IntN(8) {
	case 0:
		return op(operator+each, subject, op("list", g.several(g.sought)[g.IntN(3):]...))
	case 1:
		return op(operator+each, subject, pick(g.dice, g.words(), g.words(), g.iterator("Texts", field("Words")), g.dynamic(), field("Counts")))
	case 2:
		operator = pick(g.dice, "like", "ilike", "matches")
		return op(g.maybeNot(operator)+each, subject, op("list", g.several(func() *Node { return g.pattern(operator) })...))
	case 3: // tests of one subject may be merged, or found to imply each other
		return op(pick(g.dice, "and", "or"), g.several(func() *Node {
			return op(g.maybeNot(pick(g.dice, pick(g.dice, textOperators...), "contains", "startsWith")), subject, g.textLiteral())
		})...)
	}
	return op(operator, subject, g.sought())
}

func (g generator) words() *Node {
	if !g.branches() {
		return field("Words")
	}
	return g.compound(generator.words, func(g generator) *Node { return op("list", g.several(g.textLiteral)...) })
}

// iterator returns a logging iterator over a slice, or the slice if no calls are allowed.
func (g generator) iterator(function string, slice *Node) *Node {
	if g.pure {
		return slice
	}
	return named("iterator", function, g.tag(), slice)
}

// branches decides whether an operand is to be a conditional or a let.
func (g generator) branches() bool { return g.depth >= 0 && g.oneIn(10) }

// compound returns a let whose body is a value, or a conditional between a value and another.
func (g generator) compound(value, other part) *Node {
	in := g.deeper()
	if g.oneIn(4) {
		return in.let(value)
	}
	cond, a, b := in.cond(), value(in), pick(g.dice, value, value, other, other, null)(in)
	if g.oneIn(2) {
		a, b = b, a
	}
	return op("?", cond, a, b)
}

func null(generator) *Node { return literal("null", nil) }

// betweenConstants returns a conditional that has no other values than constants.
func (g generator) betweenConstants(constant form) *Node {
	in := g.deeper()
	return op("?", in.cond(), constant(), pick(g.dice, constant(), op("?", in.cond(), constant(), constant())))
}

func (g generator) let(body part) *Node {
	k := pick(g.dice, intKind, intKind, floatKind, textKind, textKind, boolKind, timeKind, durationKind, dynamicKind, itemKind)
	value := map[kind]form{
		intKind: g.integerExpr, floatKind: g.floatExpr, textKind: g.text, boolKind: g.cond,
		timeKind: g.time, dynamicKind: g.dynamic, itemKind: g.item,
		// The evaluator cannot add to a time what is too long for a time.Duration.
		durationKind: func() *Node { return op("??", g.leaf(durationKind), g.durationLiteral()) },
	}[k]()
	in, name := g.bind(k)
	variable := named("var", name)
	// Few bodies happen to read a variable of one given kind, so there are several tries.
	result := body(in)
	for tries := 0; tries < 8 && !result.has(variable.isSameVariable); tries++ {
		result = body(in)
	}
	return named("let", name, value, result)
}

func (n *Node) isSameVariable(other *Node) bool { return other.Op == "var" && other.Text == n.Text }
