package codegen

import (
	"go/token"
	"net/netip"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// maxCompared is the size up to which a set is written as comparisons.
const maxCompared = 4

// in returns the test that a value is in a set of constants.
func (g *function) in(e *ir.Expr) expr {
	subject := e.Args[0]
	if _, isAddress := e.Set[0].Value.(netip.Prefix); isAddress {
		return g.addressSet(e).method("Contains", g.value(subject))
	}
	members := make([]expr, len(e.Set))
	for i, member := range e.Set {
		members[i] = g.constant(member)
	}
	x := g.value(subject)
	if len(members) > maxCompared && subject.Type != ir.NumType {
		return call(g.switchSet(e, members), x)
	}
	x = g.repeatable(subject, x)
	for i, member := range members {
		members[i] = compare(ir.OpEq, subject.Type, x, member)
	}
	return join(token.LOR, members...)
}

func (f *file) switchSet(e *ir.Expr, members []expr) expr {
	return f.helper(nameFor(e.Args[0])+"Set", e.ID(), func(name string) jen.Code {
		param := &ir.Var{Name: f.newFunction(nil).fresh("v"), Type: e.Args[0].Type}
		lines := wrapped(members)
		for i := range lines[1:] {
			lines[i+1] = jen.Line().Add(lines[i+1])
		}
		return jen.Func().Id(name).Params(jen.Id(param.Name).Add(f.typ(param.Type))).Bool().Block(
			jen.Switch(jen.Id(param.Name)).Block(jen.Case(lines...).Block(jen.Return(jen.True()))),
			jen.Return(jen.False()),
		)
	})
}
