package lsp

import (
	"bytes"
	"net/url"
	"path/filepath"
	"runtime"
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const byteOrderMark = "\ufeff"

// text converts between the byte offsets that the generator has, and the positions that an editor has.
type text struct {
	bytes  []byte
	starts []int // of each line

	// original is set for a rule file, whose offsets are in a cleaned copy. That has the same lines, and
	// the same characters at the same places, but for byte-order marks at a line's start.
	original *text
}

func newText(content []byte) *text {
	t := &text{bytes: content, starts: []int{0}}
	for i, c := range content {
		if c == '\n' || c == '\r' && !bytes.HasPrefix(content[i+1:], []byte("\n")) {
			t.starts = append(t.starts, i+1)
		}
	}
	return t
}

// line returns a line without its ending.
func (t *text) line(n int) []byte {
	end := len(t.bytes)
	if n+1 < len(t.starts) {
		end = t.starts[n+1]
	}
	return bytes.TrimRight(t.bytes[min(end, t.starts[min(n, len(t.starts)-1)]):end], "\r\n")
}

// dropped returns how many characters cleaning has taken from the start of a line.
func (t *text) dropped(line int) int {
	if t.original == nil || line >= len(t.original.starts) {
		return 0
	}
	original := t.original.line(line)
	return (len(original) - len(bytes.TrimLeft(original, byteOrderMark))) / len(byteOrderMark)
}

func (t *text) position(offset int) position {
	offset = min(max(offset, 0), len(t.bytes))
	line := sort.SearchInts(t.starts, offset+1) - 1
	units := t.dropped(line)
	for _, r := range string(t.line(line)[:min(offset-t.starts[line], len(t.line(line)))]) {
		units += utf16.RuneLen(r)
	}
	return position{line, units}
}

// offset takes a position past the end of its line, or of the text, for that end.
func (t *text) offset(p position) int {
	if p.Line >= len(t.starts) {
		return len(t.bytes)
	}
	line := max(p.Line, 0)
	offset, units := t.starts[line], t.dropped(line)
	for rest := t.line(line); len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if units += utf16.RuneLen(r); units > p.Character {
			break
		}
		offset, rest = offset+size, rest[size:]
	}
	return offset
}

func (t *text) rangeOf(start, end int) textRange {
	return textRange{t.position(start), t.position(end)}
}

// path returns "" unless u names a file.
func (u uri) path() string {
	parsed, err := url.Parse(string(u))
	if err != nil || parsed.Scheme != "file" {
		return ""
	}
	path := parsed.Path
	if runtime.GOOS == "windows" && len(path) > 2 && path[2] == ':' { // as in /c:/code
		path = strings.ToUpper(path[1:2]) + path[2:]
	}
	return filepath.Clean(filepath.FromSlash(path))
}

func uriOf(path string) uri {
	return uri((&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String())
}
