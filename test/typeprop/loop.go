package typeprop

import "fmt"

// loop is the head of a quantifier. Its code opens blocks, in which a body can
// use element, and its end closes them.
type loop struct {
	piece
	end     string
	element term
	overMap bool
}

func isCollection(t *goType) bool { return t.isList() || t.kind == mapKind }

func (d *drawer) loop() (loop, bool) {
	if d.oneIn(4) {
		return d.listLoop()
	}
	collection, ok := d.path(isCollection)
	if !ok {
		return loop{}, false
	}
	return d.loopOver(collection), true
}

func (d *drawer) loopOver(collection term) loop {
	name := d.variable()
	l := loop{piece: collection.piece, end: "}\n}\n", overMap: collection.typ.kind == mapKind}
	l.text = name + " in " + collection.text
	head := "for i := range *%[1]s {\n%[2]s := &(*%[1]s)[i]\n"
	if l.overMap {
		l.text = "k" + name + ", " + l.text
		head = "for _, value := range *%[1]s {\n%[2]s := &value\n"
	}
	l.code += fmt.Sprintf("if %s != nil {\n"+head+"_ = %[2]s\n", collection.result, name)
	l.element = d.follow(rootTerm(name, name, collection.typ.elem))
	// Pointers are followed once, here, however often the body uses the element.
	l.code += l.element.code + "_ = " + l.element.result + "\n"
	l.element.code = ""
	return l
}

// listLoop ranges over "[a, b]", whose elements stay the places that they name.
func (d *drawer) listLoop() (loop, bool) {
	defer d.forbidCalls()()
	first, ok := d.path(hasBump)
	if !ok {
		return loop{}, false
	}
	second, ok := d.path(exactly(first.typ))
	if !ok {
		return loop{}, false
	}
	name := d.variable()
	l := loop{end: "}\n", element: rootTerm(name, name, first.typ)}
	l.text = fmt.Sprintf("%s in [%s, %s]", name, first.text, second.text)
	l.effects = first.with(second.effects)
	l.code = fmt.Sprintf("%s%sfor _, %s := range []*%s{%s, %s} {\n_ = %[3]s\n",
		first.code, second.code, name, first.typ.name, first.result, second.result)
	return l, true
}

// within draws the body of a loop. Over a map it makes no calls, whose order would be open.
func within[T any](d *drawer, l loop, draw func() T) T {
	d.roots = append(d.roots, l.element)
	d.loopDepth++
	defer func() {
		d.roots = d.roots[:len(d.roots)-1]
		d.loopDepth--
	}()
	if l.overMap {
		defer d.forbidCalls()()
	}
	return draw()
}

func (d *drawer) quantifier(depth int) (clause, bool) {
	l, ok := d.loop()
	if !ok {
		return clause{}, false
	}
	body := within(d, l, func() clause { return d.condition(depth) })
	word, decisive := "exists", true
	if d.oneIn(2) {
		word, decisive = "forall", false
	}
	p := piece{text: fmt.Sprintf("%s(%s: %s)", word, l.text, body.text), result: d.variable(), effects: l.with(body.effects)}
	p.code = fmt.Sprintf("%s := %t\n%s%sif %s == %t { %[1]s = %[6]t; break }\n%s",
		p.result, !decisive, l.code, body.code, body.result, decisive, l.end)
	return d.clause(p), true
}

// aggregate draws a count, a min or a max.
func (d *drawer) aggregate(depth int) (operand, bool) {
	l, ok := d.loop()
	if !ok {
		return operand{}, false
	}
	if l.overMap && d.mayCall() && hasBump(l.element.typ) {
		// One call for each entry gives the same count and data in any order.
		call, _ := d.method(l.element, "Bump", d.constantArgument())
		call.unordered = true
		return d.count(l, d.compare(d.load(call), ">", d.constant("1", intType))), true
	}
	if d.oneIn(3) {
		return d.count(l, within(d, l, func() clause { return d.condition(depth) })), true
	}
	body := within(d, l, func() operand { return d.operand(0) })
	if !hasOrder(body.typ) || body.typ == anyType || body.typ == bytesType {
		return operand{}, false
	}
	word, better := "min", "<"
	if d.oneIn(2) {
		word, better = "max", ">"
	}
	o := operand{piece: piece{text: fmt.Sprintf("%s(%s: %s)", word, l.text, body.text), result: d.variable()}, typ: body.typ}
	o.effects = l.with(body.effects)
	o.code = fmt.Sprintf("var %s any\n%s%s%[1]s = oracle.Best(%[1]s, %[4]q, %[5]s)\n%[6]s",
		o.result, l.code, body.code, better, body.result, l.end)
	return o, true
}

func (d *drawer) count(l loop, body clause) operand {
	total := d.variable()
	o := operand{piece: piece{text: fmt.Sprintf("count(%s: %s)", l.text, body.text), result: "any(" + total + ")"}, typ: intType}
	o.effects = l.with(body.effects)
	o.code = fmt.Sprintf("%s := 0\n%s%sif %s { %[1]s++ }\n%[5]s", total, l.code, body.code, body.result, l.end)
	return o
}
