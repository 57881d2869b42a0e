package milvus

import (
	"time"

	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// The zones that a server takes, in seconds east of UTC.
const (
	westmostZone = -12 * 60 * 60
	eastmostZone = 14 * 60 * 60
)

// isTimestamp reports whether a value is a timestamp to the server. A time.Time inside JSON is a string there.
func (s server) isTimestamp(n syntax.Node) bool {
	if list, ok := syntax.Unparen(n).(*syntax.List); ok && len(list.Elems) > 0 {
		n = list.Elems[0]
	}
	_, isTemplate := bare(n).(*syntax.Placeholder)
	return s.Lowered(n).Kind == lower.KindTime && !s.isJSON(n) && !isTemplate
}

// isTimestampTest reports whether n has the only form in which a server tests a timestamp:
// a bare name, perhaps plus or minus an interval, compared with ISO '...'.
func isTimestampTest(n *syntax.Binary) bool {
	column, literal := timestampSides(n)
	_, isRelation := lower.Relations[n.Op]
	return isRelation && hasOp(literal, syntax.ISO) && literal == syntax.Unparen(literal) && timestampColumn(column) != nil
}

// timestampSides returns the operands of a test, with the one that is a literal last.
func timestampSides(n *syntax.Binary) (column, literal syntax.Node) {
	if _, isString := syntax.Unparen(n.X).(*syntax.String); isString || hasOp(n.X, syntax.ISO) {
		return n.Y, n.X
	}
	return n.X, n.Y
}

// timestampColumn returns the name in name or name ± INTERVAL '...', and nil for any other text.
func timestampColumn(n syntax.Node) *syntax.Name {
	if shift, ok := n.(*syntax.Binary); ok && isShift(shift) && shift.Y == syntax.Unparen(shift.Y) {
		n = shift.X
	}
	name, _ := n.(*syntax.Name)
	return name
}

func (s server) timestampTest(n *syntax.Binary) {
	column, literal := timestampSides(n)
	text, isString := syntax.Unparen(literal).(*syntax.String)
	_, isRelation := lower.Relations[n.Op]
	switch name := timestampColumn(column); {
	case s.Gaps().IsFreeText(n.X) || s.Gaps().IsFreeText(n.Y):
	case name == nil || !isRelation || !isString && !isTimestampTest(n):
		s.refused(n, "", "the server only compares a timestamp in the form column [+ INTERVAL '...'] > ISO '...', with no parentheses or template")
	case s.isJSON(name) && !s.RowHasKeys():
		s.refused(name, "", "the server only takes ISO beside a timestamp column, and %s is JSON", name.Name)
	case isString:
		portable := "ISO " + s.Text(text)
		if t, ok := parseTime(text.Value, layoutsWithZone, layoutsOfDates); ok {
			portable = isoLiteral(t)
		}
		s.refused(literal, portable, "the server compares a timestamp with no bare string")
	case !s.Gaps().HasVerb(literal):
		s.isoText(literal)
	}
}

// isoText checks the string of an ISO literal that has been lowered.
func (s server) isoText(n syntax.Node) {
	text := literalText(n)
	t, _ := parseTime(text, layoutsWithZone, layoutsWithoutZone, layoutsOfDates)
	_, isDate := parseTime(text, layoutsOfDates)
	_, lacksZone := parseTime(text, layoutsWithoutZone)
	switch {
	case isDate:
		s.refused(n, isoLiteral(t), "the server takes no date without a time")
	case !hasServerZone(t):
		s.refused(n, isoLiteral(t), "the server only takes zones from -12:00 to +14:00")
	case t.Nanosecond()%int(time.Microsecond) != 0:
		s.differs(n, isoLiteral(t), "the server cuts a time to microseconds")
	case lacksZone && s.Gaps() == nil: // a filter that is only checked has no second answer to differ from
		s.differs(n, isoLiteral(t), "a time without a zone is UTC here, and in the collection's zone on the server")
	}
}

func hasServerZone(t time.Time) bool {
	_, offset := t.Zone()
	return westmostZone <= offset && offset <= eastmostZone
}

func isoLiteral(t time.Time) string {
	if !hasServerZone(t) {
		t = t.UTC()
	}
	return "ISO '" + t.Truncate(time.Microsecond).Format(time.RFC3339Nano) + "'"
}
