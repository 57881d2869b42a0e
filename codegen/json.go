package codegen

import (
	"go/token"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
)

const rawJSONPath = ir.RuntimePath + "/rawjson"

// jsonFunction is a function that fills the fields which some rules read from a document, and then calls the rules.
type jsonFunction struct {
	*function
	plan               *plan.JSON
	ruleParams         []*ir.Var
	data, scanner, row expr
}

// newJSONFunction is for a function that calls callee, which no parameter may hide.
func (f *file) newJSONFunction(p *plan.JSON, params []*ir.Var, callee string) jsonFunction {
	f.taken[callee] = true
	g := f.newFunction(params[1:])
	return jsonFunction{g, p, params, g.newVariable("data"), g.newVariable("s"), g.newVariable("row")}
}

func (j jsonFunction) parameters() []jen.Code {
	return append([]jen.Code{j.data.code().Add(j.typ(types.NewSlice(types.Universe.Lookup("byte").Type())))}, j.params(j.ruleParams[1:])...)
}

// ruleArguments returns the row and the other parameters.
func (j jsonFunction) ruleArguments() []expr {
	row := j.row
	if types.Identical(j.plan.Row.Type, j.ruleParams[0].Type) {
		row = dereference(row, types.NewPointer(j.plan.Row.Type))
	}
	return append([]expr{row}, j.arguments(j.ruleParams[1:])...)
}

// decode returns the statements that fill the row. They return noMatch if the document lacks a needed word.
func (j jsonFunction) decode(noMatch ...expr) (code []jen.Code) {
	if j.plan.Needed != nil {
		mayHave := call(j.library(rawJSONPath, "MayHave"), j.data, unary("&", j.wordsTable("neededWords", j.plan.Needed)))
		code = append(code, jen.If(not(mayHave).code()).Block(returning(noMatch...)()...))
	}
	if j.plan.IsKept {
		code = append(code,
			jen.Comment("Go code may keep what the rule passes to it, so the values get memory of their own."),
			j.scanner.code().Op(":=").Add(call(j.library(rawJSONPath, "NewScanner"), j.data).code()))
	} else {
		pool := j.helper("scanners", ir.ID{}, func(name string) jen.Code { return jen.Var().Id(name).Add(j.library(rawJSONPath, "Pool").code()) })
		code = append(code, j.scanner.code().Op(":=").Add(pool.method("Open", j.data).code()), jen.Defer().Add(j.scanner.method("Close").code()))
	}
	readRow := j.library(rawJSONPath, "Row").code()
	if isReadByRuntime(j.plan.Row) { // by a generic function, from which Go cannot infer the type
		readRow.Index(j.typ(j.plan.Row.Type))
	}
	reader := jsonReader{j.function, j.plan}.reader(j.plan.Row, "row")
	return append(code, j.row.code().Op(":=").Add(readRow).Call(j.scanner.code(), reader.code()))
}

func (j jsonFunction) isValid() expr { return j.scanner.method("IsValid") }

// onJSONComment starts the comment of each such function.
func onJSONComment(name, callee, failure string) *jen.Statement {
	return comment(name+" is "+callee+" for a JSON document, of which it decodes only the fields that are read.",
		failure+" if the JSON is invalid, or if one of those fields cannot be decoded.")
}

func (f *file) ruleOnJSON(r *plan.Rule) {
	callee := r.Source.Func.Name()
	j, name := f.newJSONFunction(r.JSON, r.Params, callee), r.Source.Stem()+rule.JSONSuffix
	args := j.ruleArguments()
	holds := call(ident(callee), args...)
	if r.Source.Receiver() != "" {
		holds = j.row.method(callee, args[1:]...)
	}
	body := append(j.decode(boolean(false)), returning(join(token.LAND, j.isValid(), holds))()...)
	f.declare(onJSONComment(name, r.Source.FullName(), "It is false").Func().Id(name).Params(j.parameters()...).Add(f.typ(ir.BoolType)).Block(body...))
}

func (s ruleSet) declareOnJSON() {
	body := func(j jsonFunction, answer expr, noMatch ...expr) []jen.Code {
		return append(j.decode(noMatch...), jen.If(not(j.isValid()).code()).Block(returning(noMatch...)()...), jen.Return(answer.code()))
	}
	first := s.Source.Name + rule.FirstSuffix
	j := s.newJSONFunction(s.JSON, s.Params, first)
	s.declare(onJSONComment(first+rule.JSONSuffix, first, "No rule holds").
		Func().Id(first+rule.JSONSuffix).Params(j.parameters()...).Params(jen.Id(s.enum), s.typ(ir.BoolType)).
		Block(body(j, call(ident(first), j.ruleArguments()...), integer(0), boolean(false))...))

	all := s.Source.Name + rule.AllSuffix
	j = s.newJSONFunction(s.JSON, s.Params, all)
	dst := j.newVariable("dst")
	s.declare(onJSONComment(all+rule.JSONSuffix, all, "No rule holds").
		Func().Id(all + rule.JSONSuffix).Params(append([]jen.Code{dst.code().Index().Id(s.enum)}, j.parameters()...)...).Index().Id(s.enum).
		Block(body(j, call(ident(all), append([]expr{dst}, j.ruleArguments()...)...), dst)...))
}
