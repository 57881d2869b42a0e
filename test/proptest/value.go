package proptest

import (
	"cmp"
	"database/sql/driver"
	"encoding/json"
	"maps"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"time"
)

// The evaluator's values are nil (null), bool, *big.Int (durations too), float64,
// float32, string, time.Time, []any, and map[string]any (structs too).

func plain(x any) any {
	switch v := reflect.ValueOf(x); {
	case x == nil || v.Kind() == reflect.Pointer && v.IsNil():
		return nil
	case v.Kind() == reflect.Pointer:
		return plain(v.Elem().Interface())
	}
	switch x := x.(type) {
	case time.Time, float32, bool:
		return x
	case []byte:
		return string(x)
	case json.Number:
		if n, err := x.Int64(); err == nil {
			return big.NewInt(n)
		}
		f, _ := x.Float64() // rows hold only valid numbers
		return f
	case driver.Valuer:
		value, _ := x.Value() // sql.Null types never fail
		return plain(value)
	}
	return plainKind(reflect.ValueOf(x))
}

func plainKind(v reflect.Value) any {
	switch kind := v.Kind(); {
	case v.CanInt():
		return big.NewInt(v.Int())
	case v.CanUint():
		return new(big.Int).SetUint64(v.Uint())
	case v.CanFloat():
		return v.Float()
	case kind == reflect.String:
		return v.String()
	case kind == reflect.Slice && v.IsNil():
		return []any(nil)
	case kind == reflect.Slice || kind == reflect.Array:
		list := make([]any, v.Len())
		for i := range list {
			list[i] = plain(v.Index(i).Interface())
		}
		return list
	}
	return plainEntries(v)
}

func plainEntries(v reflect.Value) map[string]any {
	entries := map[string]any{}
	if v.Kind() == reflect.Map {
		if v.IsNil() {
			return nil
		}
		for key, value := range v.Seq2() {
			entries[key.String()] = plain(value.Interface())
		}
		return entries
	}
	for _, f := range reflect.VisibleFields(v.Type()) {
		if value, err := v.FieldByIndexErr(f.Index); err == nil {
			entries[f.Name] = plain(value.Interface())
		}
	}
	return entries
}

func isNull(x any) bool {
	switch x := x.(type) {
	case []any:
		return x == nil
	case map[string]any:
		return x == nil
	}
	return x == nil
}

// exact returns nil for NaN, and for what is not a number.
func exact(x any) *big.Float {
	if n, ok := x.(*big.Int); ok {
		return new(big.Float).SetInt(n)
	}
	if f, ok := toFloat(x); ok && !math.IsNaN(f) {
		return big.NewFloat(f)
	}
	return nil
}

func toFloat(x any) (float64, bool) {
	switch x := x.(type) {
	case *big.Int:
		f, _ := x.Float64()
		return f, true
	case float32:
		return float64(x), true
	}
	f, ok := x.(float64)
	return f, ok
}

func both[T any](a, b any) (x, y T, ok bool) {
	x, first := a.(T)
	y, second := b.(T)
	return x, y, first && second
}

// order reports false if a and b are unordered.
func order(a, b any) (int, bool) {
	if x, y := exact(a), exact(b); x != nil && y != nil {
		return x.Cmp(y), true
	}
	if x, y, ok := both[string](a, b); ok {
		return strings.Compare(x, y), true
	}
	if x, y, ok := both[time.Time](a, b); ok {
		return x.Compare(y), true
	}
	x, y, ok := both[[]any](a, b)
	for i := range min(len(x), len(y)) {
		if !equal(x[i], y[i]) {
			return order(x[i], y[i])
		}
	}
	return cmp.Compare(len(x), len(y)), ok
}

func equal(a, b any) bool {
	if x, y, ok := both[map[string]any](a, b); ok {
		return maps.EqualFunc(x, y, equal)
	}
	if x, y, ok := both[[]any](a, b); ok {
		return slices.EqualFunc(x, y, equal)
	}
	if x, y, ok := both[bool](a, b); ok {
		return x == y
	}
	sign, ok := order(a, b)
	return ok && sign == 0 || a == nil && b == nil
}

func holds(relation string, a, b any) bool {
	if relation == "==" || relation == "!=" {
		return equal(a, b) == (relation == "==")
	}
	sign, ok := order(a, b)
	return ok && strings.Contains(relation, []string{"<", "=", ">"}[sign+1])
}
