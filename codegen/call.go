package codegen

import (
	"go/token"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
)

func (g *function) call(e *ir.Expr) expr {
	args := g.operands(e)
	if e.MayWrite() {
		g.facts.era++
	}
	result, results := g.callExpr(e, args), e.Signature().Results()
	switch {
	case results.Len() == 1:
		return result
	case ir.IsBool(results.At(1).Type()):
		return g.unpack(e, result)
	}
	return g.unpackError(e, result)
}

func (g *function) callExpr(e *ir.Expr, args []expr) expr {
	fn, _ := e.Object.(*types.Func)
	switch {
	case fn == nil:
		return call(args[0], args[1:]...)
	case fn.Signature().Recv() != nil:
		return g.exactly(e.Args[0].Type, args[0]).method(fn.Name(), args[1:]...)
	case fn.Signature().TypeParams().Len() > 0:
		for i, arg := range e.Args {
			args[i] = g.exactly(arg.Type, args[i])
		}
	}
	return call(g.qualified(fn.Pkg(), fn.Name()), args...)
}

// unpackError takes the value from a call that also returns an error, and tests that for nil.
func (g *function) unpackError(e *ir.Expr, pair expr) expr {
	value, err := g.localFor(e), newLocal(g.fresh("err", rule.JoinNames(g.nameFor(e), "Err")))
	g.steps = append(g.steps, step{fitsIfHeader: true, stmts: func() []jen.Code {
		return []jen.Code{jen.List(value.target(), err.target()).Op(assignment(value.used || err.used)).Add(pair.code())}
	}})
	g.check(relation(err.ref(), token.EQL, ident("nil")))
	return value.ref()
}
