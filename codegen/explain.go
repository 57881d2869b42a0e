package codegen

import (
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
)

// partsPerFunction keeps the explanation of a very long junction quick to compile.
const partsPerFunction = 64

// explainer writes code that reports each clause of a rule to a runtime.Explainer.
type explainer struct {
	*function
	rule *plan.Rule
	x    expr

	inLet bool // a let's variables are in scope, so no part can move to another function
}

func (f *file) newExplainer(r *plan.Rule) explainer {
	g := f.newFunction(r.Params)
	return explainer{function: g, rule: r, x: g.newVariable("x")}
}

// explain returns the declaration of a function that explains r.
func (f *file) explain(name string, r *plan.Rule) *jen.Statement {
	e := f.newExplainer(r)
	body := slices.Concat(
		[]jen.Code{e.x.code().Op(":=").Op("&").Add(f.runtime("Explainer").code()).Values()},
		e.clause(r.Explanation),
		returning(e.x.method("Explanation"))(),
	)
	return comment(name + " says how each clause of " + r.Source.Func.Name() + " comes out, and what it sees.").
		Func().Id(name).Params(e.params(r.Params)...).Add(f.runtime("Explanation").code()).Block(body...)
}

// declareExplain declares the function that explains any one rule of a set.
func (s ruleSet) declareExplain() {
	name, g := s.Source.Name+rule.ExplainSuffix, s.newFunction(s.Params)
	which, explanation := g.newVariable("rule"), s.runtime("Explanation")
	table := s.helper("explainers", ir.ID{}, func(table string) jen.Code {
		each := make([]expr, len(s.Rules))
		for i, r := range s.Rules {
			each[i] = s.helper(rule.JoinNames("explain", r.Source.Func.Name()), ir.ID{}, func(name string) jen.Code { return s.explain(name, r) })
		}
		return jen.Var().Id(table).Op("=").Index(jen.Op("...")).Func().Params(g.params(s.Params)...).Add(explanation.code(), values(each))
	})
	params := append([]jen.Code{which.code().Id(s.enum)}, g.params(s.Params)...)
	s.declare(comment(name+" says how each clause of one rule comes out, and what it sees.").
		Func().Id(name).Params(params...).Add(explanation.code()).Block(
		jen.If(s.isNoRule(which).code()).Block(jen.Return(explanation.code().Values(jen.Id("Clause").Op(":").Add(which.method("String").code())))),
		jen.Return(call(table.index(binary(which, token.SUB, integer(1))), g.arguments(s.Params)...).code()),
	))
}

func (e explainer) text(span diag.Span) expr {
	return readableString(e.rule.Source.Text.Excerpt(span, maxQuotedLine))
}

func (e explainer) clause(c *plan.Clause) []jen.Code {
	if len(c.Parts) == 0 {
		return e.test(c)
	}
	code := []jen.Code{e.x.method("Begin", ident(strconv.Quote(string(c.Op))), e.text(c.Span)).code()}
	switch {
	case c.Op == syntax.If:
		code = append(code, e.clause(c.Parts[0])...)
		code = append(code, jen.If(e.x.method("LastHeld").code()).Block(e.clause(c.Parts[1])...).Else().Block(e.clause(c.Parts[2])...))
	case c.Op == syntax.Bind:
		code = append(code, e.letBody(c)...)
	case len(c.Parts) <= partsPerFunction || e.inLet || !e.canPassByValue(e.rule.Params, c.Cond):
		code = append(code, e.parts(c.Parts)...)
	default:
		for parts := range slices.Chunk(c.Parts, partsPerFunction) {
			code = append(code, call(e.outlined(parts), append([]expr{e.x}, e.arguments(e.rule.Params)...)...).code())
		}
	}
	return append(code, e.x.method("End").code())
}

func (e explainer) letBody(c *plan.Clause) []jen.Code {
	e.inLet = true
	var body []jen.Code
	steps := e.branch(func() {
		e.bindAll(c.Bindings)
		body = e.clause(c.Parts[0])
	})
	return e.runIfPassed(steps, func() []jen.Code { return body })
}

func (e explainer) bindAll(bindings []ir.Binding) {
	for _, b := range bindings {
		e.bind(b.Var, b.Value)
	}
}

func (e explainer) parts(parts []*plan.Clause) (code []jen.Code) {
	for _, part := range parts {
		if part.CallsGo {
			code = append(code, jen.If(e.x.method("Reaches", e.text(part.Span)).code()).Block(e.clause(part)...))
		} else {
			code = append(code, e.clause(part)...)
		}
	}
	return code
}

func (e explainer) outlined(parts []*plan.Clause) expr {
	return e.helper("explainPart", ir.String(e.rule.Source.Func.Name()+strconv.Itoa(parts[0].Start)).ID(), func(name string) jen.Code {
		inner := e.newExplainer(e.rule)
		params := append([]jen.Code{inner.x.code().Op("*").Add(e.runtime("Explainer").code())}, inner.params(e.rule.Params)...)
		return jen.Func().Id(name).Params(params...).Block(inner.parts(parts)...)
	})
}

func (e explainer) test(c *plan.Clause) []jen.Code {
	var report expr
	steps := e.branch(func() {
		for _, operand := range c.Operands {
			e.show(operand)
		}
		switch {
		case c.Search != nil:
			e.bindAll(c.Bindings)
			report = e.x.method("Test", e.text(c.Span), e.search(c.Search))
		case c.Fails == nil:
			report = e.x.method("Test", e.text(c.Span), e.value(c.Cond))
		default:
			report = e.x.method("TestOrUnknown", e.text(c.Span), e.value(c.Cond), e.value(c.Fails))
		}
	})
	return e.runIfPassed(steps, func() []jen.Code { return []jen.Code{report.code()} })
}

// search adds the statements that evaluate a quantifier and show the element that decides it.
// It returns whether the quantifier holds.
func (e explainer) search(s *ir.Search) expr {
	decided := newLocal(e.unique("decided"))
	done := decided.ref()
	e.do(decided.define(boolean(false)))
	for i, pass := range s.Passes {
		body := e.streamUntil(&done, pass.Decides, func(expr) block {
			shown := e.branch(func() {
				for _, v := range pass.Vars {
					e.show(plan.Operand{Span: v.Span, Value: v.Value})
				}
			})
			return func() []jen.Code { return e.runIfPassed(shown, decided.assign(boolean(true))) }
		})
		var isOpen []step
		if i > 0 {
			isOpen = []step{{test: new(not(done))}}
		}
		e.do(func() []jen.Code { return e.runIfPassed(isOpen, body) })
	}
	if s.Negated {
		return not(done)
	}
	return done
}

// show adds the statements that report an operand's value.
func (e explainer) show(operand plan.Operand) {
	value := operand.Value
	if operand.Var != nil {
		e.bind(operand.Var, value)
		value = operand.Var.Ref()
	}
	if printsByPointer(value.Type) {
		value = ir.Addr(ir.Copy(value)) // a copy, because String may cache its result in the value
	}
	var x expr
	steps := e.branch(func() { x = e.exactly(value.Type, e.value(value)) })
	e.do(func() []jen.Code {
		sees := func() []jen.Code { return []jen.Code{e.x.method("Sees", x).code()} }
		return append([]jen.Code{e.x.method("Reads", e.text(operand.Span)).code()}, e.runIfPassed(steps, sees)...)
	})
}

// printsByPointer reports whether only a pointer to t has a String or Error method, as with big.Int.
func printsByPointer(t types.Type) bool {
	prints := func(t types.Type) bool {
		methods := types.NewMethodSet(t)
		return methods.Lookup(nil, "String") != nil || methods.Lookup(nil, "Error") != nil
	}
	return !prints(t) && prints(types.NewPointer(t))
}
