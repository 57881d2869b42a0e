package codegen

import (
	"go/token"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
)

var engineNames = map[rule.Engine]string{rule.Postgres: "PostgreSQL", rule.SQLite: "SQLite"}

// whereClause declares the function that returns a rule as a WHERE clause.
func (f *file) whereClause(r *plan.Rule, clause *plan.Where) {
	name, params := r.Source.Stem()+string(clause.Engine), r.Params[1:]
	g := f.newFunction(params)
	var result expr
	steps := g.branch(func() { result = g.value(clause.Body) })
	body := g.leaveIfFailed(steps, returning(g.zero(plan.ClauseType)), returning(result)())

	doc := comment(name+" returns a WHERE clause for "+engineNames[clause.Engine]+" that selects the rows for which "+r.Source.FullName()+" holds.", columnsNote(clause.Columns))
	f.declare(doc.Func().Id(name).Params(g.params(params)...).Add(f.typ(plan.ClauseType)).Block(body...))
}

func columnsNote(columns []string) string {
	switch len(columns) {
	case 0:
		return "It reads no column."
	case 1:
		return "It reads the column " + columns[0] + "."
	}
	last := len(columns) - 1
	return "It reads the columns " + strings.Join(columns[:last], ", ") + " and " + columns[last] + "."
}

// whereCall writes a call into package where.
func (g *function) whereCall(e *ir.Expr, fn plan.WhereCall) expr {
	args := g.operands(e)
	for i, arg := range e.Args {
		if !ir.IsInteger(arg.Type) || !arg.IsConst() { // some are passed as an any, or to a generic function
			args[i] = g.exactly(arg.Type, args[i])
		}
	}
	var callee expr
	switch {
	case fn.IsMethod:
		callee, args = args[0].dot(fn.Name), args[1:]
	case fn.Name != plan.AppendName:
		callee = g.library(plan.WherePath, fn.Name)
	case g.redeclares(fn.Name):
		callee = g.runtime("Append")
	default:
		callee = ident(fn.Name)
	}
	oneLine := call(callee, args...)
	if fn.Name != "And" && fn.Name != "Or" || oneLine.width <= maxLineWidth {
		return oneLine
	}
	oneLine.code = func() *jen.Statement {
		return callee.within(token.HighestPrec).Custom(jen.Options{Open: "(", Close: ")", Separator: ",", Multi: true}, codes(args)...)
	}
	return oneLine
}

// whereName names a variable that holds a part of a clause after its first column: byTeam.
func whereName(e *ir.Expr) string {
	name := ir.Unnamed
	ir.Contains(e, func(x *ir.Expr) bool {
		template, _ := x.Text()
		_, rest, hasColumn := strings.Cut(template, "{")
		if column, _, _ := strings.Cut(rest, "}"); hasColumn {
			name = rule.JoinNames("by", identifier(column))
		}
		return hasColumn
	})
	return name
}
