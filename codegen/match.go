package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/table/automaton"
)

// match returns the test that a regular expression matches a string.
func (g *function) match(e *ir.Expr) expr {
	source := e.Value.(string)
	m, ok := automaton.Compile(source)
	if !ok {
		return g.compiledRegexp(source).method("MatchString", g.value(e.Args[0]))
	}
	tables := g.helper("pattern", ir.String(source).ID(), func(name string) jen.Code {
		return comment(name+" is the automaton of this pattern:", "").Add(quotation(source)).
			Var().Id(name).Op("=").Add(g.automaton(m))
	})
	subject := g.value(e.Args[0])
	if m.Backward {
		return tables.method("MatchBackward", subject)
	}
	if m.Prefix != "" {
		subject = call(g.runtime("SkipTo"), subject, g.constant(ir.String(m.Prefix)))
	}
	return tables.method("Match", subject)
}

// compiledRegexp serves a pattern whose automaton would be too large.
func (f *file) compiledRegexp(source string) expr {
	return f.helper("pattern", ir.String(source).ID(), func(name string) jen.Code {
		return jen.Var().Id(name).Op("=").Add(f.library(parsedPath, "Regexp").code()).
			Values(jen.Id("Source").Op(":").Add(readableString(source).code()))
	})
}
