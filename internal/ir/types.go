package ir

import "go/types"

// RuntimePath is the import path of the package that generated code calls.
const RuntimePath = "github.com/exprgen/exprgen/runtime"

// The types that lowering introduces.
var (
	BoolType    types.Type = types.Typ[types.Bool]
	IntType     types.Type = types.Typ[types.Int]
	Int64Type   types.Type = types.Typ[types.Int64]
	Uint64Type  types.Type = types.Typ[types.Uint64]
	Float64Type types.Type = types.Typ[types.Float64]
	StringType  types.Type = types.Typ[types.String]
	AnyType                = types.Universe.Lookup("any").Type()

	NumType   = StandIn(RuntimePath, "runtime", "Num", types.NewStruct(nil, nil))
	ValueType = StandIn(RuntimePath, "runtime", "Value", types.NewStruct(nil, nil))
	OrderType = StandIn(RuntimePath, "runtime", "Order", types.NewStruct(nil, nil))

	TimeType     = StandIn("time", "time", "Time", types.NewStruct(nil, nil))
	DurationType = StandIn("time", "time", "Duration", Int64Type)
	AddressType  = StandIn("net/netip", "netip", "Addr", types.NewStruct(nil, nil))
)

// StandIn names a type whose package the user's code may never have loaded.
func StandIn(path, pkg, name string, underlying types.Type) types.Type {
	return types.NewNamed(types.NewTypeName(0, types.NewPackage(path, pkg), name, nil), underlying, nil)
}

// IsNamed reports whether t is the type called name in the package at path.
func IsNamed(t types.Type, path, name string) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Name() == name && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == path
}

// IsTime reports whether t is time.Time.
func IsTime(t types.Type) bool { return IsNamed(t, "time", "Time") }

// IsDuration reports whether t is time.Duration.
func IsDuration(t types.Type) bool { return IsNamed(t, "time", "Duration") }

// IsAddress reports whether t is netip.Addr.
func IsAddress(t types.Type) bool { return IsNamed(t, "net/netip", "Addr") }

// IsJSONNumber reports whether t is json.Number.
func IsJSONNumber(t types.Type) bool { return IsNamed(t, "encoding/json", "Number") }

// SameType is types.Identical, except that a stand-in equals the real type.
func SameType(a, b types.Type) bool {
	return types.Identical(a, b) || IsTime(a) && IsTime(b) || IsDuration(a) && IsDuration(b) || IsAddress(a) && IsAddress(b)
}

// BasicKind returns the kind of t's underlying type, or Invalid if that is not basic.
func BasicKind(t types.Type) types.BasicKind {
	if basic, ok := t.Underlying().(*types.Basic); ok {
		return basic.Kind()
	}
	return types.Invalid
}

func has(t types.Type, info types.BasicInfo) bool {
	return types.Typ[BasicKind(t)].Info()&info != 0
}

// IsInteger reports whether t is a Go integer type.
func IsInteger(t types.Type) bool { return has(t, types.IsInteger) }

// IsFloat reports whether t is a Go floating-point type.
func IsFloat(t types.Type) bool { return has(t, types.IsFloat) }

// IsNumber reports whether t is an integer or float type, or NumType.
func IsNumber(t types.Type) bool { return has(t, types.IsInteger|types.IsFloat) || t == NumType }

// IsString reports whether t is a string type.
func IsString(t types.Type) bool { return has(t, types.IsString) }

// IsBool reports whether t is a boolean type.
func IsBool(t types.Type) bool { return has(t, types.IsBoolean) }

// IsCondition reports whether t is bool itself, and not a type defined from it.
func IsCondition(t types.Type) bool { return t != nil && types.Identical(t, BoolType) }

// IsArray reports whether t is an array type.
func IsArray(t types.Type) bool {
	_, ok := t.Underlying().(*types.Array)
	return ok
}

// IsAggregate reports whether t is an array or a struct, other than the small
// structs that rules treat as single values.
func IsAggregate(t types.Type) bool {
	_, isStruct := t.Underlying().(*types.Struct)
	isScalar := t == NumType || t == ValueType || t == OrderType || IsTime(t) || IsAddress(t)
	return IsArray(t) || isStruct && !isScalar
}

// IsBytes reports whether t is a slice of plain bytes.
func IsBytes(t types.Type) bool {
	slice, ok := t.Underlying().(*types.Slice)
	return ok && types.Identical(slice.Elem(), types.Typ[types.Byte])
}

// Pointee returns the type that t points to, or nil if t is not a pointer.
func Pointee(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return nil
}

// MaxIndirections bounds a walk through pointers, since a pointer type can point to itself.
const MaxIndirections = 8

// BehindPointers returns the type that t points to at any depth, or t if it is no pointer.
func BehindPointers(t types.Type) types.Type {
	for range MaxIndirections {
		if pointer, ok := t.Underlying().(*types.Pointer); ok {
			t = pointer.Elem()
		}
	}
	return t
}

// CanBeNil reports whether nil is a value of t.
func CanBeNil(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Pointer, *types.Slice, *types.Map, *types.Interface, *types.Signature, *types.Chan:
		return true
	}
	return BasicKind(t) == types.UnsafePointer
}

// Yielded returns what an iterator of type t gives in each pass: one value for an iter.Seq,
// and two for an iter.Seq2. It returns nil if t is no such function.
func Yielded(t types.Type) *types.Tuple {
	iterator, ok := t.Underlying().(*types.Signature)
	if !ok || iterator.Params().Len() != 1 || iterator.Results().Len() != 0 {
		return nil
	}
	yield, ok := iterator.Params().At(0).Type().Underlying().(*types.Signature)
	if !ok || yield.Variadic() || yield.Results().Len() != 1 || !IsCondition(yield.Results().At(0).Type()) {
		return nil
	}
	if n := yield.Params().Len(); n != 1 && n != 2 {
		return nil
	}
	return yield.Params()
}

// IsIterator reports whether t is a function that Go can range over.
func IsIterator(t types.Type) bool { return Yielded(t) != nil }

// HasKeys reports whether a loop with one variable gives the keys of a collection of type t.
func HasKeys(t types.Type) bool {
	_, isMap := t.Underlying().(*types.Map)
	return isMap || Yielded(t).Len() == 2
}

// Members returns the types of the indices or keys, and of the elements, of a
// collection. An integer n is the collection of 0 up to n, with no index.
// An iter.Seq has no index either.
func Members(t types.Type) (key, elem types.Type) {
	switch u := t.Underlying().(type) {
	case *types.Slice:
		return IntType, u.Elem()
	case *types.Array:
		return IntType, u.Elem()
	case *types.Map:
		return u.Key(), u.Elem()
	}
	if yielded := Yielded(t); yielded != nil {
		return yielded.At(0).Type(), yielded.At(yielded.Len() - 1).Type()
	}
	return t, t // an integer, or ValueType
}
