package sqlplan

import (
	"math/big"

	"github.com/exprgen/exprgen/internal/ir"
)

// number is what is known of a value that is a number.
type number struct {
	bounds   ir.Interval // of an integer, as if it never overflowed
	typ      integerType
	inFloats fragment // in PostgreSQL, the last operation as a rule does it after an overflow

	mayBeNaN     bool // in PostgreSQL
	isNullForNaN bool // in SQLite
}

// integerType is PostgreSQL's type of an integer. It is "" for a column, which may have any.
type integerType string

const (
	bigint  integerType = "bigint"
	numeric integerType = "numeric"
)

var (
	int64Range = ir.RangeOf(ir.Int64Type)
	exactRange = int64Range.Union(ir.RangeOf(ir.Uint64Type)) // past this, a rule's integers become floats
	floatRange = ir.Between(-1<<53, 1<<53)                   // within this, a float64 is exact

	// farFromOverflow is the integers that compare with a rounded result as they do with the exact one.
	farFromOverflow = ir.Between(-1<<62, 1<<62)
)

func intersection(a, b ir.Interval) ir.Interval {
	pick := func(x, y *big.Int, order int) *big.Int {
		if x.Cmp(y) == order {
			return x
		}
		return y
	}
	return ir.Interval{Lo: pick(a.Lo, b.Lo, 1), Hi: pick(a.Hi, b.Hi, -1)}
}

// exactBounds returns the bounds of a number that Go computes, if it is sure to be an integer.
func exactBounds(e *ir.Expr) (bounds ir.Interval, isExact bool) {
	e = ir.Unwidened(e)
	switch n, isConstant := e.Num(); {
	case ir.IsInteger(e.Type) || isConstant && !n.IsFloat():
		return e.Bounds(), true
	case e.Type != ir.NumType || !e.Op.IsArithmetic():
		return bounds, false
	case e.Op == ir.OpNeg:
		return exactBounds(&ir.Expr{Op: ir.OpSub, Type: e.Type, Args: []*ir.Expr{ir.Int(0), e.Args[0]}})
	}
	a, isFirstExact := exactBounds(e.Args[0])
	b, isSecondExact := exactBounds(e.Args[1])
	if !isFirstExact || !isSecondExact {
		return bounds, false
	}
	bounds = ir.ResultBounds(e.Op, a, b)
	return bounds, exactRange.Contains(bounds)
}

func (t *translator) compareNumbers(op ir.Op, x, y *ir.Expr) cond {
	switch {
	case x.Builtin == ir.Elapsed && t.isGo(y) && (t.isGo(x.Args[0]) || t.isGo(x.Args[1])):
		return t.compareElapsed(op, x.Args[0], x.Args[1], y)
	case op == ir.OpEq && x.Op == ir.OpConvert && ir.IsInteger(x.Type) && ir.Unwidened(x.Args[0]).ID() == y.ID() && ir.IsInteger(y.Type):
		// This asks whether y fits a narrower type, as an argument or a key must.
		limits := ir.RangeOf(x.Type)
		return t.cond(ir.And(ir.Compare(ir.OpGe, y, ir.Number(ir.NumOf(limits.Lo))), ir.Compare(ir.OpLe, y, ir.Number(ir.NumOf(limits.Hi)))))
	case t.isGo(y):
		return t.compareWithBound(op, t.scalar(x), y)
	}
	a, b := t.scalar(x), t.scalar(y)
	switch {
	case a.form == integer && b.form == integer:
		a, b = t.forComparison(a, b.bounds, true), t.forComparison(b, a.bounds, true)
	case a.form == integer:
		a = t.besideFloat(a)
	case b.form == integer:
		b = t.besideFloat(b)
	}
	if op == ir.OpLt || op == ir.OpLe {
		op, a, b = op.Mirror(), b, a
	}
	return and(t.isNumber(a), t.isNumber(b), relation(a.sql, op, b.sql), notNaN(a))
}

// isNumber returns the condition that v is present, and that SQLite has not made a NULL of its NaN.
func (t *translator) isNumber(v value) cond {
	if v.isNullForNaN {
		return and(v.present, notNull(v.sql))
	}
	return v.present
}

// notNaN guards the greater side of a comparison: PostgreSQL's NaN is greater than all else, and equals itself.
func notNaN(v value) cond {
	if !v.mayBeNaN {
		return always
	}
	return not(relation(v.sql, ir.OpEq, sql("'NaN'")))
}

func (t *translator) besideFloat(v value) value {
	v = t.forComparison(v, ir.Interval{}, false)
	if !t.isSQLite() && !floatRange.Contains(v.bounds) {
		panic(t.refuse("make the integer an int32, or the other column an integer", "rounds a large integer to compare it with a float column"))
	}
	return v
}

// compareWithBound compares a number in the database with one that Go computes.
func (t *translator) compareWithBound(op ir.Op, v value, bound *ir.Expr) cond {
	v.present = t.isNumber(v)
	if v.form == integer {
		bounds, isExact := exactBounds(bound)
		if v = t.forComparison(v, bounds, isExact); isExact && (ir.IsInteger(bound.Type) || bound.IsConst()) && int64Range.Contains(bounds) {
			return and(v.present, relation(v.sql, op, t.integerOperand(bound).sql))
		}
	}
	return t.chosenTest(v, "Number", operator(op), ir.Convert(bound, ir.NumType))
}

// forComparison returns an integer that may have overflowed in its last operation, in a form that
// compares with other as the rule's result does. That is a float once it is past exactRange.
func (t *translator) forComparison(v value, other ir.Interval, isOtherExact bool) value {
	switch {
	case t.isExact(v.bounds), isOtherExact && farFromOverflow.Contains(other):
	case !isOtherExact || !int64Range.Contains(other):
		panic(t.refuseOverflow())
	case t.isSQLite():
		// It gives the same float as a rule, but already from MaxInt64 up, where a rule still has an integer.
		v.sql = sql("CASE WHEN typeof(?) = 'real' AND ? > 0 THEN 1e30 ELSE ? END", v.sql, v.sql, v.sql)
	default: // a negative result can be rounded back into the range of other
		v.sql = sql("CASE WHEN ? < -9223372036854775808 AND ? >= -9223372036854775808 THEN CAST(? AS bigint) ELSE ? END", v.sql, v.inFloats, v.inFloats, v.sql)
	}
	return v
}

// isExact reports whether both the engine and a rule compute every integer within bounds exactly.
func (t *translator) isExact(bounds ir.Interval) bool {
	return int64Range.Contains(bounds) || !t.isSQLite() && exactRange.Contains(bounds)
}

func (t *translator) refuseOverflow() refusal {
	return t.refuse("give the operands narrower types, such as int32, or move the arithmetic to the side that reads no column",
		"cannot round as a rule does, and this arithmetic may overflow 64 bits")
}
