package sqlplan

import (
	"math"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// Arithmetic on a time moves to the other side, where Go does it: now - created > 1h becomes
// created < now - 1h. That is exact to the nanosecond, and an index can serve it.

func (t *translator) compareTimes(op ir.Op, x, y *ir.Expr) cond {
	if t.isShifted(y) {
		op, x, y = op.Mirror(), y, x
	}
	switch {
	case t.isShifted(x) && t.isGo(y):
		return t.compareTimes(op, x.Args[0], earlierBy(y, x.Args[1]))
	case t.isShifted(x): // a + d < b is a - b < -d
		difference := t.elapsed(x.Args[0], y)
		return t.chosenTest(difference, "Number", operator(op), ir.Convert(ir.Neg(x.Args[1]), ir.NumType))
	case t.isGo(y):
		return t.chosenTest(t.scalar(x), "Time", operator(op), y)
	}
	a, b := t.twoTimes(x, y)
	return and(a.present, b.present, relation(a.sql, op, b.sql))
}

// isShifted reports whether e is a time in the database plus a whole duration that Go knows.
func (t *translator) isShifted(e *ir.Expr) bool {
	if e.Builtin != ir.TimeAdd && e.Builtin != ir.TimeShift || t.isGo(e.Args[0]) || !t.isGo(e.Args[1]) {
		return false
	}
	bounds, isExact := exactBounds(e.Args[1])
	return isExact && exactRange.Contains(ir.ResultBounds(ir.OpSub, ir.Between(0, 0), bounds))
}

func laterBy(instant, by *ir.Expr) *ir.Expr {
	if by = ir.Unwidened(by); ir.Compare(ir.OpEq, by, ir.Int(0)).Is(true) {
		return instant
	}
	if ir.IsInteger(by.Type) && int64Range.Contains(by.Bounds()) {
		return ir.TimeAdd.Of(instant, ir.Convert(by, ir.DurationType))
	}
	return ir.TimeShift.Of(instant, ir.Convert(by, ir.NumType))
}

func earlierBy(instant, by *ir.Expr) *ir.Expr {
	switch by = ir.Unwidened(by); {
	case by.Op == ir.OpNeg:
		return laterBy(instant, by.Args[0])
	case ir.IsDuration(by.Type) && !by.IsConst():
		return plan.WhereFunction("Earlier", ir.TimeType, instant, by)
	}
	return laterBy(instant, ir.Neg(by))
}

// compareElapsed translates later - earlier op limit, where Go knows the limit and one of the times.
func (t *translator) compareElapsed(op ir.Op, later, earlier, limit *ir.Expr) cond {
	bounds, isExact := exactBounds(limit)
	if !isExact || !int64Range.Contains(bounds) {
		panic(t.refuseAnywhere("pass it as a time.Duration", "the duration may be a fraction or overflow, and SQL cannot round as a rule does"))
	}
	if op == ir.OpEq {
		return and(t.compareElapsed(ir.OpGe, later, earlier, limit), t.compareElapsed(ir.OpLe, later, earlier, limit))
	}
	limit = ir.Narrow(limit, ir.DurationType)
	rounding := ir.Int(0)
	if (op == ir.OpGe || op == ir.OpLt) && bounds.Lo.Int64() == math.MinInt64 {
		rounding = plan.WhereFunction("Rounding", ir.DurationType, limit)
	}
	if t.isGo(earlier) {
		return t.compareTimes(op, later, earlierBy(laterBy(earlier, limit), rounding))
	}
	return t.compareTimes(op.Mirror(), earlier, laterBy(earlierBy(later, limit), rounding))
}

// twoTimes returns two times in the database, in forms that compare with each other.
func (t *translator) twoTimes(x, y *ir.Expr) (a, b value) {
	if t.isGo(x) || t.isGo(y) {
		panic(t.refuseAnywhere("compare the difference itself with a duration that reads no column", "SQL cannot subtract these times without rounding"))
	}
	a, b = t.scalar(x), t.scalar(y)
	for _, v := range []*value{&a, &b} {
		switch {
		case v.form == utc: // the seconds, and then their fraction, whatever follows it
			v.sql = sql("(substr(?, 1, 19), CAST(substr(?, 20) AS REAL))", v.sql, v.sql)
		case v.form == timestamp && a.form != b.form: // or the session's zone would count
			v.sql = sql("(CAST(? AS timestamp) AT TIME ZONE 'UTC')", v.sql)
		}
	}
	if t.isSQLite() && a.form != b.form {
		panic(t.refuse("store both in one way", "does not compare the times in %s and %s by instant", a.column.name, b.column.name))
	}
	return a, b
}

// elapsed returns the nanoseconds between two columns. It is only fit to be compared.
func (t *translator) elapsed(later, earlier *ir.Expr) value {
	a, b := t.twoTimes(later, earlier)
	if t.isSQLite() || a.hasInfinity || b.hasInfinity {
		panic(t.refuse("compare each time with a parameter, or store the duration", "cannot subtract the times in %s and %s without overflow", a.column.name, b.column.name))
	}
	difference := sql("((EXTRACT(EPOCH FROM ?) - EXTRACT(EPOCH FROM ?)) * 1000000000)", a.sql, b.sql)
	return value{sql: difference, present: and(a.present, b.present), storage: storage{form: integer},
		number: number{bounds: ir.ResultBounds(ir.OpMul, int64Range, ir.Between(1000, 1000)), typ: numeric, inFloats: sql("CAST(? AS double precision)", difference)}}
}
