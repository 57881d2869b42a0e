package proptest

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"time"
)

// Rows and rules draw on the same few values, so that they often meet at a boundary.
var (
	smallInts = []int64{-2, -1, 0, 0, 1, 1, 2, 3, 5}
	edgeInts  = []int64{
		math.MinInt64, math.MinInt64 + 1, math.MaxInt64, math.MaxInt64 - 1, 1<<53 - 1, 1 << 53, 1<<53 + 1, -1<<53 - 1,
		math.MinInt32, math.MaxInt32, math.MaxUint32, 1 << 32, 1<<24 + 1, 1 << 61, -32768, 32767, 65535, -129, -128, 127, 128, 255, 256,
	}
	finiteFloats  = []float64{0, 0.1, 0.5, -1.5, 1, 2, 2.5, 3, 127.5, 1 << 24, 1 << 53, 1 << 63, -1 << 63, 1 << 64, 1e30}
	extremeFloats = []float64{math.NaN(), math.NaN(), math.Inf(1), math.Inf(-1), math.Copysign(0, -1), math.MaxFloat64, 5e-324}
	texts         = []string{"", "a", "a", "b", "ab", "aba", "AB", "a\nb", "a%", "é", "É", "k", "\u212a", "\xff", "a\xc3", "\ufffd", "a\x00", "a\u212aſ", "ßİΣ"}
	keys          = []string{"a", "b", "ab", ""}
	newYear       = time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)
	times         = []time.Time{
		{}, newYear, newYear.In(time.FixedZone("", 3600)), newYear.Add(1), newYear.Add(time.Hour),
		newYear.Add(-time.Second), newYear.Add(math.MaxInt64), newYear.AddDate(7000, 0, 0),
	}
	durations = []time.Duration{0, 1, time.Second, time.Hour, -time.Hour, math.MaxInt64, math.MinInt64}
	dynamics  = []any{
		nil, true, false, 0, int8(-1), uint8(2), 1.0, float32(0.5), json.Number("2"), json.Number("2.5"), newYear,
		Level(3), Label("ab"), new(int64(1)), (*int64)(nil), []any{1, "a", nil}, []int{1, 2}, []any{1.0, 2}, []string{"a"},
		map[string]any{"a": 1, "b": "ab"}, map[string]int{"a": 2},
	}
)

const (
	maxRowDepth = 6 // ends chains of Item.Next
	maxLength   = 3 // keeps nested quantifiers quick
)

type dice struct{ *rand.Rand }

func newDice(seed, stream uint64) dice { return dice{rand.New(rand.NewPCG(seed, stream))} }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

func (d dice) integer() int64 { return pick(d, pick(d, smallInts, smallInts, edgeInts)...) }

func (d dice) float() float64 { return pick(d, pick(d, finiteFloats, finiteFloats, extremeFloats)...) }

// Rows returns a nil row, a zero row and n random ones.
func Rows(seed uint64, n int) []*Row {
	d, rows := newDice(seed, 0), []*Row{nil, {}}
	for range n {
		row := new(Row)
		d.fill(reflect.ValueOf(row).Elem(), 0)
		rows = append(rows, row)
	}
	return rows
}

func (d dice) fill(v reflect.Value, depth int) {
	switch kind := v.Kind(); {
	case v.Type() == reflect.TypeFor[time.Time]():
		v.Set(reflect.ValueOf(pick(d, times...)))
	case v.Type() == reflect.TypeFor[time.Duration]():
		v.SetInt(int64(pick(d, durations...)))
	case v.CanInt():
		v.SetInt(d.integer())
	case v.CanUint():
		v.SetUint(uint64(d.integer()))
	case v.CanFloat():
		v.SetFloat(d.float())
	case kind == reflect.Bool:
		v.SetBool(!d.oneIn(3))
	case kind == reflect.String:
		v.SetString(pick(d, texts...))
	case kind == reflect.Struct:
		for i := range v.NumField() {
			d.fill(v.Field(i), depth+1)
		}
	case kind == reflect.Array:
		d.fillElements(v, depth)
	case depth < maxRowDepth && !d.oneIn(4):
		d.fillReference(v, depth)
	}
}

func (d dice) fillElements(v reflect.Value, depth int) {
	for i := range v.Len() {
		d.fill(v.Index(i), depth+1)
	}
}

func (d dice) fillReference(v reflect.Value, depth int) {
	switch length := d.IntN(maxLength + 1); {
	case v.Type() == reflect.TypeFor[[]byte]():
		v.SetBytes([]byte(pick(d, texts...)))
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		d.fill(v.Elem(), depth+1)
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), length, length))
		d.fillElements(v, depth)
	case v.Kind() == reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		for range length {
			element := reflect.New(v.Type().Elem()).Elem()
			d.fill(element, depth+1)
			v.SetMapIndex(reflect.ValueOf(pick(d, keys...)), element)
		}
	default:
		x := pick[any](d, d.integer(), uint64(d.integer()), d.float(), pick(d, texts...), pick(d, dynamics...), pick(d, dynamics...))
		v.Set(reflect.ValueOf(&x).Elem())
	}
}
