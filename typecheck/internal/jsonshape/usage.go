// Package jsonshape works out which parts of a JSON document some rules need.
//
// It first follows the row through the rules' IR, and notes each part that is read (usage.go).
// It then asks, for each of those, how encoding/json would fill it (shape.go, fields.go). For
//
//	level == "error" and exists(t in request.tags: t.name == "db")
//
// the shape is a struct of the members level and request. That is a struct of tags, which is
// a slice of structs of name. No other field is decoded. Of the tags, only the first that is
// named "db" is stored (sieve.go). Paths into an any are followed likewise (dynamic.go).
package jsonshape

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
)

// Place is where a rule reads something.
type Place struct {
	Rule *ir.Rule
	diag.Span
}

// use is how the rules use one value of the row. A pointer and its target share one.
type use struct {
	first   Place
	wholeAt *Place // where all of it is needed, as when Go code gets it; else nil

	fields map[*types.Var]*use
	elem   *use     // all the elements of a collection
	keys   []string // the constant keys that a map is asked for

	entries map[string]*use // for dynamic values, which need not be read alike: those at keys

	searches      []search // the loops over a collection that pass over some elements
	needsEveryOne bool     // there is another loop, or it is asked for its length or a computed key
}

// tracer follows the parts of the row through expressions.
type tracer struct {
	ruleOf func(*types.Func) *ir.Rule
	params []*ir.Var // but for the row
	at     Place
	inCall bool // the expression is of another rule, so at stays at the call

	vars   map[*ir.Var][]*use // the parts that each variable may stand for
	called map[call]bool
	isKept bool

	impossible *[]assertion // shared with the tracers of called rules
}

// call is a rule that has been traced with a part of the row as one of its parameters.
type call struct {
	param *ir.Var
	part  *use
}

// parts returns the parts of the row that e may stand for. Other parts that e depends on are noted as read.
func (t *tracer) parts(e *ir.Expr) []*use {
	if e.Span != (diag.Span{}) && !t.inCall {
		defer func(outer Place) { t.at = outer }(t.at)
		t.at.Span = e.Span
	}
	switch e.Op {
	case ir.OpVar:
		return t.vars[e.Var]
	case ir.OpDeref, ir.OpAddr, ir.OpCopy, ir.OpNonNil:
		return t.parts(e.Args[0])
	case ir.OpField:
		return mapUses(t.parts(e.Args[0]), func(u *use) *use { return t.field(u, e.Object.(*types.Var)) })
	case ir.OpIndex, ir.OpLookup, ir.OpEntry:
		return t.elementAt(e.Args[0], e.Args[1])
	case ir.OpLen:
		t.everyElement(e.Args[0])
	case ir.OpIsNull:
		if x := e.Args[0]; x.Builtin == ir.ValueListLen || x.Builtin == ir.ValueMapLen { // only its kind is asked
			t.parts(x.Args[0])
		} else {
			t.parts(x)
		}
	case ir.OpAssert:
		if len(t.parts(e.Args[0])) > 0 && !isDecodedType(e.Type) {
			*t.impossible = append(*t.impossible, assertion{t.at, e.Type})
		}
		t.readWhole(e.Args[0])
	case ir.OpBuiltin:
		return t.builtin(e)
	case ir.OpIf:
		t.readWhole(e.Args[0])
		return slices.Concat(t.parts(e.Args[1]), t.parts(e.Args[2]))
	case ir.OpCoalesce:
		return slices.Concat(t.parts(e.Args[0]), t.parts(e.Args[1]))
	case ir.OpLet:
		t.vars[e.Var] = t.parts(e.Args[0])
		return t.parts(e.Body())
	case ir.OpExists, ir.OpEach:
		t.vars[e.Var] = t.searched(e.Args[0], t.searchOf(e))
		t.readWhole(e.Body())
	case ir.OpCall, ir.OpPureCall:
		t.call(e)
	default:
		t.readWhole(e.Args...)
	}
	return nil
}

func (t *tracer) readWhole(operands ...*ir.Expr) {
	for _, e := range operands {
		at := t.at
		if !t.inCall {
			at.Span = cmp.Or(e.Span, at.Span)
		}
		for _, u := range t.parts(e) {
			u.wholeAt = cmp.Or(u.wholeAt, &at)
		}
	}
}

func (t *tracer) field(owner *use, f *types.Var) *use {
	if owner.fields == nil {
		owner.fields = map[*types.Var]*use{}
	}
	owner.fields[f] = cmp.Or(owner.fields[f], &use{first: t.at})
	return owner.fields[f]
}

// everyElement returns the elements of a collection, none of which can be dropped.
func (t *tracer) everyElement(collection *ir.Expr) []*use { return t.searched(collection, search{}) }

// searched returns the elements of a collection that a loop goes over.
func (t *tracer) searched(collection *ir.Expr, loop search) []*use {
	return mapUses(t.parts(collection), func(u *use) *use {
		u.addSearch(loop)
		u.elem = cmp.Or(u.elem, &use{first: t.at})
		return u.elem
	})
}

// elementAt returns the element of a collection at an index or a key.
func (t *tracer) elementAt(collection, key *ir.Expr) []*use {
	t.readWhole(key)
	text, isConstant := key.Text()
	if !isConstant {
		return t.everyElement(collection)
	}
	return mapUses(t.parts(collection), func(u *use) *use {
		if !slices.Contains(u.keys, text) {
			u.keys = append(u.keys, text)
		}
		if collection.Type != ir.ValueType && !isAnyMap(collection.Type) {
			u.elem = cmp.Or(u.elem, &use{first: t.at})
			return u.elem
		}
		if u.entries == nil {
			u.entries = map[string]*use{}
		}
		u.entries[text] = cmp.Or(u.entries[text], &use{first: t.at})
		return u.entries[text]
	})
}

// call follows the row into another rule. Go code may read all that it is given.
func (t *tracer) call(e *ir.Expr) {
	fn, _ := e.Object.(*types.Func)
	callee := t.ruleOf(fn)
	if callee == nil {
		t.readWhole(e.Args...)
		t.isKept = t.isKept || e.MayWrite() && slices.ContainsFunc(e.Args, mayShareMemory)
		return
	}
	inner := *t
	inner.inCall, inner.vars = true, map[*ir.Var][]*use{}
	isNew := false
	for i, param := range callee.Params {
		inner.vars[param] = t.parts(e.Args[i])
		for _, part := range append(slices.Clip(inner.vars[param]), nil) { // nil stands for the call itself
			isNew = isNew || !t.called[call{param, part}]
			t.called[call{param, part}] = true
		}
	}
	if isNew { // else rules that each call the next twice would take exponential time
		inner.readWhole(callee.Body)
		t.isKept = t.isKept || inner.isKept
	}
}

// mayShareMemory reports whether an argument may point into the document, or into what was decoded from it.
func mayShareMemory(arg *ir.Expr) bool {
	return !ir.IsBool(arg.Type) && !ir.IsNumber(arg.Type) && !ir.IsTime(arg.Type) && len(ir.FreeVars(arg)) > 0
}

func mapUses(uses []*use, f func(*use) *use) []*use {
	var mapped []*use
	for _, u := range uses {
		if next := f(u); !slices.Contains(mapped, next) {
			mapped = append(mapped, next)
		}
	}
	return mapped
}
