package ir_test

import (
	"go/types"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/test/irtest"
)

const placeTypes = `
type Mutex struct{ held bool }

func (*Mutex) Lock()   {}
func (*Mutex) Unlock() {}

type Point struct {
	X    int
	Pair [2]int
}

type Guarded struct{ Locks [1]Mutex }

func Origin() Point { return Point{} }
func Move(*int) bool { return true }
`

// places has values of the types above.
type places struct {
	scope               *types.Scope
	point, p, q, origin *ir.Expr
}

func newPlaces(t *testing.T) places {
	scope := irtest.Types(t, placeTypes)
	point := scope.Lookup("Point").Type()
	return places{
		scope: scope, point: variable("point", point), origin: ir.Call(scope.Lookup("Origin").(*types.Func), point),
		p: ir.Deref(variable("p", types.NewPointer(point))), q: ir.Deref(variable("q", types.NewPointer(point))),
	}
}

func field(x *ir.Expr, i int) *ir.Expr {
	return ir.Field(x, x.Type.Underlying().(*types.Struct).Field(i))
}

func TestWhatIsAPlace(t *testing.T) {
	v := newPlaces(t)
	slice, table := variable("slice", types.NewSlice(v.point.Type)), variable("table", types.NewMap(ir.IntType, v.point.Type))
	for _, e := range []*ir.Expr{v.point, field(v.p, 0), ir.Index(field(v.p, 1), ir.Int(0)), ir.Index(ir.Copy(slice), ir.Int(0)), ir.Coalesce(v.p, v.origin)} {
		assert.True(t, e.IsPlace(), "%s", e)
	}
	for _, e := range []*ir.Expr{ir.Int(1), field(v.origin, 0), ir.Index(field(v.origin, 1), ir.Int(0)), ir.Lookup(table, ir.Int(0)), ir.Copy(v.point)} {
		assert.False(t, e.IsPlace(), "%s", e)
	}
}

func TestAPlaceStaysAPlace(t *testing.T) {
	v := newPlaces(t)
	either := ir.Coalesce(v.p, v.q)
	var scope ir.Scope
	spellings{
		{ir.Addr(field(v.p, 0)), "addr((*p).X)"},
		{ir.Deref(ir.Addr(v.point)), "point"},
		{ir.Addr(either), "coalesce(addr((*p)), addr((*q)))"},
		{ir.Addr(ir.If(basic("on", types.Bool), v.point, v.origin)), "if(on, addr(point), addr(call[Origin]()))"},
		{ir.Addr(field(either, 0)), "addr((*coalesce(addr((*p)), addr((*q)))).X)"},
		{ir.InPlace(field(either, 0)), "(*coalesce(addr((*p)), addr((*q)))).X"},
		{ir.InPlace(field(v.origin, 0)), "call[Origin]().X"},
		{ir.AddrOrNil(v.p), "p"},
		{ir.Copy(v.point), "copy(point)"},
		{ir.Copy(v.origin), "call[Origin]()"},
		{scope.Wrap(scope.Bind(field(v.p, 1), "pair")), "let(pair, addr((*p).Pair), (*pair))"},
	}.check(t)
}

func TestALockIsNeverCopied(t *testing.T) {
	v := newPlaces(t)
	guarded := v.scope.Lookup("Guarded").Type()
	g, h := ir.Deref(variable("g", types.NewPointer(guarded))), variable("h", guarded)
	assert.NotNil(t, ir.FindLock(guarded))
	assert.Nil(t, ir.FindLock(types.NewPointer(guarded)))
	assert.Nil(t, ir.FindLock(v.point.Type))
	spellings{
		{ir.Copy(h), "h"},
		{ir.Coalesce(g, h), "(*coalesce(addr((*g)), addr(h)))"},
		{ir.Coalesce(v.p, v.point), "coalesce((*p), point)"},
	}.check(t)
}

func TestOnlyAParameterThatMayChangeIsCopied(t *testing.T) {
	v := newPlaces(t)
	move := func(x *ir.Expr) *ir.Expr {
		return ir.Call(v.scope.Lookup("Move").(*types.Func), ir.BoolType, ir.Addr(field(x, 0)))
	}
	spellings{
		{ir.OnCopies(move(v.point), []*ir.Var{v.point.Var}), "let(point, copy(point), call[Move](addr(point.X)))"},
		{ir.OnCopies(move(v.p), []*ir.Var{v.p.Args[0].Var}), "call[Move](addr((*p).X))"},
	}.check(t)
}
