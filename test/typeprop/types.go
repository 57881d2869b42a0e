package typeprop

import (
	"fmt"
	"reflect"
	"slices"
)

type kind int

const (
	basicKind   kind = iota // a predeclared scalar, []byte, time.Time or any
	namedKind               // a named scalar with the methods Bump and Peek
	orderedKind             // has Compare, Cmp or Equal
	wrapperKind             // reads as the value that it holds
	structKind              // has fields, Bump, Peek and getters
	interfaceKind
	funcKind
	atomicKind
	pointerKind
	arrayKind
	sliceKind
	mapKind
)

// class says which values compare with each other.
type class int

const (
	noClass class = iota
	integerClass
	floatClass
	stringClass
	bytesClass
	boolClass
	timeClass
	dynamicClass
)

// goType is a type of the scratch module. No type contains itself.
type goType struct {
	kind  kind
	class class
	name  string // as Go spells it
	id    int    // ends the names of its methods, so that embedding never makes them ambiguous

	// elem is a container's element, a named scalar's underlying type, a wrapper's
	// value, or the struct that implements an interface.
	elem   *goType
	key    *goType
	fields []field
	locked bool // holds a lock, and so must not be copied

	comparer   string // Compare, Cmp or Equal
	valueField string // where a wrapper keeps its value
	hasValid   bool   // whether a wrapper can be null
}

type field struct {
	name     string
	typ      *goType
	embedded bool
	getter   bool // has a method Ref that gives its address, and Get for a copy if it has no lock
}

func basic(name string, c class) *goType { return &goType{name: name, class: c} }

var (
	intType     = basic("int", integerClass)
	int8Type    = basic("int8", integerClass)
	uint8Type   = basic("uint8", integerClass)
	int64Type   = basic("int64", integerClass)
	uint64Type  = basic("uint64", integerClass)
	float32Type = basic("float32", floatClass)
	float64Type = basic("float64", floatClass)
	stringType  = basic("string", stringClass)
	boolType    = basic("bool", boolClass)
	bytesType   = basic("[]byte", bytesClass)
	timeType    = basic("time.Time", timeClass)
	anyType     = basic("any", dynamicClass)
	funcType    = &goType{kind: funcKind, name: "func(int) int"}
	atomicType  = &goType{kind: atomicKind, name: "atomic.Int64", locked: true}

	scalarTypes = []*goType{intType, int8Type, uint8Type, int64Type, uint64Type, float32Type, float64Type, stringType, boolType}
)

func (t *goType) is(kinds ...kind) bool { return slices.Contains(kinds, t.kind) }

func (t *goType) isList() bool { return t.is(arrayKind, sliceKind) }

func (t *goType) canBeNil() bool {
	return t.is(interfaceKind, funcKind, sliceKind, mapKind) || t == anyType || t == bytesType
}

// target is t without its pointers.
func (t *goType) target() *goType {
	for t.kind == pointerKind {
		t = t.elem
	}
	return t
}

// read is the type that an operator sees in a t.
func (t *goType) read() *goType {
	if t = t.target(); t.kind == wrapperKind {
		return t.elem
	}
	return t
}

// family is the types of one scratch module.
type family struct {
	*dice
	lastID       int
	declarations []string
	declared     []*goType // what a new field may have
	embeddable   []*goType // each is embedded at most once, which keeps promoted names unique
	keys         []*goType // what a map may have for keys, beside string
	undealt      []*goType // dealt to the rows first, so that some row has each kind of type
	rows         []*goType
	param        *goType // of the further parameters p and v, and of the global
}

func newFamily(seed uint64) *family {
	// Every id has three digits, so the name of a column splits into fields in one way only.
	f := &family{dice: newDice(seed, 0), lastID: 100}
	for _, underlying := range []*goType{boolType, float32Type, pick(f.dice, scalarTypes...), pick(f.dice, scalarTypes...)} {
		f.add(f.namedScalar(underlying))
	}
	for range 2 {
		f.add(f.orderedScalar())
		f.add(f.orderedStruct())
		f.add(f.sqlWrapper())
		f.add(f.ownWrapper())
	}
	f.add(f.timeWrapper())
	f.param = f.structure(3, false)
	f.add(f.param)
	for i := range 4 {
		s := f.structure(2+f.IntN(3), i%2 == 0)
		f.add(s)
		if i < 2 {
			f.add(f.interfaceOf(s))
		}
	}
	f.undealt = append([]*goType{anyType, anyType, funcType, bytesType, timeType, float32Type, uint64Type}, f.declared...)
	f.Shuffle(len(f.undealt), reflect.Swapper(f.undealt))
	for i := range 4 {
		f.rows = append(f.rows, f.structure(8, i == 0))
	}
	return f
}

func (f *family) add(t *goType) {
	f.declared = append(f.declared, t)
	if t.kind == orderedKind && !t.locked {
		f.keys = append(f.keys, t)
	}
	if t.is(structKind, namedKind) {
		f.embeddable = append(f.embeddable, t)
	}
	// An interface has the methods of its struct, so only one of the two may be embedded.
	if i := slices.Index(f.embeddable, t.elem); t.kind == interfaceKind && f.oneIn(2) {
		f.embeddable[i] = t
	}
}

func (f *family) newType(k kind, prefix string) *goType {
	id := f.newID()
	return &goType{kind: k, id: id, name: fmt.Sprint(prefix, id)}
}

func (f *family) newID() int {
	f.lastID++
	return f.lastID
}

func (f *family) structure(size int, locked bool) *goType {
	t := f.newType(structKind, "S")
	t.locked = locked
	t.fields = []field{{name: fmt.Sprint("Hits", t.id), typ: intType}}
	if locked {
		t.fields = append(t.fields, field{name: fmt.Sprint("Count", t.id), typ: atomicType})
	}
	for range size {
		t.fields = append(t.fields, field{
			name: fmt.Sprint("F", f.newID()), typ: behindPointerUnless(locked, f.fieldType(2)), getter: f.oneIn(3),
		})
	}
	if len(f.embeddable) > 0 && !f.oneIn(4) {
		i := f.IntN(len(f.embeddable))
		inner := f.embeddable[i]
		f.embeddable = slices.Delete(f.embeddable, i, i+1)
		embedded := field{name: inner.name, typ: behindPointerUnless(locked, inner), embedded: true}
		if inner.kind != interfaceKind && f.oneIn(2) {
			embedded.typ = pointerTo(inner)
		}
		t.fields = append(t.fields, embedded)
	}
	f.declareStruct(t)
	return t
}

func (f *family) fieldType(depth int) *goType {
	if depth == 0 || f.IntN(5) < 2 {
		return f.leafType()
	}
	elem := f.fieldType(depth - 1)
	switch f.IntN(6) {
	case 0:
		return &goType{kind: arrayKind, name: "[2]" + elem.name, elem: elem, locked: elem.locked}
	case 1, 2:
		if elem == uint8Type {
			return bytesType
		}
		return &goType{kind: sliceKind, name: "[]" + elem.name, elem: elem}
	case 3:
		key := stringType
		if f.oneIn(2) {
			key = pick(f.dice, f.keys...)
		}
		elem = behindPointerUnless(false, elem)
		return &goType{kind: mapKind, name: fmt.Sprintf("map[%s]%s", key.name, elem.name), key: key, elem: elem}
	default:
		return pointerTo(elem)
	}
}

func (f *family) leafType() *goType {
	if len(f.undealt) > 0 {
		t := f.undealt[0]
		f.undealt = f.undealt[1:]
		return t
	}
	switch f.IntN(8) {
	case 0:
		return pick(f.dice, scalarTypes...)
	case 1:
		return pick(f.dice, float32Type, float64Type, bytesType, timeType)
	case 2:
		return pick(f.dice, anyType, anyType, funcType)
	case 3, 4:
		// The latest types are the structs and interfaces.
		return pick(f.dice, f.declared[len(f.declared)-4:]...)
	default:
		return pick(f.dice, f.declared...)
	}
}

func pointerTo(t *goType) *goType { return &goType{kind: pointerKind, name: "*" + t.name, elem: t} }

// behindPointerUnless keeps a lock out of a type that must stay fit to copy.
func behindPointerUnless(mayLock bool, t *goType) *goType {
	if t.locked && !mayLock {
		return pointerTo(t)
	}
	return t
}
