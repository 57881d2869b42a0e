package ir_test

import (
	"go/token"
	"go/types"
	"math"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/test/irtest"
)

// call returns a call of a function whose name includes the path of its package, as in "strings.Count".
func call(qualified string, result types.Type, args ...*ir.Expr) *ir.Expr {
	pkg, name, _ := strings.Cut(qualified, ".")
	signature := types.NewSignatureType(nil, nil, nil, nil, types.NewTuple(types.NewParam(token.NoPos, nil, "", result)), false)
	return ir.Call(types.NewFunc(token.NoPos, types.NewPackage(pkg, path.Base(pkg)), name, signature), result, args...)
}

func TestFoldingNeverDropsRepeatsOrReordersACall(t *testing.T) {
	t.Run("with an argument", func(t *testing.T) { checkFoldingKeepsCalls(t, ir.Int(1)) })
	t.Run("without", func(t *testing.T) { checkFoldingKeepsCalls(t) })
}

func checkFoldingKeepsCalls(t *testing.T, args ...*ir.Expr) {
	small, null := types.Typ[types.Uint8], ir.Null(ir.Int64Type)
	x, y, on, off := call("p.X", small, args...), call("p.Y", small, args...), call("p.On", ir.BoolType, args...), call("p.Off", ir.BoolType, args...)
	list := call("p.List", types.NewSlice(ir.IntType), args...)
	for i, c := range []struct {
		e    *ir.Expr
		want string
	}{
		{ir.Arith(ir.OpAdd, x, null), "X"},
		{ir.Arith(ir.OpDiv, x, ir.Int(0)), "X"},
		{ir.Arith(ir.OpBitAnd, x, ir.Convert(y, ir.Float64Type)), "X Y"},
		{ir.Pow(x, ir.Int(3)), "X"},
		{ir.Narrow(x, types.Typ[types.Int8]), "X"},
		{ir.Compare(ir.OpEq, x, x), "X X"},
		{ir.Compare(ir.OpEq, null, y), "Y"},
		{ir.Compare(ir.OpGt, ir.Int(300), x), "X"},
		{ir.Compare(ir.OpLt, x, float(math.NaN())), "X"},
		{ir.Compare(ir.OpLt, x, ir.Arith(ir.OpAdd, y, ir.Int(256))), "X Y"},
		{ir.In(x, nil), "X"},
		{ir.IsNull(x), "X"},
		{ir.Index(list, ir.Arith(ir.OpSub, x, ir.Int(256))), "List X"},
		{ir.Len(call("p.Array", types.NewArray(ir.IntType, 2), args...)), "Array"},
		{ir.NewLoop(list, "i", "element").Exists(ir.False), "List"},
		{ir.If(on, null, null), "On"},
		{ir.Where(on, ir.Concat()), "On"},
		{ir.Not(ir.Or(on, off)), "On Off"},
		{ir.And(on, off, ir.False), "On Off"},
		{ir.And(on, ir.False, off), "On"}, // the other is never reached
		{call("p.Outer", small, x, null, y), "X Y"},
		{ir.Arith(ir.OpAdd, x, y).MapArgs(func(arg *ir.Expr) *ir.Expr { return ir.Given(arg, null) }), "X Y"},
	} {
		assert.Equal(t, c.want, strings.Join(irtest.Calls(c.e), " "), "row %d: %s", i, c.e)
		assert.True(t, c.e.Calls, "row %d: %s", i, c.e)
	}
}

func TestAScopeNamesOnlyWhatCannotBeRepeated(t *testing.T) {
	n := basic("n", types.Int64)
	var scope ir.Scope
	first, cheap := scope.Share(call("p.X", ir.Int64Type, n), "first"), scope.Share(ir.Arith(ir.OpRem, n, ir.Int(2)), "cheap")
	second := scope.Share(call("p.Y", ir.Int64Type, n), "second")
	assert.Equal(t, "let(first, call[X](n), let(second, call[Y](n), or(<(second, first), <(first, %(n, 2)))))",
		scope.Wrap(ir.Or(ir.Compare(ir.OpLt, second, first), ir.Compare(ir.OpLt, first, cheap))).String())
}

func TestWhichCallsMayWrite(t *testing.T) {
	s := basic("s", types.String)
	assert.False(t, call("strings.ToLower", ir.StringType, s).MayWrite())
	assert.True(t, call("p.Lower", ir.StringType, s).MayWrite())
	assert.True(t, call("strconv.AppendQuote", ir.StringType, s).MayWrite())
	assert.True(t, call("strings.Map", ir.StringType, variable("f", types.NewSignatureType(nil, nil, nil, nil, nil, false)), s).MayWrite())
	assert.True(t, ir.Len(call("p.Lower", ir.StringType, s)).Writes())
}

func TestGoCodeGetsMemoryOfItsOwn(t *testing.T) {
	view := ir.Convert(variable("data", types.NewSlice(types.Typ[types.Byte])), ir.StringType)
	list := ir.Composite(types.NewSlice(ir.StringType), []*ir.Expr{view})
	owned := ir.Owned(list)
	assert.True(t, owned.Fresh)
	assert.True(t, owned.Args[0].Fresh)
	assert.False(t, list.Fresh || view.Fresh, "Owned changed its operand")
	assert.NotEqual(t, list.ID(), owned.ID())
	assert.Equal(t, "ValueTextCopy(v)", ir.Owned(ir.ValueText.Of(variable("v", ir.ValueType))).String())

	byKey := ir.Lookup(variable("table", types.NewMap(ir.StringType, ir.StringType)), view)
	assert.Same(t, byKey, ir.Owned(byKey), "a key is no part of the result")

	assert.True(t, call("p.Keep", ir.BoolType, view).Args[0].Fresh)
	assert.True(t, call("strings.TrimSpace", ir.StringType, view).Args[0].Fresh, "its result is a part of the view")
	assert.False(t, call("unicode/utf8.ValidString", ir.BoolType, view).Args[0].Fresh)
}
