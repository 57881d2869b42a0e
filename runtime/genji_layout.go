package runtime

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// structLayout says how a struct type reads as a document.
type structLayout struct {
	fields  []structField  // the keys, then the flattened structs, which can be named but are not keys
	keys    []structField  // a prefix of fields
	exact   map[string]int // indexes fields, or is noField for an ambiguous name
	sqlNull bool           // the keys are a value and whether it is valid
}

const noField = -1

type structField struct {
	names    []string  // its tags' names, then its Go name
	depth    int       // how many structs it is embedded through
	pointers []uintptr // the offset of each embedded pointer on the way to it
	offset   uintptr   // from where the last of those leads
	typ      reflect.Type
}

var layouts sync.Map // reflect.Type to *structLayout

// layout allocates the first time that it meets a struct type.
func (v Value) layout() *structLayout {
	t := v.typ.reflected()
	cached, _ := layouts.Load(t)
	layout, ok := cached.(*structLayout)
	if !ok {
		layout = newLayout(t)
		layouts.Store(t, layout)
	}
	return layout
}

func newLayout(t reflect.Type) *structLayout {
	var keys, flattened []structField
	for _, visible := range reflect.VisibleFields(t) {
		switch f, ok := locateField(t, visible); {
		case !ok:
		case isFlattened(visible):
			flattened = append(flattened, f)
		default:
			keys = append(keys, f)
		}
	}
	l := &structLayout{fields: slices.Concat(keys, flattened), exact: map[string]int{}, sqlNull: isSQLNull(t)}
	l.keys = l.fields[:len(keys)]
	for _, f := range l.fields {
		for _, name := range f.names {
			l.exact[name] = l.findExactly(name)
		}
	}
	return l
}

// locateField fails for a field that documents do not show.
func locateField(t reflect.Type, visible reflect.StructField) (structField, bool) {
	f := structField{names: fieldNames(visible), depth: len(visible.Index) - 1, typ: t}
	for depth, i := range visible.Index {
		if f.typ.Kind() == reflect.Pointer {
			f.pointers = append(f.pointers, f.offset)
			f.offset, f.typ = 0, f.typ.Elem()
		}
		step := f.typ.Field(i)
		if step.Tag.Get("expr") == "-" || depth < f.depth && !isFlattened(step) {
			return f, false
		}
		f.offset, f.typ = f.offset+step.Offset, step.Type
	}
	return f, visible.IsExported()
}

// isFlattened reports whether f is an embedded document.
func isFlattened(f reflect.StructField) bool {
	t := f.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return f.Anonymous && t.Kind() == reflect.Struct && t != timeType && !isSQLNull(t)
}

// isSQLNull goes by name, so that users need not link database/sql.
func isSQLNull(t reflect.Type) bool {
	return t.PkgPath() == "database/sql" && strings.HasPrefix(t.Name(), "Null") && t.NumField() == 2
}

func fieldNames(f reflect.StructField) []string {
	var names []string
	for _, key := range []string{"expr", "json"} {
		if name, _, _ := strings.Cut(f.Tag.Get(key), ","); name != "" && f.Tag.Get(key) != "-" {
			names = append(names, name)
		}
	}
	for setting := range strings.SplitSeq(f.Tag.Get("milvus"), ";") {
		key, name, _ := strings.Cut(setting, ":")
		if name = strings.TrimSpace(name); name != "" && strings.EqualFold(strings.TrimSpace(key), "name") {
			names = append(names, name)
		}
	}
	return append(names, f.Name)
}

// find returns the index of the field that key names, or noField.
func (l *structLayout) find(key string) int {
	if i, ok := l.exact[key]; ok {
		return i
	}
	best := newFieldChoice()
	for i := range l.fields {
		for _, name := range l.fields[i].names {
			if equalLoosely(name, key) {
				best.consider(i, l.fields[i].depth)
				break
			}
		}
	}
	return best.index
}

// findExactly is what the exact map records for a name.
func (l *structLayout) findExactly(name string) int {
	best := newFieldChoice()
	for i, f := range l.fields {
		if slices.Contains(f.names, name) {
			best.consider(i, f.depth)
		}
	}
	return best.index
}

// fieldChoice picks as Go does: the shallowest field, or none if that is a tie.
type fieldChoice struct{ index, depth int }

func newFieldChoice() fieldChoice { return fieldChoice{noField, math.MaxInt} }

func (c *fieldChoice) consider(index, depth int) {
	if depth < c.depth {
		*c = fieldChoice{index, depth}
	} else if depth == c.depth {
		c.index = noField
	}
}

// equalLoosely ignores case and underscores.
func equalLoosely(a, b string) bool {
	for {
		a, b = strings.TrimLeft(a, "_"), strings.TrimLeft(b, "_")
		if a == "" || b == "" {
			return a == b
		}
		x, xSize := utf8.DecodeRuneInString(a)
		y, ySize := utf8.DecodeRuneInString(b)
		if unicode.ToLower(x) != unicode.ToLower(y) {
			return false
		}
		a, b = a[xSize:], b[ySize:]
	}
}
