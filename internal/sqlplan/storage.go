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
	textTypes     = []string{"", "text", "varchar", "citext", "string"}
	paddedTypes   = []string{"char", "character", "bpchar"}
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

// hasKnownScan reports whether a type's Scan method takes the column's value as it is.
func hasKnownScan(t types.Type, scan *types.Func) bool {
	return types.IsInterface(t) || scan.Pkg() != nil && slices.Contains(knownScanners, scan.Pkg().Path())
}

// requirePlain refuses a value that Go code has a hand in reading.
func (t *translator) requirePlain(v value) {
	if v.owner != nil {
		panic(t.refuseAnywhere("if the column holds just the value that Go does, say so with a tag of its type, such as "+t.tag("text"),
			"the method Scan of %s decides what the column %s means", t.typeString(v.owner), v.column.name))
	}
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
	case ir.IsBool(typ):
		return storage{form: boolean}
	case ir.IsInteger(typ):
		return storage{form: integer}
	case ir.IsFloat(typ):
		return storage{form: float}
	case ir.IsString(typ):
		return t.textStorage(c, sqlType)
	case ir.IsBytes(typ) && (sqlType == "bytea" || sqlType == "blob" || !isNamed && (sqlType == "" || sqlType == "bytes")):
		return storage{form: bytes}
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
	panic(t.refuseAnywhere(inGoInstead, "SQL cannot compare a %s as a rule does", t.typeString(typ)))
}

func isUUID(t types.Type) bool {
	return types.Identical(t.Underlying(), types.NewArray(types.Typ[types.Byte], 16))
}

var isTypeName = regexp.MustCompile(`^[A-Za-z_]\w*(\.[A-Za-z_]\w*)?$`)

func (t *translator) textStorage(c *column, sqlType string) storage {
	switch words := strings.Fields(c.statedType); {
	case t.isSQLite() || slices.Contains(textTypes, sqlType):
		return storage{form: text}
	case sqlType == "uuid":
		return storage{form: uuid}
	case sqlType == "enum" && len(words) == 2 && isTypeName.MatchString(words[1]):
		return storage{form: derivedText, enum: `"` + strings.ReplaceAll(words[1], ".", `"."`) + `"`}
	case slices.Contains(paddedTypes, sqlType):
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
		panic(t.refuse(`tag the field postgres:"timestamptz", "timestamp" or "date"`, "has no time of the type %s", sqlType))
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
