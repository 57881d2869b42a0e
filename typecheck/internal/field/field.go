// Package field lists the fields of a Go struct under the names that rules may use.
//
// A field answers to its Go name, and to the names in its expr, json and milvus
// tags. Each name also matches loosely, which means whatever its case and
// underscores. So a rule can name
//
//	UserID int `json:"uid"`
//
// exactly as uid or UserID, and loosely as user_id or UID. The fields of embedded
// structs are listed too. The checker chooses among several fields of one name.
package field

import (
	"go/types"
	"reflect"
	"strings"
)

// Field is a field of a struct, or one promoted into it.
type Field struct {
	Path  []*types.Var // the embedded fields that lead to the field, then the field
	Tag   reflect.StructTag
	Names []string // the names in its tags, then its Go name
}

// Object returns the field's declaration.
func (f Field) Object() *types.Var { return f.Path[len(f.Path)-1] }

// GoName returns the selector for f in Go, with every embedded field spelled out, as in Base.ID.
func (f Field) GoName() string {
	names := make([]string, len(f.Path))
	for i, step := range f.Path {
		names[i] = step.Name()
	}
	return strings.Join(names, ".")
}

func tagNames(tag reflect.StructTag) []string {
	var names []string
	for _, key := range []string{"expr", "json"} {
		if name, _, _ := strings.Cut(tag.Get(key), ","); name != "" && tag.Get(key) != "-" {
			names = append(names, name)
		}
	}
	if name := milvusSetting(tag, "name"); name != "" {
		names = append(names, name)
	}
	return names
}
