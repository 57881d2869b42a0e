// Package rawjson reads the few values that a rule needs from a JSON document, and checks
// the rest without decoding it. Generated code is its intended caller.
//
// Each reading function stores the next value as encoding/json would store it in a field of
// that type. For the rule status >= 500, the generator writes:
//
//	o := s.Object([]string{"status"})
//	for o.Next() {
//		rawjson.Int(s, &e.Status)
//	}
//
// [Row] starts the reading. After an error, in the syntax or in a value, every function does nothing, and
// [Scanner.IsValid] is false. Strings share the document's memory, and all else comes from
// memory that the next document reuses. So a value must not outlive [Scanner.Close].
//
// Nothing here panics, changes a document or reads past its end.
package rawjson

import (
	"bytes"
	"sync"
	"time"
)

// maxDepth is the nesting of arrays and objects that encoding/json accepts.
const maxDepth = 10_000

// Scanner is a position in a document.
type Scanner struct {
	data  []byte
	pos   int // past the end of data after an error
	depth int

	keepsAll bool                   // this is the document's second reading: see Row
	zones    map[int]*time.Location // by offset

	stops   []byte // a bit for each byte at which a string may end: see markStops
	text    slab[byte]
	storage []storage
	marks   []int // see mark
	home    *Pool
}

// Pool holds the scanners of one rule or set between documents. It is safe for concurrent use.
type Pool struct{ scanners sync.Pool }

// Open returns a scanner at the start of data. The caller must close it.
func (p *Pool) Open(data []byte) *Scanner {
	s, ok := p.scanners.Get().(*Scanner)
	if !ok {
		s = &Scanner{home: p}
	}
	s.start(data)
	return s
}

// NewScanner returns a scanner whose values Go code may keep, because they share nothing
// with data or with other documents. It allocates, and needs no closing.
func NewScanner(data []byte) *Scanner {
	s := &Scanner{}
	s.start(bytes.Clone(data))
	return s
}

func (s *Scanner) start(data []byte) {
	s.data, s.pos, s.depth, s.keepsAll = data, 0, 0, false
	s.stops = markStops(s.stops, data)
}

// Close lets go of the document, and returns the scanner to its pool.
func (s *Scanner) Close() {
	s.release()
	s.home.scanners.Put(s)
}

func (s *Scanner) release() {
	s.data, s.marks = nil, s.marks[:0]
	s.text.reset()
	for _, used := range s.storage {
		used.reset()
	}
}

// IsValid reports whether the document has been read to its end without an error.
func (s *Scanner) IsValid() bool { return skipSpace(s.data, s.pos) == len(s.data) }

// failure returns the position that stands for an error. No byte is there, so whatever is read from it fails too.
func (s *Scanner) failure() int { return len(s.data) + 1 }

func (s *Scanner) fail() { s.pos = s.failure() }

func (s *Scanner) hasFailed() bool { return s.pos > len(s.data) }

// peek moves to the next value, and returns its first byte.
func (s *Scanner) peek() byte {
	s.pos = skipSpace(s.data, s.pos)
	return at(s.data, s.pos)
}

// null reports whether the next value is null, and passes it if so.
func (s *Scanner) null() bool {
	if s.peek() != 'n' {
		return false
	}
	s.pos = s.literalEnd(s.pos, "null")
	return true
}

// raw passes the next value, and returns its text. That is nil after an error.
func (s *Scanner) raw() []byte {
	s.peek()
	start := s.pos
	if s.pos = s.valueEnd(start); s.hasFailed() {
		return nil
	}
	return s.data[start:s.pos]
}

// at returns 0, which JSON allows nowhere, past the end.
func at(data []byte, i int) byte {
	if uint(i) < uint(len(data)) {
		return data[i]
	}
	return 0
}

func skipSpace(data []byte, i int) int {
	const spaces = 1<<' ' | 1<<'\t' | 1<<'\n' | 1<<'\r'
	for uint(i) < uint(len(data)) && data[i] <= ' ' && uint64(spaces)>>data[i]&1 != 0 {
		i++
	}
	return i
}
