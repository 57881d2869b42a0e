package typeprop

import (
	"fmt"
	"strings"
)

// clause is a piece whose result is a bool.
type clause struct {
	piece
	// fails is the Go condition that the clause is false. In Milvus it may be neither true nor false.
	fails string
}

// clauseMark stands on both sides of a clause's number in a rule's text, until the rule file is written.
const clauseMark = "\x00"

func (d *drawer) clause(p piece) clause { return d.threeValued(p, "!("+p.result+")") }

// threeValued numbers a test, puts it in parentheses, and has the oracle report its outcome.
func (d *drawer) threeValued(p piece, fails string) clause {
	d.clauses++
	c := clause{piece: p, fails: d.variable()}
	c.text, c.result = fmt.Sprintf("%s%d%[1]s(%[3]s)", clauseMark, d.clauses, p.text), d.variable()
	c.code = fmt.Sprintf("var %s, %s bool\n{\n%s%[1]s, %[2]s = %[4]s, %[5]s\nharness.Saw(%[6]d, %[1]s, %[2]s)\n}\n",
		c.result, c.fails, p.code, p.result, fails, d.clauses)
	return c
}

func (d *drawer) condition(depth int) clause {
	if depth == 0 || d.oneIn(4) {
		return d.test(depth)
	}
	switch choice := d.IntN(8); {
	case choice == 0:
		return d.not(d.condition(depth - 1))
	case choice <= 2 && d.dialect == defaultDialect:
		if c, ok := d.quantifier(depth - 1); ok {
			return c
		}
	case choice == 3:
		return d.retest()
	}
	return d.join(d.condition(depth-1), pick(d.dice, "and", "or"), d.condition(depth-1))
}

func (d *drawer) not(c clause) clause {
	p := c.piece
	p.text, p.result = "not "+c.text, c.fails
	return d.threeValued(p, c.result)
}

// join is "and" or "or". Only the oracle of the right side is skipped if the left decides.
func (d *drawer) join(left clause, word string, right clause) clause {
	holds, fails := d.variable(), d.variable()
	decided, holdsOp, failsOp := left.fails, "&&", "||"
	if word == "or" {
		decided, holdsOp, failsOp = left.result, "||", "&&"
	}
	p := piece{text: left.text + " " + word + " " + right.text, result: holds, effects: left.with(right.effects)}
	p.code = left.code + fmt.Sprintf("%s, %s := %s, %s\nif !%s {\n%s%[1]s, %[2]s = %[1]s %[7]s %[8]s, %[2]s %[9]s %[10]s\n}\n",
		holds, fails, left.result, left.fails, decided, right.code, holdsOp, right.result, failsOp, right.fails)
	return d.threeValued(p, fails)
}

// retest tests one value twice, which tempts the generator to reason about it.
// Between the two tests there may be a call that changes the value.
func (d *drawer) retest() clause {
	word := pick(d.dice, "and", "or")
	if d.mayCall() && d.oneIn(2) {
		if place, ok := d.path(func(t *goType) bool { return t.is(namedKind, structKind) }); ok {
			state := place
			if place.typ.kind == structKind {
				state = d.field(place, place.typ.fields[0])
			}
			bump, _ := d.method(place, "Bump", d.constantArgument())
			changed := d.join(d.compareWithLiteral(d.load(state)), word, d.compareWithLiteral(d.load(bump)))
			return d.join(changed, word, d.compareWithLiteral(d.load(state)))
		}
	}
	key := d.key()
	return d.join(d.compareWithLiteral(key), word, d.compareWithLiteral(key))
}

// key draws a field of the row that has literals, and reads it without calls.
func (d *drawer) key() operand {
	defer func(before []term) { d.roots = before }(d.roots)
	d.roots = nil
	if d.dialect != defaultDialect {
		return d.dialectOperand(isDialectScalar)
	}
	defer d.forbidCalls()()
	t, _ := d.path(func(t *goType) bool { return isComparable(t) && (t.read().kind != orderedKind || t.read().elem != nil) })
	return d.load(t)
}

func (d *drawer) compareWithLiteral(left operand) clause {
	right, _ := d.literal(left.typ)
	return d.compare(left, d.operator(left, right), right)
}

func (d *drawer) operator(left, right operand) string {
	if !hasOrder(left.typ) || !hasOrder(right.typ) || left.typ == anyType && right.typ == anyType {
		return pick(d.dice, "==", "!=")
	}
	return pick(d.dice, "==", "==", "!=", "<", "<=", ">", ">=")
}

func (d *drawer) compare(left operand, op string, right operand) clause {
	p := piece{text: left.text + " " + op + " " + right.text, code: left.code + right.code, effects: left.with(right.effects)}
	if d.dialect != defaultDialect {
		return d.dialectCompare(p, left, op, right)
	}
	p.result = fmt.Sprintf("oracle.Holds(%s, %q, %s)", left.result, op, right.result)
	return d.clause(p)
}

// test draws a clause that has no "and", "or" or "not" of its own.
func (d *drawer) test(depth int) clause {
	if d.dialect != defaultDialect {
		return d.dialectTest()
	}
	for {
		draw := pick(d.dice, d.comparison, d.comparison, d.comparison, d.comparison,
			d.between, d.inList, d.inCollection, d.inCollection, d.nullTest, d.truth)
		if c, ok := draw(depth); ok {
			return c
		}
	}
}

func (d *drawer) comparison(depth int) (clause, bool) {
	left := d.operand(depth + 1 - d.loopDepth)
	right, ok := d.partner(left)
	if !ok {
		return clause{}, false
	}
	if d.oneIn(4) {
		left, right = right, left
	}
	return d.compare(left, d.operator(left, right), right), true
}

// withTwoPartners draws an operand and two more that make no calls.
func (d *drawer) withTwoPartners(depth int) (left, first, second operand, ok bool) {
	left = d.operand(depth)
	defer d.forbidCalls()()
	first, hasFirst := d.partner(left)
	second, hasSecond := d.partner(left)
	return left, first, second, hasFirst && hasSecond
}

func (d *drawer) between(depth int) (clause, bool) {
	x, low, high, ok := d.withTwoPartners(depth)
	if !ok || !hasOrder(x.typ) || x.typ == anyType {
		return clause{}, false
	}
	return d.clause(piece{
		text:    fmt.Sprintf("%s between %s and %s", x.text, low.text, high.text),
		code:    x.code + low.code + high.code,
		result:  fmt.Sprintf(`oracle.Holds(%s, ">=", %s) && oracle.Holds(%[1]s, "<=", %[3]s)`, x.result, low.result, high.result),
		effects: x.with(low.effects).with(high.effects),
	}), true
}

func (d *drawer) inList(depth int) (clause, bool) {
	x, first, second, ok := d.withTwoPartners(depth)
	if !ok {
		return clause{}, false
	}
	return d.clause(piece{
		text:    fmt.Sprintf("%s in [%s, %s]", x.text, first.text, second.text),
		code:    x.code + first.code + second.code,
		result:  fmt.Sprintf("oracle.Among(%s, []any{%s, %s})", x.result, first.result, second.result),
		effects: x.with(first.effects).with(second.effects),
	}), true
}

// member is the type that "in" looks for in a t.
func member(t *goType) *goType {
	switch {
	case t.kind == mapKind:
		return t.key
	case t.isList():
		return t.elem.read()
	}
	return t
}

// inCollection looks among the elements of a list, the keys of a map, or whatever list an any holds.
func (d *drawer) inCollection(int) (clause, bool) {
	c, ok := d.path(func(t *goType) bool {
		return t == anyType || isCollection(t) && isComparable(member(t)) && member(t) != bytesType
	})
	if !ok {
		return clause{}, false
	}
	x, ok := d.partner(operand{piece{effects: c.effects}, member(c.typ)})
	if !ok {
		return clause{}, false
	}
	if c.isChoice {
		c.text = c.text[1 : len(c.text)-1] // in parentheses, it would be a list of one element
	}
	members := d.variable()
	p := piece{text: x.text + " in " + c.text, effects: x.with(c.effects), result: fmt.Sprintf("oracle.Among(%s, %s)", x.result, members)}
	if c.typ.isList() {
		l := d.loopOver(c)
		element := d.load(l.element)
		p.code = fmt.Sprintf("%svar %s []any\n%s%s%[2]s = append(%[2]s, %[5]s)\n%[6]s",
			x.code, members, l.code, element.code, element.result, l.end)
	} else {
		p.code = fmt.Sprintf("%s%s%s := oracle.Members(oracle.Load(%s))\n", x.code, c.code, members, c.result)
	}
	return d.clause(p), true
}

func (d *drawer) nullTest(int) (clause, bool) {
	t, ok := d.path(func(t *goType) bool { return t.canBeNil() || t.kind == wrapperKind })
	if !ok || d.oneIn(3) {
		t, _ = d.path(func(*goType) bool { return true })
	}
	return d.isNullClause(t, pick(d.dice, "is null", "is not null", "== null")), true
}

func (d *drawer) isNullClause(t term, words string) clause {
	t = d.unwrap(t)
	p := t.piece
	p.text, p.result = t.text+" "+words, isNull(t)
	if strings.Contains(words, "not") {
		p.result = "!" + p.result
	}
	return d.clause(p)
}

// truth uses a value as a condition.
func (d *drawer) truth(int) (clause, bool) {
	t, ok := d.path(func(t *goType) bool { return t.read().class == boolClass || t == anyType })
	if !ok {
		return clause{}, false
	}
	p := d.load(t).piece
	p.result = fmt.Sprintf(`oracle.Holds(%s, "==", true)`, p.result)
	return d.clause(p), true
}
