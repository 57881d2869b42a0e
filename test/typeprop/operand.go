package typeprop

import "fmt"

// operand is a piece whose result is an any, and nil for a null. A value of an
// ordered type is held as its rank.
type operand struct {
	piece
	typ *goType
}

func isComparable(t *goType) bool {
	t = t.read()
	return t.class != noClass || t.kind == orderedKind
}

func isNumber(t *goType) bool { return t.class == integerClass || t.class == floatClass }

func hasOrder(t *goType) bool { return t.class != boolClass && t.comparer != "Equal" }

// comparesWith wishes for the types whose values may stand beside a left.
func comparesWith(left *goType) wish {
	return func(right *goType) bool {
		right = right.read()
		switch {
		case left == bytesType || right == bytesType:
			return false
		case left == right:
			return true
		case left.kind == orderedKind:
			return right == left.elem || left.elem == int64Type && right == int8Type
		case left.kind == namedKind && right.kind == namedKind, right.class == noClass:
			return false
		}
		return left.class == right.class || isNumber(left) && isNumber(right) || left == anyType || right == anyType
	}
}

func (d *drawer) load(t term) operand { return d.loadAs(t, t.typ.read()) }

// loadAs reads a term that is to be compared with a value of another type.
func (d *drawer) loadAs(t term, other *goType) operand {
	t = d.unwrap(t)
	o := operand{t.piece, t.typ}
	if other.kind == orderedKind {
		value := t.result
		if t.typ != other {
			value = fmt.Sprintf("%s(*%s)", other.name, t.result)
		}
		o.typ, t = other, d.derive(t, t.text, intType, "", "new("+value+".Rank())")
	}
	o.result = d.variable()
	o.code = t.code + fmt.Sprintf("%s := oracle.Load(%s)\n", o.result, t.result)
	return o
}

func (d *drawer) constant(text string, t *goType) operand {
	return operand{piece{text: text, result: "any(oracle.Constant{Value: " + text + "})"}, t}
}

// literal draws a constant that compares with a t. An ordered struct has none.
func (d *drawer) literal(t *goType) (operand, bool) {
	if t.kind == orderedKind {
		if t.elem == nil {
			return operand{}, false
		}
		o, _ := d.literal(t.elem)
		o.typ, o.result = t, fmt.Sprintf("any(%s(%s).Rank())", t.name, o.text)
		return o, true
	}
	switch t.class {
	case integerClass:
		return d.constant(pick(d.dice, "0", "1", "1", "2", "2", "3", "5"), t), true
	case floatClass:
		return d.constant(pick(d.dice, "0.1", "0.1", "0.5", "1", "2.0"), t), true
	case boolClass:
		return d.constant(pick(d.dice, "true", "false"), t), true
	case timeClass:
		day := 1 + d.IntN(3)
		return operand{piece{text: fmt.Sprintf(`"2025-01-0%d"`, day), result: fmt.Sprintf("any(oracle.Day(%d))", day)}, t}, true
	case dynamicClass:
		return d.literal(pick(d.dice, intType, float64Type, stringType, boolType))
	default:
		return d.constant(pick(d.dice, `""`, `"a"`, `"B"`, `"ab"`), t), true
	}
}

// operand draws the left side of a test.
func (d *drawer) operand(depth int) operand {
	if d.mayCall() && d.oneIn(3) {
		return d.load(d.call())
	}
	if depth > 0 && d.oneIn(4) {
		if o, ok := d.aggregate(depth - 1); ok {
			return o
		}
	}
	k := pick(d.dice, basicKind, namedKind, orderedKind, wrapperKind)
	t, ok := d.path(func(t *goType) bool { return isComparable(t) && t.kind == k && t != intType })
	if !ok || d.oneIn(6) {
		t, _ = d.path(isComparable) // every row has a counter, so there is one
	}
	o := d.load(t)
	if o.typ != bytesType && d.oneIn(4) {
		return d.withDefault(o)
	}
	return o
}

// partner draws what left is compared with.
func (d *drawer) partner(left operand) (operand, bool) {
	if left.typ == intType && d.mayCall() && d.oneIn(3) {
		if right := d.load(d.call()); !left.conflicts(right.effects) {
			return right, true
		}
	}
	if literal, ok := d.literal(left.typ); ok && d.oneIn(2) {
		return literal, true
	}
	if t, ok := d.path(comparesWith(left.typ)); ok && !left.conflicts(t.effects) {
		return d.loadAs(t, left.typ), true
	}
	return d.literal(left.typ)
}

// withDefault is "first ?? second", where each side keeps its own type.
func (d *drawer) withDefault(first operand) operand {
	second, ok := d.literal(first.typ)
	sameOrAny := func(t *goType) bool { return t.read() == first.typ || t == anyType && first.typ.class != noClass }
	if t, found := d.path(sameOrAny); found && !first.conflicts(t.effects) && (!ok || d.oneIn(2)) {
		second, ok = d.load(t), true
	}
	if !ok {
		return first
	}
	o := operand{piece{text: "(" + first.text + " ?? " + second.text + ")", result: d.variable()}, first.typ}
	if second.typ == anyType {
		o.typ = anyType
	}
	o.effects = first.with(second.effects)
	o.code = fmt.Sprintf("%s%s := %s\nif %[2]s == nil {\n%[4]s%[2]s = %[5]s\n}\n",
		first.code, o.result, first.result, second.code, second.result)
	return o
}
