package codegen

import (
	"go/types"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
)

var bitmapType = types.NewSlice(ir.Uint64Type)

var vectorRelations = map[ir.Op]string{
	ir.OpEq: "Equal", ir.OpNe: "NotEqual", ir.OpLt: "Less", ir.OpLe: "LessEqual", ir.OpGt: "Greater", ir.OpGe: "GreaterEqual",
}

func (f *file) columns(r *plan.Rule) {
	typeName, name := r.Source.Stem()+rule.ColumnsSuffix, r.Source.Stem()+rule.MaskSuffix
	var fields []jen.Code
	for _, column := range r.Columns.Fields {
		fields = append(fields, jen.Id(column.Name).Add(f.typ(types.NewSlice(column.Type))))
		if column.Nullable {
			fields = append(fields, jen.Id(column.Name+ir.ValidSuffix).Add(f.typ(bitmapType)).Comment("a clear bit is a null; nil means none"))
		}
	}
	f.declare(comment(typeName + " holds one slice for each field that " + r.Source.Func.Name() + " reads.").Type().Id(typeName).Struct(fields...))

	g := f.newFunction(r.Columns.Params)
	dst, rows, block := g.newVariable("dst"), g.newVariable("rows"), g.newVariable("block")
	m := masker{g, r.Columns.Fields, g.newVariable("c"), g.fresh("i")}
	params := []jen.Code{dst.code().Add(f.typ(bitmapType)), m.table.code().Op("*").Id(typeName)}
	f.declare(comment(
		name+" resizes dst to one bit a row and returns it. Bit i%64 of word i/64 says",
		"whether "+r.Source.Func.Name()+" holds for row i. It panics if the columns differ in length.",
	).Func().Id(name).Params(append(params, g.params(r.Columns.Params)...)...).Add(f.typ(bitmapType)).Block(
		rows.code().Op(":=").Add(m.countRows(typeName)),
		dst.code().Op("=").Add(call(f.runtime("SizeMask"), dst, rows).code()),
		jen.For(
			block.code().Op(":=").Add(call(f.runtime("FirstBlock"), dst, rows).code()),
			block.method("More").code(),
			block.code().Op("=").Add(block.method("Next").code()),
		).Block(m.narrow(block, r.Columns.Steps)...),
		jen.Return(dst.code()),
	))
}

// masker writes the steps of a mask.
type masker struct {
	*function
	columns []*ir.Var
	table   expr
	index   string
}

func (m masker) values(column *ir.Var) expr   { return m.table.dot(column.Name) }
func (m masker) validity(column *ir.Var) expr { return m.table.dot(column.Name + ir.ValidSuffix) }

func (m masker) countRows(typeName string) jen.Code {
	args := []jen.Code{jen.Lit(typeName)}
	for _, column := range m.columns {
		label := ident(strconv.Quote(column.Name))
		if column.Nullable {
			args = append(args, call(m.runtime("NullableColumn"), label, m.values(column), m.validity(column)).code())
		} else {
			args = append(args, call(m.runtime("Column"), label, m.values(column)).code())
		}
	}
	return m.runtime("Rows").code().Custom(jen.Options{Open: "(", Close: ")", Separator: ",", Multi: true}, args...)
}

// narrow returns the statements that apply the steps to a block of the mask.
func (m masker) narrow(block expr, steps []plan.MaskStep) (code []jen.Code) {
	for _, step := range steps {
		verb := "Keep"
		if step.Drop {
			verb = "Drop"
		}
		switch {
		case step.Valid != nil:
			code = append(code, block.method(verb+"Valid", m.validity(step.Valid)).code())
		case step.Vector != nil:
			code = append(code, m.vector(block, verb, step.Vector)...)
		case step.Test != nil:
			code = append(code, block.method("Where", m.rowTest(step.Test)).code())
		default:
			subject := m.firstColumn(step.Without)
			scratch, rest := m.newVariable(rule.JoinNames(subject, "Scratch")), m.newVariable(rule.JoinNames(subject, "Rows"))
			code = append(code, jen.Comment("Find the rows that make this part of the rule fail, and remove them."))
			code = append(code, jen.Var().Add(scratch.code(), m.runtime("Scratch").code()), rest.code().Op(":=").Add(block.method("Copy", unary("&", scratch)).code()))
			code = append(code, m.narrow(rest, step.Without)...)
			code = append(code, block.method("Remove", rest).code())
		}
	}
	return code
}

func (m masker) vector(block expr, verb string, v *plan.Vector) []jen.Code {
	var with expr
	steps := m.branch(func() {
		if slices.Contains(m.columns, v.With.Var) {
			verb, with = verb+"Pairs", m.values(v.With.Var)
		} else {
			with = m.value(ir.Convert(v.With, ir.NumType))
		}
	})
	return m.runIfPassed(steps, func() []jen.Code {
		return []jen.Code{call(m.runtime(verb), block, m.values(v.Column), m.runtime(vectorRelations[v.Op]), with).code()}
	})
}

// rowTest returns a function literal that evaluates cond for one row.
func (m masker) rowTest(cond *ir.Expr) expr {
	i := variable(m.index)
	for _, column := range m.columns {
		b := binding{value: m.values(column).index(i)}
		b.value.simple, b.value.addressable = true, true
		if column.Nullable {
			b.present = new(call(m.runtime("IsValid"), m.validity(column), i))
			b.present.key = keyOf("valid", m.validity(column))
		}
		m.vars[column] = b
	}
	return primary(maxLineWidth, func() *jen.Statement {
		return jen.Func().Params(i.code().Add(m.typ(ir.IntType))).Bool().Block(m.predicate(cond)...)
	})
}

// firstColumn returns the name of the column that some steps start with.
func (m masker) firstColumn(steps []plan.MaskStep) string {
	switch {
	case len(steps) == 0:
		return "all"
	case steps[0].Valid != nil:
		return steps[0].Valid.Name
	case steps[0].Vector != nil:
		return steps[0].Vector.Column.Name
	case steps[0].Test != nil:
		return m.subjectOf(steps[0].Test)
	}
	return rule.JoinNames("other", m.firstColumn(steps[0].Without))
}
