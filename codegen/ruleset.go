package codegen

import (
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// ruleSet writes the declarations of one set.
type ruleSet struct {
	*file
	*plan.Set
	enum string
}

func (f *file) ruleSet(set *plan.Set) {
	f.writeFor(escapeName(set.Source.Name+rule.RuleSuffix), set.Source.Pos, func() {
		s := ruleSet{f, set, set.Source.Name + rule.RuleSuffix}
		s.declareEnum()
		if set.Source.Messages {
			s.declareMessage()
		}
		s.declareFirst()
		s.declareAll()
		if set.JSON != nil {
			s.declareOnJSON()
		}
		if set.Rules[0].Source.Explain {
			s.declareExplain()
		}
	})
}

func (s ruleSet) declareEnum() {
	doc := []string{s.enum + " is a rule of the set " + s.Source.Name + ". The zero value is no rule."}
	if len(s.Source.Doc) > 0 {
		doc = slices.Concat(doc, []string{""}, s.Source.Doc)
	}
	s.declare(comment(doc...).Type().Id(s.enum).Add(s.typ(ir.IntType)))

	var constants []jen.Code
	names := make([]expr, len(s.Rules))
	for i, r := range s.Source.Rules {
		name := s.Source.Constant(r)
		constants = append(constants, docComment(name, name+" is the rule:", r.Doc, r.Text.Source).Id(name).Id(s.enum).Op("=").Lit(i+1))
		names[i] = ident(strconv.Quote(r.Func.Name()))
	}
	s.declare(comment("The rules of " + s.Source.Name + ", in source order.").Const().Defs(constants...))

	table := s.helper("names", ir.ID{}, func(name string) jen.Code {
		return jen.Var().Id(name).Op("=").Index(jen.Op("...")).Add(s.typ(ir.StringType), values(names))
	})
	r := s.newFunction(nil).newVariable("r")
	unknown := call(s.library("strconv", "Itoa"), s.conversion(ir.IntType, r))
	s.declare(comment("String returns the name that the rule has in its file.").
		Func().Params(r.code().Id(s.enum)).Id("String").Params().Add(s.typ(ir.StringType)).Block(
		jen.If(s.isNoRule(r).code()).Block(
			jen.Return(jen.Lit(s.enum+"(").Op("+").Add(unknown.code()).Op("+").Lit(")")),
		),
		jen.Return(table.index(binary(r, token.SUB, integer(1))).code()),
	))
}

func (s ruleSet) declareMessage() {
	messages := make([]expr, len(s.Rules))
	for i, r := range s.Source.Rules {
		words := strings.Fields(strings.Join(r.Doc, " "))
		messages[i] = readableString(strings.Join(words, " "))
	}
	table := s.helper("messages", ir.ID{}, func(name string) jen.Code {
		return jen.Var().Id(name).Op("=").Index(jen.Op("...")).Add(s.typ(ir.StringType), values(messages))
	})
	r := s.newFunction(nil).newVariable("r")
	s.declare(comment(`Message returns the comment above the rule as one line, or "" if it has none.`).
		Func().Params(r.code().Id(s.enum)).Id("Message").Params().Add(s.typ(ir.StringType)).Block(
		jen.If(s.isNoRule(r).code()).Block(jen.Return(jen.Lit(""))),
		jen.Return(table.index(binary(r, token.SUB, integer(1))).code()),
	))
}

func (s ruleSet) isNoRule(r expr) expr {
	return join(token.LOR, relation(r, token.LSS, integer(1)), relation(r, token.GTR, integer(int64(len(s.Rules)))))
}

func (s ruleSet) declareFirst() {
	g, name := s.newFunction(s.Params), s.Source.Name+rule.FirstSuffix
	found := func(r expr) block { return returning(r, boolean(true)) }
	body := s.matchingBody(g, found, true, returning(integer(0), boolean(false)))
	s.declare(comment(name+" returns the first rule that holds, in source order.").
		Func().Id(name).Params(g.params(s.Params)...).Params(jen.Id(s.enum), s.typ(ir.BoolType)).Block(body...))
}

func (s ruleSet) declareAll() {
	g, name := s.newFunction(s.Params), s.Source.Name+rule.AllSuffix
	dst, appender := g.newVariable("dst"), ident("append")
	if s.redeclares("append") {
		appender = s.runtime("Append")
	}
	body := s.matchingBody(g, func(r expr) block {
		return func() []jen.Code { return []jen.Code{dst.code().Op("=").Add(call(appender, dst, r).code())} }
	}, false, returning(dst))
	params := append([]jen.Code{dst.code().Index().Id(s.enum)}, g.params(s.Params)...)
	s.declare(comment(name + " appends to dst every rule that holds, in source order.").
		Func().Id(name).Params(params...).Index().Id(s.enum).Block(body...))
}

// matchingBody returns the body of a function that runs found for each rule that
// holds, and then end. leaves says that found returns from the function.
func (s ruleSet) matchingBody(g *function, found consumer, leaves bool, end block) []jen.Code {
	code := branchlessNote(s.Rules[0].Source)
	if s.WhenNil != nil {
		isNil := relation(g.vars[s.Params[0]].value, token.EQL, ident("nil"))
		code = append(code, jen.If(isNil.code()).Block(s.inOrder(g, s.WhenNil, nil, found, leaves, end)...))
	}
	if s.Index != nil {
		return slices.Concat(code, s.forCandidates(g, found, leaves), end())
	}
	conds := make([]*ir.Expr, len(s.Rules))
	for i, r := range s.Rules {
		conds[i] = r.Body
	}
	return append(code, s.inOrder(g, conds, s.Shared, found, leaves, end)...)
}

// inOrder is matchingBody for rules that are tried one by one.
func (s ruleSet) inOrder(g *function, conds []*ir.Expr, shared []plan.Shared, found consumer, leaves bool, end block) []jen.Code {
	defer g.facts.restore(g.facts.mark())
	var blocks []block
	for i, cond := range conds {
		for ; len(shared) > 0 && shared[0].Before == i; shared = shared[1:] {
			steps := g.collect(func() { g.bind(shared[0].Var, shared[0].Value) })
			blocks = append(blocks, func() []jen.Code { return g.runIfPassed(steps, func() []jen.Code { return nil }) })
		}
		if cond.Is(false) {
			continue
		}
		steps := g.branch(func() { g.cond(cond) })
		act := found(ident(s.Source.Constant(s.Source.Rules[i])))
		if !leaves {
			blocks = append(blocks, func() []jen.Code { return g.runIfPassed(steps, act) })
			continue
		}
		blocks = append(blocks, func() []jen.Code { return g.leaveIfPassed(steps, act) })
		if !canFail(steps) {
			return writeBlocks(blocks)
		}
	}
	return writeBlocks(append(blocks, end))
}

// forCandidates runs found for each rule that holds, in a set with an index.
func (s ruleSet) forCandidates(g *function, found consumer, leaves bool) (code []jen.Code) {
	i, count := g.newVariable("i"), len(s.Index.Candidates)
	loop := []jen.Code{i.code().Op(":=").Lit(0), i.code().Op("<").Lit(count), i.code().Op("++")}
	var refresh []jen.Code
	if text := s.Index.Text; text != nil {
		found, declare := g.newBits(text.Found.Name, s.bitCount())
		code, g.vars[text.Found] = declare, binding{value: found}
	}
	switch {
	case s.Index.Grid != nil:
		buffer := g.newVariable("buffer")
		code = append(code, jen.Var().Add(buffer.code(), s.typ(types.NewArray(ir.IntType, int64(s.Index.LongestCell)+1))))
		candidates := s.gridTable().method("Select", sliceOf(buffer), call(s.gridKey(), g.arguments(s.Params)...))
		loop = []jen.Code{jen.List(jen.Id("_"), i.code()).Op(":=").Range().Add(candidates.code())}
	case s.hasBitset():
		candidates := g.newVariable("candidates")
		next := func(from expr) jen.Code { return call(s.runtime("NextRule"), sliceOf(candidates), from).code() }
		lookUp := call(s.candidateFinder(), append([]expr{sliceOf(candidates)}, g.arguments(s.helperParams())...)...)
		code = append(code, jen.Var().Add(candidates.code(), s.typ(s.bitsetType())), lookUp.code())
		refresh = s.afterWrites(i, lookUp)
		loop = []jen.Code{i.code().Op(":=").Add(next(integer(0))), i.code().Op(">=").Lit(0), i.code().Op("=").Add(next(binary(i, token.ADD, integer(1))))}
	}

	r := call(ident(s.enum), binary(i, token.ADD, integer(1)))
	if count > len(s.Rules) {
		r = s.ruleOfCandidate().index(i)
	}
	act := found(r)
	steps := g.branch(func() {
		if count > len(s.Rules) && !leaves { // a rule's candidates are neighbours, and it is reported once
			last, report := g.newVariable("last"), act
			code = append(code, jen.Var().Add(last.code()).Id(s.enum))
			act = func() []jen.Code { return append(report(), last.code().Op("=").Add(r.code())) }
			g.check(relation(r, token.NEQ, last))
		}
		if rest, ok := s.restTester(); ok {
			g.check(call(rest, append([]expr{i}, g.arguments(s.helperParams())...)...))
		}
	})
	if leaves && len(steps) == 0 && s.hasBitset() {
		// The first candidate is the answer, so the loop's start and condition make an if.
		return append(code, jen.If(loop[:2]...).Block(act()...))
	}
	return append(code, jen.For(loop...).Block(append(g.runIfPassed(steps, act), refresh...)...))
}

// hasBitset reports whether the candidates that are worth trying come as a bitset.
func (s ruleSet) hasBitset() bool {
	return s.Index.Grid == nil && (len(s.Index.Fields) > 0 || s.Index.Text != nil)
}

// helperParams returns what the helpers of an index take: the set's parameters, after the bits of its text tests.
func (s ruleSet) helperParams() []*ir.Var {
	if s.Index.Text == nil {
		return s.Params
	}
	return append([]*ir.Var{s.Index.Text.Found}, s.Params...)
}

// bitCount returns the size of the set that text tests add to.
func (s ruleSet) bitCount() int {
	count := len(s.Index.Candidates)
	for _, scan := range s.Index.Text.Scans {
		count = max(count, scan.Bits)
	}
	return count
}

func (s ruleSet) bitsetType() types.Type {
	return types.NewArray(ir.Uint64Type, int64(len(s.Index.Candidates)+63)/64)
}

// sliceOf returns array[:].
func sliceOf(array expr) expr {
	return primary(array.width+3, func() *jen.Statement { return array.code().Index(jen.Empty(), jen.Empty()) })
}

func (s ruleSet) ruleOfCandidate() expr {
	return s.helper("rules", ir.ID{}, func(name string) jen.Code {
		rules := make([]expr, len(s.Index.Candidates))
		for i, c := range s.Index.Candidates {
			rules[i] = integer(int64(c.Rule + 1))
		}
		return comment(name + " holds the rule of each candidate. A rule with an or may have several.").
			Var().Id(name).Op("=").Index(jen.Op("...")).Id(s.enum).Add(values(rules))
	})
}
