package runtime

import (
	"fmt"
	"strings"
)

// ColumnShape is what [Rows] needs to know of a column.
type ColumnShape struct {
	name       string
	rows       int
	validWords int
	hasBitmap  bool
}

// Column describes a column that cannot be null.
func Column[T any](name string, values []T) ColumnShape {
	return ColumnShape{name: name, rows: len(values)}
}

// NullableColumn describes a column and its validity bitmap, which may be nil.
func NullableColumn[T any](name string, values []T, valid []uint64) ColumnShape {
	return ColumnShape{name, len(values), len(valid), valid != nil}
}

// Rows returns the length that the columns of the named type share. It panics
// if they differ, or if a validity bitmap is too short for its column.
func Rows(typeName string, columns ...ColumnShape) int {
	rows := 0
	for i, c := range columns {
		if i > 0 && c.rows != rows {
			panic(unequalColumns(typeName, columns))
		}
		rows = c.rows
	}
	for _, c := range columns {
		if c.hasBitmap && c.validWords < wordsFor(rows) {
			panic(fmt.Sprintf("exprgen: %s: the validity bitmap of %s has length %d, but %d rows need %d",
				typeName, c.name, c.validWords, rows, wordsFor(rows)))
		}
	}
	return rows
}

func unequalColumns(typeName string, columns []ColumnShape) string {
	lengths := make([]string, len(columns))
	for i, c := range columns {
		lengths[i] = fmt.Sprintf("%s has %d", c.name, c.rows)
	}
	return fmt.Sprintf("exprgen: %s: columns differ in length: %s", typeName, strings.Join(lengths, ", "))
}
