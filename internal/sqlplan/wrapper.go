package sqlplan

import (
	"go/types"
	"slices"
	"time"

	"github.com/exprgen/exprgen/internal/ir"
)

// In the IR a sql.NullString is a struct, and a rule reads it as "String if Valid, else null". In the
// database it is one column. This file finds such forms, and rewrites each to NonNil(x.String),
// which then stands for the column itself.

// unwrapped returns e in other terms if it reads a wrapper or bytes, or orders UUIDs, and otherwise nil.
func (t *translator) unwrapped(e *ir.Expr) *ir.Expr {
	switch {
	case e.Op == ir.OpIf && e.Args[2].Op == ir.OpNull:
		if stored := validValue(e.Args[0], e.Args[1]); stored != nil {
			return ir.NonNil(stored)
		}
	case e.Op == ir.OpCoalesce && e.Args[0].Op == ir.OpFirst:
		return uuidOrder(e.Args[0].Args[0])
	case isWrappedValue(e): // a NULL leaves it zero
		if hasInfinity(e.Args[0].Type) {
			panic(t.refuseAnywhere("compare the field that holds it", "%s is zero for an infinite time, which SQL cannot say", e.Object.Name()))
		}
		return ir.Given(e.Args[0], ir.Coalesce(ir.NonNil(e), zeroOf(e.Type)))
	case e.Op == ir.OpConvert && ir.IsString(e.Type) && ir.IsBytes(e.Args[0].Type) && e.Args[0].Op != ir.OpNonNil: // a NULL is nil, and so empty
		bytes := e.Args[0]
		return ir.Given(bytes, ir.Coalesce(ir.Convert(ir.NonNil(bytes), e.Type), zeroOf(e.Type)))
	}
	return nil
}

// uuidOrder recognises the search for the first byte in which two UUIDs differ. It returns the
// same order in terms of their texts, or nil for any other stream.
func uuidOrder(stream *ir.Expr) *ir.Expr {
	for stream.Op == ir.OpEach || stream.Op == ir.OpWhere || stream.Op == ir.OpYield {
		stream = stream.Body()
	}
	if !stream.Op.IsComparison() || slices.ContainsFunc(stream.Args, func(b *ir.Expr) bool { return b.Op != ir.OpIndex || !isUUID(b.Args[0].Type) }) {
		return nil
	}
	return ir.Compare(stream.Op, goText(stream.Args[0].Args[0]), goText(stream.Args[1].Args[0]))
}

// validValue returns x.Value if cond is x.Valid and value reads x.Value, and otherwise nil.
func validValue(cond, value *ir.Expr) *ir.Expr {
	if cond.Op == ir.OpHolds {
		cond = cond.Args[0]
	}
	if cond.Op != ir.OpField || !isValidField(cond) {
		return nil
	}
	if hasInfinity(cond.Args[0].Type) && value.Op == ir.OpIf { // PostgreSQL orders its infinite times as a rule does
		value = value.Args[1]
	}
	if !isWrappedValue(value) || value.Args[0].ID() != cond.Args[0].ID() {
		return nil
	}
	return value
}

const infinityField = "InfinityModifier"

func hasInfinity(wrapper types.Type) bool {
	found, _, _ := types.LookupFieldOrMethod(wrapper, false, nil, infinityField)
	return found != nil
}

// wrapperFields returns the Valid field of a type that scans a column, and its value field if it has just one.
func wrapperFields(t types.Type) (valid, value *types.Var) {
	fields, isStruct := t.Underlying().(*types.Struct)
	if !isStruct {
		return nil, nil
	}
	var others []*types.Var
	for f := range fields.Fields() {
		if f.Name() == "Valid" && ir.IsBool(f.Type()) {
			valid = f
		} else if f.Name() != infinityField {
			others = append(others, f)
		}
	}
	if valid == nil || scanMethod(t) == nil {
		return nil, nil
	}
	if len(others) == 1 && others[0].Name() != "Microseconds" { // pgtype.Time's is not what its column holds
		value = others[0]
	}
	return valid, value
}

func isValidField(field *ir.Expr) bool {
	valid, _ := wrapperFields(field.Args[0].Type)
	return valid != nil && field.Object == valid
}

func isWrappedValue(e *ir.Expr) bool {
	if e.Op != ir.OpField {
		return false
	}
	_, value := wrapperFields(e.Args[0].Type)
	return value != nil && e.Object == value
}

// scanMethod returns the method by which a t reads itself from a column, or nil.
func scanMethod(t types.Type) *types.Func {
	member, _, _ := types.LookupFieldOrMethod(t, true, nil, "Scan")
	if method, ok := member.(*types.Func); ok && method.Signature().Params().Len() == 1 && method.Signature().Results().Len() == 1 {
		return method
	}
	return nil
}

// zeroOf is ir.Zero, but as a constant where there is one, so that tests of it fold.
func zeroOf(t types.Type) *ir.Expr {
	switch {
	case ir.IsNumber(t):
		return ir.Convert(ir.Int(0), t)
	case ir.IsString(t):
		return ir.Const("", t)
	case ir.IsBool(t):
		return ir.Const(false, t)
	case ir.IsTime(t):
		return ir.Const(time.Time{}, t)
	}
	return ir.Zero(t)
}
