package codegen

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/runtime"
)

// candidateFinder returns the helper that reads each indexed field once, and
// sets the bits of the candidates that accept them all.
func (s ruleSet) candidateFinder() expr {
	return s.helper("candidates", ir.ID{}, func(name string) jen.Code {
		g := s.newFunction(s.helperParams())
		candidates, scratch := g.newVariable("candidates"), g.newVariable("scratch")
		// All classes come first, so that the searches overlap in the CPU.
		var classify, narrow []jen.Code
		for i, field := range s.Index.Fields {
			class, code := s.classify(g, field)
			table := s.helper(g.nameFor(field.Key)+"Index", field.Key.ID(), func(name string) jen.Code { return s.ruleIndex(name, field.Table) })
			classify = append(classify, code...)
			if i == 0 {
				narrow = append(narrow, table.method("Select", candidates, class).code())
			} else {
				narrow = append(narrow, table.method("Narrow", candidates, sliceOf(scratch), class).code())
			}
		}
		if len(narrow) > 1 {
			classify = append(classify, jen.Var().Add(scratch.code(), s.typ(s.bitsetType())))
		}
		if s.Index.Text != nil {
			narrow = append(narrow, s.scanTexts(g, candidates)...)
		}
		params := append([]jen.Code{candidates.code().Add(s.typ(bitmapType))}, g.params(s.helperParams())...)
		return comment(name + " sets the bits of the candidates that every indexed field allows.").
			Func().Id(name).Params(params...).Block(append(classify, narrow...)...)
	})
}

// classify returns a variable for the class of a field's value, and the code that sets it.
func (s ruleSet) classify(g *function, field plan.IndexedField) (class expr, code []jen.Code) {
	role := g.nameFor(field.Key)
	var key expr
	steps := g.branch(func() { key = g.exactly(field.Key.Type, g.value(field.Key)) })
	class, rank := g.newVariable(role+"Class"), s.rank(role, field, key)
	if len(steps) == 0 {
		return class, []jen.Code{class.code().Op(":=").Add(rank.code())}
	}
	null := class.code().Op(":=").Lit(field.Null).Comment("null")
	return class, append([]jen.Code{null}, g.runIfPassed(steps, func() []jen.Code {
		return []jen.Code{class.code().Op("=").Add(rank.code())}
	})...)
}

// rank returns the class of a key.
func (s ruleSet) rank(role string, field plan.IndexedField, key expr) expr {
	if field.Hash != nil {
		return s.stringTable(role+"Values", field.Key.ID(), *field.Hash).method("Find", key)
	}
	bounds := set{field.Key.Type, field.Cuts}
	if !s.canName(bounds.typ) {
		bounds, key = bounds.plain(), s.conversion(bounds.typ.Underlying(), key)
	}
	cuts := s.constants(bounds.members)
	if field.Dense {
		return call(s.runtime("DenseRank"), cuts[0], cuts[len(cuts)-1], key)
	}
	table := s.helper(role+"Cuts", field.Key.ID(), func(name string) jen.Code {
		return comment(name+" holds the values at which a new class starts.").
			Var().Id(name).Op("=").Add(s.typ(types.NewSlice(bounds.typ)), values(cuts))
	})
	return call(s.runtime("Rank"), table, key)
}

func (s ruleSet) ruleIndex(name string, index runtime.RuleIndex) jen.Code {
	rows, classes := make([]expr, len(index.Rows)), make([]expr, len(index.Classes))
	for i, word := range index.Rows {
		rows[i] = hexadecimal(word)
	}
	for i, c := range index.Classes {
		classes[i] = literal(fmt.Sprintf("{%d, %d, %d}", c[0], c[1], c[2]))
	}
	uint32Type := types.Typ[types.Uint32]
	fields := []jen.Code{
		keyed("Rows", s.typ(bitmapType).Add(values(rows))),
		keyed("Classes", s.typ(types.NewSlice(types.NewArray(uint32Type, 3))).Add(values(classes))),
	}
	if len(index.Flips) > 0 {
		fields = append(fields, keyed("Flips", s.typ(types.NewSlice(uint32Type)).Add(values(decimals(index.Flips)))))
	}
	return comment(name + " holds the candidates that allow each class of one field's values.").
		Var().Id(name).Op("=").Add(s.runtime("RuleIndex").code()).Block(fields...)
}

// candidatesPerFunction keeps the functions that test what no table covers quick to compile.
const candidatesPerFunction = 64

// restTester returns the helper that tests what is left of a candidate, unless nothing is left of any.
func (s ruleSet) restTester() (expr, bool) {
	if !hasRest(s.Index.Candidates) {
		return expr{}, false
	}
	if len(s.Index.Candidates) <= candidatesPerFunction {
		return s.restOf("rest", 0), true
	}
	return s.switchOnCandidate("rest", func(g *function, i expr) (expr, []jen.Code) {
		var cases []jen.Code
		for first := 0; first < len(s.Index.Candidates); first += candidatesPerFunction {
			if part := first / candidatesPerFunction; hasRest(s.candidatesFrom(first)) {
				test := call(s.restOf(fmt.Sprint("rest", part, "Of"), first), append([]expr{i}, g.arguments(s.helperParams())...)...)
				cases = append(cases, jen.Case(jen.Lit(part)).Block(jen.Return(test.code())))
			}
		}
		return binary(i, token.QUO, integer(candidatesPerFunction)), cases
	}), true
}

func hasRest(candidates []plan.Candidate) bool {
	return slices.ContainsFunc(candidates, func(c plan.Candidate) bool { return !c.Rest.Is(true) })
}

func (s ruleSet) candidatesFrom(first int) []plan.Candidate {
	return s.Index.Candidates[first:min(first+candidatesPerFunction, len(s.Index.Candidates))]
}

func (s ruleSet) restOf(role string, first int) expr {
	return s.switchOnCandidate(role, func(g *function, i expr) (expr, []jen.Code) {
		var cases []jen.Code
		for offset, c := range s.candidatesFrom(first) {
			if !c.Rest.Is(true) {
				name := jen.Comment(s.Source.Rules[c.Rule].Func.Name())
				cases = append(cases, jen.Case(jen.Lit(first+offset)).Block(append([]jen.Code{name}, g.predicate(c.Rest)...)...))
			}
		}
		return i, cases
	})
}

func (s ruleSet) switchOnCandidate(role string, write func(g *function, i expr) (tag expr, cases []jen.Code)) expr {
	return s.helper(role, ir.ID{}, func(name string) jen.Code {
		g := s.newFunction(s.helperParams())
		i := g.newVariable("candidate")
		tag, cases := write(g, i)
		params := append([]jen.Code{i.code().Add(s.typ(ir.IntType))}, g.params(s.helperParams())...)
		return comment(name + " makes the tests of a candidate that no index covers.").
			Func().Id(name).Params(params...).Add(s.typ(ir.BoolType)).Block(append(branchlessNote(s.Rules[0].Source), jen.Switch(tag.code()).Block(cases...), jen.Return(jen.True()))...)
	})
}
