package codegen

import (
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// match returns the test that a regular expression matches a string.
func (g *function) match(e *ir.Expr) expr {
	source := e.Value.(string)
	compiled := g.helper("pattern", ir.String(source).ID(), func(name string) jen.Code {
		return jen.Var().Id(name).Op("=").Add(call(g.library("regexp", "MustCompile"), patternLiteral(source)).code())
	})
	return compiled.method("MatchString", g.value(e.Args[0]))
}

func patternLiteral(source string) expr {
	if strconv.CanBackquote(source) {
		return ident("`" + source + "`")
	}
	return ident(strconv.Quote(source))
}
