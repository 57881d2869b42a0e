package codegen

import (
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// result is the variables that a choice is assigned to.
type result struct {
	*function
	typ               types.Type
	valueVar, present *local

	mayStayUnset *bool // some path through the statements so far assigns nothing
}

func (g *function) newResult(e *ir.Expr) result {
	value := g.localFor(e)
	return result{g, e.Type, value, g.flagFor(value), new(bool)}
}

// declare puts the declarations of the variables that are read in front of code.
func (r result) declare(code []jen.Code) []jen.Code {
	var declarations []jen.Code
	if r.valueVar.used {
		declarations = append(declarations, r.zeroVariable(r.valueVar.target(), r.typ))
	}
	if r.present.used {
		declarations = append(declarations, r.present.define(boolean(false))()...)
	}
	return append(declarations, code...)
}

// set returns the statement that assigns x. If setsPresent is true, it also sets the flag
// r.present, unless nothing reads that.
func (r result) set(x expr, setsPresent bool) block {
	return func() []jen.Code {
		if !r.valueVar.used {
			x = r.exactly(r.typ, x) // _ = nil does not compile
		}
		if !setsPresent || !r.present.used {
			return r.valueVar.assign(x)()
		}
		return []jen.Code{jen.List(r.valueVar.target(), r.present.target()).Op("=").List(x.code(), jen.True())}
	}
}

// assign returns the statements that set the result to e, unless that is null.
func (r result) assign(e *ir.Expr, setsPresent bool) block {
	e = groupedRight(e)
	if e.Op == ir.OpNull || e.Op == ir.OpFirst {
		*r.mayStayUnset = true
	}
	switch e.Op {
	case ir.OpNull:
		return func() []jen.Code { return nil }
	case ir.OpIf:
		return r.assignIf(e, setsPresent)
	case ir.OpCoalesce:
		return r.assignCoalesce(e, setsPresent)
	case ir.OpFirst:
		return r.streamUntil(new(r.present.ref()), e.Args[0], func(x expr) block { return r.set(x, true) })
	}
	var then block
	steps := r.branch(func() {
		switch {
		case e.Op == ir.OpLet && isChoice(e.Body()):
			r.bind(e.Var, e.Args[0])
			then = r.assign(e.Body(), setsPresent)
		case ir.IsCondition(e.Type) && !e.Nullable:
			then = r.set(r.asBool(r.branch(func() { r.cond(e) }), r.conditionName(e), true), setsPresent)
		default:
			then = r.set(r.value(e), setsPresent)
		}
	})
	if canFail(steps) {
		*r.mayStayUnset = true
	}
	return func() []jen.Code { return r.runIfPassed(steps, then) }
}

// groupedRight turns (a ?? b) ?? c into a ?? (b ?? c), which is one chain of else ifs.
func groupedRight(e *ir.Expr) *ir.Expr {
	for e.Op == ir.OpCoalesce && e.Args[0].Op == ir.OpCoalesce {
		inner := e.Args[0]
		e = ir.Coalesce(inner.Args[0], ir.Coalesce(inner.Args[1], e.Args[1]))
	}
	return e
}

func (r result) assignIf(e *ir.Expr, setsPresent bool) block {
	cond, yes, no := e.Args[0], e.Args[1], e.Args[2]
	if cond.Op == ir.OpIsNull { // the branch that has the value goes first, where it is known to be there
		cond, yes, no = ir.Not(cond), no, yes
	}
	var then block
	steps := r.branch(func() {
		r.cond(cond)
		then = r.assign(yes, setsPresent)
	})
	otherwise := r.assign(no, setsPresent)
	switch {
	case !canFail(steps) || no.Op == ir.OpNull:
		return func() []jen.Code { return r.runIfPassed(steps, then) }
	case isOneIf(steps):
		return func() []jen.Code { return r.ifElse(steps, then, otherwise) }
	}
	taken := newLocal(r.unique(r.conditionName(cond)))
	return func() []jen.Code {
		rest := jen.If(not(taken.ref()).code()).Block(otherwise()...)
		return slices.Concat(taken.define(boolean(false))(), r.runIfPassed(steps, concatBlocks(taken.assign(boolean(true)), then)), []jen.Code{rest})
	}
}

// assignCoalesce tries the sides of a ?? b ?? c in turn: by else if where each takes one if,
// and otherwise by a flag. Neither form nests.
func (r result) assignCoalesce(e *ir.Expr, setsPresent bool) block {
	var attempts []attempt
	for rest := e; ; rest = groupedRight(rest.Args[1]) {
		if rest.Op != ir.OpCoalesce {
			return r.chain(attempts, r.assign(rest, setsPresent), setsPresent)
		}
		a := r.attempt(rest.Args[0])
		if a.search == nil && !canFail(a.steps) {
			return r.chain(attempts, func() []jen.Code { return r.runIfPassed(a.steps, r.set(a.x, setsPresent)) }, setsPresent)
		}
		attempts = append(attempts, a)
	}
}

// attempt is one side of a ??: a value once some steps pass, or else a search that sets the result itself.
type attempt struct {
	steps  []step
	x      expr
	search block
}

func (r result) attempt(side *ir.Expr) (a attempt) {
	if side.Op == ir.OpFirst {
		a.search = r.assign(side, true)
	} else {
		a.steps = r.branch(func() { a.x = r.value(side) })
	}
	return a
}

// chain returns the statements that make the attempts in turn until one gives a value, and run
// last if none does.
func (r result) chain(attempts []attempt, last block, setsPresent bool) block {
	needsFlag := slices.ContainsFunc(attempts, func(a attempt) bool {
		before, _ := splitTests(a.steps)
		fitsElseIf := len(before) == 0 || len(before) == 1 && before[0].fitsIfHeader
		return !isOneIf(a.steps) || len(attempts) > 1 && !fitsElseIf
	})
	if !needsFlag {
		for _, a := range slices.Backward(attempts) {
			otherwise := last
			last = func() []jen.Code { return r.ifElse(a.steps, r.set(a.x, setsPresent), otherwise) }
		}
		return last
	}
	isMissing := []step{{test: new(not(r.present.ref()))}}
	var blocks []block
	for i, a := range attempts {
		steps, then := a.steps, a.search
		if then == nil {
			then = r.set(a.x, true)
		}
		if i > 0 {
			steps = slices.Concat(isMissing, steps)
		}
		blocks = append(blocks, func() []jen.Code { return r.runIfPassed(steps, then) })
	}
	blocks = append(blocks, func() []jen.Code { return []jen.Code{jen.If(not(r.present.ref()).code()).Block(last()...)} })
	return func() []jen.Code { return writeBlocks(blocks) }
}
