package oracle

import (
	"math"
	"math/big"
	"reflect"
)

// Load reads a value, or gives null for nil.
func Load[T any](p *T) any {
	if p == nil {
		return nil
	}
	return *p
}

// Box is what an any parameter receives: the value as it is declared, but no nil pointer.
func Box[T any](p *T) any {
	x := Load(p)
	if v := reflect.ValueOf(x); v.Kind() == reflect.Pointer && v.IsNil() {
		return nil
	}
	return x
}

// Text is what a string parameter receives from an any: a copy of its text, or nil if it has none.
func Text(x any) *string {
	if x != nil {
		if s, ok := text(plain(x)); ok {
			return &s
		}
	}
	return nil
}

// InRange reports whether a list of that length has the index.
func InRange(index, length int) bool { return 0 <= index && index < length }

// Entry returns a copy of a map's value, or nil.
func Entry[V any](m map[string]V, key string) *V {
	if value, ok := m[key]; ok {
		return &value
	}
	return nil
}

// Ranked is a type whose Compare, Cmp or Equal method compares ranks.
type Ranked interface{ Rank() int }

// EntryByRank is Entry for keys that compare by a method.
func EntryByRank[K interface {
	comparable
	Ranked
}, V any](m map[K]V, key K) *V {
	for k, value := range m {
		if k.Rank() == key.Rank() {
			return &value
		}
	}
	return nil
}

// Members returns the elements of a slice or the keys of a map. Anything else has none.
func Members(collection any) []any {
	var members []any
	switch v := reflect.ValueOf(collection); v.Kind() {
	case reflect.Slice:
		for i := range v.Len() {
			members = append(members, v.Index(i).Interface())
		}
	case reflect.Map:
		for _, key := range v.MapKeys() {
			member := key.Interface()
			if ranked, ok := member.(Ranked); ok {
				member = ranked.Rank()
			}
			members = append(members, member)
		}
	}
	return members
}

// Add is the exact sum of two integers, or null. Only Fit can read it.
func Add(a, b any) any {
	if a == nil || b == nil {
		return nil
	}
	return new(big.Float).Add(exact(a), exact(b))
}

// Fit converts a number for a parameter of type T. It gives nil for a null, and
// for a number that T cannot hold. Rounding to a float32 is fine, but overflow is not.
func Fit[T int | int8 | int64 | uint64 | float32](x any) *T {
	if x == nil {
		return nil
	}
	var fitted T
	if _, ok := any(fitted).(float32); ok {
		wide := plain(x).Convert(reflect.TypeFor[float64]()).Float()
		if math.IsInf(float64(float32(wide)), 0) && !math.IsInf(wide, 0) {
			return nil
		}
		return new(T(wide))
	}
	whole, _ := exact(x).Int(nil)
	if fitted = T(whole.Int64()); whole.IsUint64() {
		fitted = T(whole.Uint64())
	}
	if exact(fitted).Cmp(exact(x)) != 0 {
		return nil
	}
	return &fitted
}
