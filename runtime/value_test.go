package runtime

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type (
	level  uint8
	label  string
	point  struct{ x, y int }
	list   = []any
	object = map[string]any
)

var noon = time.Date(2024, 5, 6, 12, 0, 0, 7, time.FixedZone("east", 3600))

func TestCompare(t *testing.T) {
	const eq, lt, same, ne = "== <= >=", "!= < <=", "==", "!="
	mirror := map[string]string{eq: eq, lt: "!= > >=", same: same, ne: ne}
	for _, c := range []struct {
		a, b any
		want string
	}{
		{nil, nil, same}, {nil, (*int)(nil), same}, {nil, 0, ne}, {nil, list(nil), ne},
		{true, true, same}, {false, true, ne}, {true, 1, ne},
		{2, 2.0, eq}, {level(2), new(new(int8(2))), eq}, {json.Number("2"), uintptr(2), eq},
		{int64(-1), uint64(math.MaxUint64), lt}, {float64(1 << 53), int64(1<<53 + 1), lt},
		{math.NaN(), math.NaN(), ne}, {"1", 1, ne}, {json.Number("x"), "x", ne},
		{"a", []byte("a"), eq}, {label("a"), json.RawMessage("b"), lt}, {[]byte(nil), "", eq},
		{noon, new(noon.UTC()), eq}, {time.Time{}, noon, lt}, {noon, noon.Add(1), lt},
		{list{1, 2}, []float32{1, 2}, eq}, {[]level{1}, list{1, 0}, lt}, {list{1, 9}, []int{2}, lt},
		{list{nil, 1}, list{nil, 2}, lt}, {list{"a", 1}, list{0, 2}, ne}, {[]int(nil), list{}, eq},
		{object{"a": 1}, map[label]int{"a": 1}, same}, {object{"a": 1}, object{"a": 2}, ne},
		{object{"a": nil}, object{"b": nil}, ne}, {object{}, object{"a": 1}, ne},
		{object(nil), map[string]point{}, same}, {object{}, list{}, ne},
		{map[string]point{"a": {}}, object{"a": point{}}, ne},
		{point{}, point{}, ne}, {1i, 1i, ne}, {map[int]int{}, map[int]int{}, ne}, {(func())(nil), nil, ne},
	} {
		assert.Equal(t, c.want, holding(ValueOf(c.a).Compare(ValueOf(c.b))), "%#v, %#v", c.a, c.b)
		assert.Equal(t, mirror[c.want], holding(ValueOf(c.b).Compare(ValueOf(c.a))), "%#v, %#v", c.b, c.a)
	}
}

func holding(o Order) string {
	operators := ""
	for i, holds := range []bool{o.Eq(), o.Ne(), o.Lt(), o.Le(), o.Gt(), o.Ge()} {
		if holds {
			operators += " " + []string{"==", "!=", "<", "<=", ">", ">="}[i]
		}
	}
	return strings.TrimSpace(operators)
}

func TestCyclesAndDepth(t *testing.T) {
	twice, inMap := list{nil, nil}, object{}
	twice[0], twice[1], inMap["a"], inMap["b"] = twice, twice, inMap, inMap
	var pointer, deep any
	pointer = &pointer
	for range maxDepth {
		deep = list{deep}
	}
	assert.Equal(t, equal, ValueOf(deep).Compare(ValueOf(deep)))
	for _, x := range (list{twice, inMap, pointer, list{deep}}) {
		assert.Equal(t, unordered, ValueOf(x).Compare(ValueOf(x)))
		assert.False(t, ValueOf(x).IsNull())
	}
}

// answers lists every accessor that succeeds on v, with its result.
func answers(v Value) object {
	got := object{}
	record := func(name string) func(any, bool) {
		return func(result any, ok bool) {
			if ok {
				got[name] = result
			}
		}
	}
	record("null")(true, v.IsNull())
	record("num")(v.Num())
	record("text")(v.Text())
	record("bool")(v.Bool())
	record("time")(v.Time())
	record("len")(v.Len())
	record("list")(v.ListLen())
	record("map")(v.MapLen())
	return got
}

func TestAccessors(t *testing.T) {
	for _, c := range []struct {
		x    any
		want object
	}{
		{nil, object{"null": true}},
		{false, object{"bool": false}},
		{float32(0.5), object{"num": Float(0.5)}},
		{"", object{"text": "", "len": 0}},
		{[]byte("é"), object{"text": "é", "len": 2}},
		{[]byte(nil), object{"null": true, "text": "", "len": 0}},
		{noon, object{"time": noon}},
		{time.Time{}, object{"time": time.Time{}}},
		{[]int{}, object{"len": 0, "list": 0}},
		{list(nil), object{"null": true, "len": 0, "list": 0}},
		{map[string]int(nil), object{"null": true, "len": 0, "map": 0}},
		{object{"a": nil}, object{"len": 1, "map": 1}},
		{struct{ p *int }{}, object{}},
		{[1]int{}, object{}},
	} {
		assert.Equal(t, c.want, answers(ValueOf(c.x)), "%#v", c.x)
	}
}

func TestPathsAndMembership(t *testing.T) {
	xs, m := ValueOf(list{"a", nil, 2}), ValueOf(object{"a": 1, "": nil})
	assert.Equal(t, ValueOf(2), xs.At(ValueOf(2.0)))
	assert.Equal(t, ValueOf(1), m.At(ValueOf([]byte("a"))))
	for _, key := range (list{-1, 3, 0.5, int64(1 << 32), "b", nil, false}) {
		for _, v := range []Value{xs, m, ValueOf("text"), {}} {
			assert.Zero(t, v.At(ValueOf(key)), "%v", key)
		}
	}
	assert.Zero(t, xs.Index(-1))
	assert.True(t, xs.Contains(ValueOf(2.0)) && xs.Contains(Value{}) && m.Contains(TextValue("")))
	assert.False(t, xs.Contains(ValueOf("2")) || xs.Has("a") || m.Contains(Value{}) || ValueOf("a").Contains(ValueOf("a")))
}

func TestRound(t *testing.T) {
	narrow := ValueOf(float32(1))
	assert.Equal(t, Float(float64(float32(0.1))), narrow.Round(Float(0.1)))
	assert.Equal(t, Float(1<<60+1<<37), narrow.Round(Int(1<<60+1<<36+1)))
	assert.Equal(t, Float(1<<63+1<<40), narrow.Round(Uint(1<<63+1<<39+1)))
	assert.Equal(t, Float(math.MaxFloat32), narrow.Round(Float(3.4028235e38)))
	assert.Equal(t, Float(1e39), narrow.Round(Float(1e39)))
	assert.Equal(t, Float(0.1), ValueOf(1.0).Round(Float(0.1)))
}

func TestTypedContainers(t *testing.T) {
	checkContainers(t, func(i int) (bool, any) { return i%2 == 0, i%2 == 0 })
	checkContainers(t, func(i int) (level, any) { return level(i), i % 256 })
	checkContainers(t, func(i int) (int16, any) { return int16(-i), -i })
	checkContainers(t, func(i int) (uint16, any) { return uint16(i), i })
	checkContainers(t, func(i int) (int32, any) { return int32(-i), -i })
	checkContainers(t, func(i int) (uint32, any) { return uint32(i), i })
	checkContainers(t, func(i int) (int, any) { return -i, -i })
	checkContainers(t, func(i int) (uint, any) { return uint(i), i })
	checkContainers(t, func(i int) (float64, any) { return float64(i), i })
	checkContainers(t, func(i int) (label, any) { return label(strconv.Itoa(i)), strconv.Itoa(i) })
	checkContainers(t, func(i int) (json.Number, any) { return json.Number(strconv.Itoa(i)), i })
	checkContainers(t, func(i int) ([]int, any) { return []int{i}, list{i} })
	checkContainers(t, func(i int) (*int, any) { return &i, i })
	checkContainers(t, func(i int) (map[string]int, any) { return map[string]int{"k": i}, object{"k": i} })
	checkContainers(t, func(i int) (any, any) { return i, i })
	checkContainers(t, func(i int) (fmt.Stringer, any) { return time.Duration(i), i })
	checkContainers(t, func(int) (fmt.Stringer, any) { return nil, nil })
	checkContainers(t, func(i int) (time.Time, any) { return time.Unix(int64(i), 0), time.Unix(int64(i), 0) })
}

// checkContainers compares slices and maps of E with their plain twins, at sizes
// that reach each of a map's layouts: empty, one group, one table and several.
func checkContainers[E any](t *testing.T, element func(i int) (typed E, plain any)) {
	t.Helper()
	for _, size := range []int{0, 3, 100, 2000} {
		xs, m, plainXs, plainM := []E{}, map[label]E{}, list{}, object{}
		for i := range size {
			typed, plain := element(i)
			xs, plainXs = append(xs, typed), append(plainXs, plain)
			m[label(strconv.Itoa(i))], plainM[strconv.Itoa(i)] = typed, plain
		}
		for _, pair := range [][2]Value{{SliceValue(xs), ValueOf(plainXs)}, {ValueOf(xs), ValueOf(plainXs)}, {ValueOf(m), ValueOf(plainM)}} {
			typed, plain, agreeing := pair[0], pair[1], 0
			allocations := testing.AllocsPerRun(1, func() {
				agreeing = 0
				for key, element := range typed.Entries {
					if element.Compare(plain.At(key)).Eq() && element.Compare(typed.At(key)).Eq() {
						agreeing++
					}
				}
			})
			require.Equal(t, size, agreeing, "%T", m)
			require.Zero(t, allocations, "%T", m)
			require.True(t, typed.Compare(plain).Eq() && plain.Compare(typed).Eq(), "%T", m)
			require.Zero(t, typed.Key("missing"), "%T", m)
		}
	}
}

func TestMapsOfOpaqueValues(t *testing.T) {
	set := map[string]struct{}{}
	structs := map[label]point{}
	for i := range 100 {
		set[strconv.Itoa(i)], structs[label(strconv.Itoa(i))] = struct{}{}, point{x: i, y: i}
	}
	for _, v := range []Value{ValueOf(set), ValueOf(structs)} {
		keys := map[string]struct{}{}
		for key := range v.Members {
			assert.True(t, v.Contains(key))
			assert.Empty(t, answers(v.At(key)))
			keys[key.text()] = struct{}{}
		}
		assert.Equal(t, set, keys)
		assert.False(t, v.Has("missing"))
	}
}

func TestIterationStopsOnBreak(t *testing.T) {
	for _, x := range (list{list{1, 2}, object{"a": 1, "b": 2}, map[string]int{"a": 1, "b": 2}, map[string]point{"a": {}, "b": {}}}) {
		calls := 0
		ValueOf(x).Members(func(Value) bool { calls++; return false })
		ValueOf(x).Entries(func(_, _ Value) bool { calls++; return false })
		assert.Equal(t, 2, calls, "%T", x)
	}
}
