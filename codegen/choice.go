package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/runtime"
)

// A choice is a value that comes from one of several places: an if, a ?? or the
// first value of a stream. Go has no such expression, so it is assigned to a variable:
//
//	var limit int
//	if plan, ok := r.Plans[name]; ok {
//		limit = plan.Limit
//	} else {
//		limit = defaultLimit(r)
//	}

func isChoice(e *ir.Expr) bool { return e.Op == ir.OpIf || e.Op == ir.OpCoalesce || e.Op == ir.OpFirst }

// choice adds the steps that pass if e is not null, and returns its value.
func (g *function) choice(e *ir.Expr) expr {
	switch {
	case e.Op == ir.OpIf && e.Args[2].Op == ir.OpNull:
		g.cond(e.Args[0])
		return g.nonConstant(e, g.value(e.Args[1]))
	case e.Op == ir.OpCoalesce && isFree(e.Args[1]) && !e.Nullable && e.Args[0].Op != ir.OpFirst:
		return g.withDefault(e)
	}
	if e.Op == ir.OpIf && e.Args[1].IsConst() && e.Args[2].IsConst() {
		return g.betweenConstants(e)
	}
	result := g.newResult(e)
	assign := result.assign(e, e.Nullable)
	g.do(func() []jen.Code { return result.declare(assign()) })
	if !e.Nullable || !*result.mayStayUnset {
		return result.valueVar.ref()
	}
	g.check(result.present.ref())
	return g.facts.learn(e, result.valueVar.ref())
}

// betweenConstants lowers c ? 100 : 10. The variable starts as the second constant.
func (g *function) betweenConstants(e *ir.Expr) expr {
	result := g.localFor(e)
	steps := g.branch(func() { g.cond(e.Args[0]) })
	yes, no := g.exactly(e.Type, g.value(e.Args[1])), g.exactly(e.Type, g.value(e.Args[2]))
	g.do(concatBlocks(result.define(no), func() []jen.Code { return g.runIfPassed(steps, result.assign(yes)) }))
	return result.ref()
}

// isFree reports whether e costs nothing to evaluate, even where it turns out not to be needed.
func isFree(e *ir.Expr) bool {
	isBoxing := e.Builtin == ir.ValueOfNum || e.Builtin == ir.ValueOfText || e.Builtin == ir.ValueOfBool
	fn, _ := plan.AsWhereCall(e)
	return len(e.Args) == 0 && !e.Calls || (isBoxing || fn.Name == "Bool") && e.Args[0].IsConst()
}

// nonConstant returns x, the value of e, in a variable if x is a constant. Go's compiler would
// fold the constant, and refuse a zero divisor or an overflow even in code that never runs.
func (g *function) nonConstant(e *ir.Expr, x expr) expr {
	if !x.constant || ir.IsBool(e.Type) {
		return x
	}
	return g.store(e, x)
}

// withDefault lowers x ?? y for a y that costs nothing: the variable starts as y.
func (g *function) withDefault(e *ir.Expr) expr {
	if first := e.Args[0]; first.Op == ir.OpLookup && isZero(e.Args[1]) && ir.FindLock(e.Type) == nil {
		e = ir.Coalesce(ir.Entry(first.Args[0], first.Args[1]), e.Args[1]) // Go gives that default by itself
		if e.Op != ir.OpCoalesce {
			return g.value(e)
		}
	}
	var x expr
	result := g.localFor(e)
	steps := g.branch(func() { x = g.value(e.Args[0]) })
	if !canFail(steps) {
		g.steps = append(g.steps, steps...)
		return g.nonConstant(e, x)
	}
	fallback := g.exactly(e.Type, g.value(e.Args[1]))
	g.do(func() []jen.Code {
		declare := result.define(fallback)
		if e.Args[1].Op == ir.OpZero && result.used {
			declare = func() []jen.Code { return []jen.Code{g.zeroVariable(result.target(), e.Type)} }
		}
		return append(declare(), g.runIfPassed(steps, result.assign(g.exactly(e.Type, x)))...)
	})
	return result.ref()
}

func isZero(e *ir.Expr) bool {
	n, isNumber := e.Num()
	text, isText := e.Text()
	isPlainZero := isNumber && n.Eq(runtime.Int(0)) && ir.IsInteger(e.Type)
	return e.Op == ir.OpZero || isPlainZero || isText && text == "" || e.Is(false)
}
