package where

// Type says how an engine holds a value.
type Type uint8

// The types.
const (
	Integer Type = iota
	Float
	Text        // in a column, which may have an index and any collation
	DerivedText // computed, so that no index can help
	Bytes

	// Only in PostgreSQL.
	UUID
	Inet
	Timestamptz
	Timestamp // or a date; it has no zone, and is read as UTC

	// Only in SQLite: a time as text in UTC, or as a count since 1970.
	UTC
	Unix
	UnixMilli
	UnixMicro
	UnixNano
)

// Operand is a value in the database, to be tested against one in Go. Its methods return
// conditions that are exact unless it is NULL. Where they take an op, that is one of = < <= > >=.
type Operand struct {
	engine     Engine
	typ        Type
	sql        Expr
	ignoreCase bool
}

// Operand returns the value of a template, which is read as by [SQL].
func (e Engine) Operand(typ Type, template string, args ...any) Operand {
	return Operand{engine: e, typ: typ, sql: SQL(template, args...)}
}

// near compares x with a bound that its type may not have, by way of a neighbour that it does
// have. No value of the type lies between the two. order is negative if the neighbour is less than the
// bound, and 0 if it is the bound. For an integer, x < 2.5 thus becomes x <= 2.
func (x Operand) near(op string, neighbour any, order int) Expr {
	switch isUpperBound := op[0] == '<'; {
	case order == 0:
	case op == "=":
		return Bool(false)
	case isUpperBound && order < 0:
		op = "<="
	case isUpperBound:
		op = "<"
	case order < 0:
		op = ">"
	default:
		op = ">="
	}
	return relation(x.sql, op, neighbour)
}

// beyond returns the comparison with a bound that is above all values, or below them all.
func beyond(op string, isAbove bool) Expr { return Bool(op != "=" && (op[0] == '<') == isAbove) }
