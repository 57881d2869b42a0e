package where

import (
	"fmt"
	"math"
	"time"

	"github.com/exprgen/exprgen/runtime"
)

// Time compares a time with t, to the nanosecond.
func (x Operand) Time(op string, t time.Time) Expr {
	switch x.typ {
	case Timestamptz, Timestamp:
		text, order := timestamp(t)
		return x.near(op, SQL("CAST(? AS "+timestampTypes[x.typ]+")", text), order)
	case UTC:
		return x.timeAsText(op, t)
	}
	count, order, fits := x.sinceEpoch(t)
	if !fits {
		return beyond(op, t.Unix() > 0)
	}
	return x.near(op, count, order)
}

var timestampTypes = map[Type]string{Timestamptz: "timestamptz", Timestamp: "timestamp"}

// PostgreSQL's finite times are from firstTimestamp up to endTimestamp. A rule reads its infinite ones as these two.
var (
	firstTimestamp = time.Date(-4713, time.November, 24, 0, 0, 0, 0, time.UTC)
	endTimestamp   = time.Date(294277, time.January, 1, 0, 0, 0, 0, time.UTC)
	minusInfinity  = time.Unix(-1<<62, 0)
	infinity       = time.Unix(1<<62, 0)
)

// timestamp spells a neighbour of t that PostgreSQL can hold, and returns its order as [Operand.near] takes it.
// A time.Time would not do as an argument: pgx truncates it, and lib/pq rounds it.
func timestamp(t time.Time) (text string, order int) {
	switch t = t.UTC(); {
	case t.Before(firstTimestamp):
		return "-infinity", minusInfinity.Compare(t)
	case !t.Before(endTimestamp):
		return "infinity", infinity.Compare(t)
	case t.Nanosecond()%int(time.Microsecond) != 0:
		order = -1
	}
	year, era := t.Year(), ""
	if year < 1 { // Go has a year 0
		year, era = 1-year, " BC"
	}
	return fmt.Sprintf("%04d%s+00%s", year, t.Format("-01-02 15:04:05.999999"), era), order
}

var units = map[Type]time.Duration{Unix: time.Second, UnixMilli: time.Millisecond, UnixMicro: time.Microsecond, UnixNano: time.Nanosecond}

// sinceEpoch returns t in the unit of x, rounded down.
func (x Operand) sinceEpoch(t time.Time) (count int64, order int, fits bool) {
	unit := int64(units[x.typ])
	perSecond := int64(time.Second) / unit
	seconds, fraction := t.Unix(), int64(t.Nanosecond())/unit
	if seconds < 0 { // so that the product overflows only if the sum does
		seconds, fraction = seconds+1, fraction-perSecond
	}
	if int64(t.Nanosecond())%unit != 0 {
		order = -1
	}
	total := runtime.Int(seconds).Mul(runtime.Int(perSecond)).Add(runtime.Int(fraction))
	count, fits = total.Int64()
	return count, order, fits && !total.IsFloat()
}

// timeAsText uses only >= and <, so that it does not matter whether zeros or a zone follow the column's last digit.
func (x Operand) timeAsText(op string, t time.Time) Expr {
	from := func(t time.Time) Expr {
		if t = t.UTC(); t.Year() < 0 || t.Year() > 9999 {
			return Bool(t.Year() < 0)
		}
		return relation(x.sql, ">=", t.Format("2006-01-02 15:04:05.999999999"))
	}
	atLeast, after := from(t), from(t.Add(time.Nanosecond))
	switch op {
	case "<":
		return Not(atLeast)
	case "<=":
		return Not(after)
	case ">":
		return after
	case ">=":
		return atLeast
	}
	return And(atLeast, Not(after))
}

// Rounding returns by how much a difference of times may fall short of d, and still equal it in a rule.
// That is 0 but for the least duration: what lies below that is rounded to a float64.
func Rounding(d time.Duration) time.Duration {
	if d == math.MinInt64 {
		return 1024
	}
	return 0
}

// Earlier returns t less d. Negating the least duration would overflow.
func Earlier(t time.Time, d time.Duration) time.Time { return t.Add(-(d / 2)).Add(d/2 - d) }
