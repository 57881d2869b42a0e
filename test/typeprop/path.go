package typeprop

import (
	"fmt"
	"slices"
)

// wish says which types a path may end at.
type wish func(*goType) bool

func exactly(t *goType) wish { return func(other *goType) bool { return other.name == t.name } }

// reaches reports whether a path from a t can end as wished.
func (d *drawer) reaches(t *goType, want wish) bool {
	t = t.target()
	return want(t) || d.leadsOn(t, want)
}

// leadsOn is reaches for a path of one step or more.
func (d *drawer) leadsOn(t *goType, want wish) bool {
	if t.isList() || t.kind == mapKind && d.canLookUp(t) {
		return d.reaches(t.elem, want)
	}
	return slices.ContainsFunc(t.fields, func(f field) bool { return d.reaches(f.typ, want) })
}

// canLookUp reports whether a key of the map can be written as a literal.
func (d *drawer) canLookUp(m *goType) bool {
	return m.key == stringType || m.key.elem != nil && d.dialect == defaultDialect
}

// path draws a term as wished, if the rule can reach one.
func (d *drawer) path(want wish) (term, bool) {
	var starts []term
	if d.leadsOn(d.row.typ, want) {
		starts = append(starts, d.row, d.row, d.row, d.row, d.row)
	}
	for _, root := range d.roots {
		if d.reaches(root.typ, want) {
			starts = append(starts, root)
		}
	}
	if len(starts) == 0 {
		return term{}, false
	}
	t := pick(d.dice, starts...)
	// The last start is the innermost loop's variable, which a body should mostly use.
	if last := starts[len(starts)-1]; d.loopDepth > 0 && !d.oneIn(4) {
		t = last
	}
	if t.text == d.row.text && want(t.typ) && !d.columns && d.oneIn(4) {
		return t, true
	}
	for t.text == d.row.text || !want(t.typ) || d.leadsOn(t.typ, want) && d.oneIn(2) {
		t = d.step(t, want)
		if d.dialect == defaultDialect && t.typ.kind != wrapperKind && d.oneIn(12) {
			t = d.orElse(t)
		}
	}
	return t, true
}

func (d *drawer) step(from term, want wish) term {
	switch from.typ.kind {
	case arrayKind, sliceKind:
		return d.follow(d.element(from))
	case mapKind:
		return d.follow(d.entry(from))
	}
	useful := slices.DeleteFunc(slices.Clone(from.typ.fields), func(f field) bool { return !d.reaches(f.typ, want) })
	f := pick(d.dice, useful...)
	if f.getter && d.mayCall() && !d.isWholeRow(from.text) && d.oneIn(2) {
		return d.follow(d.getter(from, f))
	}
	return d.field(from, f)
}

func (d *drawer) mayCall() bool { return d.dialect == defaultDialect && !d.noCalls }

// isWholeRow reports whether a method on the text would need a row that columns do not have.
func (d *drawer) isWholeRow(text string) bool { return d.columns && text == d.row.text }

// receiver is the text to call a method of t on, which may rely on promotion.
func (d *drawer) receiver(t term) string {
	if t.outer != "" && !d.isWholeRow(t.outer) {
		return t.outer
	}
	return t.text
}

func (d *drawer) field(from term, f field) term {
	owner := from.text
	if from.outer != "" {
		owner = from.outer
	}
	text := owner + "." + f.name
	if owner == d.row.text {
		text = f.name
	}
	t := d.follow(d.derive(from, text, f.typ, "", "&"+from.result+"."+f.name))
	if f.embedded && !d.oneIn(4) {
		t.outer = owner
	}
	return t
}

func (d *drawer) getter(from term, f field) term {
	name, result := "Get"+f.name, f.typ
	if f.typ.locked || d.oneIn(2) {
		name, result = "Ref"+f.name, pointerTo(f.typ)
	}
	return d.derive(from, d.receiver(from)+"."+name+"()", result, "", fmt.Sprintf("new(%s.%s())", from.result, name))
}

func (d *drawer) element(list term) term {
	if d.dialect == relDialect {
		return d.flatten(list)
	}
	index := pick(d.dice, "0", "0", "1")
	if d.dialect == defaultDialect && d.hasRoot("n") && d.oneIn(3) {
		index = "n"
	}
	guard := fmt.Sprintf("oracle.InRange(%s, len(*%s))", index, list.result)
	return d.derive(list, list.text+"["+index+"]", list.typ.elem, guard, fmt.Sprintf("&(*%s)[%s]", list.result, index))
}

func (d *drawer) hasRoot(text string) bool {
	return slices.ContainsFunc(d.roots, func(t term) bool { return t.text == text })
}

// entry looks up a literal key. The oracle gets a copy of the value, as Go does.
func (d *drawer) entry(m term) term {
	key, lookUp := pick(d.dice, "a", "ab"), "Entry"
	literal := fmt.Sprintf("%q", key)
	if m.typ.key.kind == orderedKind {
		lookUp = "EntryByRank"
		if m.typ.key.elem.class == integerClass {
			literal = pick(d.dice, "0", "1", "5")
		}
	}
	text := m.text + "[" + literal + "]"
	switch d.dialect {
	case genjiDialect:
		text = m.text + "." + key
	case relDialect:
		text = "(" + text + ")"
	}
	return d.derive(m, text, m.typ.elem, "", fmt.Sprintf("oracle.%s(*%s, %s)", lookUp, m.result, literal))
}

// orElse is "first ?? second" for a second term of the same type. Either side stays a place.
func (d *drawer) orElse(first term) term {
	second, ok := d.path(exactly(first.typ))
	if !ok || second.text == first.text || first.conflicts(second.effects) {
		return first
	}
	t := term{typ: first.typ, isChoice: true}
	t.text, t.result = "("+first.text+" ?? "+second.text+")", d.variable()
	t.effects = first.with(second.effects)
	t.code = fmt.Sprintf("%s%s := %s\nif %s {\n%s%[2]s = %[6]s\n}\n",
		first.code, t.result, first.result, isNull(first), second.code, second.result)
	return t
}
