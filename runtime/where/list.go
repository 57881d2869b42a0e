package where

import (
	"encoding/hex"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/exprgen/exprgen/runtime"
)

// A list is one argument however long it is: an array for PostgreSQL, and JSON for SQLite. So the
// text of a query does not depend on its length, and stays within the limit on placeholders.
// Values that the operand cannot hold are left out.

const usualListLength = 64 // bytes

// InIntegers returns the condition that the number x is in the list.
func InIntegers[E ~int | ~int8 | ~int16 | ~int32 | ~int64](x Operand, list []E) Expr {
	if x.typ == Float {
		numbers := make([]runtime.Num, len(list))
		for i, n := range list {
			numbers[i] = runtime.Int(int64(n))
		}
		return x.inFloats(numbers)
	}
	elements := make([]byte, 0, usualListLength)
	for _, n := range list {
		elements = append(strconv.AppendInt(elements, int64(n), 10), ',')
	}
	return x.engine.inSpelled(x.sql, "bigint", strings.TrimSuffix(string(elements), ","))
}

// InNumbers returns the condition that the number x is in the list.
func InNumbers(x Operand, list []runtime.Num) Expr {
	if x.typ == Float {
		return x.inFloats(list)
	}
	elements, typ := make([]string, 0, len(list)), "bigint"
	for _, n := range list {
		if i, ok := n.Int64(); ok {
			elements = append(elements, strconv.FormatInt(i, 10))
		} else if x.engine == Postgres && floor(n).Eq(n) && !math.IsInf(n.Float64(), 0) {
			elements, typ = append(elements, digits(n)), "numeric"
		}
	}
	return x.engine.in(x.sql, typ, elements)
}

func (x Operand) inFloats(list []runtime.Num) Expr {
	if x.engine == SQLite { // it does not promise to read a decimal as the nearest float, so each is bound
		return anyOf(list, func(n runtime.Num) Expr { return x.Number("=", n) })
	}
	var elements []string
	for _, n := range list {
		if f := n.Float64(); runtime.Float(f).Eq(n) {
			elements = append(elements, strconv.FormatFloat(f, 'g', -1, 64))
		}
	}
	return x.engine.in(x.sql, "double precision", elements)
}

// InTexts returns the condition that x, which is text, Bytes or a UUID, is in the list.
func InTexts[E ~string](x Operand, list []E) Expr {
	elements := make([]string, 0, len(list))
	for _, item := range list {
		switch s := string(item); {
		case x.typ == Bytes:
			elements = append(elements, `"`+hex.EncodeToString([]byte(s))+`"`)
		case x.typ == UUID && isUUID(s), x.typ != UUID && x.engine.canHold(s):
			elements = append(elements, x.engine.element(s))
		}
	}
	switch {
	case len(elements) == 0:
		return Bool(false)
	case x.typ == UUID:
		return x.engine.in(x.sql, "uuid", elements)
	case x.typ == Bytes && x.engine == SQLite:
		return SQL("? IN (SELECT unhex(value) FROM json_each(?))", x.sql, x.engine.array(elements...))
	case x.typ == Bytes:
		return SQL("? = ANY(ARRAY(SELECT decode(unnest(CAST(? AS text[])), 'hex')))", x.sql, x.engine.array(elements...))
	case x.typ == Text: // the first test lets an index of the column's own collation help
		return And(x.engine.in(x.sql, "", elements), x.engine.in(x.binary(), "text", elements))
	}
	return x.engine.in(x.binary(), "text", elements)
}

// InTimes returns the condition that the time x is in the list.
func InTimes(x Operand, list []time.Time) Expr {
	if x.typ == UTC {
		return anyOf(list, func(t time.Time) Expr { return x.Time("=", t) })
	}
	var elements []string
	for _, t := range list {
		if x.engine == Postgres {
			if text, order := timestamp(t); order == 0 {
				elements = append(elements, x.engine.element(text))
			}
		} else if count, order, fits := x.sinceEpoch(t); fits && order == 0 {
			elements = append(elements, strconv.FormatInt(count, 10))
		}
	}
	return x.engine.in(x.sql, timestampTypes[x.typ], elements)
}

// Has returns the condition that a PostgreSQL array of Text has an element that its collation calls equal to s.
// An index can serve that, and the caller makes it exact.
func (x Operand) Has(s string) Expr {
	return And(Bool(x.engine.canHold(s)), SQL("? @> ?", x.sql, "{"+x.engine.element(s)+"}"))
}

// HasInteger returns the condition that a PostgreSQL array of Integer has n, which fits the type of its elements.
func (x Operand) HasInteger(n int64) Expr {
	return SQL("? @> ?", x.sql, "{"+strconv.FormatInt(n, 10)+"}")
}

func anyOf[E any](list []E, test func(E) Expr) Expr {
	terms := make([]Expr, len(list))
	for i, item := range list {
		terms[i] = test(item)
	}
	return Or(terms...)
}

// in returns the condition that x is among some spelled elements. typ is PostgreSQL's type for them, or "" for that of x.
func (e Engine) in(x Expr, typ string, elements []string) Expr {
	return e.inSpelled(x, typ, strings.Join(elements, ","))
}

// inSpelled is like in, for elements that have commas between them.
func (e Engine) inSpelled(x Expr, typ, elements string) Expr {
	switch {
	case elements == "":
		return Bool(false)
	case e == SQLite:
		return SQL("? IN (SELECT value FROM json_each(?))", x, e.array(elements))
	case typ == "":
		return SQL("? = ANY(?)", x, e.array(elements))
	}
	return SQL("? = ANY(CAST(? AS "+typ+"[]))", x, e.array(elements))
}

func (e Engine) array(elements ...string) string {
	if e == SQLite {
		return "[" + strings.Join(elements, ",") + "]"
	}
	return "{" + strings.Join(elements, ",") + "}"
}

// element quotes s for an array. encoding/json would change the bytes that are not UTF-8.
func (e Engine) element(s string) string {
	quoted := append(make([]byte, 0, len(s)+2), '"')
	for _, c := range []byte(s) {
		switch {
		case c == '"' || c == '\\':
			quoted = append(quoted, '\\', c)
		case c < ' ' && e == SQLite:
			quoted = fmt.Appendf(quoted, `\u%04x`, c)
		default:
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '"'))
}
