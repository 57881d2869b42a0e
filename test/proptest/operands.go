package proptest

import (
	"math/big"
	"strings"
)

type kind int

const (
	intKind kind = iota
	floatKind
	textKind
	boolKind
	timeKind
	durationKind
	dynamicKind
	itemKind
)

// Only one named type of each kind is here, since two cannot be mixed.
var rowFields = map[kind]string{
	intKind:      "I I8 I16 I32 I64 J64 U U8 U16 U32 U64 V64 Level PI PU PP NI E",
	floatKind:    "F64 G64 PF NF Pt.Y PPt.Y",
	textKind:     "S T PS NS Label",
	boolKind:     "B PB NB",
	timeKind:     "At Until PT NT",
	durationKind: "D PD",
	dynamicKind:  "Any Alt Doc.a Doc.b Any.a Doc.a.b",
	itemKind:     "Item Item Item.Next",
}

var itemFields = map[kind]string{intKind: "N W P", floatKind: "F", textKind: "S", boolKind: "OK", itemKind: "Next"}

// leaf returns a path, preferring those that start at a loop's variable or share a pointer.
func (g generator) leaf(k kind) *Node {
	inItem := strings.Fields(itemFields[k])
	if len(g.vars) > 0 && !g.oneIn(4) {
		switch v := pick(g.dice, g.vars...); {
		case v.kind == k:
			return v.node
		case v.kind == itemKind && len(inItem) > 0:
			return path(v.node, pick(g.dice, inItem...))
		}
	}
	if k != itemKind && len(inItem) > 0 && g.oneIn(3) {
		return path(g.item(), pick(g.dice, inItem...))
	}
	return field(pick(g.dice, strings.Fields(rowFields[k])...))
}

// get reads a field of an item, perhaps through its logging method.
func (g generator) get(name string) *Node {
	if g.pure {
		return path(g.leaf(itemKind), name)
	}
	return named("method", name, g.leaf(itemKind), g.tag())
}

func (g generator) item() *Node {
	if g.branches() {
		return g.compound(generator.item, generator.item)
	}
	switch g.IntN(8) {
	case 0:
		return g.get("Next")
	case 1:
		return op("index", field(pick(g.dice, "Items", "PItems")), constant(g.IntN(maxLength)))
	case 2:
		return op("??", g.get("Next"), g.leaf(itemKind))
	}
	return g.leaf(itemKind)
}

// numbers returns a slice or array of integers.
func (g generator) numbers() *Node {
	if g.branches() {
		return g.compound(generator.int64s, generator.int64s)
	}
	return pick(g.dice, field("Ints"), field("Uints"), field("PInts"), field("Pair"), g.get("Ints"), op("??", g.get("Ints"), field("Ints")))
}

func (g generator) int64s() *Node { return pick(g.dice, field("Ints"), g.get("Ints")) }

func (g generator) float32() *Node {
	if g.branches() {
		return g.compound(generator.float32, generator.float32)
	}
	return field(pick(g.dice, "F32", "PF32"))
}

func (g generator) number() *Node { return pick(g.dice, g.integerExpr, g.integerExpr, g.floatExpr)() }

func (g generator) intOperand() *Node {
	return pick(g.dice, g.integerExpr, g.integerExpr, g.intLiteral)()
}

// binary has at most one constant operand, which is never a zero divisor.
func (g generator) binary(operator string, x *Node, other form) *Node {
	y := other()
	if g.oneIn(3) || y.Op == "literal" && equal(y.Value, 0.0) {
		x, y = y, x
	}
	return op(operator, x, y)
}

func (g generator) loggedInt() *Node {
	return pick(g.dice, g.get("P"), g.call(pick(g.dice, "Int", "Natural"), field(pick(g.dice, "I64", "J64", "PI", "NI", "Item.N"))))
}

func (g generator) integerExpr() *Node {
	if g.branches() {
		return g.compound(generator.integerExpr, generator.intLiteral)
	}
	if g.depth < 0 || g.oneIn(4) {
		return pick(g.dice, g.leaf(intKind), g.leaf(intKind), g.leaf(intKind), g.loggedInt())
	}
	d, in := g.dice, g.deeper()
	arithmetic := func() *Node { return g.binary(pick(d, "+", "-", "*", "/", "%"), in.integerExpr(), in.intOperand) }
	return pick(d, arithmetic, arithmetic, arithmetic, arithmetic, g.loggedInt,
		func() *Node { return g.binary(pick(d, "&", "|", "^"), in.integerExpr(), in.intOperand) },
		func() *Node {
			return op(pick(d, "<<", ">>"), in.integerExpr(), constant(pick(d, 0, 1, 7, 31, 32, 56, 63)))
		},
		func() *Node { return op("**", in.integerExpr(), constant(g.IntN(4))) },
		func() *Node { return op(pick(d, "neg", "abs"), in.integerExpr()) },
		func() *Node { return op("??", in.integerExpr(), in.intOperand()) },
		func() *Node { return op("len", pick(d, in.text(), in.numbers(), field("Counts"), field("Raw"))) },
		func() *Node {
			return pick(d, op("index", g.numbers(), g.leaf(intKind)), op("index", field("Counts"), in.text()))
		},
		func() *Node { return in.loop("count", generator.cond) },
		func() *Node { return in.aggregate(generator.integerExpr, new(big.Int)) },
	)()
}

func (g generator) aggregate(body func(generator) *Node, zero any) *Node {
	n := g.loop(pick(g.dice, "sum", "min", "max"), body)
	n.Value = zero
	return n
}

func (g generator) floatExpr() *Node {
	if g.branches() {
		return g.compound(generator.floatExpr, generator.floatLiteral)
	}
	if g.depth < 0 || g.oneIn(4) {
		return g.leaf(floatKind)
	}
	d, in := g.dice, g.deeper()
	operand := func() *Node { return pick(d, in.number, g.numberLiteral)() }
	arithmetic := func() *Node {
		return g.binary(pick(d, "+", "-", "*", "/", "%"), pick(d, in.floatExpr(), in.floatExpr(), field("F32")), operand)
	}
	return pick(d, arithmetic, arithmetic, arithmetic,
		func() *Node { return op("**", in.number(), pick(d, constant(-1), constant(0.5), g.leaf(floatKind))) },
		func() *Node { return op(pick(d, "neg", "abs"), in.floatExpr()) },
		func() *Node { return op("??", in.floatExpr(), pick(d, in.floatExpr, g.floatDefault)()) },
		func() *Node { return in.aggregate(generator.floatExpr, 0.0) },
	)()
}

func (g generator) text() *Node {
	if g.branches() {
		return g.compound(generator.text, generator.textLiteral)
	}
	s := g.leaf(textKind)
	return pick(g.dice, s, s, s, op("??", s, g.textLiteral()), op("??", s, g.leaf(textKind)),
		op("index", field("Words"), constant(g.IntN(maxLength))), g.call("Text", field(pick(g.dice, "S", "PS", "Item.S"))))
}

func (g generator) time() *Node {
	if g.branches() {
		return g.compound(generator.time, generator.timeLiteral)
	}
	t := g.leaf(timeKind)
	return pick(g.dice, t, t, op("??", t, g.leaf(timeKind)), op(pick(g.dice, "+", "-"), t, pick(g.dice, g.leaf(durationKind), g.durationLiteral())))
}

func (g generator) duration() *Node {
	if g.branches() {
		return g.compound(generator.duration, generator.durationLiteral)
	}
	length, elapsed := g.leaf(durationKind), op("-", g.time(), g.time())
	return pick(g.dice, length, elapsed, elapsed, op(pick(g.dice, "+", "-"), length, g.durationLiteral()))
}

func (g generator) dynamic() *Node {
	if g.branches() {
		return g.compound(generator.dynamic, pick(g.dice, generator.dynamic, generator.text, generator.integerExpr))
	}
	x := g.leaf(dynamicKind)
	return pick(g.dice, x, x, x, op("index", x, constant(g.IntN(2))), op("??", x, g.leaf(dynamicKind)))
}

func (g generator) dynamicNumber() *Node {
	x := g.dynamic()
	return pick(g.dice, op(pick(g.dice, "neg", "abs", "len"), x),
		op(pick(g.dice, "+", "-", "*", "/", "%", "&"), x, pick(g.dice, g.leaf(dynamicKind), g.leaf(intKind))))
}
