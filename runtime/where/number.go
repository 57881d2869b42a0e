package where

import (
	"math"
	"strconv"

	"github.com/exprgen/exprgen/runtime"
)

// Number compares an Integer or a Float with n, by their exact values.
func (x Operand) Number(op string, n runtime.Num) Expr {
	switch {
	case n.IsNaN():
		return Bool(false)
	case x.typ == Integer:
		return x.integer(op, n)
	}
	f := n.Float64()
	if x.engine == SQLite { // which stores no NaN
		return x.near(op, f, orderOf(runtime.Float(f), n))
	}
	test := x.near(op, SQL("CAST(? AS double precision)", f), orderOf(runtime.Float(f), n))
	if op[0] == '>' { // PostgreSQL's NaN is greater than all else
		return And(test, relation(x.sql, "<>", SQL("'NaN'")))
	}
	return test
}

func (x Operand) integer(op string, n runtime.Num) Expr {
	whole := floor(n)
	if i, ok := whole.Int64(); ok {
		return x.near(op, x.engine.bigint(i), orderOf(whole, n))
	}
	if x.engine == SQLite || math.IsInf(n.Float64(), 0) {
		return beyond(op, n.Float64() > 0)
	}
	return relation(x.sql, op, SQL("CAST(? AS numeric)", digits(n))) // no index serves this, so it is kept for the rare case
}

// bigint returns i in a form that PostgreSQL does not try to fit into a narrower column's type.
func (e Engine) bigint(i int64) any {
	if e == SQLite {
		return i
	}
	return SQL("CAST(? AS bigint)", i)
}

func floor(n runtime.Num) runtime.Num {
	if n.IsFloat() {
		return runtime.Float(math.Floor(n.Float64()))
	}
	return n
}

// digits spells a whole number in full.
func digits(whole runtime.Num) string {
	if whole.IsFloat() {
		return strconv.FormatFloat(whole.Float64(), 'f', 0, 64)
	}
	return whole.String()
}

func orderOf(a, b runtime.Num) int { return int(runtime.Bit(a.Gt(b))) - int(runtime.Bit(a.Lt(b))) }

// Digits spells n, which database/sql refuses as an argument if it is past MaxInt64.
func Digits(n uint64) string { return strconv.FormatUint(n, 10) }
