package runtime

import (
	"database/sql"
	"math"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/exprgen/exprgen/test/gentest"
)

type (
	Audit struct {
		Owner string
		Rank  int
	}
	account struct {
		*Audit
		UserID int `json:"uid,omitempty"`
		Rank   int `milvus:"primary_key;name:tier"`
		Note   sql.NullString
		Secret int `expr:"-"`
	}
	pair    struct{ A, B int }
	wrapper struct{ P *int }
	audited struct{ *Audit }
	link    struct{ Next *link }
)

func TestGenjiNumbers(t *testing.T) {
	check(t, func(t *rapid.T, a, b Num) {
		x, y, whole := a.Float64(), b.Float64(), a.kind == numInt && b.kind == numInt
		model := func(op func(z, x, y *big.Int) *big.Int, float float64) Num {
			if whole {
				if exact := op(new(big.Int), bigInt(a), bigInt(b)); exact.IsInt64() {
					return Int(exact.Int64())
				}
			}
			return Float(float)
		}
		requireSame(t, model((*big.Int).Add, x+y), GenjiAdd(a, b), "+")
		requireSame(t, model((*big.Int).Sub, x-y), GenjiSub(a, b), "-")
		requireSame(t, model((*big.Int).Mul, x*y), GenjiMul(a, b), "*")
		quotient, divides := GenjiDiv(a, b)
		remainder, remains := GenjiRem(a, b)
		require.Equal(t, []bool{y != 0, y != 0}, []bool{divides, remains})
		if y != 0 {
			requireSame(t, model((*big.Int).Quo, x/y), quotient, "/")
			requireSame(t, model((*big.Int).Rem, math.Mod(x, y)), remainder, "%")
		}
		want := orderOf(x, y)
		if whole {
			want = orderOf(bigInt(a).Cmp(bigInt(b)), 0)
		}
		require.Equal(t, want, GenjiCompareNums(a, b))
	})
}

func results(values ...any) list { return values }

func TestGenjiBitOperators(t *testing.T) {
	assert.Equal(t, list{Int(4), true}, results(GenjiAnd(Int(6), Int(12))))
	assert.Equal(t, list{Float(14), true}, results(GenjiOr(Float(6.9), Int(12))))
	assert.Equal(t, list{Float(-1), true}, results(GenjiXor(Int(1), Float(-2.9))))
	assert.Equal(t, list{Float(math.MinInt64), true}, results(GenjiOr(Int(0), Float(math.MinInt64))))
	for _, n := range []Num{Uint(1 << 63), Float(1 << 63), Float(-1e19), Float(math.NaN()), Float(math.Inf(1))} {
		assert.Equal(t, list{Num{}, false}, results(GenjiAnd(n, Int(1))), n)
		assert.Equal(t, list{Num{}, false}, results(GenjiXor(Int(1), n)), n)
	}
}

func TestGenjiCompare(t *testing.T) {
	const eq, lt, same, ne, none = "== <= >=", "!= < <=", "==", "!=", ""
	mirror := map[string]string{eq: eq, lt: "!= > >=", same: same, ne: ne}
	for _, c := range []struct {
		a, b any
		want string
	}{
		{nil, nil, eq}, {nil, list(nil), eq}, {object(nil), []byte(nil), eq}, {nil, 0, ne}, {nil, false, ne}, {list(nil), list{}, ne},
		{4, 4.0, eq}, {4, 4.5, lt}, {1 << 30, time.Hour, lt}, {math.NaN(), 1, ne},
		{int64(1 << 53), int64(1<<53 + 1), lt}, {float64(1 << 53), int64(1<<53 + 1), eq}, {uint64(1<<63 + 1), uint64(1 << 63), eq},
		{4, "four", none}, {list{}, object{}, none}, {"", list{}, none}, {noon, 1, none}, {1i, 1i, none}, {1i, true, none},
		{"a", []byte("a"), eq}, {"B", "a", lt}, {noon, noon.UTC(), eq}, {noon, noon.Add(1), lt},
		{false, true, lt}, {false, "x", lt}, {"", false, eq}, {object{}, false, eq}, {list{}, true, lt}, {7, true, eq}, {pair{}, true, eq},
		{list{}, [0]int{}, eq}, {list{5, 6, 1}, [3]int{5, 6, 7}, lt}, {list{1, 999}, list{2}, lt}, {[]int{5}, list{5, 0}, lt},
		{list{1}, list{"a"}, none}, {list{nil}, list{1}, ne}, {list{nil, object{}, 1}, list{nil, object{}, 2}, lt},
		{[1]*int{new(3)}, list{3}, eq}, {[1]*int{}, list{nil}, eq}, {&[2]byte{1, 2}, list{1, 2}, eq},
		{object{}, struct{}{}, same}, {object{"x": 1, "y": 2}, map[string]float64{"y": 2, "x": 1}, same},
		{object{"x": 1}, object{"x": "a"}, ne}, {object{"x": nil}, object{"y": nil}, ne}, {object{"x": 1}, object{}, ne},
		{pair{1, 2}, object{"a": 1, "B": 2}, same}, {pair{1, 2}, object{"a": 1, "A": 1}, ne}, {pair{1, 2}, &pair{1, 2}, same},
		{pair{1, 2}, pair{1, 3}, ne}, {pair{1, 2}, struct{ B, A int }{2, 1}, same}, {pair{}, struct{ A, C int }{}, ne},
		{map[string]pair{"k": {1, 2}}, map[string]pair{"k": {1, 2}}, same}, {map[string]struct{}{"k": {}}, object{"k": object{}}, same},
		{wrapper{new(3)}, object{"p": 3}, same}, {wrapper{}, object{"p": nil}, same},
		{audited{&Audit{"o", 2}}, Audit{"o", 2}, same}, {audited{}, object{"owner": nil, "rank": nil}, same},
		{sql.NullInt32{Int32: 1}, nil, eq}, {&sql.NullInt32{Int32: 1, Valid: true}, 2, lt},
		{sql.NullTime{Time: noon, Valid: true}, noon, eq}, {sql.Null[pair]{Valid: true}, pair{}, same},
	} {
		assert.Equal(t, c.want, holding(GenjiCompare(ValueOf(c.a), ValueOf(c.b))), "%#v, %#v", c.a, c.b)
		assert.Equal(t, mirror[c.want], holding(GenjiCompare(ValueOf(c.b), ValueOf(c.a))), "%#v, %#v", c.b, c.a)
	}
}

func TestGenjiConversions(t *testing.T) {
	for want, values := range map[bool]list{
		true:  {true, -1, 0.5, math.NaN(), "0", []byte{0}, list{nil}, [1]int{}, object{"": nil}, pair{}, noon},
		false: {nil, false, 0, math.Copysign(0, -1), "", []byte{}, list{}, object{}, point{}, time.Time{}, sql.NullBool{Bool: true}, 1i},
	} {
		for _, x := range values {
			assert.Equal(t, want, GenjiTruthy(ValueOf(x)), "%#v", x)
			assert.Equal(t, results(ValueOf(x).Bool()), results(BoolOf(x)))
		}
	}
	assert.Equal(t, list{true, true}, results(BoolOf(new(true))))
	for x, want := range map[any]Num{true: Int(1), false: Int(0), 2.5: Float(2.5), sql.NullByte{Byte: 3, Valid: true}: Int(3)} {
		assert.Equal(t, list{want, true}, results(GenjiNum(ValueOf(x))))
	}
	assert.Equal(t, list{Num{}, false}, results(GenjiNum(TextValue("1"))))
}

func TestGenjiPaths(t *testing.T) {
	source := ValueOf(account{Audit: &Audit{"ann", 1}, UserID: 7, Rank: 2})
	doc := GenjiDocument(source)
	for key, want := range (object{"UserID": 7, "uid": 7, "user_id": 7, "Rank": 2, "tier": 2, "owner": "ann", "note": nil}) {
		assert.True(t, doc.Has(key), key)
		assert.True(t, doc.Key(key).Compare(ValueOf(want)).Eq(), key)
	}
	assert.Equal(t, list{4, true}, results(doc.MapLen()))
	assert.Equal(t, Int(1), doc.Key("Audit").Key("Rank").num())
	assert.False(t, doc.Has("Secret") || doc.Has("") || source.Has("uid"))
	twins := GenjiDocument(ValueOf(struct{ AB, Ab int }{}))
	assert.Equal(t, list{true, false}, results(twins.Has("Ab"), twins.Has("ab")))
	for _, x := range (list{list{0, 9}, [2]int{0, 9}, object{"1": 9}}) {
		assert.Equal(t, Int(9), GenjiElem(ValueOf(x), 1, "1").num())
		assert.True(t, GenjiElem(ValueOf(x), 2, "2").IsNull())
	}
}

func TestComparisonLimits(t *testing.T) {
	ring, column := &link{}, &sql.Null[any]{Valid: true}
	ring.Next, column.V = ring, column
	assert.Equal(t, unordered, GenjiCompare(ValueOf(ring), ValueOf(ring)))
	assert.Equal(t, incompatible, GenjiCompare(ValueOf(column), ValueOf(column)))
	var lists, maps any
	for range 100 {
		lists, maps = list{lists, lists}, object{"a": maps, "b": maps}
	}
	const steps = 1000
	for _, compare := range []func(v, w Value, b *budget) Order{compare, genjiCompare} {
		for _, x := range (list{lists, maps, list{strings.Repeat("x", steps*bytesPerStep)}}) {
			assert.Equal(t, unordered, compare(ValueOf(x), ValueOf(x), &budget{maxDepth, steps}))
		}
	}
	if gentest.Wide() { // using up a whole budget takes seconds
		assert.False(t, ValueOf(list{lists, lists, lists}).Contains(ValueOf(lists)))
	}
	wide := ValueOf(make([][1]int, 1_000_000))
	assert.Equal(t, equal, GenjiCompare(wide, wide))
}

func TestGenjiAllocations(t *testing.T) {
	var doc, same any = account{UserID: 7}, object{"owner": nil, "uid": 7, "tier": 0, "note": nil}
	var words any = [1]wrapper{{new(3)}}
	for name, holds := range map[string]func() bool{
		"document": func() bool { return GenjiCompare(ValueOf(doc), ValueOf(same)).Eq() },
		"key":      func() bool { return GenjiTruthy(GenjiDocument(ValueOf(doc)).Key("user_id")) },
		"words":    func() bool { return GenjiTruthy(GenjiElem(ValueOf(words), 0, "0").Key("p")) },
		"local array": func() bool {
			local := [...]int{1, 2}
			return GenjiCompare(SliceValue(local[:]), SliceValue(local[:1])).Gt()
		},
		"local struct": func() bool {
			local := pair{1, noon.Day()}
			return GenjiCompare(ValueOf(&local), ValueOf(local)).Eq()
		},
	} {
		assert.True(t, holds(), name)
		assert.Zero(t, testing.AllocsPerRun(10, func() { holds() }), name)
	}
}
