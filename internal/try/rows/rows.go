// Package rows cuts a stream of JSON into rows: JSON Lines, values one after
// another, or the elements of an array.
//
// It holds one row at a time, and leaves the row in its window until encoding/json
// has found the end. So after a syntax error it can go back. In
//
//	{"id": 1, "owner":
//	{"id": 2}
//	{"id": 3}
//
// the second line passes for the owner, and the error shows only on the third.
// The reader then reports line 1, and starts again at line 2.
package rows

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"math"
	"strings"
)

// MaxSize is the size of the largest row, in bytes of UTF-8. It keeps input that never
// closes a bracket from filling the memory.
const MaxSize = 64 << 20

// Depth is how many arrays a row itself starts with: 0 for a struct, and 1 for a []int.
// Input that starts with more than that is an array of rows.
type Depth int

// AnyDepth is that of rows such as []any, which take every array for a row.
const AnyDepth Depth = math.MaxInt

// Row is a JSON value, or a report of text that is not one.
type Row struct {
	Line int    // where it starts
	JSON []byte // on one line: as it was written, or else compacted
	Err  error  // set in place of JSON
}

// Reader reads rows. It waits for no more input than it needs for the next one.
type Reader struct {
	window
	isUTF16 bool
	depth   Depth

	layout     layout
	place      place
	dropsLine  bool // the rest of the line belongs to a row that has been reported
	hasStopped bool

	lastFaultLine int // where the last broken row showed its fault
	oneLineUntil  int // a row that starts before this line must end on its own
}

// layout says what an array at the top level is. The first value decides for all.
type layout int

const (
	undecided layout = iota
	arraysAreRows
	arraysHoldRows
)

// place is where the reader is, in relation to an array that holds rows.
type place int

const (
	outside place = iota
	afterBracket
	afterRow
	afterComma
	afterBadRow
)

// NewReader reads the first bytes of the input, to find its encoding.
func NewReader(input io.Reader, depth Depth) (*Reader, error) {
	text, isUTF16, err := toUTF8(input)
	if err != nil {
		return nil, err
	}
	return &Reader{window: window{input: text, line: 1}, isUTF16: isUTF16, depth: depth}, nil
}

// Next returns the next row, which stays valid. The error is io.EOF after the last
// row, and otherwise that of the input.
func (r *Reader) Next() (Row, error) {
	row, found := r.next()
	if err := r.failure(); err != nil && row.JSON == nil {
		return Row{}, err
	}
	if !found {
		return Row{}, io.EOF
	}
	return row, nil
}

func (r *Reader) next() (row Row, found bool) {
	if r.dropsLine {
		r.skipLine()
		r.dropsLine = false
	}
	for !r.hasStopped {
		lastLine := r.line
		c, ok := r.skipSpace()
		switch {
		case !ok && r.place == outside:
			return Row{}, false
		case !ok:
			r.place = outside
			return Row{Line: lastLine, Err: errors.New("invalid JSON: the input ends before the ] of the array")}, true
		case c == '[' && r.place == outside && r.opensArrayOfRows():
			r.step(afterBracket)
		case c == ']' && r.place == afterComma:
			r.step(outside)
			return Row{Line: lastLine, Err: errors.New("invalid JSON: a comma after the last row of the array")}, true
		case c == ']' && r.place != outside:
			r.step(outside)
		case c == ',' && (r.place == afterRow || r.place == afterBadRow):
			r.step(afterComma)
		case r.place == afterRow:
			return r.missingComma(), true
		default:
			return r.readRow(), true
		}
	}
	return Row{}, false
}

// step consumes a bracket or a comma.
func (r *Reader) step(to place) {
	r.consume(1)
	r.place = to
}

// opensArrayOfRows reports whether the bracket that comes next is outside the rows.
func (r *Reader) opensArrayOfRows() bool {
	if r.layout != undecided || r.depth == AnyDepth {
		return r.layout == arraysHoldRows
	}
	var brackets Depth
	for offset := 0; offset < MaxSize && brackets <= r.depth; offset++ {
		if c, _ := r.at(offset); c == '[' {
			brackets++
		} else if !isSpace(c) {
			break
		}
	}
	return brackets > r.depth
}

// readRow reads the value that comes next.
func (r *Reader) readRow() Row {
	size, fault := r.measureValue()
	if fault != nil {
		return r.recoverFrom(fault)
	}
	row, text := Row{Line: r.line}, r.text[:size:size]
	r.consume(size)
	if r.place != outside {
		r.layout, r.place = arraysHoldRows, afterRow
	} else if r.layout == undecided {
		r.layout = arraysAreRows
	}

	if row.Err = r.encodingError(text); row.Err != nil {
		return row
	}
	if r.line == row.Line {
		row.JSON = text
		return row
	}
	var compact bytes.Buffer
	row.Err = json.Compact(&compact, text)
	row.JSON = compact.Bytes()
	return row
}

// measureValue returns the size of the value that comes next, and consumes nothing.
func (r *Reader) measureValue() (int, *fault) {
	ahead := &lookahead{window: &r.window, oneLine: r.line < r.oneLineUntil}
	decoder := json.NewDecoder(ahead)
	err := decoder.Decode(new(anyValue))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return 0, &fault{offset: max(int(syntax.Offset)-1, 0), cause: err, isSyntax: true}
	} else if err != nil {
		return 0, &fault{offset: ahead.offset, cause: err}
	}
	size := int(decoder.InputOffset())
	if size > MaxSize {
		return 0, &fault{offset: size, cause: errTooLarge}
	}
	// Text such as 2026-01-02 or "key": 1 only starts like a value.
	if first := r.text[0]; first != '{' && first != '[' {
		if c, ok := r.at(size); ok && !isSpace(c) && !strings.ContainsRune(`,]{["`, rune(c)) {
			return 0, &fault{offset: size, cause: invalidCharacter(rune(c)), isSyntax: true}
		}
	}
	return size, nil
}

// anyValue lets a decoder check a value without building it.
type anyValue struct{}

func (*anyValue) UnmarshalJSON([]byte) error { return nil }
