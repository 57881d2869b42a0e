package text

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// word is one of the texts that a machine looks for.
type word struct {
	text    string
	bits    []int
	isWhole bool // the text must end where the word does

	path []uint16 // its classes, in the order in which they are read
}

// twig is a state while a machine is built. They are numbered breadth first, so the children of one are neighbours.
type twig struct {
	class                 uint16
	firstChild, stopChild int32
	fallback, output      int32
	firstWord, stopWord   int32 // the sorted words that pass through it
	depth                 int32
}

// The states nearest the root get rows: at least minRows of them, and of a large machine one in statesPerRow.
const (
	minRows      = 1024
	statesPerRow = 8
)

func newMachine(words []word, where reading, ignoreCase bool) *machine {
	m := &machine{reading: where, ignoreCase: ignoreCase, outputs: make([]output, 1)}
	m.classify(words)
	slices.SortFunc(words, func(a, b word) int { return slices.Compare(a.path, b.path) })
	twigs := m.grow(words)
	if where == throughout {
		m.linkFallbacks(twigs)
	}
	m.layOut(twigs)
	return m
}

// classify numbers the bytes of the words, and spells each word in those classes.
func (m *machine) classify(words []word) {
	count := uint16(firstClass)
	for i := range words {
		w := &words[i]
		if m.ignoreCase {
			w.text = strings.Map(fold, w.text)
		}
		w.path = make([]uint16, 0, len(w.text)+1)
		for _, b := range []byte(w.text) {
			if m.classes[b] == otherClass {
				m.classes[b] = count
				count++
			}
			w.path = append(w.path, m.classes[b])
			m.hasWide = m.hasWide || b >= utf8.RuneSelf
		}
		if m.reading == fromEnd {
			slices.Reverse(w.path)
		}
		if w.isWhole {
			w.path = append(w.path, endClass)
		}
	}
	for b := byte('A'); m.ignoreCase && b <= 'Z'; b++ {
		m.classes[b] = m.classes[lower(b)]
	}
	m.width = int(count) + 1
}

// grow makes the tree of the sorted words.
func (m *machine) grow(words []word) []twig {
	most := 1
	for _, w := range words {
		most += len(w.path)
	}
	twigs := append(make([]twig, 0, most), twig{stopWord: int32(len(words))})
	for i := 0; i < len(twigs); i++ {
		t := twigs[i]
		at := t.firstWord
		for at < t.stopWord && len(words[at].path) == int(t.depth) {
			at++
		}
		t.output = m.addOutput(words[t.firstWord:at])
		t.firstChild = int32(len(twigs))
		for at < t.stopWord {
			child := twig{class: words[at].path[t.depth], firstWord: at, depth: t.depth + 1}
			for at < t.stopWord && words[at].path[t.depth] == child.class {
				at++
			}
			child.stopWord = at
			twigs = append(twigs, child)
		}
		t.stopChild = int32(len(twigs))
		twigs[i] = t
	}
	return twigs
}

// addOutput returns an output that sets the bits of some equal words, or 0 if there are none.
func (m *machine) addOutput(words []word) int32 {
	if len(words) == 0 {
		return 0
	}
	var bits []int
	for _, w := range words {
		bits = append(bits, w.bits...)
	}
	slices.Sort(bits)
	first := len(m.marks)
	for _, bit := range bits {
		if len(m.marks) == first || m.marks[len(m.marks)-1].index != bit/64 {
			m.marks = append(m.marks, mark{index: bit / 64})
		}
		m.marks[len(m.marks)-1].bits |= 1 << (bit % 64)
	}
	m.outputs = append(m.outputs, output{first: int32(first), stop: int32(len(m.marks))})
	return int32(len(m.outputs) - 1)
}

// childOf returns the child of a twig by a class, or 0, which is the root, if it has none.
func childOf(twigs []twig, parent int32, class uint16) int32 {
	first := twigs[parent].firstChild
	i, ok := slices.BinarySearchFunc(twigs[first:twigs[parent].stopChild], class, func(t twig, class uint16) int { return cmp.Compare(t.class, class) })
	if !ok {
		return 0
	}
	return first + int32(i)
}

// linkFallbacks gives each twig its fallback, and the outputs of the shorter words that end with it.
func (m *machine) linkFallbacks(twigs []twig) {
	for _, parent := range twigs[1:] { // the root's children fall back to the root
		for i := parent.firstChild; i < parent.stopChild; i++ {
			t, shorter := &twigs[i], parent.fallback
			for shorter != 0 && childOf(twigs, shorter, t.class) == 0 {
				shorter = twigs[shorter].fallback
			}
			t.fallback = childOf(twigs, shorter, t.class)
			if inherited := twigs[t.fallback].output; t.output == 0 {
				t.output = inherited
			} else {
				m.outputs[t.output].next = inherited
			}
		}
	}
}

// layOut writes the twigs as rows and nodes.
func (m *machine) layOut(twigs []twig) {
	rowCount := min(len(twigs), max(minRows, len(twigs)/statesPerRow))
	states := m.number(twigs, rowCount)
	m.rows, m.nodes = make([]state, rowCount*m.width), make([]node, len(twigs)-rowCount)
	for i, t := range twigs {
		if i < rowCount {
			row := m.rows[i*m.width:][:m.width]
			if m.reading == throughout { // a fallback is nearer the root, so its row is done
				copy(row, m.rows[int(t.fallback)*m.width:])
			}
			for child := t.firstChild; child < t.stopChild; child++ {
				row[twigs[child].class] = states[child]
			}
			row[m.width-1] = state(t.output)
			continue
		}
		n := node{fallback: states[t.fallback], output: t.output, more: int32(len(m.edges))}
		for child := t.firstChild; child < t.stopChild; child++ {
			if e := (edge{twigs[child].class, states[child]}); child == t.firstChild {
				n.edge = e
			} else {
				m.edges = append(m.edges, e)
			}
		}
		n.stop = int32(len(m.edges))
		m.nodes[states[i].offset()] = n
	}
}

// number returns the state of each twig. Nodes are numbered depth first, so that the rest of a word lies in one piece of memory.
func (m *machine) number(twigs []twig, rowCount int) []state {
	states, nodes := make([]state, len(twigs)), state(0)
	for pending := []int32{0}; len(pending) > 0; {
		i := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if int(i) < rowCount {
			states[i] = state(int(i) * m.width)
		} else {
			states[i] = isNode | nodes
			nodes++
		}
		if twigs[i].output != 0 {
			states[i] |= hasOutput
		}
		for child := twigs[i].stopChild - 1; child >= twigs[i].firstChild; child-- {
			pending = append(pending, child)
		}
	}
	return states
}
