package typeprop

import (
	"fmt"
	"strings"
)

// call draws a call of Go code. Every such call gives an int.
func (d *drawer) call() term {
	for {
		draw := pick(d.dice, d.methodCall, d.methodCall, d.methodCall, d.methodCall, d.funcCall, d.atomicCall,
			d.passPlace, d.passPlace, d.passNumber, d.passAny, d.passList, d.passBytes)
		if t, ok := draw(); ok {
			return t
		}
	}
}

// invoke makes the term for a call that is made if guard holds. The inputs are
// evaluated first, in order, whether it is made or not.
func (d *drawer) invoke(text, guard, call string, own effects, inputs ...piece) (term, bool) {
	t := term{typ: intType}
	t.text, t.result = text, d.variable()
	for _, input := range inputs {
		if t.conflicts(input.effects) {
			return term{}, false
		}
		t.code += input.code
		t.effects = t.with(input.effects)
	}
	t.code += fmt.Sprintf("var %s *int\nif %s { %[1]s = new(int(%[3]s)) }\n", t.result, guard, call)
	t.effects = t.with(own)
	t.reads = false
	return t, true
}

func (d *drawer) constantArgument() piece { return piece{text: "1", result: "new(1)"} }

// argument draws a number for a parameter of the type. Its result is nil if it does not fit.
func (d *drawer) argument(param *goType) piece {
	number := d.constant(pick(d.dice, "0", "1", "2"), param)
	switch {
	case d.oneIn(6) && param.class == integerClass:
		number = d.load(d.call())
	case d.oneIn(2) || param.class == floatClass:
		if t, ok := d.path(func(t *goType) bool { return t.kind == basicKind && t.class == param.class }); ok {
			number = d.load(t)
		}
	}
	arg := number.piece
	arg.result = d.variable()
	arg.code += fmt.Sprintf("%s := oracle.Fit[%s](%s)\n", arg.result, param.name, number.result)
	return arg
}

func hasBump(t *goType) bool { return t.is(namedKind, structKind, interfaceKind) }

func (d *drawer) methodCall() (term, bool) {
	// Structs are everywhere, so the kind is drawn first.
	k := pick(d.dice, namedKind, structKind, structKind, interfaceKind)
	receiver, ok := d.path(func(t *goType) bool { return t.kind == k })
	if !ok {
		return term{}, false
	}
	return d.method(receiver, pick(d.dice, "Bump", "Bump", "Peek"), d.argument(intType))
}

func (d *drawer) method(receiver term, verb string, arg piece) (term, bool) {
	name := fmt.Sprint(verb, receiver.typ.id)
	return d.invoke(
		fmt.Sprintf("%s.%s(%s)", d.receiver(receiver), name, arg.text),
		fmt.Sprintf("!%s && %s != nil", isNull(receiver), arg.result),
		fmt.Sprintf("(*%s).%s(*%s)", receiver.result, name, arg.result),
		effects{mutates: verb == "Bump"}, receiver.piece, arg)
}

func (d *drawer) funcCall() (term, bool) {
	f, ok := d.path(exactly(funcType))
	if !ok {
		return term{}, false
	}
	arg := d.argument(intType)
	return d.invoke(f.text+"("+arg.text+")", fmt.Sprintf("!%s && %s != nil", isNull(f), arg.result),
		fmt.Sprintf("(*%s)(*%s)", f.result, arg.result), effects{}, f.piece, arg)
}

func (d *drawer) atomicCall() (term, bool) {
	counter, ok := d.path(exactly(atomicType))
	if !ok {
		return term{}, false
	}
	method := pick(d.dice, ".Load()", ".Add(1)")
	t, ok := d.invoke(counter.text+method, counter.result+" != nil", counter.result+method,
		effects{mutates: method != ".Load()"}, counter.piece)
	return d.derive(t, t.text, int64Type, "", "new(int64(*"+t.result+"))"), ok
}

// passPlace hands a value to a function, by address or as a copy.
func (d *drawer) passPlace() (term, bool) {
	place, ok := d.path(func(t *goType) bool { return t.is(namedKind, structKind) })
	if !ok {
		return term{}, false
	}
	if place.typ.locked || d.oneIn(2) {
		name := fmt.Sprint("Poke", place.typ.id)
		return d.invoke(name+"("+place.text+")", "true", name+"("+place.result+")", effects{mutates: true}, place.piece)
	}
	name := fmt.Sprint("Show", place.typ.id)
	return d.invoke(name+"("+place.text+")", place.result+" != nil", name+"(*"+place.result+")", effects{}, place.piece)
}

func (d *drawer) passNumber() (term, bool) {
	param := pick(d.dice, int8Type, uint64Type, float32Type)
	name, arg := "Take"+strings.ToUpper(param.name[:1])+param.name[1:], d.argument(param)
	return d.invoke(name+"("+arg.text+")", arg.result+" != nil", name+"(*"+arg.result+")", effects{}, arg)
}

// passAny hands over a value with the type that it is declared with, or a computed int64.
func (d *drawer) passAny() (term, bool) {
	boxes := effects{allocates: true}
	if number, ok := d.path(exactly(uint64Type)); ok && d.oneIn(4) {
		sum := fmt.Sprintf("oracle.Fit[int64](oracle.Add(oracle.Load(%s), 1))", number.result)
		return d.invoke("TakeAny("+number.text+" + 1)", number.result+" == nil || "+sum+" != nil",
			"TakeAny(oracle.Load("+sum+"))", boxes, number.piece)
	}
	t, ok := d.path(func(t *goType) bool { return !t.locked })
	if !ok || t.stored == nil {
		return term{}, false
	}
	return d.invoke("TakeAny("+t.text+")", "true", "TakeAny(oracle.Box("+t.stored.result+"))", boxes, t.stored.piece)
}

func (d *drawer) passList() (term, bool) {
	first, second := d.argument(int8Type), d.argument(int8Type)
	return d.invoke(fmt.Sprintf("Scribble([%s, %s])", first.text, second.text),
		fmt.Sprintf("%s != nil && %s != nil", first.result, second.result),
		fmt.Sprintf("Scribble([]int8{*%s, *%s})", first.result, second.result), effects{}, first, second)
}

// passBytes hands an any, which may hold a []byte, to a string parameter.
func (d *drawer) passBytes() (term, bool) {
	defer d.forbidCalls()()
	held, ok := d.path(exactly(anyType))
	if !ok || held.stored == nil || held.stored.typ != anyType {
		return term{}, false
	}
	text := "oracle.Text(oracle.Load(" + held.result + "))"
	return d.invoke(fmt.Sprintf("Overwrite(%s, %[1]s)", held.text), text+" != nil",
		fmt.Sprintf("Overwrite(*%s, *%s)", text, held.result), effects{mutates: true, allocates: true}, held.piece)
}
