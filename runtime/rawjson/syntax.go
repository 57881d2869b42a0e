package rawjson

import "math/bits"

// The functions in this file check the syntax of what starts at i. They return the position after it, or s.failure().

func (s *Scanner) valueEnd(i int) int {
	switch at(s.data, i) {
	case '"':
		return s.stringEnd(i)
	case '{':
		s.pos = i
		members := s.Object(nil)
		members.Next() // it wants no member, so it passes them all
		return s.pos
	case '[':
		s.pos = i
		elems := s.array()
		for elems.next() {
			s.pos = s.valueEnd(s.pos)
		}
		return s.pos
	case 't':
		return s.literalEnd(i, "true")
	case 'f':
		return s.literalEnd(i, "false")
	case 'n':
		return s.literalEnd(i, "null")
	}
	return s.numberEnd(i)
}

func (s *Scanner) literalEnd(i int, literal string) int {
	if end := i + len(literal); end <= len(s.data) && string(s.data[i:end]) == literal {
		return end
	}
	return s.failure()
}

func (s *Scanner) numberEnd(i int) int {
	if end, ok := scanNumber(s.data, i); ok {
		return end
	}
	return s.failure()
}

// number = [ "-" ] ( "0" | digits ) [ "." digits ] [ ( "e" | "E" ) [ "+" | "-" ] digits ] .
func scanNumber(data []byte, i int) (end int, ok bool) {
	if at(data, i) == '-' {
		i++
	}
	if at(data, i) == '0' {
		i, ok = i+1, true
	} else {
		i, ok = scanDigits(data, i)
	}
	if ok && at(data, i) == '.' {
		i, ok = scanDigits(data, i+1)
	}
	if ok && at(data, i)|caseBit == 'e' {
		if i++; at(data, i) == '+' || at(data, i) == '-' {
			i++
		}
		i, ok = scanDigits(data, i)
	}
	return i, ok
}

// caseBit is what tells an ASCII letter's two cases apart.
const caseBit = 'a' - 'A'

func scanDigits(data []byte, start int) (end int, ok bool) {
	end = start
	for uint(end) < uint(len(data)) && data[end]-'0' <= 9 {
		end++
	}
	return end, end > start
}

func (s *Scanner) stringEnd(i int) int {
	for i = s.nextStop(i + 1); at(s.data, i) != '"'; i = s.nextStop(i) {
		switch {
		case at(s.data, i) != '\\': // a control byte, or the end of the document
			return s.failure()
		case unescaped[at(s.data, i+1)] != 0:
			i += len(`\n`)
		case codeAt(s.data, i) >= 0:
			i += len(`\u0000`)
		default:
			return s.failure()
		}
	}
	return i + 1
}

// nextStop returns the first marked position from i on. The end of the document is marked, and i is not past it.
func (s *Scanner) nextStop(i int) int {
	for {
		if ahead := stopsFrom(s.stops, i); ahead != 0 {
			return i + bits.TrailingZeros64(ahead)
		}
		i += stopsAhead
	}
}

// enter passes the bracket that opens an array or an object. It fails if the next value starts otherwise.
func (s *Scanner) enter(bracket byte) bool {
	if s.depth++; s.peek() != bracket || s.depth > maxDepth {
		s.fail()
		return false
	}
	s.pos++
	return true
}

// elements is a walk through an array.
type elements struct {
	s                  *Scanner
	isOpen, hasStarted bool
}

func (s *Scanner) array() elements { return elements{s: s, isOpen: s.enter('[')} }

// next moves to the next element, which the caller must pass. It is false at the end of the array.
func (e *elements) next() bool {
	s := e.s
	switch c := s.peek(); {
	case !e.isOpen:
		return false
	case c == ']':
		s.pos++
		s.depth--
		return false
	case !e.hasStarted:
		e.hasStarted = true
		return true
	case c == ',':
		s.pos = skipSpace(s.data, s.pos+1)
		return true
	}
	s.fail()
	return false
}
