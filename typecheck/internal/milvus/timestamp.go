package milvus

import (
	"regexp"
	"strconv"
	"time"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// The ways to write a timestamp. Each may also have a fraction of a second.
var (
	layoutsWithZone    = []string{time.RFC3339, time.DateTime + "Z07:00", time.DateTime + "Z07"}
	layoutsWithoutZone = []string{"2006-01-02T15:04:05", time.DateTime}
	layoutsOfDates     = []string{time.DateOnly}
)

func parseTime(text string, layouts ...[]string) (time.Time, bool) {
	for _, group := range layouts {
		for _, layout := range group {
			if t, err := time.Parse(layout, text); err == nil {
				return t, true
			}
		}
	}
	return time.Time{}, false
}

// hasOp reports whether n is the Unary of that operator, with or without parentheses.
func hasOp(n syntax.Node, op syntax.Op) bool {
	unary, ok := syntax.Unparen(n).(*syntax.Unary)
	return ok && unary.Op == op
}

func isTimeLiteral(n syntax.Node) bool { return hasOp(n, syntax.ISO) || hasOp(n, syntax.Interval) }

// isShift reports whether n is x + INTERVAL '...' or x - INTERVAL '...'.
func isShift(n *syntax.Binary) bool {
	return (n.Op == syntax.Add || n.Op == syntax.Sub) && hasOp(n.Y, syntax.Interval)
}

// literalText returns the string of a time literal.
func literalText(n syntax.Node) string {
	return syntax.Unparen(n).(*syntax.Unary).X.(*syntax.String).Value
}

// timeLiteral lowers ISO '...'. An INTERVAL only gets here if it is not part of a shift.
func (l milvus) timeLiteral(n *syntax.Unary) operand {
	if n.Op == syntax.Interval {
		return l.Report(n, diag.Errorf(diag.Type, "an interval is not a value").WithHint("add it to a timestamp: column + %s", l.Text(n)))
	}
	if l.Gaps().HasVerb(n) {
		return anyTime(n)
	}
	t, ok := parseTime(literalText(n), layoutsWithZone, layoutsWithoutZone, layoutsOfDates)
	if !ok {
		return l.Report(n.X, diag.Errorf(diag.Type, "%s is not a time", l.Text(n.X)).WithHint("write RFC 3339, such as ISO '2026-01-31T09:30:00Z'"))
	}
	return lower.Computed(n, lower.KindTime, ir.Const(t.UTC(), ir.TimeType))
}

// anyTime returns a time that is only known when the filter is sent.
func anyTime(at syntax.Node) operand {
	return lower.Computed(at, lower.KindTime, (&ir.Var{Name: "value", Type: ir.TimeType}).Ref())
}

// interval is a span of calendar time. A year is 12 months, and in UTC every day has 24 hours.
type interval struct {
	months, days int
	rest         time.Duration // less than a day
}

var intervalPattern = regexp.MustCompile(`^P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$`)

// maxIntervalYears bounds each part of an interval, so that a shifted date fits an int of 32 bits.
const maxIntervalYears = 10_000

const day = 24 * time.Hour

// interval reads INTERVAL 'P1Y2M3DT4H5M6S'. It returns false after an error.
func (l milvus) interval(n syntax.Node) (interval, bool) {
	match := intervalPattern.FindStringSubmatch(literalText(n))
	if match == nil {
		l.Report(n, diag.Errorf(diag.Type, "%s is not an interval", l.Text(n)).
			WithHint("write whole numbers, as in INTERVAL 'P1D', 'PT6H' or 'P1Y2M3DT4H5M6S'"))
		return interval{}, false
	}
	perYear := [...]int64{1, 12, 366, 366 * 24, 366 * 24 * 60, 366 * 24 * 60 * 60}
	var parts [len(perYear)]int64
	for i, digits := range match[1:] {
		parts[i], _ = strconv.ParseInt(digits, 10, 64) // 0 for no digits, and the largest int64 for too many
		if parts[i] > maxIntervalYears*perYear[i] {
			l.Errorf(n, diag.Limit, "an interval can be at most %d years long", maxIntervalYears)
			return interval{}, false
		}
	}
	const secondsPerDay = int64(day / time.Second)
	seconds := ((parts[2]*24+parts[3])*60+parts[4])*60 + parts[5]
	return interval{int(parts[0]*12 + parts[1]), int(seconds / secondsPerDay), time.Duration(seconds%secondsPerDay) * time.Second}, true
}

// shift lowers a time plus or minus an interval. As on a server, the calendar is that of UTC,
// and a day past the end of a month runs into the next one.
func (l milvus) shift(n *syntax.Binary) operand {
	start := lower.Expecting(lower.KindTime, l.Value(n.X))
	switch {
	case start.IsInvalid():
		return lower.Invalid(n)
	case start.Kind != lower.KindTime:
		return l.Errorf(n.X, diag.Type, "an interval needs a time.Time, not %s", l.Describe(start))
	case l.Gaps().HasVerb(n.Y):
		return anyTime(n)
	}
	by, ok := l.interval(n.Y)
	if !ok {
		return lower.Invalid(n)
	}
	if n.Op == syntax.Sub {
		by = interval{-by.months, -by.days, -by.rest}
	}
	t := start.X
	if by.months != 0 || by.days != 0 {
		t = ir.TimeAddDate.Of(ir.TimeUTC.Of(t), ir.Int(by.months/12), ir.Int(by.months%12), ir.Int(by.days))
	}
	if by.rest != 0 {
		t = ir.TimeAdd.Of(t, ir.Const(runtime.Int(int64(by.rest)), ir.DurationType))
	}
	return lower.Computed(n, lower.KindTime, t)
}
