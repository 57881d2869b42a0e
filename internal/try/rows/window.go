package rows

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

// chunkSize is the most that is read from the input at once.
const chunkSize = 64 << 10

var errTooLarge = fmt.Errorf("the row is larger than the limit of %d MiB", MaxSize>>20)

// window is the text that has been read but not consumed, and the place where it starts.
type window struct {
	input io.Reader
	text  []byte // never overwritten, so rows can point into it
	err   error  // why there is no more input

	line    int
	indent  int  // the blanks consumed at the start of this line
	midLine bool // something other than blanks has been consumed on this line
	afterCR bool
}

// at returns the byte at an offset, reading as far as needed. It reports false at the end of the input.
func (w *window) at(offset int) (byte, bool) {
	for offset >= len(w.text) {
		if w.err != nil {
			return 0, false
		}
		w.fill()
	}
	return w.text[offset], true
}

func (w *window) fill() {
	size := len(w.text)
	if size == cap(w.text) {
		w.text = append(make([]byte, 0, min(2*size, MaxSize)+chunkSize), w.text...)
	}
	n, err := w.input.Read(w.text[size:min(size+chunkSize, cap(w.text))])
	w.text, w.err = w.text[:size+n], err
}

// failure returns the error that ended the input early, if there is one.
func (w *window) failure() error {
	if errors.Is(w.err, io.EOF) {
		return nil
	}
	return w.err
}

// hasPrefix reads no further than it must to tell.
func (w *window) hasPrefix(prefix string) bool {
	for i := range len(prefix) {
		if c, ok := w.at(i); !ok || c != prefix[i] {
			return false
		}
	}
	return true
}

// consume drops n bytes. A line ends at LF, CRLF or CR.
func (w *window) consume(n int) {
	for _, c := range w.text[:n] {
		switch {
		case c == '\n' && w.afterCR:
		case isLineEnd(c):
			w.line++
			w.indent, w.midLine = 0, false
		case !isSpace(c):
			w.midLine = true
		case !w.midLine:
			w.indent++
		}
		w.afterCR = c == '\r'
	}
	w.text = w.text[n:]
}

// lineAt returns the number of the line that an offset is on.
func (w *window) lineAt(offset int) int {
	ahead := *w
	ahead.consume(offset)
	return ahead.line
}

// skipSpace returns the first byte after white space, and leaves that byte unconsumed.
// It also skips byte-order marks, of which files that were joined have several.
func (w *window) skipSpace() (byte, bool) {
	for {
		switch c, ok := w.at(0); {
		case ok && isSpace(c):
			w.consume(1)
		case w.hasPrefix(byteOrderMark):
			w.text = w.text[len(byteOrderMark):]
		default:
			return c, ok
		}
	}
}

// skipLine consumes the text before the end of the line.
func (w *window) skipLine() {
	for c, ok := w.at(0); ok && !isLineEnd(c); c, ok = w.at(0) {
		w.consume(1)
	}
}

// lookahead reads a window's text without consuming it, up to the size of a row.
type lookahead struct {
	window  *window
	offset  int
	oneLine bool // the end of the line is the end of the input
}

func (l *lookahead) Read(p []byte) (int, error) {
	const limit = MaxSize + 1 // a number ends only at the byte after it
	if l.offset >= limit {
		return 0, errTooLarge
	}
	if c, ok := l.window.at(l.offset); !ok {
		return 0, l.window.err
	} else if l.oneLine && isLineEnd(c) {
		return 0, io.EOF
	}
	n := copy(p, l.window.text[l.offset:min(limit, len(l.window.text))])
	if l.oneLine {
		if end := bytes.IndexAny(p[:n], "\r\n"); end >= 0 {
			n = end
		}
	}
	l.offset += n
	return n, nil
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }
func isSpace(c byte) bool   { return c == ' ' || c == '\t' || isLineEnd(c) }
