package sqlplan

import (
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// storage says how the engine holds a scalar.
type storage struct {
	form form
	enum string // the type of an enum column, as SQL names it

	// prefersNumbers marks text in a column whose type SQLite does not know. It compares such a column with '12' as with a number.
	prefersNumbers bool
}

// form is the name of a where.Type, or boolean, which needs none.
type form string

const (
	boolean     form = "Bool"
	integer     form = "Integer"
	float       form = "Float"
	text        form = "Text"
	derivedText form = "DerivedText"
	bytes       form = "Bytes"
	uuid        form = "UUID"
	inet        form = "Inet"
	timestamptz form = "Timestamptz"
	timestamp   form = "Timestamp"
	utc         form = "UTC"
)

var (
	postgresTimes = map[string]form{"": timestamptz, "timestamptz": timestamptz, "timestamp": timestamp, "date": timestamp}
	sqliteTimes   = map[string]form{"utc": utc, "unix": "Unix", "unixmilli": "UnixMilli", "unixmicro": "UnixMicro", "unixnano": "UnixNano"}
	pgtypeTimes   = map[string]string{"Timestamptz": "timestamptz", "Timestamp": "timestamp", "Date": "date"}
	paddedTypes   = []string{"char", "character", "bpchar"}
)

// The types that a tag may give each kind of field, in either engine or as GORM names them. Without a tag the type is "".
var (
	booleanType  = regexp.MustCompile(`^(|bool|boolean|numeric|tinyint|int|integer)$`)
	integerTypes = regexp.MustCompile(`^(|(tiny|small|medium|big|u)?int[248]?|integer|(small|big)?serial[248]?|numeric|decimal)$`)
	floatType    = regexp.MustCompile(`^(real|double|float[48]?)$`)
	textType     = regexp.MustCompile(`^(|(tiny|medium|long|ci)?text|n?varchar|string|clob)$`)

	// otherType matches those that a string can be scanned from, but that are neither text nor an enum.
	otherType = regexp.MustCompile(`^(jsonb?|xml|bytea|blob|inet|cidr|macaddr8?|money|interval|date|datetime|time(stamp)?(tz)?|tsvector|ltree)$`)
)

const pgtypePath = "github.com/jackc/pgx/v5/pgtype"

// typeNameIn returns the name of t if a package declares it, and otherwise "".
func typeNameIn(path string, t types.Type) string {
	if named, ok := types.Unalias(t).(*types.Named); ok && ir.IsNamed(t, path, named.Obj().Name()) {
		return named.Obj().Name()
	}
	return ""
}

var knownScanners = []string{"database/sql", pgtypePath, "gorm.io/gorm", "github.com/google/uuid", "github.com/gofrs/uuid", "github.com/gofrs/uuid/v5"}

// isScanKnown reports whether a type's Scan method takes the column's value as it is.
func (t *translator) isScanKnown(typ types.Type, scan *types.Func, c *column) bool {
	if types.IsInterface(typ) || scan.Pkg() == nil {
		return true
	}
	if !isCollection(typ) {
		return c.isStated || slices.Contains(knownScanners, scan.Pkg().Path())
	}
	switch scan.Pkg().Path() {
	case "github.com/lib/pq":
		return !t.isSQLite()
	case "gorm.io/datatypes":
		c.sqlType = "json"
	}
	return c.sqlType == "json" || c.sqlType == "jsonb" || !t.isSQLite() && strings.HasSuffix(c.sqlType, "[]")
}

// requirePlain refuses a value that Go code has a hand in reading.
func (t *translator) requirePlain(v value) {
	if v.owner == nil {
		return
	}
	examples := t.tag("text") + t.pick(`, "enum mood" or "bigint"`, ` or "integer"`)
	if isCollection(v.owner) {
		examples = t.tag("json") + t.pick(` or "text[]"`, "")
	}
	panic(t.refuseAnywhere("if the column holds just the value that Go does, say so with a tag of its type, such as "+examples,
		"the method Scan of %s decides what the column %s means", t.typeString(v.owner), v.column.name))
}

// refuseType is for a column whose tag gives a type that does not suit its field.
func (t *translator) refuseType(c *column, typ types.Type) refusal {
	return t.refuse("mend the tag, or "+inGoInstead, "has the column %s as %s, which it does not compare as Go does values of type %s", c.name, c.sqlType, t.typeString(typ))
}

func (t *translator) tag(sqlType string) string {
	return strings.ToLower(string(t.engine)) + `:"` + sqlType + `"`
}

func (t *translator) typeString(typ types.Type) string {
	return types.TypeString(typ, func(pkg *types.Package) string {
		if pkg == t.rule.Source.Func.Pkg() {
			return ""
		}
		return pkg.Name()
	})
}

// scalar is value for an operand that is compared.
func (t *translator) scalar(e *ir.Expr) value {
	defer t.enter(e)()
	v := t.value(e)
	switch {
	case v.form != "":
		return v
	case v.json != nil:
		return t.jsonScalar(v, e.Type)
	case v.column == nil:
		panic(t.refuseAnywhere("compare its fields", "SQL cannot compare this as a whole"))
	}
	t.requirePlain(v)
	if v.storage = t.storageOf(e.Type, v.column); v.form == text && v.isDerived {
		v.form = derivedText
	}
	if v.form == integer {
		v.bounds = ir.RangeOf(e.Type)
		if t.isSQLite() && !int64Range.Contains(v.bounds) { // it has no larger integers
			v.bounds.Hi = int64Range.Hi
		}
	}
	if ir.BasicKind(e.Type) == types.Float32 && !t.isSQLite() { // scanning rounds a wider column
		v.sql = sql("CAST(? AS real)", v.sql)
	}
	v.mayBeNaN = v.form == float && !t.isSQLite()
	return v
}

func (t *translator) storageOf(typ types.Type, c *column) storage {
	sqlType := strings.TrimSuffix(c.sqlType, "[]")
	_, isNamed := types.Unalias(typ).(*types.Named)
	switch {
	case ir.IsBool(typ) && booleanType.MatchString(sqlType):
		return storage{form: boolean}
	case ir.IsInteger(typ) && integerTypes.MatchString(sqlType):
		return storage{form: integer}
	case ir.IsFloat(typ) && (floatType.MatchString(sqlType) || integerTypes.MatchString(sqlType)):
		return storage{form: float}
	case ir.IsBool(typ) || ir.IsNumber(typ):
		panic(t.refuseType(c, typ))
	case ir.IsString(typ):
		return t.textStorage(c, sqlType, typ)
	case ir.IsBytes(typ) && (sqlType == "bytea" || sqlType == "blob" || !isNamed && (sqlType == "" || sqlType == "bytes")):
		return storage{form: bytes}
	case ir.IsBytes(typ) && sqlType != "":
		panic(t.refuseType(c, typ))
	case ir.IsBytes(typ):
		panic(t.refuseAnywhere("if the column holds just those bytes, say so with the tag "+t.tag(t.pick("bytea", "blob")),
			"the column %s may not hold the bytes of the %s that Go reads from it", c.name, t.typeString(typ)))
	case ir.IsTime(typ):
		return t.timeStorage(c, sqlType)
	case isUUID(typ) && !t.isSQLite() && (sqlType == "" || sqlType == "uuid"):
		return storage{form: uuid}
	case isUUID(typ) && sqlType != "bytea" && sqlType != "blob":
		return storage{form: text}
	case ir.IsAddress(typ), ir.IsNamed(typ, "net/netip", "Prefix"):
		if t.isSQLite() {
			panic(t.refuse(inGoInstead, "has no type for addresses"))
		}
		return storage{form: inet}
	}
	panic(t.refuseAnywhere(inGoInstead, "SQL cannot compare values of type %s as a rule does", t.typeString(typ)))
}

func isUUID(t types.Type) bool {
	return types.Identical(t.Underlying(), types.NewArray(types.Typ[types.Byte], 16))
}

var isTypeName = regexp.MustCompile(`^[A-Za-z_]\w*(\.[A-Za-z_]\w*)?$`)

func (t *translator) textStorage(c *column, sqlType string, typ types.Type) storage {
	isPadded, words := slices.Contains(paddedTypes, sqlType), strings.Fields(c.statedType)
	switch {
	case textType.MatchString(sqlType) || t.isSQLite() && isPadded:
		return storage{form: text}
	case otherType.MatchString(sqlType) || booleanType.MatchString(sqlType) || integerTypes.MatchString(sqlType) || floatType.MatchString(sqlType), t.isSQLite() && c.isStated:
		panic(t.refuseType(c, typ))
	case t.isSQLite(): // such as uuid, from a tag that is meant for another engine
		return storage{form: text, prefersNumbers: true}
	case sqlType == "uuid":
		return storage{form: uuid}
	case sqlType == "enum" && len(words) == 2 && isTypeName.MatchString(words[1]):
		return storage{form: derivedText, enum: `"` + strings.ReplaceAll(words[1], ".", `"."`) + `"`}
	case isPadded:
		panic(t.refuse("make the column text or varchar", "ignores the spaces that pad the column %s, and Go does not", c.name))
	case sqlType == "enum":
		return storage{form: derivedText}
	}
	panic(t.refuse(`if it is an enum, write the tag postgres:"enum `+sqlType+`"; if it is a domain over text, postgres:"text"`,
		"has the column %s as the type %s, whose text is not known", c.name, sqlType))
}

func (t *translator) timeStorage(c *column, sqlType string) storage {
	switch {
	case t.isSQLite() && c.isStated && sqliteTimes[sqlType] != "":
		return storage{form: sqliteTimes[sqlType]}
	case t.isSQLite():
		panic(t.refuse(`tag the field sqlite:"utc" if every value is text in UTC, or else sqlite:"unix", "unixmilli", "unixmicro" or "unixnano"`,
			"has no type for times, and drivers store text with a zone, which does not sort by instant"))
	case postgresTimes[sqlType] == "":
		panic(t.refuse(`tag the field postgres:"timestamptz", "timestamp" or "date"`, "cannot compare the column %s, of type %s, with an instant", c.name, sqlType))
	}
	return storage{form: postgresTimes[sqlType]}
}

// operand returns v as a where.Operand.
func (t *translator) operand(v value) *ir.Expr {
	return plan.WhereMethod(t.engineValue(), "Operand", plan.OperandType, append([]*ir.Expr{plan.WhereConstant(string(v.form))}, v.sql.template()...)...)
}

// chosenTest returns the test that a method of where.Operand gives for v.
func (t *translator) chosenTest(v value, method string, args ...*ir.Expr) cond {
	return chosenBy(v, plan.WhereMethod(t.operand(v), method, plan.ExprType, args...))
}

func chosenBy(v value, test *ir.Expr) cond {
	return and(v.present, argumentsPresent(argument(test)), cond{kind: chosen, expr: test})
}
