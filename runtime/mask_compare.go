package runtime

import "github.com/exprgen/exprgen/runtime/internal/kernel"

// Relation is a comparison operator. As in Go, only NotEqual holds of NaN.
type Relation uint8

// The relations ==, !=, <, <=, > and >=.
const (
	Equal Relation = iota
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
)

// Keep clears the rows where column[i] r x is false, comparing exact values.
func Keep[T kernel.Number](b Block, column []T, r Relation, x Num) {
	compareColumn(b, column, r, x, false)
}

// Drop clears the rows where column[i] r x is true, comparing exact values.
func Drop[T kernel.Number](b Block, column []T, r Relation, x Num) {
	compareColumn(b, column, r, x, true)
}

// KeepPairs clears the rows where left[i] r right[i] is false.
func KeepPairs[T kernel.Number](b Block, left []T, r Relation, right []T) {
	comparePairs(b, left, r, right, false)
}

// DropPairs clears the rows where left[i] r right[i] is true.
func DropPairs[T kernel.Number](b Block, left []T, r Relation, right []T) {
	comparePairs(b, left, r, right, true)
}

func compareColumn[T kernel.Number](b Block, column []T, r Relation, x Num, negate bool) {
	if !b.anyLive() {
		return
	}
	if r == NotEqual {
		r, negate = Equal, !negate
	}
	if low, high, ok := satisfying[T](r, x); ok {
		kernel.Within(b.words, window(b, column), low, high, negate)
	} else if !negate {
		clear(b.words)
	}
}

func comparePairs[T kernel.Number](b Block, left []T, r Relation, right []T, negate bool) {
	if !b.anyLive() {
		return
	}
	left, right = window(b, left), window(b, right)
	switch r {
	case Equal:
		kernel.Equal(b.words, left, right, negate)
	case NotEqual:
		kernel.Equal(b.words, left, right, !negate)
	case Less:
		kernel.Less(b.words, left, right, negate)
	case LessEqual:
		kernel.LessEqual(b.words, left, right, negate)
	case Greater:
		kernel.Less(b.words, right, left, negate)
	case GreaterEqual:
		kernel.LessEqual(b.words, right, left, negate)
	}
}

// window returns b's rows of a column. It never reaches into spare capacity.
func window[T any](b Block, column []T) []T { return column[:b.end():len(column)][b.first:] }
