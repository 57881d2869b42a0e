package field

import (
	"go/types"
	"reflect"
	"slices"
	"strings"
)

// MilvusColumn returns what a Milvus server calls the field.
func (f Field) MilvusColumn() string {
	if name := milvusSetting(f.Tag, "name"); name != "" {
		return name
	}
	return f.Object().Name()
}

// IsMilvusVector reports whether the field's tag gives it a dimension.
func (f Field) IsMilvusVector() bool { return milvusSetting(f.Tag, "dim") != "" }

// WhyNoMilvusColumn says why Milvus's Go client makes no column of the field. It returns "" if the client makes one.
func (f Field) WhyNoMilvusColumn() string {
	isPointer := func(v *types.Var) bool {
		_, ok := v.Type().Underlying().(*types.Pointer)
		return ok
	}
	_, isStruct := f.Object().Type().Underlying().(*types.Struct)
	switch {
	case f.Tag.Get("milvus") == "-":
		return `it is tagged milvus:"-"`
	case !f.Object().Exported():
		return "it is not exported"
	case slices.ContainsFunc(f.Path[:len(f.Path)-1], isPointer):
		return "it is in an embedded pointer"
	case f.Object().Embedded() && isStruct:
		return "it is embedded, so each of its fields is a column"
	}
	return ""
}

// milvusSetting returns the value of a key in a tag such as milvus:"name:x;primary_key".
func milvusSetting(tag reflect.StructTag, key string) string {
	for setting := range strings.SplitSeq(tag.Get("milvus"), ";") {
		if name, value, _ := strings.Cut(setting, ":"); strings.EqualFold(strings.TrimSpace(name), key) {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
