package typeprop

import (
	"fmt"
	"strconv"
	"strings"
)

// declare adds Go source about t, in which $T is its name and $N its id.
func (f *family) declare(t *goType, format string, args ...any) {
	names := strings.NewReplacer("$T", t.name, "$N", strconv.Itoa(t.id))
	f.declarations = append(f.declarations, names.Replace(fmt.Sprintf(format, args...)))
}

// logCall is the statement that records a call. It is guarded, since boxing the
// arguments would spoil the count of allocations.
func logCall(name, args string) string {
	return fmt.Sprintf("if harness.Logging { harness.Log(%q, %s) }", name, args)
}

// declareFunctions gives t the functions Poke, which takes its address, and Show, which takes a copy.
func (f *family) declareFunctions(t *goType) {
	f.declare(t, "func Poke$N(x *$T) int { if x == nil { %s; return 1 }; return x.Bump$N(1) }", logCall("Poke$N", "nil"))
	if !t.locked {
		f.declare(t, "func Show$N(x $T) int { return x.Bump$N(2) }")
	}
}

func (f *family) namedScalar(underlying *goType) *goType {
	t := f.newType(namedKind, "N")
	t.elem, t.class = underlying, underlying.class
	change, isSet := "*x++", "x > 1"
	switch t.class {
	case boolClass:
		change, isSet = "*x = !*x", "x"
	case stringClass:
		change, isSet = `if *x == "a" { *x = "ab" } else { *x = "a" }`, `x == "a"`
	}
	f.declare(t, "type $T %s", underlying.name)
	f.declare(t, "func (x $T) level() int { if %s { return 1 }; return 0 }", isSet)
	f.declare(t, "func (x *$T) Bump$N(n int) int { %s; %s; return x.level() + n }", logCall("Bump$N", "*x, n"), change)
	f.declare(t, "func (x $T) Peek$N(n int) int { %s; return x.level() + n }", logCall("Peek$N", "x, n"))
	f.declareFunctions(t)
	return t
}

func (f *family) declareStruct(t *goType) {
	// The harness numbers the ID fields, so the log tells which struct a call was made on.
	fields := "ID$N int\n"
	lock, readReceiver := "", "$T"
	if t.locked {
		fields += pick(f.dice, "mu sync.Mutex\n", "mu sync.RWMutex\n")
		lock, readReceiver = "x.mu.Lock(); defer x.mu.Unlock();", "*$T"
	}
	for _, fd := range t.fields {
		if !fd.embedded {
			fields += fd.name + " "
		}
		fields += fd.typ.name + "\n"
	}
	f.declare(t, "type $T struct {\n%s}", fields)
	const state = "x.ID$N, x.Hits$N, n"
	f.declare(t, "func (x *$T) Bump$N(n int) int { %s %s; x.Hits$N++; return (x.Hits$N + n) %% 4 }", lock, logCall("Bump$N", state))
	f.declare(t, "func (x %s) Peek$N(n int) int { %s %s; return (x.Hits$N + n) %% 4 }", readReceiver, lock, logCall("Peek$N", state))
	f.declareFunctions(t)
	for _, fd := range t.fields {
		if !fd.getter {
			continue
		}
		f.declare(t, "func (x *$T) Ref%s() *%s { %s; if x.ID$N%%5 == 0 { return nil }; return &x.%[1]s }",
			fd.name, fd.typ.name, logCall("Ref"+fd.name, "x.ID$N"))
		if !fd.typ.locked {
			f.declare(t, "func (x %s) Get%s() %s { %s; return x.%[2]s }",
				readReceiver, fd.name, fd.typ.name, logCall("Get"+fd.name, "x.ID$N"))
		}
	}
}

func (f *family) interfaceOf(s *goType) *goType {
	t := f.newType(interfaceKind, "I")
	t.id, t.elem = s.id, s
	f.declare(t, "type $T interface { Bump$N(int) int; Peek$N(int) int }")
	f.declare(t, "func init() { harness.Implement[$T, %s]() }", s.name)
	return t
}

// declareComparer defines t's comparison by its method Rank, which the oracles
// use too. Ranks disagree with Go's own == and <, so a skipped method shows.
func (f *family) declareComparer(t *goType, receiver, param, prelude string) {
	t.comparer = pick(f.dice, "Compare", "Cmp", "Equal")
	result, answer := "int", "x.Rank() - y.Rank()"
	if t.comparer == "Equal" {
		result, answer = "bool", "x.Rank() == y.Rank()"
	}
	f.declare(t, "func (x %s) %s(y %s) %s { %s return %s }", receiver, t.comparer, param, result, prelude, answer)
}

func (f *family) orderedScalar() *goType {
	t := f.newType(orderedKind, "O")
	t.elem = pick(f.dice, int64Type, stringType)
	rank := "-int(x % 3)"
	if t.elem == stringType {
		rank = "len(x)"
	}
	f.declare(t, "type $T %s", t.elem.name)
	f.declare(t, "func (x $T) Rank() int { return %s }", rank)
	f.declareComparer(t, pick(f.dice, "$T", "$T", "*$T"), "$T", "")
	return t
}

func (f *family) orderedStruct() *goType {
	t := f.newType(orderedKind, "O")
	t.locked = f.oneIn(3)
	if t.locked {
		f.declare(t, "type $T struct { mu sync.Mutex; Major int8 }")
		f.declare(t, "func (x *$T) Rank() int { return int(x.Major %% 3) }")
		f.declareComparer(t, "*$T", "*$T", "x.mu.Lock(); defer x.mu.Unlock();")
		return t
	}
	f.declare(t, "type $T struct { Major int8; Cache int }")
	f.declare(t, "func (x $T) Rank() int { return int(x.Major %% 3) }")
	// Like resource.Quantity's Cmp, the method writes to its receiver. No operand may show that.
	signature := pick(f.dice, [2]string{"$T", "$T"}, [2]string{"*$T", "$T"}, [2]string{"*$T", "*$T"})
	f.declareComparer(t, signature[0], signature[1], "x.Cache++;")
	return t
}

func (f *family) sqlWrapper() *goType {
	t := pick(f.dice,
		&goType{name: "sql.NullInt64", valueField: "Int64", elem: int64Type},
		&goType{name: "sql.NullString", valueField: "String", elem: stringType},
		&goType{name: "sql.NullFloat64", valueField: "Float64", elem: float64Type},
		&goType{name: "sql.NullBool", valueField: "Bool", elem: boolType},
		&goType{name: "sql.NullTime", valueField: "Time", elem: timeType},
		&goType{name: "sql.Null[float32]", valueField: "V", elem: float32Type},
	)
	t.kind, t.hasValid = wrapperKind, true
	return t
}

func (f *family) ownWrapper() *goType {
	t := f.newType(wrapperKind, "W")
	t.hasValid = true
	const valuer = "func (x $T) Value() (driver.Value, error) { return nil, nil }"
	inner := f.sqlWrapper()
	t.elem, t.valueField = inner.elem, inner.valueField
	switch f.IntN(4) {
	case 0:
		f.declare(t, "type $T struct{ %s }", inner.name)
	case 1:
		f.declare(t, "type $T %s", inner.name)
		f.declare(t, valuer)
	default:
		t.elem, t.valueField = pick(f.dice, pick(f.dice, scalarTypes...), pick(f.dice, f.keys...)), "Held"
		f.declare(t, "type $T struct { Held %s; Valid bool }", t.elem.name)
		f.declare(t, valuer)
	}
	return t
}

func (f *family) timeWrapper() *goType {
	t := f.newType(wrapperKind, "W")
	t.elem, t.valueField = timeType, "Time"
	f.declare(t, "type $T struct{ time.Time }")
	return t
}

// source is the declarations of the family, with what every family has.
func (f *family) source() string {
	return fmt.Sprintf(commonSource, f.param.name) + strings.Join(f.declarations, "\n\n") + "\n"
}

const commonSource = `package main

import (
	"database/sql"
	"database/sql/driver"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/exprgen/exprgen/test/typeprop/harness"
)

var _ driver.Valuer = sql.NullBool{}

// Given holds the further parameters of every rule, and the global that rules read.
var Given struct {
	N         int
	P         *%[1]s
	V, Global %[1]s
}

func TakeInt8(n int8) int { if harness.Logging { harness.Log("TakeInt8", n) }; return int(n %% 4) }

func TakeUint64(n uint64) int { if harness.Logging { harness.Log("TakeUint64", n) }; return int(n %% 4) }

func TakeFloat32(n float32) int { if harness.Logging { harness.Log("TakeFloat32", n) }; return 1 }

func TakeAny(v any) int { if harness.Logging { harness.Log("TakeAny", v) }; return 1 }

// Scribble changes its list, which the next call must not see.
func Scribble(list []int8) int {
	if harness.Logging { harness.Log("Scribble", slices.Clone(list)) }
	list[0]++
	return int(list[0] %% 4)
}

// Overwrite changes the bytes that s was made from, which must not change s.
func Overwrite(s string, source any) int {
	if b, _ := source.([]byte); len(b) > 0 { b[0] ^= 1 }
	if harness.Logging { harness.Log("Overwrite", s) }
	return len(s)
}

`
