package sqlplan

import (
	"cmp"
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// value is an operand in the database.
type value struct {
	sql     fragment // not NULL where present holds; in parentheses unless it binds tightest
	present cond

	group  *group     // if set, the value is a struct of columns, and has no sql
	column *column    // what it is, or is a part of; nil if it is computed
	json   jsonNode   // if set, the value is in JSON, and has no sql
	owner  types.Type // a type on the way to it whose Scan method we do not know

	storage     // set by scalar
	isDerived   bool
	hasInfinity bool // it is a time that the field can hold although it is infinite

	number
}

// value translates an expression that reads the row, and that expand has left.
func (t *translator) value(e *ir.Expr) value {
	defer t.enter(e)()
	v := t.untyped(e)
	if v.column == nil || v.json != nil {
		return v
	}
	if scan := scanMethod(e.Type); scan != nil && !t.isScanKnown(e.Type, scan, v.column) {
		v.owner = cmp.Or(v.owner, e.Type)
	}
	if isCollection(e.Type) && !v.isDerived && t.isJSONColumn(v.column, e.Type) {
		t.requirePlain(v)
		v.json = t.document(v.sql)
	}
	return v
}

func (t *translator) untyped(e *ir.Expr) value {
	switch e.Op {
	case ir.OpVar:
		return *t.bound[e.Var]
	case ir.OpAddr, ir.OpCopy:
		return t.value(e.Args[0])
	case ir.OpField:
		return t.member(e)
	case ir.OpDeref, ir.OpNonNil:
		return t.unlessNull(t.value(e.Args[0]), e.Args[0].Op == ir.OpAddr)
	case ir.OpConvert:
		return t.converted(e)
	case ir.OpCoalesce:
		return t.coalesced(e)
	case ir.OpLen:
		return t.length(e.Args[0])
	case ir.OpIndex, ir.OpLookup, ir.OpEntry:
		return t.element(e)
	case ir.OpReduce:
		return t.aggregate(e)
	case ir.OpBuiltin:
		return t.builtin(e)
	case ir.OpAssert:
		panic(t.refuseAnywhere("compare the value itself, as in meta.size > 1", "the database does not know Go's types"))
	case ir.OpCall, ir.OpPureCall:
		panic(t.refuseCall(e))
	}
	if e.Op.IsArithmetic() {
		return t.arithmetic(e)
	}
	panic(t.noTranslation())
}

func (t *translator) noTranslation() refusal {
	return t.refuseAnywhere(inGoInstead, "this has no exact form in SQL")
}

func (t *translator) refuseAsDynamic() refusal {
	return t.refuseAnywhere("give the parameter the column's own type, or test the column by itself", "in SQL only JSON is dynamic, and this makes an any of another column")
}

// unlessNull returns v, which is a pointer or can be nil, as absent where its column is NULL.
func (t *translator) unlessNull(v value, isNeverNil bool) value {
	switch {
	case v.group != nil || isNeverNil:
	case v.json != nil:
		v.present = and(v.present, t.isJSONValue(v))
	default:
		v.present = and(v.present, notNull(v.sql))
	}
	return v
}

// member returns a field of the row, or the value in a wrapper.
func (t *translator) member(e *ir.Expr) value {
	owner := t.value(e.Args[0])
	fields := e.Args[0].Type.Underlying().(*types.Struct)
	switch {
	case owner.group != nil:
		return t.field(owner.group, e)
	case owner.json != nil:
		panic(t.refuseAnywhere("make it a map, whose keys must match exactly", "SQL cannot find a field of a struct in JSON as encoding/json does, in any case"))
	case isValidField(e):
		return value{present: owner.present} // holds knows its value
	case isWrappedValue(e) || fields.NumFields() == 1 && fields.Field(0).Embedded() && scanMethod(e.Args[0].Type) != nil:
		t.requirePlain(owner)
		owner.hasInfinity = hasInfinity(e.Args[0].Type)
		if typ := pgtypeTimes[typeNameIn(pgtypePath, e.Args[0].Type)]; typ != "" {
			owner.column.sqlType = typ
		}
		return owner
	}
	panic(t.refuseAnywhere(inGoInstead, "%s is only a part of what Go reads from the column %s", e.Object.Name(), owner.column.name))
}

func (t *translator) builtin(e *ir.Expr) value {
	if call, _ := plan.AsWhereCall(e); call.Name == "UUIDText" {
		return t.scalar(e.Args[0])
	}
	switch e.Builtin {
	case ir.NumAbs, ir.FloatAbs:
		return t.absolute(e.Args[0])
	case ir.ValueOf, ir.ValueKey, ir.ValueIndex, ir.ValueNum, ir.ValueText, ir.ValueBool, ir.ValueLen, ir.ValueListLen, ir.ValueMapLen, ir.ValueTime:
		return t.dynamic(e)
	case ir.Elapsed:
		return t.elapsed(e.Args[0], e.Args[1])
	case ir.ValueCompare, ir.OrderEq, ir.OrderNe, ir.OrderLt, ir.OrderLe, ir.OrderGt, ir.OrderGe:
		panic(t.refuseAnywhere("compare it with a constant or a parameter of a plain type", "SQL cannot compare two dynamic values as a rule does"))
	case ir.ValueOfText, ir.ValueOfNum, ir.ValueOfBool, ir.ValueOfTime, ir.ValueOfSlice:
		panic(t.refuseAsDynamic())
	case ir.JSONNumber:
		panic(t.refuseAnywhere("make the field an int64 or a float64", "SQL does not read a number from text as Go does"))
	case ir.ListsEqual:
		panic(t.refuseAnywhere("compare it with a list in brackets, or test its elements with forall", "SQL does not compare two lists as a rule does"))
	case ir.AddressUnmap, ir.AddressFromBytes:
		panic(t.refuseAnywhere("make the field a netip.Addr", "SQL tells an IPv4 address from its IPv6 form, and a net.IP does not"))
	case ir.NumPow, ir.FloatPow:
		panic(t.refuseAnywhere("write it as a product", "SQL rounds a power in its own way"))
	case ir.TimeAdd, ir.TimeShift:
		panic(t.refuseAnywhere("compare the difference with the duration, as in finished - started > timeout, or store the sum in a column",
			"SQL cannot add to a time here without rounding"))
	}
	panic(t.noTranslation())
}

// callHints gives the rule's own words for Go functions that people call on a column.
var callHints = map[string]string{
	"strings.Contains": "write s contains t", "strings.HasPrefix": "write s startsWith t", "strings.HasSuffix": "write s endsWith t",
	"strings.EqualFold": "write s iequals t", "strings.ToLower": "ignore case with iequals, icontains or ilike",
	"strings.ToUpper": "ignore case with iequals, icontains or ilike", "slices.Contains": "write x in list",
	"(time.Time).Before": "write t < u", "(time.Time).After": "write t > u", "(time.Time).Equal": "write t == u",
	"(time.Time).Sub": "write t - u", "(time.Time).Add": "write t + d", "(time.Time).IsZero": `write t == "0001-01-01"`,
	"(time.Time).Year": `write a range, such as "2025-01-01" <= t < "2026-01-01"`, "time.Since": "pass the time as a parameter, and write now - t",
}

func (t *translator) refuseCall(call *ir.Expr) refusal {
	fn, isNamed := call.Object.(*types.Func)
	if !isNamed {
		return t.refuseAnywhere(inGoInstead, "the database cannot call a Go function on a column")
	}
	if name := fn.Name(); fn.Signature().Recv() != nil && callHints[fn.FullName()] == "" && (name == "Compare" || name == "Cmp" || name == "Equal") {
		return t.refuseAnywhere(inGoInstead, "values of type %s compare by their method %s, which the database cannot call", t.typeString(ir.BehindPointers(fn.Signature().Recv().Type())), name)
	}
	return t.refuseAnywhere(cmp.Or(callHints[fn.FullName()], "write it as a rule of this package, or "+inGoInstead),
		"the database cannot call %s, which is Go code, on a column", fn.Name())
}
