package codegen

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
)

func (g *function) builtin(e *ir.Expr) expr {
	args := g.operands(e)
	var result expr
	if b := e.Builtin; b.Path == "" {
		result = g.exactly(e.Args[0].Type, args[0]).method(b.Name, args[1:]...)
	} else {
		result = call(g.library(b.Path, b.Name), args...)
	}
	if e.Builtin.Partial {
		return g.facts.learn(e, g.unpack(e, result))
	}
	return result
}

func (g *function) call(e *ir.Expr) expr {
	args := g.operands(e)
	if e.MayWrite() {
		g.facts.era++
	}
	fn, _ := e.Object.(*types.Func)
	switch {
	case fn == nil:
		return call(args[0], args[1:]...)
	case fn.Signature().Recv() != nil:
		receiver := g.exactly(e.Args[0].Type, args[0])
		if ir.Pointee(fn.Signature().Recv().Type()) != nil {
			receiver = g.addressable(e.Args[0], receiver)
		}
		return receiver.method(fn.Name(), args[1:]...)
	case fn.Signature().TypeParams().Len() > 0:
		for i, arg := range e.Args {
			args[i] = g.exactly(arg.Type, args[i])
		}
	}
	return call(g.qualified(fn.Pkg(), fn.Name()), args...)
}
