package text

import "unicode/utf8"

// A machine is a tree of words with one byte on each edge. To find prefixes it is
// walked from the start of the text, and for suffixes from the end, until there is no
// edge. To find substrings it is Aho and Corasick's automaton: where there is no edge, it
// goes on from the state of the longest suffix of what it has read that starts some word.
//
// A full row of next states for each state would take tens of megabytes for a large
// rule set. So only the states near the root have one, where nearly all time is spent.
// The others list their edges, and most have just one.
type machine struct {
	reading    reading
	ignoreCase bool

	// classes numbers the bytes that occur in words, from firstClass on.
	classes [256]uint16
	width   int  // of a row: a cell for each class, and then the state's output
	hasWide bool // some word has a character outside ASCII

	rows    []state
	nodes   []node
	edges   []edge
	outputs []output // the first stands for none
	marks   []mark
}

// reading is the part of a text that a machine looks at.
type reading uint8

const (
	fromStart reading = iota
	fromEnd
	throughout
)

// The classes that stand for no byte of a word.
const (
	otherClass = iota // a byte that is in no word
	endClass          // follows the last byte of the text
	firstClass
)

// state is the offset of a row, or the index of a node, with flags above it. The root is 0.
type state uint32

const (
	isNode    state = 1 << 31
	hasOutput state = 1 << 30
	root      state = 0
)

func (s state) offset() int { return int(s &^ (isNode | hasOutput)) }

// node is a state without a row.
type node struct {
	edge             // the first; its class is otherClass if there is none
	fallback   state // where to go on if no edge fits
	more, stop int32 // its further edges
	output     int32
}

type edge struct {
	class uint16
	to    state
}

// output is the bits that a word sets, and the output of the next shorter word that ends with it.
type output struct{ first, stop, next int32 }

// mark sets some bits in one word of a Bits.
type mark struct {
	index int
	bits  uint64
}

func (m *machine) next(s state, class uint16) state {
	for s&isNode != 0 {
		n := &m.nodes[s.offset()]
		if class == otherClass {
			return root
		}
		if n.class == class {
			return n.to
		}
		for _, e := range m.edges[n.more:n.stop] {
			if e.class == class {
				return e.to
			}
		}
		if m.reading != throughout {
			return root
		}
		s = n.fallback
	}
	return m.rows[s.offset()+int(class)]
}

func (m *machine) outputOf(s state) int32 {
	if s&isNode != 0 {
		return m.nodes[s.offset()].output
	}
	return int32(m.rows[s.offset()+m.width-1])
}

// recent remembers some outputs that have been reported. On text such as "aaaa..."
// the same ones come up at every byte, each with a chain of shorter ones behind it.
type recent [16]int32

func (m *machine) report(found Bits, s state, seen *recent) {
	longest := m.outputOf(s)
	for i := longest; i != 0 && seen[i%16] != i; i = m.outputs[i].next {
		seen[i%16] = i
		for _, mark := range m.marks[m.outputs[i].first:m.outputs[i].stop] {
			found[mark.index] |= mark.bits
		}
	}
	seen[longest%16] = longest // a long chain may have taken its place
}

func (m *machine) run(found Bits, text string) {
	switch m.reading {
	case fromStart:
		m.walkForward(found, text)
	case fromEnd:
		m.walkBackward(found, text)
	default:
		m.search(found, text)
	}
}

// isWide reports whether b starts a character that has to be folded before its bytes are read.
func (m *machine) isWide(b byte) bool { return b >= utf8.RuneSelf && m.ignoreCase }

// folded returns the bytes that stand for r in the words.
func (m *machine) folded(buffer *[utf8.UTFMax]byte, r rune) []byte {
	if m.hasWide || r == kelvin || r == longS {
		r = fold(r) // this takes a search, which is in vain for a character that no word can have
	}
	return utf8.AppendRune(buffer[:0], r)
}

func (m *machine) walkForward(found Bits, text string) {
	var seen recent
	var buffer [utf8.UTFMax]byte
	s := root
	step := func(class uint16) bool {
		if s = m.next(s, class); s&hasOutput != 0 {
			m.report(found, s, &seen)
		}
		return s != root
	}
	for i := 0; i < len(text); i++ {
		if !m.isWide(text[i]) {
			if !step(m.classes[text[i]]) {
				return
			}
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		for _, b := range m.folded(&buffer, r) {
			if !step(m.classes[b]) {
				return
			}
		}
		i += size - 1
	}
	step(endClass)
}

func (m *machine) walkBackward(found Bits, text string) {
	var seen recent
	var buffer [utf8.UTFMax]byte
	s := root
	step := func(class uint16) bool {
		if s = m.next(s, class); s&hasOutput != 0 {
			m.report(found, s, &seen)
		}
		return s != root
	}
	for i := len(text) - 1; i >= 0; i-- {
		if !m.isWide(text[i]) {
			if !step(m.classes[text[i]]) {
				return
			}
			continue
		}
		r, size := utf8.DecodeLastRuneInString(text[:i+1])
		bytes := m.folded(&buffer, r)
		for j := len(bytes) - 1; j >= 0; j-- {
			if !step(m.classes[bytes[j]]) {
				return
			}
		}
		i -= size - 1
	}
}

// search reads all of text. With a nil found it only tells whether some word is there, and stops at the first.
func (m *machine) search(found Bits, text string) (anyFound bool) {
	var seen recent
	var buffer [utf8.UTFMax]byte
	s := root
	for i := 0; i < len(text); {
		switch {
		case m.isWide(text[i]):
			s, i = m.readWide(&buffer, s, text, i)
		case s < hasOutput:
			s, i = m.runRows(s, text, i)
		default:
			s = m.next(s, m.classes[text[i]])
			i++
		}
		if s&hasOutput == 0 {
			continue
		}
		if found == nil {
			return true
		}
		m.report(found, s, &seen)
	}
	return false
}

// runRows reads on from i while that takes just one load a byte. It stops at a
// state that is a node or has an output, and before a character that needs folding.
func (m *machine) runRows(s state, text string, i int) (state, int) {
	rows, classes, limit := m.rows, &m.classes, 256
	if m.ignoreCase {
		limit = utf8.RuneSelf
	}
	for ; i < len(text) && s < hasOutput && int(text[i]) < limit; i++ {
		s = rows[int(s)+int(classes[text[i]])]
	}
	return s, i
}

// readWide reads the character at i. Words are whole characters, so none ends inside it.
func (m *machine) readWide(buffer *[utf8.UTFMax]byte, s state, text string, i int) (state, int) {
	r, size := utf8.DecodeRuneInString(text[i:])
	for _, b := range m.folded(buffer, r) {
		s = m.next(s, m.classes[b])
	}
	return s, i + size
}
