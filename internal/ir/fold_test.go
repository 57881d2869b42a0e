package ir_test

import (
	"go/types"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/runtime"
)

func variable(name string, t types.Type) *ir.Expr { return (&ir.Var{Name: name, Type: t}).Ref() }

func basic(name string, kind types.BasicKind) *ir.Expr { return variable(name, types.Typ[kind]) }

func nullable(name string, kind types.BasicKind) *ir.Expr {
	return (&ir.Var{Name: name, Type: types.Typ[kind], Nullable: true}).Ref()
}

func float(f float64) *ir.Expr { return ir.Number(runtime.Float(f)) }

// spellings pairs expressions with what they must print as.
type spellings []struct {
	got  *ir.Expr
	want string
}

func (rows spellings) check(t *testing.T) {
	t.Helper()
	for i, row := range rows {
		assert.Equal(t, row.want, row.got.String(), "row %d", i)
	}
}

func TestConstantsFold(t *testing.T) {
	largest := ir.Number(runtime.Int(math.MaxInt64))
	spellings{
		{ir.Arith(ir.OpAdd, ir.Int(2), ir.Int(3)), "5"},
		{ir.Arith(ir.OpDiv, ir.Int(-7), ir.Int(2)), "-3"},
		{ir.Arith(ir.OpDiv, float(7), ir.Int(2)), "3.5"},
		{ir.Arith(ir.OpAdd, largest, ir.Int(1)), "9223372036854775808"},
		{ir.Arith(ir.OpRem, ir.Int(1), ir.Int(0)), "null"},
		{ir.Neg(ir.Int(4)), "-4"},
		{ir.Abs(ir.Int(-4)), "4"},
		{ir.Pow(ir.Int(3), ir.Int(4)), "81"},
		{ir.Len(ir.String("é")), "2"},
		{ir.Compare(ir.OpLt, ir.String("a"), ir.String("b")), "true"},
		{ir.Compare(ir.OpLt, largest, float(1<<63)), "true"},
		{ir.In(ir.Int(2), []*ir.Expr{ir.Int(1), float(2)}), "true"},
		{ir.Narrow(ir.Int(256), types.Typ[types.Uint8]), "null"},
		{ir.Round(float(1e300), types.Typ[types.Float32]), "null"},
	}.check(t)
}

func TestJunctionsFold(t *testing.T) {
	x, y, z := basic("x", types.Bool), basic("y", types.Bool), basic("z", types.Bool)
	spellings{
		{ir.And(), "true"},
		{ir.Or(), "false"},
		{ir.And(ir.True, x), "x"},
		{ir.And(x, ir.False, y), "false"},
		{ir.Or(x, ir.True), "true"},
		{ir.And(x, ir.And(y, z)), "and(x, y, z)"},
		{ir.Not(ir.Not(x)), "x"},
		{ir.Not(ir.And(x, ir.Or(y, z))), "or(not(x), and(not(y), not(z)))"},
		{ir.If(ir.True, x, y), "x"},
		{ir.If(x, y, ir.False), "and(x, y)"},
		{ir.If(x, y, ir.True), "or(not(x), y)"},
		{ir.If(x, y, z), "if(x, y, z)"},
	}.check(t)
}

func TestComparisonsFold(t *testing.T) {
	n, small, f, on := basic("n", types.Int), basic("small", types.Uint8), basic("f", types.Float64), basic("on", types.Bool)
	spellings{
		{ir.Compare(ir.OpLt, ir.Int(1), n), ">(n, 1)"},
		{ir.Compare(ir.OpLe, n, n), "true"},
		{ir.Compare(ir.OpEq, f, f), "==(f, f)"}, // it may be NaN
		{ir.Compare(ir.OpNe, f, float(math.NaN())), "true"},
		{ir.Compare(ir.OpLt, small, ir.Int(256)), "true"},
		{ir.Compare(ir.OpLt, small, ir.Int(0)), "false"},
		{ir.Compare(ir.OpEq, n, float(1.5)), "false"},
		{ir.Compare(ir.OpLt, n, float(1.5)), "<=(n, 1)"},
		{ir.Compare(ir.OpGe, n, float(-1.5)), ">(n, -2)"},
		{ir.Compare(ir.OpEq, on, ir.False), "not(on)"},
		{ir.Compare(ir.OpLt, small, f), "<(convert[float64](small), f)"},
		{ir.Compare(ir.OpLt, n, f), "<(convert[runtime.Num](n), convert[runtime.Num](f))"},
		{ir.Compare(ir.OpLt, n, ir.Number(runtime.Int(1<<40))), "<(convert[int64](n), 1099511627776)"}, // for 32-bit builds
	}.check(t)
}

func TestNullIsAnOutcomeOfItsOwn(t *testing.T) {
	null, n := ir.Null(ir.Int64Type), basic("n", types.Int64)
	p, q, maybe := nullable("p", types.Int64), nullable("q", types.Int64), nullable("maybe", types.Bool)
	spellings{
		{ir.Arith(ir.OpAdd, n, null), "null"},
		{ir.Arith(ir.OpDiv, n, ir.Int(0)), "null"},
		{ir.TextContains.Of(ir.Null(ir.StringType), ir.String("a")), "null"},
		{ir.Compare(ir.OpEq, null, null), "false"},
		{ir.Compare(ir.OpNe, n, null), "false"},
		{ir.In(null, []*ir.Expr{ir.Int(1)}), "false"},
		{ir.Compare(ir.OpEq, p, p), "not(isnull(p))"},
		{ir.Not(ir.Compare(ir.OpLt, p, ir.Int(1))), "not(<(p, 1))"}, // which holds for a null, as p >= 1 does not
		{ir.Compare(ir.OpEq, maybe, ir.False), "==(maybe, false)"},
		{ir.Holds(maybe), "holds(maybe)"},
		{ir.IsNull(null), "true"},
		{ir.IsNull(n), "false"},
		{ir.IsNull(ir.Arith(ir.OpAdd, p, q)), "or(isnull(p), isnull(q))"},
		{ir.Coalesce(n, p), "n"},
		{ir.Coalesce(null, p), "p"},
		{ir.NewLoop(ir.Null(types.NewSlice(ir.IntType)), "i", "x").Forall(maybe), "true"},
	}.check(t)
}

func TestWhatMayBeNull(t *testing.T) {
	n, p, small := basic("n", types.Int64), nullable("p", types.Int64), basic("small", types.Uint8)
	table := variable("table", types.NewMap(ir.Int64Type, ir.IntType))
	for _, e := range []*ir.Expr{
		ir.Neg(p), ir.Arith(ir.OpDiv, small, small), ir.Coalesce(p, p), ir.Lookup(table, n), ir.NumInt64.Of(ir.Convert(n, ir.NumType)),
		ir.Deref(variable("pointer", types.NewPointer(ir.IntType))), ir.Index(variable("short", types.NewArray(ir.IntType, 255)), small),
	} {
		assert.True(t, e.Nullable, "%s", e)
	}
	for _, e := range []*ir.Expr{
		ir.Neg(n), ir.Arith(ir.OpDiv, small, ir.Arith(ir.OpAdd, small, ir.Int(1))), ir.Coalesce(p, n), ir.Entry(table, n),
		ir.Compare(ir.OpLt, p, n), ir.Index(variable("long", types.NewArray(ir.IntType, 256)), small),
	} {
		assert.False(t, e.Nullable, "%s", e)
	}
}
