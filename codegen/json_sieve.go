package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// sieveParams returns the parameters of the rule that the sieves in shape and below it read.
func sieveParams(shape *ir.Shape) (params []*ir.Var) {
	if shape.Sieve != nil {
		for _, test := range shape.Sieve.Tests {
			params = withVars(params, testParams(shape.Sieve, test))
		}
	}
	for _, part := range shape.Parts() {
		params = withVars(params, sieveParams(part))
	}
	return params
}

func testParams(sieve *ir.Sieve, test *ir.Expr) []*ir.Var {
	return slices.DeleteFunc(ir.FreeVars(test), func(v *ir.Var) bool { return v == sieve.Key || v == sieve.Elem })
}

func withVars(vars, more []*ir.Var) []*ir.Var {
	return append(vars, slices.DeleteFunc(more, func(v *ir.Var) bool { return slices.Contains(vars, v) })...)
}

// sieveTests returns a function for each test of a sieve, which may be nil.
func (r jsonReader) sieveTests(sieve *ir.Sieve, subject string) (tests []expr) {
	if sieve == nil {
		return nil
	}
	own := []*ir.Var{sieve.Elem}
	if sieve.Key != nil {
		own = []*ir.Var{sieve.Key, sieve.Elem}
	}
	for _, test := range sieve.Tests {
		further := testParams(sieve, test)
		params := slices.Concat(own, further)
		needs := r.helper(rule.JoinNames("needs", elementOf(subject)), test.ID(), func(name string) jen.Code {
			g := r.newFunction(params)
			return jen.Func().Id(name).Params(g.params(params)...).Add(r.typ(ir.BoolType)).Block(g.predicate(r.plan.Tests[test])...)
		})
		if len(further) > 0 {
			needs = r.closure(needs, own, r.arguments(further))
		}
		tests = append(tests, needs)
	}
	return tests
}

// closure returns a function of the variables own, which calls test with those and then with further.
func (r jsonReader) closure(test expr, own []*ir.Var, further []expr) expr {
	literal := r.newLiteral(further)
	for _, v := range own {
		literal.vars[v] = binding{value: literal.newVariable(v.Name)}
	}
	holds := call(test, append(literal.arguments(own), further...)...)
	return primary(maxLineWidth, func() *jen.Statement {
		return jen.Func().Params(literal.params(own)...).Add(r.typ(ir.BoolType)).Block(jen.Return(holds.code()))
	})
}

// newLiteral returns a function literal whose names hide none of the variables that it captures.
func (f *file) newLiteral(captured []expr) *function {
	literal := f.newFunction(nil)
	for _, v := range captured {
		literal.claim(v.key)
	}
	return literal
}
