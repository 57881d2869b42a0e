package harness

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
)

// describe spells out all that a pointer leads to. Twin values have the same description.
func describe(pointer any) string {
	return string(appendValue(nil, reflect.ValueOf(pointer).Elem()))
}

func appendValue(out []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface, reflect.Slice, reflect.Map, reflect.Func:
		if v.IsNil() {
			return append(out, "nil"...)
		}
	}
	switch v.Kind() {
	case reflect.Bool:
		return strconv.AppendBool(out, v.Bool())
	case reflect.String:
		return append(append(append(out, '"'), v.String()...), '"')
	case reflect.Float32, reflect.Float64:
		return strconv.AppendFloat(out, v.Float(), 'g', -1, 64)
	case reflect.Func:
		return append(out, "func"...)
	case reflect.Pointer:
		return appendValue(append(out, '&'), v.Elem())
	case reflect.Interface:
		out = append(append(out, v.Elem().Type().String()...), '(')
		return append(appendValue(out, v.Elem()), ')')
	case reflect.Slice, reflect.Array:
		out = append(out, '[')
		for i := range v.Len() {
			out = append(appendValue(out, v.Index(i)), ' ')
		}
		return append(out, ']')
	case reflect.Map:
		return appendMap(out, v)
	case reflect.Struct:
		return appendStruct(out, v)
	}
	if v.CanInt() {
		return strconv.AppendInt(out, v.Int(), 10)
	}
	return strconv.AppendUint(out, v.Uint(), 10)
}

func appendMap(out []byte, v reflect.Value) []byte {
	var entries []string
	for key, value := range v.Seq2() {
		entries = append(entries, string(appendValue(append(appendValue(nil, key), ':'), value)))
	}
	slices.Sort(entries)
	return append(out, "map["+strings.Join(entries, " ")+"]"...)
}

func appendStruct(out []byte, v reflect.Value) []byte {
	if v.Type() == timeType {
		return v.Interface().(time.Time).AppendFormat(out, time.RFC3339)
	}
	out = append(out, '{')
	for i, field := range fieldsOf(v.Type()) {
		out = append(append(out, field.Name...), ':')
		out = append(appendValue(out, v.Field(i)), ' ')
	}
	return append(out, '}')
}

var (
	timeType    = reflect.TypeFor[time.Time]()
	knownFields = map[reflect.Type][]reflect.StructField{}
)

// fieldsOf caches a struct's fields, since asking reflect for them would be most of a run.
func fieldsOf(t reflect.Type) []reflect.StructField {
	fields, ok := knownFields[t]
	if !ok {
		fields = slices.Collect(t.Fields())
		knownFields[t] = fields
	}
	return fields
}
