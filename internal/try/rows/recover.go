package rows

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// fault is why the text at the start of the window is not a value.
type fault struct {
	offset   int // of the byte that showed it, or of the end of what was read
	cause    error
	isSyntax bool // a wrong byte is at fault, and not the size or the end of the input
}

func invalidCharacter(c rune) error { return fmt.Errorf("invalid character %q", c) }

// recoverFrom reports a broken row, and moves to where the next row should start.
// Brackets cannot be trusted any more, so only lines and their indentation tell.
func (r *Reader) recoverFrom(f *fault) Row {
	line, faultLine := r.line, r.lineAt(f.offset)
	if line < r.lastFaultLine {
		// This row has run over lines that the last broken one ran over. If many lines
		// are truncated, reading on from each of them would take quadratic time.
		r.oneLineUntil = max(r.oneLineUntil, faultLine)
	}
	r.lastFaultLine = faultLine

	problem := r.describe(f)
	if faultLine > line && f.isSyntax {
		problem = fmt.Errorf("%w, at line %d", problem, faultLine)
	}

	if r.place != outside && r.midLine {
		if r.layout == arraysHoldRows || strings.ContainsRune(`{["`, rune(r.text[0])) {
			return r.stop(problem)
		}
		r.place = outside // it was no array, but a line such as "[INFO] started"
	} else if r.place != outside {
		r.place = afterBadRow
	}

	if faultLine > line && isSpreadOverLines(r.text[:min(f.offset+1, len(r.text))]) {
		if last := r.skipSpreadRow(); last > line {
			problem = fmt.Errorf("%w; lines %d to %d are skipped", problem, line, last)
		}
		return Row{Line: line, Err: problem}
	}
	r.dropsLine = true // later, so that the report does not wait for the end of a huge line
	switch {
	case f.isSyntax && (faultLine > line || isLineEnd(r.text[f.offset])):
		problem = errIncomplete
	case !errors.Is(f.cause, io.ErrUnexpectedEOF):
		problem = fmt.Errorf("%w; the rest of the line is skipped", problem)
	}
	return Row{Line: line, Err: problem}
}

var errIncomplete = errors.New("invalid JSON: the row is incomplete")

// describe words a fault. It names a character that encoding/json would name by its first byte.
func (r *Reader) describe(f *fault) error {
	if errors.Is(f.cause, io.ErrUnexpectedEOF) {
		return errIncomplete
	} else if !f.isSyntax {
		return f.cause
	}
	for !utf8.FullRune(r.text[f.offset:]) && r.err == nil {
		r.fill()
	}
	c, size := utf8.DecodeRune(r.text[f.offset:])
	if err := r.encodingError(r.text[:f.offset+size]); err != nil {
		return err
	}
	if c >= utf8.RuneSelf {
		return fmt.Errorf("invalid JSON: %w", invalidCharacter(c))
	}
	return fmt.Errorf("invalid JSON: %w", f.cause)
}

// isSpreadOverLines tells the start of a pretty-printed value from a truncated line with
// other rows after it: it has only brackets on its first line, or a key on its second.
func isSpreadOverLines(text []byte) bool {
	end := bytes.IndexAny(text, "\r\n")
	onlyBrackets := len(bytes.Trim(text[:end], "{[ \t")) == 0
	return onlyBrackets || text[0] == '{' && bytes.HasPrefix(bytes.TrimSpace(text[end:]), []byte(`"`))
}

// skipSpreadRow consumes the lines of a pretty-printed row, so that the values inside
// it are not taken for rows. It returns the number of the last one.
func (r *Reader) skipSpreadRow() (lastLine int) {
	indent := r.indent
	for {
		r.skipLine()
		lastLine = r.line
		c, ok := r.skipSpace()
		continues := r.indent > indent || r.indent == indent && strings.ContainsRune(`}],"`, rune(c))
		if !ok || !continues {
			return lastLine
		}
	}
}

// missingComma reports what follows a row of an array, in place of a comma or a bracket.
func (r *Reader) missingComma() Row {
	problem := errors.New("invalid JSON: expected , or ] after a row of the array")
	if r.midLine {
		return r.stop(problem)
	}
	r.place = afterBadRow
	return Row{Line: r.line, Err: problem}
}

// stop gives up on an array whose rows do not start their lines.
func (r *Reader) stop(problem error) Row {
	r.hasStopped = true
	return Row{Line: r.line, Err: fmt.Errorf("%w; cannot find the next row of the array, so the rest of the input is not read", problem)}
}
