package ir_test

import (
	"go/types"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/test/irtest"
)

func TestRewritingFoldsAnew(t *testing.T) {
	x, y := basic("x", types.Int32), basic("y", types.Int32)
	cond := ir.And(ir.Compare(ir.OpGt, ir.Arith(ir.OpDiv, ir.Int(12), x), ir.Int(3)), ir.Compare(ir.OpLt, x, y))
	with := func(value int) *ir.Expr { return ir.Substitute(cond, x, ir.Convert(ir.Int(value), x.Type)) }
	spellings{
		{with(2), ">(y, 2)"},
		{with(4), "false"},
		{with(0), "false"},
		{ir.Substitute(cond, y, ir.Null(y.Type)), "false"},
	}.check(t)
	assert.Same(t, cond, ir.Rewrite(cond, func(e *ir.Expr) *ir.Expr { return e }))
}

func TestSpansSurviveRewriting(t *testing.T) {
	x, y, span := basic("x", types.Int), basic("y", types.Int), diag.Span{Start: 3, End: 8}
	test := ir.Compare(ir.OpLt, x, ir.Int(1)).At(span)
	assert.Equal(t, span, test.With(y, ir.Int(2)).Span)
	assert.Equal(t, span, ir.Substitute(test, x, y).Span)
	assert.Equal(t, span, ir.Not(test).Span)
	assert.Equal(t, span, test.At(diag.Span{End: 20}).Span, "the narrower span stays")
	assert.Equal(t, span, test.With(ir.Int(0), ir.Int(1)).Span)
	assert.Zero(t, ir.True.Span, "a shared constant was given a span")
}

func TestCheckedRulesKeepWhatWasWritten(t *testing.T) {
	const text = `years >= 18 and name like "a%"`
	cond := irtest.Cond(t, text)
	require.Equal(t, `and(>=((*r).Age, 18), like((*r).Name, "a%"))`, cond.String())
	written := func(e *ir.Expr) string { return text[e.Span.Start:e.Span.End] }
	age, name := cond.Args[0].Args[0], cond.Args[1].Args[0]
	assert.Equal(t, []string{text, "years >= 18", "years", `name like "a%"`}, []string{written(cond), written(cond.Args[0]), written(age), written(cond.Args[1])})
	assert.Equal(t, "years", age.Tag().Get("json"))
	assert.Empty(t, name.Tag())
}

func TestIDTellsWhatIsComputed(t *testing.T) {
	s := basic("s", types.String)
	like := func(x *ir.Expr, ignoreCase bool) ir.ID {
		return ir.Like(x, ir.LikePattern{Text: "a", IgnoreCase: ignoreCase}).ID()
	}
	assert.Equal(t, like(s, false), like(s.At(diag.Span{End: 1}), false))
	assert.NotEqual(t, like(s, false), like(s, true))
	assert.NotEqual(t, like(s, false), like(basic("s", types.String), false), "another variable of the same name")
	assert.NotEqual(t, ir.Convert(ir.Int(2), ir.NumType).ID(), ir.Convert(float(2), ir.NumType).ID())
}

func TestFreeVarsLeavesOutWhatALoopBinds(t *testing.T) {
	list, limit := variable("list", types.NewSlice(ir.IntType)), basic("limit", types.Int)
	loop := ir.NewLoop(list, "i", "x")
	assert.Equal(t, []*ir.Var{list.Var, limit.Var}, ir.FreeVars(loop.Exists(ir.Compare(ir.OpGt, loop.Elem.Ref(), limit))))
}
