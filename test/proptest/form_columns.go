package proptest

import (
	"reflect"
	"strings"
)

const (
	wordBits    = 64
	validSuffix = "Valid"
)

// table holds the columns of a pool of rows, from which those of any sequence of them are gathered.
type table[C any] struct{ columns []column }

type column struct {
	name   string
	values reflect.Value // a slice, with garbage under the nulls
	valid  []bool
}

func newTable[C any](d dice, pool []*Row) (t table[C]) {
	for f := range reflect.TypeFor[C]().Fields() {
		if strings.HasSuffix(f.Name, validSuffix) {
			continue
		}
		c := column{f.Name, reflect.MakeSlice(f.Type, len(pool), len(pool)), make([]bool, len(pool))}
		steps, _ := fieldPath(reflect.TypeFor[Row](), f.Name)
		for i, row := range pool {
			if c.valid[i] = load(c.values.Index(i), row, steps); !c.valid[i] {
				d.fill(c.values.Index(i), 0)
			}
		}
		t.columns = append(t.columns, c)
	}
	return t
}

// fieldPath splits a column's name into the indices of the fields that lead to it.
func fieldPath(t reflect.Type, name string) ([]int, bool) {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if name == "" || t.Kind() != reflect.Struct {
		return nil, name == ""
	}
	for _, f := range reflect.VisibleFields(t) {
		if rest, ok := strings.CutPrefix(name, f.Name); ok {
			if steps, ok := fieldPath(f.Type, rest); ok {
				return append(f.Index, steps...), true
			}
		}
	}
	return nil, false
}

// load sets dst to the value at the end of a path, and reports false if that is null.
func load(dst reflect.Value, row *Row, steps []int) bool {
	v, err := reflect.ValueOf(row).Elem().FieldByIndexErr(steps)
	if err != nil {
		return false
	}
	for v.Type() != dst.Type() {
		switch {
		case v.Kind() == reflect.Pointer && !v.IsNil():
			v = v.Elem()
		case v.Kind() == reflect.Struct && v.FieldByName("Valid").Bool():
			v = v.Field(0)
		default:
			return false
		}
	}
	dst.Set(v)
	return true
}

// gather returns the columns of the rows at the given places in the pool, each at an alignment of its own.
func (t table[C]) gather(d dice, places []int) *C {
	result := new(C)
	fields := reflect.ValueOf(result).Elem()
	for _, c := range t.columns {
		skip := d.IntN(maxMisalignment)
		values := reflect.MakeSlice(c.values.Type(), skip+len(places), skip+len(places)).Slice(skip, skip+len(places))
		for i, place := range places {
			values.Index(i).Set(c.values.Index(place))
		}
		fields.FieldByName(c.name).Set(values)
		if valid := fields.FieldByName(c.name + validSuffix); valid.IsValid() {
			valid.Set(reflect.ValueOf(c.bitmap(d, places)))
		}
	}
	return result
}

// bitmap has garbage past the last row. If no row is null, it may be nil.
func (c column) bitmap(d dice, places []int) []uint64 {
	words, hasNull := garbage(d, len(places)/wordBits+1), false
	for i, place := range places {
		words[i/wordBits] |= 1 << (i % wordBits)
		if !c.valid[place] {
			words[i/wordBits] &^= 1 << (i % wordBits)
			hasNull = true
		}
	}
	if !hasNull && d.oneIn(2) {
		return nil
	}
	return words
}

func garbage(d dice, n int) []uint64 {
	words := make([]uint64, n)
	for i := range words {
		words[i] = d.Uint64()
	}
	return words
}
