package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// A wrapper is a struct that a rule reads as the value inside it, as it reads a pgtype.Text
// as a string or null. wrapperKind tells wrappers apart by how they hold that value.
type wrapperKind int

const (
	notAWrapper  wrapperKind = iota
	nullable                 // a Valid field, and a value: pgtype.Text, uuid.NullUUID
	onlyNullable             // a Valid field, and no single value: pgtype.Numeric
	enclosing                // one field that is the value: metav1.Time, wrapperspb.StringValue
	protoTimestamp
	protoDuration
)

// wrapperShape says where a wrapper keeps its parts. The generator imports none of
// the libraries, so it knows their types by their fields or by their import path.
type wrapperShape struct {
	kind     wrapperKind
	value    *types.Var
	valid    *types.Var
	infinity *types.Var // of pgtype's times: -1 is before all others, and 1 after
}

const (
	pgtypePath     = "github.com/jackc/pgx/v5/pgtype"
	protoKnownPath = "google.golang.org/protobuf/types/known/"
)

// nullablePackages are known to give a Value method to each of their structs that has a Valid field.
var nullablePackages = []string{"database/sql", pgtypePath, "github.com/google/uuid", "github.com/shopspring/decimal"}

// shapeOf tells whether t is a wrapper. The sql.Null* types are not: pointedTo passes through them.
func shapeOf(t types.Type) wrapperShape {
	named, isNamed := types.Unalias(t).(*types.Named)
	fields, isStruct := t.Underlying().(*types.Struct)
	switch {
	case !isStruct || isSQLNull(t):
		return wrapperShape{}
	case fields.NumFields() == 1 && fields.Field(0).Embedded() && standsForValue(fields.Field(0).Type()):
		return wrapperShape{kind: enclosing, value: fields.Field(0)}
	case !isNamed:
		return wrapperShape{}
	case ir.IsNamed(t, protoKnownPath+"timestamppb", "Timestamp"):
		return wrapperShape{kind: protoTimestamp}
	case ir.IsNamed(t, protoKnownPath+"durationpb", "Duration"):
		return wrapperShape{kind: protoDuration}
	case ir.IsNamed(t, protoKnownPath+"wrapperspb", named.Obj().Name()) && fieldNamed(t, "Value") != nil:
		return wrapperShape{kind: enclosing, value: fieldNamed(t, "Value")}
	}
	valid := fieldNamed(t, "Valid")
	if valid == nil || !ir.IsCondition(valid.Type()) || !isValuer(t) && !isDefinedFromValuer(named, valid) {
		return wrapperShape{}
	}
	return nullableShape(fields, valid)
}

func standsForValue(t types.Type) bool {
	return ir.IsTime(t) || ir.IsDuration(t) || isSQLNull(t) || shapeOf(t).kind != notAWrapper
}

func nullableShape(fields *types.Struct, valid *types.Var) wrapperShape {
	shape := wrapperShape{kind: onlyNullable, valid: valid}
	var values []*types.Var
	for f := range fields.Fields() {
		if ir.IsNamed(f.Type(), pgtypePath, "InfinityModifier") {
			shape.infinity = f
		} else if f != valid {
			values = append(values, f)
		}
	}
	// pgtype.Time counts microseconds since midnight, which nobody would compare with.
	isTimeOfDay := len(values) == 1 && values[0].Name() == "Microseconds" && valid.Pkg().Path() == pgtypePath
	if len(values) == 1 && !isTimeOfDay {
		shape.kind, shape.value = nullable, values[0]
	}
	return shape
}

// fieldNamed returns a field that the struct t declares itself, or nil.
func fieldNamed(t types.Type, name string) *types.Var {
	for f := range t.Underlying().(*types.Struct).Fields() {
		if f.Name() == name {
			return f
		}
	}
	return nil
}

// isValuer reports whether t or *t implements driver.Valuer.
func isValuer(t types.Type) bool {
	member, _, _ := types.LookupFieldOrMethod(t, true, nil, "Value")
	method, ok := member.(*types.Func)
	if !ok || method.Signature().Params().Len() != 0 || method.Signature().Results().Len() != 2 {
		return false
	}
	return ir.IsNamed(method.Signature().Results().At(0).Type(), "database/sql/driver", "Value")
}

// isDefinedFromValuer recognises type Note pgtype.Text, which has the fields of that
// type but not its methods. Its Valid field still tells where it was declared.
func isDefinedFromValuer(t *types.Named, valid *types.Var) bool {
	home := valid.Pkg()
	if home != t.Obj().Pkg() && slices.Contains(nullablePackages, home.Path()) {
		return true
	}
	return slices.ContainsFunc(home.Scope().Names(), func(name string) bool {
		origin, isType := home.Scope().Lookup(name).(*types.TypeName)
		if !isType {
			return false
		}
		_, isStruct := origin.Type().Underlying().(*types.Struct)
		if !isStruct || fieldNamed(origin.Type(), "Valid") == nil {
			return false
		}
		// Export data repeats the field for each type, but keeps its position.
		isSameField := fieldNamed(origin.Type(), "Valid").Pos() == valid.Pos() ||
			home != t.Obj().Pkg() && types.Identical(origin.Type().Underlying(), t.Underlying())
		return isSameField && isValuer(origin.Type())
	})
}

// holdsWrapper reports whether a field or an array element of t, at any depth, is a wrapper.
func holdsWrapper(t types.Type) bool {
	switch u := t.Underlying().(type) {
	case *types.Array:
		return isOrHoldsWrapper(u.Elem())
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(u.Fields()), func(f *types.Var) bool { return isOrHoldsWrapper(f.Type()) })
	}
	return false
}

func isOrHoldsWrapper(t types.Type) bool { return shapeOf(t).kind != notAWrapper || holdsWrapper(t) }
