// Package proptest compares generated predicates with the plain meaning of
// random rules on random rows. Only tests import it. It shares no code with the
// generator or the runtime, so that one mistake cannot be made on both sides.
//
// A test writes Source(Rules(seed, n)) into a scratch module and generates it.
// The driver there makes the same rules from the seed and calls Check.
package proptest

import (
	"database/sql"
	"iter"
	"time"
)

// Level is a named integer.
type Level int8

// Celsius is a named float.
type Celsius float64

// Label is a named string.
type Label string

// Row is what the rules look at.
type Row struct {
	*Embedded
	I        int
	I8       int8
	I16      int16
	I32      int32
	I64, J64 int64
	U        uint
	U8       uint8
	U16      uint16
	U32      uint32
	U64, V64 uint64
	F32      float32
	F64, G64 float64
	Level    Level
	Heat     Celsius
	Label    Label
	S, T     string
	Raw      []byte
	B        bool

	PI   *int64
	PU   *uint64
	PP   **int8
	PF   *float64
	PF32 *float32
	PS   *string
	PB   *bool
	NI   sql.NullInt64
	NF   sql.Null[float64]
	NS   sql.NullString
	NB   sql.NullBool
	NT   sql.NullTime

	At, Until time.Time
	PT        *time.Time
	D         time.Duration
	PD        *time.Duration

	Item     *Item
	Pt       Point
	PPt      *Point
	Pair     [2]int8
	Ints     []int64
	Uints    []uint64
	PInts    []*int64
	Floats   []float64
	Words    []string
	Items    []Item
	PItems   []*Item
	Counts   map[string]int16
	Any, Alt any
	Doc      map[string]any

	ID int // tells copies of a row apart; no rule reads it
}

// Embedded has fields that are promoted through a pointer.
type Embedded struct{ E int32 }

// Item is a nested, recursive record.
type Item struct {
	N    int64
	W    uint8
	F    float64
	S    string
	OK   bool
	P    *int64
	Ints []int64
	Next *Item
}

// Point is a struct that can be compared.
type Point struct {
	X bool
	Y float64
}

// calls holds the tags of the calls made so far. It is reused, so logging soon stops allocating.
var calls []int

func logged[T any](tag int, result T) T {
	calls = append(calls, tag)
	return result
}

// Int logs its call and returns n.
func Int(tag int, n int64) int64 { return logged(tag, n) }

// Text logs its call and returns s.
func Text(tag int, s string) string { return logged(tag, s) }

// Flag logs its call and returns b.
func Flag(tag int, b bool) bool { return logged(tag, b) }

// Natural logs its call and returns n, unless that is negative.
func Natural(tag int, n int64) (int64, bool) { return logged(tag, n), n >= 0 }

// Numbers returns an iterator that logs its start, as a negative tag, and each value that it gives.
func Numbers(tag int, list []int64) iter.Seq[int64] { return loggedValues(&calls, tag, list) }

// Texts is Numbers for strings.
func Texts(tag int, list []string) iter.Seq[string] { return loggedValues(&calls, tag, list) }

func loggedValues[T any](log *[]int, tag int, list []T) iter.Seq[T] {
	return func(yield func(T) bool) {
		*log = append(*log, -tag)
		for _, value := range list {
			if *log = append(*log, tag); !yield(value) {
				return
			}
		}
	}
}

// GetP logs its call and returns it.P.
func (it *Item) GetP(tag int) *int64 { return logged(tag, it.P) }

// GetNext logs its call and returns it.Next.
func (it *Item) GetNext(tag int) *Item { return logged(tag, it.Next) }

// GetInts logs its call and returns it.Ints.
func (it *Item) GetInts(tag int) []int64 { return logged(tag, it.Ints) }
