package rawjson

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exprgen/exprgen/runtime"
)

// Object is a walk through those members of an object that a rule needs.
type Object struct {
	// Name is the one of the wanted names that the current member answers to.
	Name string

	s     *Scanner
	names []string
	ends  ends // of the names; a key that has others is passed at once
	match matching

	keyStart int // of the current member, at its quote

	isOpen bool // its brace has been passed
}

// matching says which keys an Object stops at.
type matching uint8

const (
	asField matching = iota // those that equal a name, or failing that equal one in another case
	exactly                 // those that equal a name
	always
)

// Object starts on an object that stands for a struct with fields of the given names, in the
// struct's order. A null has no members.
func (s *Scanner) Object(names []string) Object { return Object{s: s, names: names} }

// open passes the brace, and reports whether there is one.
func (o *Object) open() bool {
	for _, name := range o.names {
		o.ends.add(name)
	}
	if o.match == always {
		o.ends = anyEnds
	}
	o.isOpen = !o.s.null() && o.s.enter('{')
	return o.isOpen
}

// ends has a bit for the first byte of each of some names, and one for the last. A letter's two cases share a bit.
type ends struct{ first, last uint32 }

var anyEnds = ends{math.MaxUint32, math.MaxUint32}

func (e *ends) add(name string) {
	if name == "" || name[0]|name[len(name)-1] >= utf8.RuneSelf {
		*e = anyEnds
		return
	}
	e.first |= 1 << (name[0] % caseBit)
	e.last |= 1 << (name[len(name)-1] % caseBit)
}

// mayHave is true past ASCII, since a letter such as the Kelvin sign equals one in ASCII.
func (e ends) mayHave(first, last byte) bool {
	return e.first&(1<<(first%caseBit)) != 0 && e.last&(1<<(last%caseBit)) != 0 || first|last >= utf8.RuneSelf
}

// Next checks and passes members up to the next that is wanted, whose value the caller must
// read. It is false at the end of the object.
//
// Most of a document's time is spent here, so the common cases make no call.
func (o *Object) Next() bool {
	isFirst := !o.isOpen
	if isFirst && !o.open() {
		return false
	}
	s := o.s
	for data, i := s.data, s.pos; ; isFirst = false {
		if isFirst || !hasPair(data, i, `,"`) {
			if i = s.keyStart(i, isFirst); i < 0 {
				return false
			}
		} else {
			i++
		}
		keyStart, keyEnd := i, s.nextStop(i+1)+1
		isEscaped := false
		if hasPair(data, keyEnd-1, `":`) {
			i = skipSpace(data, keyEnd+1)
		} else {
			isEscaped, keyEnd = at(data, keyEnd-1) != '"', s.stringEnd(keyStart)
			if i = skipSpace(data, keyEnd); at(data, i) != ':' {
				s.fail()
				return false
			}
			i = skipSpace(data, i+1)
		}
		mayBeWanted := isEscaped || o.ends.mayHave(data[keyStart+1], data[keyEnd-2])
		if mayBeWanted && o.wants(data[keyStart+1:keyEnd-1], isEscaped) {
			s.pos, o.keyStart = i, keyStart
			return true
		}
		if at(data, i) != '"' {
			i = s.valueEnd(i)
		} else if stop := s.nextStop(i + 1); at(data, stop) == '"' {
			i = stop + 1
		} else {
			i = s.stringEnd(i)
		}
	}
}

func hasPair(data []byte, i int, pair string) bool {
	return i >= 0 && i < len(data)-1 && string(data[i:i+2]) == pair
}

// keyStart returns where the key of the next member starts. At the end of the object, which it
// passes, and after an error it returns -1.
func (s *Scanner) keyStart(i int, isFirst bool) int {
	i = skipSpace(s.data, i)
	if at(s.data, i) == '}' {
		s.pos, s.depth = i+1, s.depth-1
		return -1
	}
	hasComma := at(s.data, i) == ','
	if hasComma {
		i = skipSpace(s.data, i+1)
	}
	if hasComma == isFirst || at(s.data, i) != '"' {
		s.fail()
		return -1
	}
	return i
}

// wants reports whether a key, as it stands between its quotes, is wanted. If so it sets o.Name.
func (o *Object) wants(spelled []byte, isEscaped bool) bool {
	if i := slices.Index(o.names, runtime.View(spelled)); i >= 0 && !isEscaped && o.match == asField { // the usual case; a field's name is UTF-8
		o.Name = o.names[i]
		return true
	}
	key := o.s.unquote(spelled, isEscaped)
	if o.match == always {
		o.Name = key
		return true
	}
	i := slices.Index(o.names, key)
	if i < 0 && o.match == asField {
		i = slices.IndexFunc(o.names, func(name string) bool { return strings.EqualFold(name, key) })
	}
	if i >= 0 {
		o.Name = o.names[i]
	}
	return i >= 0
}
