package harness

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
)

// column is a field of a generated struct of columns.
type column struct {
	name string
	path []int // to the field of the row
}

var fieldName = regexp.MustCompile(`[A-Za-z]+\d{3}`)

// columnsOf finds the field of R that each column is named after.
func columnsOf[R any](columns any) []column {
	var found []column
	for _, field := range fieldsOf(reflect.TypeOf(columns).Elem()) {
		if strings.HasSuffix(field.Name, "Valid") {
			continue
		}
		c, t := column{name: field.Name}, reflect.TypeFor[R]()
		for _, name := range fieldName.FindAllString(field.Name, -1) {
			for t.Kind() == reflect.Pointer {
				t = t.Elem()
			}
			step, _ := t.FieldByName(name)
			c.path, t = append(c.path, step.Index...), step.Type
		}
		found = append(found, c)
	}
	return found
}

// overlap reports whether one column holds a part of another.
func overlap(columns []column) bool {
	for i, a := range columns {
		for _, b := range columns[:i] {
			if n := min(len(a.path), len(b.path)); slices.Equal(a.path[:n], b.path[:n]) {
				return true
			}
		}
	}
	return false
}

// cell returns the part of a row that goes into a column of the type. It is not valid for a null.
func (c column) cell(row reflect.Value, want reflect.Type) reflect.Value {
	v, path := row, c.path
	for v.IsValid() && (len(path) > 0 || v.Type() != want) {
		switch {
		case v.Kind() == reflect.Pointer:
			v = v.Elem()
		case len(path) > 0:
			v, path = v.Field(path[0]), path[1:]
		case v.NumField() == 2 && !v.FieldByName("Valid").Bool():
			return reflect.Value{}
		default:
			v = v.Field(0) // every wrapper has its value first
		}
	}
	return v
}

// load fills the column from the rows. It returns a function that copies the
// values back, so that changes to them show in the rows.
func (c column) load(columns, rows reflect.Value) (store func()) {
	n, field := rows.Len(), columns.FieldByName(c.name)
	values, valid := reflect.MakeSlice(field.Type(), n, n), make([]uint64, (n+63)/64)
	cells := make([]reflect.Value, n)
	for i := range n {
		if cells[i] = c.cell(rows.Index(i), field.Type().Elem()); cells[i].IsValid() {
			values.Index(i).Set(cells[i])
			valid[i/64] |= 1 << (i % 64)
		}
	}
	field.Set(values)
	if bitmap := columns.FieldByName(c.name + "Valid"); bitmap.IsValid() {
		bitmap.Set(reflect.ValueOf(valid))
	}
	return func() {
		for i, cell := range cells {
			if cell.IsValid() {
				cell.Set(values.Index(i))
			}
		}
	}
}

func (s *Subject[R]) maskForm(columns []column) form[R] {
	return form[R]{name: "Mask", oracle: "first", prepare: func(t *table[R]) (func(), func() []int) {
		loaded := reflect.New(reflect.TypeOf(s.Columns).Elem())
		var stores []func()
		for _, c := range columns {
			stores = append(stores, c.load(loaded.Elem(), reflect.ValueOf(t.values)))
		}
		mask, argument := make([]uint64, len(t.rows)), loaded.Interface()
		return func() { mask = s.Mask(mask, argument) }, func() []int {
			for _, store := range stores {
				store()
			}
			answers := make([]int, len(t.rows))
			for i := range answers {
				answers[i] = int(mask[i/64] >> (i % 64) & 1)
			}
			return answers
		}
	}}
}
