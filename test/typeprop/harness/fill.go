package harness

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/exprgen/exprgen/test/typeprop/oracle"
)

var implementers = map[reflect.Type]reflect.Type{}

// Implement says that fields of the interface I are to hold a *S.
func Implement[I, S any]() { implementers[reflect.TypeFor[I]()] = reflect.TypeFor[S]() }

// The values are few, so that they often meet each other and the rules' literals.
// A narrow type gets what is left of a wide value.
var (
	integers = []int64{0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5, -1, 127, 300, math.MaxInt64}
	floats   = []float64{0, 0.1, 0.1, 0.1, float64(float32(0.1)), 0.5, 1, 2, -1, 1e300, math.NaN()}
	texts    = []string{"", "a", "a", "B", "ab", "ab", "cd"}
	zones    = []*time.Location{time.UTC, time.FixedZone("east", 3600)}
)

// filler gives random values to data of any type. Two fillers with one seed make twins.
type filler struct {
	*rand.Rand
	lastID int64
}

func pick[T any](f *filler, choices []T) T { return choices[f.IntN(len(choices))] }

func (f *filler) fill(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface, reflect.Slice, reflect.Map, reflect.Func:
		if f.IntN(6) == 0 {
			v.SetZero()
			return
		}
	}
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(f.IntN(3) > 0)
	case reflect.String:
		v.SetString(pick(f, texts))
	case reflect.Float32, reflect.Float64:
		v.SetFloat(pick(f, floats))
	case reflect.Uint8, reflect.Uint64:
		v.SetUint(uint64(pick(f, integers)))
	case reflect.Pointer:
		v.Set(f.filled(v.Type().Elem()).Addr())
	case reflect.Interface:
		if implementer, ok := implementers[v.Type()]; ok {
			v.Set(f.filled(implementer).Addr())
		} else {
			v.Set(reflect.ValueOf(f.dynamic()))
		}
	case reflect.Func:
		v.Set(reflect.ValueOf(f.function()))
	case reflect.Slice, reflect.Array:
		f.fillList(v)
	case reflect.Map:
		f.fillMap(v)
	case reflect.Struct:
		f.fillStruct(v)
	default:
		v.SetInt(pick(f, integers))
	}
}

func (f *filler) filled(t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	f.fill(v)
	return v
}

func (f *filler) fillList(v reflect.Value) {
	if v.Type() == reflect.TypeFor[[]byte]() {
		v.SetBytes([]byte(pick(f, texts)))
		return
	}
	if v.Kind() == reflect.Slice {
		length := pick(f, []int{0, 1, 2, 2, 2, 3})
		v.Set(reflect.MakeSlice(v.Type(), length, length))
	}
	for i := range v.Len() {
		f.fill(v.Index(i))
	}
}

// fillMap gives no two keys one rank, or a lookup could find either.
func (f *filler) fillMap(v reflect.Value) {
	v.Set(reflect.MakeMap(v.Type()))
	var ranks []int
	for range f.IntN(5) {
		key := f.filled(v.Type().Key())
		if ranked, ok := key.Interface().(oracle.Ranked); ok {
			if slices.Contains(ranks, ranked.Rank()) {
				continue
			}
			ranks = append(ranks, ranked.Rank())
		}
		v.SetMapIndex(key, f.filled(v.Type().Elem()))
	}
}

func (f *filler) fillStruct(v reflect.Value) {
	if v.Type() == timeType {
		v.Set(reflect.ValueOf(f.instant()))
		return
	}
	for i, field := range fieldsOf(v.Type()) {
		switch {
		case strings.HasPrefix(field.Name, "ID"):
			f.lastID++
			v.Field(i).SetInt(f.lastID)
		case field.IsExported():
			f.fill(v.Field(i))
		}
	}
}

func (f *filler) instant() time.Time { return oracle.Day(1 + f.IntN(3)).In(pick(f, zones)) }

func (f *filler) function() func(int) int {
	f.lastID++
	id := int(f.lastID)
	return func(n int) int {
		if Logging {
			Log("func", id, n)
		}
		return (id + n) % 4
	}
}

type (
	namedInt   int
	namedFloat float32
	namedBool  bool
)

// dynamic draws what an any holds.
func (f *filler) dynamic() any {
	n, x, s := pick(f, integers), pick(f, floats), pick(f, texts)
	return pick(f, []any{
		int(n), int8(n), uint64(n), namedInt(n), &n, x, float32(x), namedFloat(x),
		s, s, []byte(s), []byte(s), n > 1, namedBool(n > 1), f.instant(),
		[]any{n, s, nil}, []any{float32(x), n > 1}, []int64{n, 1}, []float32{float32(x)}, []string{s},
	})
}
