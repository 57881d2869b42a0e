package codegen

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// value adds the steps that pass if e is not null, and returns e's value once they have.
func (g *function) value(e *ir.Expr) expr {
	if e.Op != ir.OpConst && (e.Nullable || e.Op == ir.OpReduce) {
		if known, ok := g.facts.lookup(e); ok {
			return known
		}
	}
	switch e.Op {
	case ir.OpConst:
		return g.constant(e)
	case ir.OpNull:
		g.check(boolean(false))
		return g.store(e, g.zero(e.Type)) // not a constant, which Go might fold and refuse
	case ir.OpZero:
		return g.zero(e.Type)
	case ir.OpVar:
		return g.variable(e)
	case ir.OpGlobal:
		return g.global(e)
	case ir.OpParsed:
		return g.parsed(e.Value.(ir.Parsed), e.ID())
	case ir.OpCopy:
		return g.store(e, g.value(e.Args[0]))
	case ir.OpField:
		return g.access(e, g.value(g.promotedFrom(e)))
	case ir.OpDeref, ir.OpAddr, ir.OpNonNil, ir.OpLen:
		return g.access(e, g.value(e.Args[0]))
	case ir.OpLookup, ir.OpEntry:
		return g.lookup(e)
	case ir.OpIndex:
		return g.index(e)
	case ir.OpComposite:
		return g.composite(e)
	case ir.OpConvert:
		return g.convert(e)
	case ir.OpAssert:
		return g.assert(e)
	case ir.OpBuiltin:
		return g.builtin(e)
	case ir.OpCall, ir.OpPureCall:
		return g.call(e)
	case ir.OpLet:
		if ir.IsCondition(e.Type) && !e.Nullable {
			break // lowered below as a condition, which can fail at once on a null
		}
		g.let(e, func(body *ir.Expr) bool { return body.Op == ir.OpNull })
		return g.value(e.Body())
	case ir.OpIf, ir.OpCoalesce, ir.OpFirst:
		return g.choice(e)
	case ir.OpReduce:
		return g.facts.learn(e, g.reduce(e))
	}
	if e.Op.IsArithmetic() {
		return g.arithmetic(e)
	}
	return g.asBool(g.branch(func() { g.cond(e) }), g.conditionName(e), false)
}

// operands returns the values of e's operands. Their calls are all made, in
// order, even if one of them turns out to be null.
func (g *function) operands(e *ir.Expr) []expr {
	args := slices.Clone(e.Args)
	// A null test of one operand, or a test for a zero divisor, must not skip another operand's call.
	varying := slices.DeleteFunc(slices.Clone(args), func(arg *ir.Expr) bool { return len(arg.Args) == 0 && !arg.Calls && !arg.Nullable })
	if len(varying) > 1 || e.Op == ir.OpDiv || e.Op == ir.OpRem {
		for i, arg := range args {
			if arg.Calls {
				args[i] = g.evaluateNow(arg)
			}
		}
	}
	values := make([]expr, len(args))
	for i, arg := range args {
		values[i] = g.operand(e, arg)
	}
	return values
}

// evaluateNow makes the calls of e, and returns an expression for its result that makes none.
func (g *function) evaluateNow(e *ir.Expr) *ir.Expr {
	if ir.IsAggregate(e.Type) && e.IsPlace() {
		return ir.Target(g.evaluateNow(ir.Addr(e)))
	}
	v := &ir.Var{Name: ir.Unnamed, Type: e.Type, Nullable: e.Nullable}
	g.bind(v, e)
	return v.Ref()
}

// operand is value, but uses a cheaper form where the parent operation allows one.
func (g *function) operand(parent, arg *ir.Expr) expr {
	transient := parent.Op.IsComparison() || parent.Op == ir.OpLookup || parent.Op == ir.OpEntry
	switch {
	case transient && arg.Op == ir.OpConvert && ir.IsBytes(arg.Args[0].Type) && ir.IsString(arg.Type):
		return g.conversion(arg.Type, g.value(arg.Args[0])) // Go does not copy for these uses
	case parent.Op.IsComparison() && arg.Op.IsArithmetic():
		return g.unroundedArithmetic(arg)
	}
	return g.value(arg)
}

func (g *function) variable(e *ir.Expr) expr {
	b := g.vars[e.Var]
	if b.present != nil {
		g.check(*b.present)
		g.facts.learn(e, b.value)
	}
	return b.value
}

func (g *function) global(e *ir.Expr) expr {
	x := g.qualified(e.Object.Pkg(), e.Object.Name())
	if _, isConst := e.Object.(*types.Const); isConst {
		x.needsConversion = !types.Identical(types.Default(e.Object.Type()), e.Type)
		return g.store(e, x) // or Go would fold it, and refuse an overflow
	}
	_, x.addressable = e.Object.(*types.Var)
	x.simple = x.addressable
	return x
}

func (g *function) convert(e *ir.Expr) expr {
	from, x := e.Args[0].Type, g.value(e.Args[0])
	switch {
	case e.Type == ir.NumType:
		return g.toNum(from, x)
	case from == ir.NumType:
		return g.converted(e.Type, ir.Float64Type, x.method("Float64"))
	case types.AssignableTo(from, e.Type):
		x = g.exactly(from, x)
		x.needsConversion, x.addressable = true, false
		return x
	case ir.IsBytes(from) && ir.IsString(e.Type) && !e.Fresh:
		return g.converted(e.Type, ir.StringType, call(g.runtime("View"), x))
	}
	return g.conversion(e.Type, x)
}
