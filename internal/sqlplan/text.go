package sqlplan

import (
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// goText returns text or a UUID that Go computes, as a plain string.
func goText(e *ir.Expr) *ir.Expr {
	if isUUID(e.Type) {
		return plan.WhereFunction("UUIDText", ir.StringType, e)
	}
	return ir.Convert(e, ir.StringType)
}

// literal returns a constant as SQL, if no library on its way could misread that. A partial index needs
// to see a constant, and it reads better. Any other text is an argument.
func literal(e *ir.Expr) (string, bool) {
	const maxLength = 64
	s, isConstant := e.Text()
	isOdd := func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune("'\"`\\?$:@{};", r) }
	return "'" + s + "'", isConstant && len(s) <= maxLength && !strings.ContainsFunc(s, isOdd)
}

// asText returns text for more than a test of equality.
func asText(v value) value {
	if v.prefersNumbers {
		v.sql = sql("CAST(? AS TEXT)", v.sql)
	}
	if v.form == uuid || v.prefersNumbers {
		v.form = derivedText
	}
	return v
}

// binary returns text that compares by its bytes, whatever its type and collation.
func (t *translator) binary(v value) fragment {
	return sql(t.pick(`CAST(? AS text) COLLATE "C"`, "? COLLATE BINARY"), v.sql)
}

// bytesOf returns text or bytes, which may be what Go computes, as a bytea or a BLOB.
func (t *translator) bytesOf(e *ir.Expr) (fragment, cond) {
	if t.isGo(e) {
		return argument(plan.WhereMethod(t.engineValue(), "Bytes", plan.ExprType, goText(e))), goCond(ir.NotNull(e))
	}
	v := t.scalar(e)
	if v.form == bytes {
		return v.sql, v.present
	}
	return sql(t.pick("convert_to(CAST(? AS text), 'UTF8')", "CAST(? AS BLOB)"), v.sql), v.present
}

func (t *translator) compareTexts(op ir.Op, x, y *ir.Expr) cond {
	a := t.scalar(x)
	if (op != ir.OpEq || !t.isGo(y)) && a.form != uuid {
		a = asText(a)
	}
	if t.isGo(y) {
		return t.byLabel(a, op == ir.OpEq, func(v value) cond { return t.compareWithText(op, v, goText(y)) })
	}
	b := asText(t.scalar(y))
	left, right := t.binary(a), t.binary(b)
	if a.form == bytes || b.form == bytes {
		left, _ = t.bytesOf(x)
		right, _ = t.bytesOf(y)
	}
	return and(a.present, b.present, relation(left, op, right))
}

func (t *translator) compareWithText(op ir.Op, v value, s *ir.Expr) cond {
	spelled, isPlain := literal(s)
	if !isPlain || v.form != text && v.form != derivedText {
		return t.chosenTest(v, "Text", operator(op), s)
	}
	constant := fragment{text: spelled}
	exact := relation(t.binary(v), op, constant)
	if op == ir.OpEq && v.form == text { // the first test lets an index of the column's own collation help
		return and(v.present, relation(v.sql, op, constant), exact)
	}
	return and(v.present, exact)
}

// byLabel applies a test to v. If v is an enum and an index can help, it applies the test to the
// enum's labels instead: to compare the column with text that is no label would fail the query.
func (t *translator) byLabel(v value, isIndexable bool, test func(value) cond) cond {
	if v.enum == "" || !isIndexable {
		return test(v)
	}
	labels := nested(test(value{sql: sql("label"), storage: storage{form: derivedText}}))
	return and(v.present, negatedByNot(sql("? = ANY(ARRAY(SELECT label FROM unnest(enum_range(CAST(NULL AS "+v.enum+"))) AS label WHERE ?))", v.sql, labels)))
}

// textTest is a test such as contains.
type textTest struct {
	method     string // of where.Operand
	ignoreCase bool
}

var textTests = map[*ir.Builtin]textTest{
	ir.TextContains: {"Contains", false}, ir.TextContainsFold: {"Contains", true},
	ir.TextHasPrefix: {"HasPrefix", false}, ir.TextHasPrefixFold: {"HasPrefix", true},
	ir.TextHasSuffix: {"HasSuffix", false}, ir.TextHasSuffixFold: {"HasSuffix", true},
	ir.TextEqualFold: {"Text", true},
}

func (t *translator) textTest(test textTest, s, sought *ir.Expr) cond {
	if test.method == "Text" && t.isGo(s) {
		s, sought = sought, s
	}
	if !t.isGo(sought) {
		return t.findColumn(test, s, sought)
	}
	args := []*ir.Expr{goText(sought)}
	if test.method == "Text" {
		args = []*ir.Expr{operator(ir.OpEq), args[0]}
	}
	return t.testText(s, test, test.ignoreCase, args...)
}

// testText calls a method of where.Operand on the text s. needsCharacters means that bytes will not do.
func (t *translator) testText(s *ir.Expr, test textTest, needsCharacters bool, args ...*ir.Expr) cond {
	v := asText(t.scalar(s))
	if needsCharacters {
		t.requireCharacters(v)
	}
	operand := t.operand(v)
	if test.ignoreCase {
		operand = plan.WhereMethod(operand, "IgnoreCase", plan.OperandType)
	}
	return chosenBy(v, plan.WhereMethod(operand, test.method, plan.ExprType, args...))
}

func (t *translator) requireCharacters(v value) {
	if v.form == bytes {
		panic(t.refuseAnywhere("make the field a string, or use contains, startsWith or endsWith", "SQL cannot read bytes that may not be UTF-8 as characters"))
	}
}

// findColumn translates a test whose sought text is in the database.
func (t *translator) findColumn(test textTest, s, sought *ir.Expr) cond {
	if test.ignoreCase {
		panic(t.refuseAnywhere("heed case, or look for a constant or a parameter", "SQL has other cases than Go, so it can ignore them only in text that Go knows"))
	}
	whole, isWholePresent := t.bytesOf(s)
	part, isPartPresent := t.bytesOf(sought)
	place := sql("position(? IN ?)", part, whole)
	if t.isSQLite() {
		place = sql("instr(?, ?)", whole, part)
	}
	found := relation(place, ir.OpGt, sql("0"))
	switch test.method {
	case "HasPrefix":
		found = relation(place, ir.OpEq, sql("1"))
	case "HasSuffix":
		if t.isSQLite() { // any part of an empty BLOB is NULL
			whole, part = sql("hex(?)", whole), sql("hex(?)", part)
		}
		found = relation(sql("substr(?, length(?) - length(?) + 1)", whole, whole, part), ir.OpEq, part)
	}
	return and(isWholePresent, isPartPresent, found)
}

func (t *translator) like(s *ir.Expr, pattern ir.LikePattern) cond {
	parts, _ := pattern.Parts() // the checker has seen to it that it is valid
	shape, word := "", ir.String("")
	for _, part := range parts {
		if part.Wildcard == 0 {
			shape, word = shape+"w", ir.String(part.Literal)
		} else {
			shape += string(part.Wildcard)
		}
	}
	// A pattern reads a byte that is not UTF-8 as U+FFFD, and the simpler tests do not.
	if spelled, _ := word.Text(); !pattern.IgnoreCase && !strings.ContainsRune(spelled, '\ufffd') {
		if shape == "w" || shape == "" {
			return t.compare(ir.OpEq, s, word)
		}
		if method, isSimple := map[string]string{"w%": "HasPrefix", "%w": "HasSuffix", "%w%": "Contains", "%": "Contains"}[shape]; isSimple {
			return t.textTest(textTest{method: method}, s, word)
		}
	}
	return t.testText(s, textTest{"Like", pattern.IgnoreCase}, true, ir.String(pattern.Text))
}
