package sqlplan

import (
	"fmt"
	"go/types"
	"math"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
)

// This file has the arrays, and the arrays and objects of JSON, that are in a column.

// sizeRange bounds the length of anything in a column: both engines refuse a larger value.
var sizeRange = ir.Between(0, math.MaxInt32)

func count(text fragment, present cond) value {
	return value{sql: text, present: present, storage: storage{form: integer}, number: number{bounds: sizeRange}}
}

func (t *translator) octets(v value) fragment {
	if v.form == bytes {
		return sql("length(?)", v.sql)
	}
	return sql(t.pick("octet_length(CAST(? AS text))", "length(CAST(? AS BLOB))"), v.sql)
}

func (t *translator) length(x *ir.Expr) value {
	if ir.IsString(x.Type) {
		v := t.scalar(x)
		return count(t.octets(v), v.present)
	}
	var v value
	var length fragment
	switch {
	case ir.IsBytes(x.Type):
		v = t.scalar(x)
		length = t.octets(v)
	case ir.HasKeys(x.Type):
		v = t.collection(x)
		length = t.jsonLength(jsonObject, v)
	default:
		if v = t.collection(x); v.json != nil {
			length = t.jsonLength(jsonArray, v)
		} else {
			length = sql("cardinality(?)", v.sql)
		}
	}
	return count(sql("COALESCE(?, 0)", length), v.present) // a NULL is nil, and so empty
}

// collection is value for a slice, a map or a dynamic value.
func (t *translator) collection(e *ir.Expr) value {
	defer t.enter(e)()
	v := t.value(e)
	if e.Type == ir.ValueType {
		return v
	}
	if !isCollection(e.Type) || v.column == nil || hasUnmarshaler(e.Type) && v.json != nil && scanMethod(e.Type) == nil {
		panic(t.refuseAnywhere(inGoInstead, "SQL cannot read the elements of type %s as Go does", t.typeString(e.Type)))
	}
	t.requirePlain(v)
	if _, elem := ir.Members(e.Type); v.json == nil && isCollection(ir.BehindPointers(elem)) {
		panic(t.refuse(`store it as JSON, and tag the field postgres:"jsonb"`, "has no arrays of arrays or of documents that suit %s", v.column.path))
	}
	if v.json == nil && v.column.sqlType != "" && !strings.HasSuffix(v.column.sqlType, "[]") {
		panic(t.refuseType(v.column, e.Type))
	}
	return v
}

// element translates an index into a slice, or a key of a map.
func (t *translator) element(e *ir.Expr) value {
	v, at := t.collection(e.Args[0]), e.Args[1]
	if v.json != nil {
		child := t.child(v, at)
		if e.Op != ir.OpEntry {
			child.present = and(child.present, notNull(typeOf(child.json)))
		}
		return child
	}
	if !t.isGo(at) {
		panic(t.refuseAnywhere("go over the collection with exists, and compare its index", "a key or an index cannot come from the database"))
	}
	index := t.index(at)
	v.present = and(v.present, notNull(v.sql), relation(sql("cardinality(?)", v.sql), ir.OpGt, index))
	v.sql, v.isDerived = sql("(SELECT e FROM unnest(?) AS e OFFSET ? LIMIT 1)", v.sql, index), true // an array need not start at 1
	return v
}

// rows returns a table with a row for each pass of a loop, and binds the loop's variables to its columns until leave is called.
func (t *translator) rows(loop ir.Loop, v value, usesKey bool) (table fragment, leave func()) {
	t.loops++
	name := func(role string) fragment { return sql(fmt.Sprintf(`"%s %d"`, role, t.loops)) } // no column is likely to have these
	keyName, elemName, typeName := name("key"), name("element"), name("type")
	key, elem := count(keyName, always), value{column: v.column, sql: elemName, isDerived: true}
	if ir.HasKeys(loop.Over.Type) {
		key = value{sql: keyName, storage: storage{form: derivedText}}
	}
	if v.json != nil {
		if elem.json = jsonbNode(elemName); t.isSQLite() {
			elem.json = node(typeName, elemName)
		}
	}
	switch isDynamic := loop.Over.Type == ir.ValueType; {
	case isDynamic && loop.Key != nil:
		panic(t.refuseAnywhere("use one variable, or give the field a type", "SQL cannot tell the index of a list from the key of a map here"))
	case t.isSQLite():
		table = t.sqliteRows(loop.Over.Type, v, keyName, elemName, typeName)
	case isDynamic:
		table = sql("(SELECT jsonb_array_elements(?) AS ? UNION ALL SELECT to_jsonb(jsonb_object_keys(?))) AS ?",
			t.only(jsonArray, v.json, "?"), elemName, t.only(jsonObject, v.json, "?"), name("rows"))
	case ir.HasKeys(loop.Over.Type):
		table = sql("jsonb_each(?) AS ?(?, ?)", t.only(jsonObject, v.json, "?"), name("rows"), keyName, elemName)
	default:
		if table = sql("unnest(?)", v.sql); v.json != nil {
			table = sql("jsonb_array_elements(?)", t.only(jsonArray, v.json, "?"))
		}
		if usesKey {
			table, key.sql = sql("? WITH ORDINALITY AS ?(?, ?)", table, name("rows"), elemName, keyName), sql("(? - 1)", keyName)
		} else {
			table = sql("? AS ?(?)", table, name("rows"), elemName)
		}
	}
	leaveKey, leaveElem := t.bind(loop.Key, &key), t.bind(loop.Elem, &elem)
	return table, func() {
		leaveElem()
		leaveKey()
		t.loops--
	}
}

// sqliteRows renames the columns of json_each, since they would hide those of the row.
func (t *translator) sqliteRows(typ types.Type, v value, key, elem, elemType fragment) fragment {
	switch {
	case typ == ir.ValueType: // the elements of a list, or the keys of a map
		container := v.json(func(typ, value fragment) fragment {
			return sql("CASE WHEN ? IN ('array', 'object') THEN ? END", typ, value)
		})
		return sql("(SELECT DISTINCT key AS ?, iif(typeof(key) = 'text', key, value) AS ?, iif(typeof(key) = 'text', 'text', type) AS ? FROM ?)",
			key, elem, elemType, jsonEach(container))
	case ir.HasKeys(typ): // of the rows of a repeated key, max takes the last
		return sql("(SELECT key AS ?, value AS ?, type AS ?, max(id) FROM ? GROUP BY key)", key, elem, elemType, jsonEach(t.only(jsonObject, v.json, "?")))
	}
	return sql("(SELECT key AS ?, value AS ?, type AS ? FROM ?)", key, elem, elemType, jsonEach(t.only(jsonArray, v.json, "?")))
}

func (t *translator) exists(loop ir.Loop, body *ir.Expr) cond {
	if t.isGo(loop.Over) {
		return t.existsInGo(loop, body)
	}
	v := t.collection(loop.Over)
	indexed, isExact := t.containment(loop, v, body)
	if isExact {
		return and(v.present, indexed)
	}
	table, leave := t.rows(loop, v, body.Uses(loop.Key))
	defer leave()
	found := sql("EXISTS (SELECT 1 FROM ? WHERE ?)", table, nested(t.cond(body)))
	return and(v.present, indexed, fixedTest(found, sql("NOT ?", found)))
}

// containment returns a test by @>, which an index of a PostgreSQL array can serve, if the loop looks for one value.
// It holds wherever the search does. isExact means that it holds nowhere else.
func (t *translator) containment(loop ir.Loop, v value, body *ir.Expr) (test cond, isExact bool) {
	if v.json != nil || body.Op != ir.OpEq || body.Calls || scanMethod(loop.Elem.Type) != nil {
		return always, false
	}
	for i, side := range body.Args {
		sought := body.Args[1-i]
		if side = ir.Unwidened(side); side.Op != ir.OpVar || side.Var != loop.Elem || !t.isGo(sought) || sought.Uses(loop.Elem) || sought.Uses(loop.Key) {
			continue
		}
		v.present = notNull(v.sql)
		switch kind := ir.BasicKind(side.Type); {
		case kind == types.String && t.storageOf(side.Type, v.column).form == text:
			v.form = text
			return t.chosenTest(v, "Has", goText(sought)), false
		case kind == types.Int16 || kind == types.Int32 || kind == types.Int64: // an int may be on a narrower array
			v.form = integer
			return t.chosenTest(v, "HasInteger", ir.Convert(ir.Narrow(sought, side.Type), ir.Int64Type)), true
		}
	}
	return always, false
}

// aggregate translates a count, and a sum, min or max of integers.
func (t *translator) aggregate(e *ir.Expr) value {
	each := e.Body()
	if each.Op != ir.OpEach || t.isGo(each.Args[0]) {
		panic(t.refuseAnywhere("use exists or forall", "SQL can total or count only what is in a column"))
	}
	v := t.collection(each.Args[0])
	table, leave := t.rows(each.Loop(), v, each.Body().Uses(each.Key))
	defer leave()
	function, filter, term := t.aggregated(e, each.Body())
	var result value
	if function == "count" {
		result = count(sql("(SELECT count(*) FROM ? WHERE ?)", table, nested(and(v.present, t.cond(filter)))), always)
	} else {
		result = t.total(function, table, and(v.present, t.cond(filter)), term)
	}
	// A null term adds nothing, but the subquery could not be built at all.
	if guard := argumentsPresent(result.sql); !guard.isConstant() {
		panic(t.refuseAnywhere("give it a default with ??", "SQL cannot total a term with a parameter that may be null"))
	}
	return result
}

func (t *translator) total(function string, table fragment, filter cond, term *ir.Expr) value {
	if _, isExact := exactBounds(term); !isExact && term.Type != ir.NumType || !ir.IsNumber(term.Type) {
		panic(t.refuseAnywhere("use exists or forall", "SQL has %s only for integers, as it differs from a rule on NaN, rounding and collation", function))
	}
	if t.expandWithin(term, true, ir.IsNull) != nil {
		panic(t.refuseAnywhere("use count, exists or forall", "SQL cannot choose between values within %s", function))
	}
	x := t.integerOperand(term)
	result := count(sql("(SELECT "+function+"(?) FROM ? WHERE ?)", x.sql, table, nested(and(filter, x.present))), always)
	if result.bounds = x.bounds; function != "sum" {
		return ifNotNull(result)
	}
	if result.sql, result.bounds = sql("COALESCE(?, 0)", result.sql), ir.ResultBounds(ir.OpMul, x.bounds, sizeRange); !t.isExact(result.bounds) {
		panic(t.refuseOverflow())
	}
	return result
}

// aggregated reads the stream of an OpReduce, as ir.Count, ir.Sum and ir.Extreme build it.
func (t *translator) aggregated(reduce, stream *ir.Expr) (function string, filter, term *ir.Expr) {
	filter = ir.True
	if stream.Op == ir.OpLet {
		stream = ir.Substitute(stream.Body(), stream.Var.Ref(), stream.Args[0])
	}
	if stream.Op == ir.OpWhere {
		filter, stream = stream.Args[0], stream.Body()
	}
	if stream.Op != ir.OpYield {
		panic(t.noTranslation())
	}
	if term = stream.Args[0]; reduce.Key != nil { // its filter only asks whether the term is the best so far
		return reduce.Var.Name, ir.True, term
	}
	if reduce.Var.Name == "count" {
		return "count", filter, nil
	}
	return "sum", filter, term.Args[1]
}
