package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// maxProbedSize bounds the bodies that let rewrites to learn what a null would do to them.
const maxProbedSize = 500

// let binds the variable of an OpLet. If the body would only fail without it, a
// null fails the branch at once. fails says which constants mean failure.
func (g *function) let(e *ir.Expr, fails func(*ir.Expr) bool) {
	x, body := e.Args[0], e.Body()
	if x.Nullable && (body.Size > maxProbedSize || !fails(ir.Substitute(body, e.Var.Ref(), ir.Null(x.Type)))) {
		g.bind(e.Var, x)
		return
	}
	g.vars[e.Var] = binding{value: g.keep(e.Var, x, g.value(x))}
}

// keep returns x, the value of e, as it is now: in a variable, unless it is in one already.
func (g *function) keep(v *ir.Var, e *ir.Expr, x expr) expr {
	if x.local {
		return x
	}
	name := nameFor(e)
	if name == "v" {
		name = v.Name
	}
	return g.store(name, e, x)
}

// bind evaluates e into v, and goes on even if it is null.
func (g *function) bind(v *ir.Var, e *ir.Expr) {
	mark := g.facts.mark()
	var x expr
	steps := g.collect(func() { x = g.value(e) })
	if !canFail(steps) {
		g.steps = append(g.steps, steps...)
		g.vars[v] = binding{value: g.keep(v, e, x)}
		return
	}
	g.facts.restore(mark)
	value := newLocal(g.fresh(nameFor(e)))
	present := newLocal(g.fresh(value.text + "OK"))
	g.do(func() []jen.Code {
		assign := g.when(steps, func() []jen.Code {
			return []jen.Code{jen.List(value.target(), present.target()).Op("=").List(g.exactly(e.Type, x).code(), jen.True())}
		})
		var declare []jen.Code
		if value.used {
			declare = append(declare, g.zeroVariable(value.target(), e.Type))
		}
		if present.used {
			declare = append(declare, present.define(boolean(false))()...)
		}
		return append(declare, assign...)
	})
	g.vars[v] = binding{value: value.ref(), present: new(present.ref())}
}

// choice lowers the values that come from one of several places.
func (g *function) choice(e *ir.Expr) expr {
	switch {
	case e.Op == ir.OpIf && e.Args[2].Op == ir.OpNull:
		g.cond(e.Args[0])
		return g.unfoldable(e, g.value(e.Args[1]))
	case e.Op == ir.OpCoalesce && len(e.Args[1].Args) == 0 && !e.Args[1].Calls && !e.Nullable && e.Args[0].Op != ir.OpFirst:
		return g.withDefault(e)
	case g.needsSample(e.Type):
		return g.assignedChoice(e)
	}
	body := g.returnValue(e, e.Nullable)
	result := primary(maxLineWidth/2, func() *jen.Statement {
		results := g.typ(e.Type)
		if e.Nullable {
			results = jen.Params(results, jen.Bool())
		}
		return jen.Func().Params().Add(results).Block(body()...).Call()
	})
	if e.Nullable {
		return g.facts.learn(e, g.unpack(e, result))
	}
	if ir.IsCondition(e.Type) {
		return result
	}
	return g.store(nameFor(e), e, result)
}

// unfoldable returns x, the value of e, as no constant of Go's. Go would compute
// with one, and refuse a zero divisor or an overflow in code that never runs.
func (g *function) unfoldable(e *ir.Expr, x expr) expr {
	if !x.constant || ir.IsBool(e.Type) {
		return x
	}
	return g.store(nameFor(e), e, x)
}

// assignedChoice is choice for a type that a function literal cannot name as its result.
func (g *function) assignedChoice(e *ir.Expr) expr {
	value := newLocal(g.fresh(nameFor(e)))
	present := newLocal(g.fresh(value.text + "OK"))
	body := g.deliver(e, exit{
		found: func(x expr) block {
			assign := func() []jen.Code { return []jen.Code{value.target().Op("=").Add(g.exactly(e.Type, x).code())} }
			return both(assign, returning(boolean(true)))
		},
		missing: returning(boolean(false)),
	})
	g.do(both(value.define(g.sample(e.Type)), present.define(primary(maxLineWidth, func() *jen.Statement {
		return jen.Func().Params().Bool().Block(body()...).Call()
	}))))
	if !e.Nullable {
		return value.ref()
	}
	g.check(present.ref())
	return g.facts.learn(e, value.ref())
}

// withDefault lowers x ?? y for a y that costs nothing.
func (g *function) withDefault(e *ir.Expr) expr {
	var x expr
	steps := g.branch(func() { x = g.value(e.Args[0]) })
	if !canFail(steps) {
		g.steps = append(g.steps, steps...)
		return g.unfoldable(e, x)
	}
	result, fallback := newLocal(g.fresh(nameFor(e))), g.exactly(e.Type, g.value(e.Args[1]))
	g.do(func() []jen.Code {
		declare := result.define(fallback)
		if e.Args[1].Op == ir.OpZero && result.used {
			declare = func() []jen.Code { return []jen.Code{g.zeroVariable(result.target(), e.Type)} }
		}
		return append(declare(), g.when(steps, func() []jen.Code {
			return []jen.Code{result.target().Op("=").Add(g.exactly(e.Type, x).code())}
		})...)
	})
	return result.ref()
}

// returnValue returns the body of a function that returns e, and whether it is there if withOK is set.
func (g *function) returnValue(e *ir.Expr, withOK bool) block {
	out := exit{found: func(x expr) block { return returning(x) }, missing: returning(g.zero(e.Type), boolean(false)), bare: !withOK}
	if withOK {
		out.found = func(x expr) block { return returning(x, boolean(true)) }
	}
	return g.deliver(e, out)
}

// exit says how a function ends, with a value and without one.
type exit struct {
	found   consumer
	missing block
	bare    bool // found returns the value and nothing else
}

// deliver returns the body of a function that evaluates e and ends by out.
func (g *function) deliver(e *ir.Expr, out exit) block {
	first, otherwise := e, ir.Null(e.Type)
	if e.Op == ir.OpCoalesce {
		first, otherwise = e.Args[0], e.Args[1]
	}
	var (
		steps   []step
		attempt block
	)
	switch {
	case e.Op == ir.OpNull:
		return out.missing
	case first.Op == ir.OpCoalesce: // grouped to the right, a chain needs no function inside another
		return g.deliver(ir.Coalesce(first.Args[0], ir.Coalesce(first.Args[1], otherwise)), out)
	case e.Op == ir.OpIf && e.Args[0].Op == ir.OpIsNull && !e.Args[0].Calls:
		defer g.facts.restore(g.facts.mark())
		attempt = g.deliver(e.Args[1], out)
		steps, otherwise = g.alternative(e.Args[0]), e.Args[2] // after which the value is known to be there
	case e.Op == ir.OpIf:
		otherwise = e.Args[2]
		steps = g.branch(func() {
			g.cond(e.Args[0])
			attempt = g.deliver(e.Args[1], out)
		})
	case e.Op == ir.OpLet && e.Body().Op == ir.OpIf:
		steps = g.branch(func() {
			g.bind(e.Var, e.Args[0])
			attempt = g.deliver(e.Body(), out)
		})
	case first.Op == ir.OpFirst:
		return both(g.stream(first.Args[0], out.found), g.deliver(otherwise, out))
	case ir.IsCondition(e.Type) && out.bare && e.Op != ir.OpCoalesce:
		steps = g.branch(func() { g.cond(e) })
		return func() []jen.Code { return g.returnWhether(steps, true) }
	default:
		steps = g.branch(func() { attempt = out.found(g.value(first)) })
	}
	try := func() []jen.Code { return g.when(steps, attempt) }
	if !canFail(steps) {
		return try
	}
	return both(try, g.deliver(otherwise, out))
}

func both(first, second block) block {
	return func() []jen.Code { return slices.Concat(first(), second()) }
}
