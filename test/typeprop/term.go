package typeprop

import (
	"fmt"
	"strconv"
)

// effects is what evaluating a piece of a rule may do.
type effects struct {
	mutates   bool
	reads     bool // reads data outside any call, which Go may do before or after a call beside it
	allocates bool // boxes an argument, or copies bytes to a string
	unordered bool // makes calls in the order of a map
}

func (e effects) with(o effects) effects {
	return effects{e.mutates || o.mutates, e.reads || o.reads, e.allocates || o.allocates, e.unordered || o.unordered}
}

// conflicts reports whether an operation on both has an answer that Go leaves open.
func (e effects) conflicts(o effects) bool { return e.mutates && o.reads || e.reads && o.mutates }

// piece is a part of a rule, with its oracle.
type piece struct {
	text   string // in the rule
	code   string // Go statements that compute it
	result string // a Go expression for it, valid after code
	effects
}

// term is a piece whose result is a pointer to a typ, and nil for a null.
type term struct {
	piece
	typ *goType

	// stored is the term before its pointers were followed, which is what an any
	// parameter receives. It is nil for a value with no one declared type.
	stored *term
	// isChoice says that the text is a "??" in parentheses.
	isChoice bool
	// outer is the text of the struct that embeds this term, and promotes its names.
	outer string
	// openLoops counts the loops that code leaves open, where Rel flattens a list.
	openLoops int
}

// drawer draws the pieces of one rule or rule set.
type drawer struct {
	*dice
	*counters
	dialect dialect
	row     term
	roots   []term // further parameters, the global, and the variables of enclosing loops
	columns bool   // the rule may not use the row as a whole
	noCalls bool

	loopDepth int
}

// counters keeps names and numbers unique in a program.
type counters struct{ variables, clauses int }

func (d *drawer) variable() string {
	d.variables++
	return "v" + strconv.Itoa(d.variables)
}

func rootTerm(text, pointer string, t *goType) term {
	return term{piece: piece{text: text, result: pointer, effects: effects{reads: true}}, typ: t}
}

// derive makes the term of type t that is address where from is not null and guard, if any, holds.
func (d *drawer) derive(from term, text string, t *goType, guard, address string) term {
	to := term{piece: from.piece, typ: t, openLoops: from.openLoops}
	to.text, to.result = text, d.variable()
	if guard != "" {
		guard = " && " + guard
	}
	to.code += fmt.Sprintf("var %s *%s\nif %s != nil%s { %[1]s = %[5]s }\n", to.result, t.name, from.result, guard, address)
	return to
}

// follow goes through the pointers of t, since a pointer stands for its target.
func (d *drawer) follow(t term) term {
	stored := t
	for t.typ.kind == pointerKind {
		t = d.derive(t, t.text, t.typ.elem, "", "*"+t.result)
	}
	t.stored = &stored
	return t
}

// unwrap gives the value that a wrapper reads as. Any other term stays as it is.
func (d *drawer) unwrap(t term) term {
	if t.typ.kind != wrapperKind {
		return t
	}
	guard := ""
	if t.typ.hasValid {
		guard = t.result + ".Valid"
	}
	return d.derive(t, t.text, t.typ.elem, guard, "&"+t.result+"."+t.typ.valueField)
}

// isNull is the Go condition that t is null to "is null" and "??".
func isNull(t term) string {
	if t.typ.canBeNil() {
		return fmt.Sprintf("(%s == nil || *%[1]s == nil)", t.result)
	}
	return "(" + t.result + " == nil)"
}

// forbidCalls keeps calls out of what is drawn until the function that it returns is called.
func (d *drawer) forbidCalls() (restore func()) {
	before := d.noCalls
	d.noCalls = true
	return func() { d.noCalls = before }
}
