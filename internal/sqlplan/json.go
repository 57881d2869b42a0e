package sqlplan

import (
	"go/types"
	"math"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// jsonNode is a value in a JSON document. It returns SQL that applies read to the name of the
// value's type and to the value. That is NULL if there is no such value, or where read makes it so.
//
// In PostgreSQL the value is a jsonb. In SQLite it is what json_each gives: SQL's own number or text, or the JSON of a container.
type jsonNode func(read func(typ, value fragment) fragment) fragment

func (t *translator) isJSONColumn(c *column, typ types.Type) bool {
	_, isSlice := typ.Underlying().(*types.Slice)
	return !isSlice || t.isSQLite() || c.sqlType == "json" || c.sqlType == "jsonb"
}

func node(typ, value fragment) jsonNode {
	return func(read func(typ, value fragment) fragment) fragment { return read(typ, value) }
}

func jsonbNode(value fragment) jsonNode { return node(sql("jsonb_typeof(?)", value), value) }

// document returns the root of the JSON in a column.
func (t *translator) document(column fragment) jsonNode {
	if !t.isSQLite() {
		return jsonbNode(sql("CAST(? AS jsonb)", column))
	}
	column = sql("CAST(? AS TEXT)", column) // it would read a BLOB as its own binary format
	return node(sql("json_type(?)", column), sql("json_extract(?, '$')", column))
}

// jsonKind is a type of JSON.
type jsonKind struct{ postgres, sqlite string } // as a list of literals

var (
	jsonText    = jsonKind{"'string'", "'text'"}
	jsonNumber  = jsonKind{"'number'", "'integer', 'real'"}
	jsonBoolean = jsonKind{"'boolean'", "'true', 'false'"}
	jsonArray   = jsonKind{"'array'", "'array'"}
	jsonObject  = jsonKind{"'object'", "'object'"}
)

// only returns a format applied to the value of n if that is of a kind, and otherwise NULL.
func (t *translator) only(kind jsonKind, n jsonNode, format string) fragment {
	test := "= " + t.pick(kind.postgres, kind.sqlite)
	if strings.Contains(test, ",") {
		test = "IN (" + kind.sqlite + ")"
	}
	return n(func(typ, value fragment) fragment {
		return sql("CASE WHEN ? "+test+" THEN ? END", typ, sql(format, value))
	})
}

func typeOf(n jsonNode) fragment { return n(func(typ, _ fragment) fragment { return typ }) }

// isJSONValue returns the condition that v is neither missing nor null.
func (t *translator) isJSONValue(v value) cond {
	return not(relation(sql("COALESCE(?, 'null')", typeOf(v.json)), ir.OpEq, sql("'null'")))
}

// jsonEach returns SQLite's table of the members of a container. The inner query keeps json_each's
// own columns, such as id and path, from hiding those of the row.
func jsonEach(container fragment) fragment {
	return sql("(SELECT ? AS doc), json_each(doc)", container)
}

// child returns the value at a key of an object or an index of an array. Go must know which.
func (t *translator) child(v value, at *ir.Expr) value {
	if !t.isGo(at) {
		panic(t.refuseAnywhere("go over the collection with exists, and compare its key", "a key or an index cannot come from the database"))
	}
	kind, key := jsonObject, t.jsonKey(at)
	if ir.IsInteger(at.Type) {
		kind = jsonArray
	}
	container := t.only(kind, v.json, "?")
	child := value{column: v.column, present: and(v.present, goCond(ir.NotNull(at))), json: jsonbNode(sql("(? -> ?)", container, key))}
	if t.isSQLite() { // a path could not hold every key, and would find the first of a repeated one
		child.json = func(read func(typ, value fragment) fragment) fragment {
			return sql("(SELECT ? FROM ? WHERE key = ? ORDER BY id DESC LIMIT 1)", read(sql("type"), sql("value")), jsonEach(container), key)
		}
	}
	return child
}

// jsonKey returns a key or an index as SQL. One that no document can have is NULL, or past the end of any array.
func (t *translator) jsonKey(at *ir.Expr) fragment {
	if ir.IsInteger(at.Type) {
		return t.index(at)
	}
	if spelled, isPlain := literal(at); isPlain {
		return fragment{text: spelled}
	}
	key := ir.OrZero(goText(at)) // the caller sees to a null
	if t.isSQLite() {
		return argument(key)
	}
	return argument(plan.WhereFunction("Key", plan.ExprType, key))
}

// index returns an integer that Go computes as a position in an array, from 0. If it is out of range, so is the result.
func (t *translator) index(at *ir.Expr) fragment {
	const pastTheEnd = math.MaxInt32 - 1
	isInRange := ir.And(ir.Compare(ir.OpGe, at, ir.Int(0)), ir.Compare(ir.OpLt, at, ir.Int(pastTheEnd)))
	position := ir.If(isInRange, ir.OrZero(ir.Narrow(at, ir.Int64Type)), ir.Convert(ir.Int(pastTheEnd), ir.Int64Type))
	if n, isConstant := position.Num(); isConstant {
		return sql(n.String())
	}
	return sql("CAST(? AS integer)", argument(position))
}

// dynamic translates a step into a value of type any.
func (t *translator) dynamic(e *ir.Expr) value {
	v := t.value(e.Args[0])
	if v.json == nil || e.Builtin == ir.ValueOf && !isDynamicJSON(e.Args[0].Type) {
		panic(t.refuseAsDynamic())
	}
	switch e.Builtin {
	case ir.ValueOf:
		return v
	case ir.ValueKey, ir.ValueIndex:
		return t.child(v, e.Args[1])
	case ir.ValueTime: // decoding JSON gives none
		return value{sql: sql("NULL"), present: never, storage: storage{form: t.anyTime()}}
	case ir.ValueNum:
		return ifNotNull(t.jsonAs(v, ir.Float64Type))
	case ir.ValueText, ir.ValueBool:
		return ifNotNull(t.jsonAs(v, e.Type))
	}
	lengths := map[*ir.Builtin]fragment{ir.ValueListLen: t.jsonLength(jsonArray, v), ir.ValueMapLen: t.jsonLength(jsonObject, v)}
	lengths[ir.ValueLen] = sql("COALESCE(?, ?, ?)", lengths[ir.ValueListLen], lengths[ir.ValueMapLen], t.octets(t.jsonAs(v, ir.StringType)))
	return ifNotNull(count(lengths[e.Builtin], v.present))
}

// isDynamicJSON reports whether a t holds just what decoding into an any would give.
func isDynamicJSON(t types.Type) bool {
	if isCollection(t) && !types.IsInterface(t) {
		_, t = ir.Members(t)
	}
	return isCollection(t) && types.IsInterface(t)
}

func (t *translator) anyTime() form { return form(t.pick(string(timestamptz), string(utc))) }

func ifNotNull(v value) value {
	v.present = and(v.present, notNull(v.sql))
	return v
}

// jsonLength is NULL unless v is of that kind.
func (t *translator) jsonLength(kind jsonKind, v value) fragment {
	container := t.only(kind, v.json, "?")
	switch {
	case kind == jsonArray:
		return sql(t.pick("jsonb_array_length(?)", "json_array_length(?)"), container)
	case t.isSQLite():
		return sql("CASE WHEN ? IS NOT NULL THEN (SELECT count(DISTINCT key) FROM ?) END", container, jsonEach(container))
	}
	return sql("CASE WHEN ? IS NOT NULL THEN (SELECT count(*) FROM jsonb_object_keys(?)) END", container, container)
}

// jsonAs returns v as decoding it into a typ would. Its SQL is NULL if v is of another kind.
func (t *translator) jsonAs(v value, typ types.Type) value {
	scalar := value{present: v.present}
	switch {
	case scanMethod(typ) != nil || hasUnmarshaler(typ):
	case ir.IsString(typ) && !ir.IsJSONNumber(typ):
		scalar.sql, scalar.form = t.only(jsonText, v.json, t.pick("jsonb_build_array(?) ->> 0", "?")), derivedText
	case ir.IsBool(typ):
		scalar.sql, scalar.form = t.only(jsonBoolean, v.json, t.pick("CAST(? AS boolean)", "?")), boolean
	case ir.IsInteger(typ) && (!t.isSQLite() || int64Range.Contains(ir.RangeOf(typ))):
		scalar.sql, scalar.form = t.only(jsonNumber, v.json, t.pick("CAST(? AS numeric)", "?")), integer
		scalar.bounds = ir.RangeOf(typ)
	case ir.BasicKind(typ) == types.Float64:
		scalar.sql, scalar.form = t.only(jsonNumber, v.json, t.pick(postgresFloat, "CAST(? AS REAL)")), float
	}
	if scalar.form == "" {
		panic(t.refuse("keep strings, booleans, int64s or float64s in it", "does not read values of type %s from JSON as Go does", t.typeString(typ)))
	}
	return scalar
}

// postgresFloat reads a JSON number. A plain cast fails the query for one that Go rounds to zero.
const postgresFloat = "(SELECT CAST(n * CAST(abs(n) > 2.4703282292062328e-324 AS integer) AS double precision) FROM CAST(? AS numeric) AS n)"

func hasUnmarshaler(t types.Type) bool {
	methods := types.NewMethodSet(types.NewPointer(t))
	return methods.Lookup(nil, "UnmarshalJSON") != nil || methods.Lookup(nil, "UnmarshalText") != nil
}

var zeros = map[form]string{derivedText: "''", boolean: "(1 = 0)", integer: "0", float: "0"}

// jsonScalar returns an element of a typed collection. Decoding leaves it zero for a null.
func (t *translator) jsonScalar(v value, typ types.Type) value {
	scalar := t.jsonAs(v, typ)
	scalar.sql = sql("COALESCE(?, "+zeros[scalar.form]+")", scalar.sql)
	return scalar
}

// dynamicContains returns x in collection as a loop.
func (t *translator) dynamicContains(collection, x *ir.Expr) *ir.Expr {
	loop := ir.NewLoop(collection, "", "elem")
	loop.Key = nil
	elem := loop.Elem.Ref()
	readers := map[*ir.Builtin]*ir.Builtin{ir.ValueOfText: ir.ValueText, ir.ValueOfNum: ir.ValueNum, ir.ValueOfBool: ir.ValueBool}
	switch {
	case x.Op == ir.OpZero:
		return loop.Exists(ir.ValueIsNull.Of(elem))
	case x.Op == ir.OpCoalesce:
		return t.either(ir.NotNull(x.Args[0]), t.dynamicContains(collection, x.Args[0]), t.dynamicContains(collection, x.Args[1]))
	case readers[x.Builtin] != nil:
		return loop.Exists(ir.Compare(ir.OpEq, readers[x.Builtin].Of(elem), x.Args[0]))
	}
	panic(t.refuseAnywhere("look for a constant or a parameter of a plain type", "SQL cannot compare two dynamic values as a rule does"))
}
