package codegen

import (
	"go/token"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// maxCopiedSize is the size in bytes past which a loop points at elements instead of copying them.
const maxCopiedSize = 32

var sizes = types.SizesFor("gc", "amd64")

func (g *function) exists(e *ir.Expr) {
	if test, ok := g.contains(e); ok {
		g.check(test)
		return
	}
	loop, steps := g.loop(e, func() { g.cond(e.Body()) })
	g.steps = append(g.steps, step{search: &search{loop: loop, alternatives: [][]step{steps}, name: g.conditionName(e)}})
}

// contains writes a search of a slice for one value as Go programmers do.
func (g *function) contains(e *ir.Expr) (expr, bool) {
	list, test := e.Args[0], e.Body()
	if _, isSlice := list.Type.Underlying().(*types.Slice); !isSlice || e.Calls || test.Op != ir.OpEq || ir.BasicKind(e.Var.Type) == types.Invalid {
		return expr{}, false
	}
	for i, side := range test.Args {
		sought := test.Args[1-i]
		if side.Op == ir.OpVar && side.Var == e.Var && !sought.Uses(e.Var) && (e.Key == nil || !sought.Uses(e.Key)) {
			return call(g.library("slices", "Contains"), g.value(list), g.value(sought)), true
		}
	}
	return expr{}, false
}

// loop adds the steps that reach the collection of an OpExists or OpEach. It
// returns the for statement, and the steps that lowerBody adds within it.
func (g *function) loop(e *ir.Expr, lowerBody func()) (func([]jen.Code) jen.Code, []step) {
	over := e.Args[0]
	if ir.IsArray(over.Type) {
		over = ir.InPlace(over)
	}
	collection := g.value(over)
	isIterator := ir.IsIterator(over.Type)
	writes := isIterator || e.Body().Writes()
	if writes {
		g.facts.era++ // an earlier pass may have changed what was known
	}
	_, isMap := over.Type.Underlying().(*types.Map)
	isCount := ir.IsInteger(over.Type)
	byPointer := !isMap && !isCount && !isIterator && over.Type != ir.ValueType && needsPointer(e.Var, e.Body())
	byKey := isMap && ir.FindLock(e.Var.Type) != nil // a map's elements have no address
	if byPointer || byKey || isCount {
		collection = g.stableCollection(over, collection, writes)
	}
	if over.Type == ir.ValueType || isIterator {
		g.rangesOverFunc = true
	}

	elem, key := newLocal(g.fresh(g.elementNames(e)...)), newLocal("_")
	if e.Key != nil || byPointer || byKey {
		key = newLocal(g.fresh(g.keyNames(e)...))
	}
	g.vars[e.Key], g.vars[e.Var] = binding{value: key.ref()}, binding{value: elem.ref()}
	if byPointer {
		g.vars[e.Var] = binding{value: dereference(elem.ref(), types.NewPointer(e.Var.Type))}
	}
	if byKey {
		g.vars[e.Var] = binding{value: collection.index(key.ref())}
	}
	steps := g.branch(lowerBody)
	g.inScope[elem.text], g.inScope[key.text] = false, false
	if isIterator {
		g.facts.era++ // it may run on after the last pass
	}

	return func(body []jen.Code) jen.Code {
		switch {
		case isCount:
			i := elem.ref()
			return jen.For(i.code().Op(":=").Add(g.exactly(over.Type, g.constant(ir.Convert(ir.Int(0), over.Type))).code()),
				binary(i, token.LSS, collection).code(), i.code().Op("++")).Block(body...)
		case byPointer && elem.used:
			body = append(elem.define(unary("&", collection.index(key.ref())))(), body...)
			return forRange(collection, body, key)
		case isIterator && !ir.HasKeys(over.Type):
			return forRange(collection, body, elem)
		case over.Type != ir.ValueType:
			return forRange(collection, body, key, elem)
		case e.Key == nil:
			return forRange(collection.dot("Members"), body, elem)
		}
		return forRange(collection.dot("Entries"), body, key, elem)
	}, steps
}

// needsPointer reports whether a loop must, or had better, point at its elements instead of copying them.
func needsPointer(elem *ir.Var, body *ir.Expr) bool {
	if ir.IsAggregate(elem.Type) && (body.Writes() || ir.FindLock(elem.Type) != nil) {
		return true
	}
	return sizes.Sizeof(elem.Type) > maxCopiedSize || body.Calls && body.TakesAddressOf(elem)
}

// stableCollection returns x, the value of the collection e, in a form that a loop can read in
// every pass. If the loop may write, that is a variable, so that the loop keeps the collection
// that it started with.
func (g *function) stableCollection(e *ir.Expr, x expr, writes bool) expr {
	x = g.repeatable(e, x)
	switch isArray := ir.IsArray(e.Type); {
	case isArray && x.addressable && writes:
		return g.store(ir.Addr(e), addressOf(x))
	case isArray && !x.addressable, writes:
		return g.store(e, x)
	}
	return x
}

func forRange(over expr, body []jen.Code, vars ...*local) jen.Code {
	for len(vars) > 0 && !vars[len(vars)-1].used {
		vars = vars[:len(vars)-1]
	}
	clause := jen.Null()
	if len(vars) > 0 {
		clause.ListFunc(func(list *jen.Group) {
			for _, v := range vars {
				list.Add(v.target())
			}
		}).Op(":=")
	}
	return jen.For(clause.Range().Add(over.within(token.UnaryPrec))).Block(body...)
}
