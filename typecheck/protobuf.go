package typecheck

import (
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
)

// isGetter reports whether fn is a getter that protoc generated for a message. It
// only reads, and gives the field's default for a nil receiver.
//
// A getter that a person wrote may panic on nil, as those of Kubernetes' ObjectMeta
// do. So fn must stand in the file that makes its type a message, and name a field.
func (c *checker) isGetter(fn *types.Func) bool {
	name, hasPrefix := strings.CutPrefix(fn.Name(), "Get")
	signature := fn.Signature()
	message := ir.Pointee(signature.Recv().Type())
	if !hasPrefix || message == nil || signature.Params().Len() != 0 || signature.Results().Len() != 1 {
		return false
	}
	return c.isDeclaredWithMessage(fn, message) && mayHaveProtoField(message, name)
}

func (c *checker) isDeclaredWithMessage(fn *types.Func, message types.Type) bool {
	fileOf := func(object types.Object) string { return c.file.Fset.PositionFor(object.Pos(), false).Filename }
	return c.file.Fset != nil && slices.ContainsFunc([]string{"ProtoReflect", "ProtoMessage"}, func(name string) bool {
		marker, embedded := c.findMethod(message, name)
		return marker != nil && len(embedded) == 0 && fileOf(marker) == fileOf(fn)
	})
}

// mayHaveProtoField reports whether a message has the field, or a oneof whose members it does not list.
func mayHaveProtoField(message types.Type, name string) bool {
	fields, ok := message.Underlying().(*types.Struct)
	if !ok {
		return false
	}
	for i := range fields.NumFields() {
		goName := strings.TrimPrefix(fields.Field(i).Name(), "xxx_hidden_") // as the opaque API has it
		_, isOneof := reflect.StructTag(fields.Tag(i)).Lookup("protobuf_oneof")
		if isOneof || strings.TrimSuffix(goName, "_") == strings.TrimSuffix(name, "_") {
			return true
		}
	}
	return false
}
