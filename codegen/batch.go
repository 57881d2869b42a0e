package codegen

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// batchForm is one of the three functions over a slice of rows: Count, Select or Filter. Each
// walks the slice in windows of runtime.BatchRows rows, and has a helper count or locate the
// matches in a window.
type batchForm struct {
	suffix, doc string
	dst         types.Type // nil if it counts
	add         func(dst, window, start, matches expr) expr
}

func (f *file) batch(r *plan.Rule) {
	b, name := r.Batch, r.Source.Func.Name()
	for _, form := range []batchForm{
		{rule.CountSuffix, "returns the number of rows for which " + name + " holds.", nil, nil},
		{
			rule.SelectSuffix, "appends to dst the indices of the rows for which " + name + " holds.", types.NewSlice(ir.IntType),
			func(dst, _, start, matches expr) expr { return call(f.runtime("AppendIndices"), dst, start, matches) },
		},
		{
			rule.FilterSuffix, "appends to dst the rows for which " + name + " holds. dst may be rows[:0].", types.NewSlice(b.Elem),
			func(dst, window, _, matches expr) expr { return call(f.runtime("AppendRows"), dst, window, matches) },
		},
	} {
		f.declare(f.batchFunction(r.Source.Stem()+form.suffix, form, b))
	}
}

func (f *file) batchFunction(name string, form batchForm, b *plan.Batch) *jen.Statement {
	counts, role := form.dst == nil, "matches"
	if counts {
		role = "count"
	}
	matcher := f.helper(role, ir.ID{}, func(helper string) jen.Code { return f.matcher(helper, b, counts) })
	extra, rowsType := b.Params[1:], types.NewSlice(b.Elem)
	g := f.newFunction(extra)
	dst, rows, start := g.newVariable("dst"), g.newVariable("rows"), g.newVariable("start")
	window := g.newVariable("window")
	args := append([]expr{window}, g.arguments(extra)...)

	params := append([]jen.Code{rows.code().Add(f.typ(rowsType))}, g.params(extra)...)
	var setup, result, update *jen.Statement
	if counts {
		dst = g.newVariable("count")
		setup = dst.code().Op(":=").Lit(0)
		result, update = f.typ(ir.IntType), dst.code().Op("+=").Add(call(matcher, args...).code())
	} else {
		selection := g.newVariable("selection")
		matches := call(matcher, append([]expr{unary("&", selection)}, args...)...)
		setup = jen.Var().Add(selection.code(), f.runtime("Selection").code())
		params = append([]jen.Code{dst.code().Add(f.typ(form.dst))}, params...)
		result, update = f.typ(form.dst), dst.code().Op("=").Add(form.add(dst, window, start, matches).code())
	}
	return comment(name+" "+form.doc).Func().Id(name).Params(params...).Add(result).Block(
		setup,
		jen.For(start.code().Op(":=").Lit(0), binary(start, token.LSS, f.length(rowsType, rows)).code(), start.code().Op("+=").Add(f.runtime("BatchRows").code())).Block(
			window.code().Op(":=").Add(call(f.runtime("Window"), rows, start).code()),
			update,
		),
		jen.Return(dst.code()),
	)
}

// matcher declares the helper that returns the positions of the matches in one window, or only
// counts them: storing the positions makes a numeric loop take about 1.7 times as long.
func (f *file) matcher(name string, b *plan.Batch, counts bool) jen.Code {
	g := f.newFunction(b.Params[1:])
	m := matcher{g, b, counts, g.newVariable("selection"), g.newVariable("rows"), g.newVariable("i"), g.newVariable("n"), g.fresh(b.Params[0].Name)}
	params := []jen.Code{m.rows.code().Add(f.typ(types.NewSlice(b.Elem)))}
	what, result, done := "number", f.typ(ir.IntType), jen.Return(m.n.code())
	if !counts {
		params = append([]jen.Code{m.selection.code().Op("*").Add(f.runtime("Selection").code())}, params...)
		what, result, done = "places", jen.Index().Add(f.basic(types.Uint16)), jen.Return(m.selection.code().Index(jen.Empty(), m.n.code()))
	}
	body := []jen.Code{m.n.code().Op(":=").Lit(0)}
	if b.Probe != nil {
		passed := g.newVariable("passed")
		body = append(body,
			jen.Comment("A branch on the first test only pays if that nearly always decides the answer."),
			jen.Var().Add(passed.code(), f.basic(types.Uint8)),
			m.eachRow(call(f.runtime("Sample"), m.rows), false, func() block {
				bit := g.bits(b.Probe)
				return func() []jen.Code { return []jen.Code{passed.code().Op("+=").Add(bit.code())} }
			}),
			jen.If(call(f.runtime("IsRare"), passed).code()).Block(m.selectByBranch(b.Sparse), done),
		)
	}
	body = append(body, jen.Comment("Results are added as 0 or 1, because the CPU would mispredict a branch on rows that follow no pattern."))
	return comment(name + " returns the " + what + " of the matches in one window of rows.").
		Func().Id(name).Params(append(params, g.params(b.Params[1:])...)...).Add(result).
		Block(append(body, m.selectWithoutBranch(b.Body), done)...)
}

// matcher writes the loops of that helper. i is the current row, and n the number of matches so far.
type matcher struct {
	*function
	batch                 *plan.Batch
	counts                bool
	selection, rows, i, n expr
	row                   string
}

// bindRow returns the variable that stands for the current row, and its value.
func (m matcher) bindRow() (row *local, element expr) {
	row, element = newLocal(m.row), m.rows.index(m.i)
	param := m.batch.Params[0]
	switch {
	case !types.Identical(param.Type, m.batch.Elem):
		m.vars[param], element = binding{value: row.ref()}, unary("&", element)
	case !m.batch.Body.Calls && sizes.Sizeof(param.Type) > maxCopiedSize:
		m.vars[param], element = binding{value: dereference(row.ref(), types.NewPointer(param.Type))}, unary("&", element)
	default:
		m.vars[param] = binding{value: row.ref()}
	}
	return row, element
}

// eachRow returns a loop over some of the rows. lower adds the steps for one row, and returns
// what runs if they pass. The index is declared only if the row is read, or if needsIndex is
// set.
func (m matcher) eachRow(over expr, needsIndex bool, lower func() block) jen.Code {
	row, element := m.bindRow()
	var innermost block
	steps := m.branch(func() { innermost = lower() })
	body := m.runIfPassed(steps, innermost)
	definition, header := row.define(element)(), jen.Range().Add(over.code())
	if needsIndex || len(definition) > 0 {
		header = m.i.code().Op(":=").Add(header)
	}
	return jen.For(header).Block(append(definition, body...)...)
}

// recordMatch returns the statement that stores the row's position as the next match.
func (m matcher) recordMatch() jen.Code {
	if m.counts {
		return jen.Null()
	}
	next := binary(m.n, token.AND, binary(m.runtime("BatchRows"), token.SUB, integer(1))) // the mask spares a bounds check
	return m.selection.index(next).code().Op("=").Add(m.basic(types.Uint16)).Call(m.i.code())
}

// selectByBranch tests each row as plain Go would. Under an and, the rows that fail the probe
// are passed over in a loop of their own, whose speed depends less on how it is aligned.
func (m matcher) selectByBranch(cond *ir.Expr) jen.Code {
	onMatch := func() []jen.Code { return []jen.Code{m.recordMatch(), m.n.code().Op("++")} }
	row, element := m.bindRow()
	probe := m.branch(func() { m.cond(m.batch.Probe) })
	if cond.Op != ir.OpAnd || !m.batch.Probe.Uses(m.batch.Params[0]) || !allTests(probe) {
		return m.eachRow(m.rows, !m.counts, func() block {
			m.cond(cond)
			return onMatch
		})
	}
	length, next := m.length(types.NewSlice(m.batch.Elem), m.rows), m.i.code().Op("++")
	fails := not(allOf(probe))
	skip := jen.For(join(token.LAND, binary(binary(m.i, token.ADD, integer(1)), token.LSS, length), fails).code()).
		Block(next, row.ref().code().Op("=").Add(element.code()))
	test := m.runIfPassed(m.branch(func() { m.cond(cond) }), onMatch)
	return jen.For(m.i.code().Op(":=").Lit(0), binary(m.i, token.LSS, length).code(), next).
		Block(slices.Concat(row.define(element)(), []jen.Code{skip}, test)...)
}

// selectWithoutBranch stores every row's position at selection[n], and adds the row's result
// to n as 0 or 1. So the next row overwrites one that did not match.
func (m matcher) selectWithoutBranch(cond *ir.Expr) jen.Code {
	return m.eachRow(m.rows, !m.counts, func() block {
		terms := ir.Terms(ir.OpAnd, cond)
		m.cond(ir.And(terms[:len(terms)-1]...))
		bit := m.bits(terms[len(terms)-1])
		return func() []jen.Code {
			return []jen.Code{m.recordMatch(), m.n.code().Op("+=").Add(m.conversion(ir.IntType, bit).code())}
		}
	})
}
