package rawjson

import "unsafe"

// storage is memory for values of one type, which is cleared and reused after each document.
type storage interface {
	used() int
	rewind(used int) // takes back what was handed out since used returned that
	reset()
}

// mark adds to s.marks how much of each storage is used, and returns where in s.marks that starts.
func (s *Scanner) mark() (start int) {
	start = len(s.marks)
	s.marks = append(s.marks, s.text.used())
	for _, b := range s.storage {
		s.marks = append(s.marks, b.used())
	}
	return start
}

// rewind takes back all that was handed out since the last mark, which starts at start.
func (s *Scanner) rewind(start int) {
	s.text.rewind(s.marks[start])
	marks := s.marks[start+1:]
	for i, b := range s.storage {
		if i < len(marks) {
			b.rewind(marks[i])
		} else { // it was added since
			b.rewind(0)
		}
	}
}

// storageOf returns the scanner's storage of type S. A rule needs only a few types, so a search is quick.
func storageOf[S any, P interface {
	*S
	storage
}](s *Scanner) P {
	for _, candidate := range s.storage {
		if found, ok := candidate.(P); ok {
			return found
		}
	}
	added := P(new(S))
	s.storage = append(s.storage, added)
	return added
}

// slab hands out zero values from one chunk of memory.
type slab[T any] struct {
	chunk []T // its length is what has been handed out
	taken int // for this document, from earlier chunks too
	most  int // the greatest that taken has been
}

func (b *slab[T]) take(n int) []T {
	b.taken += n
	b.most = max(b.most, b.taken)
	start := len(b.chunk)
	if n > cap(b.chunk)-start {
		b.chunk, start = make([]T, 0, b.most), 0
	}
	b.chunk = b.chunk[:start+n]
	return b.chunk[start : start+n : start+n]
}

func (b *slab[T]) used() int { return b.taken }

func (b *slab[T]) rewind(used int) {
	kept := max(0, len(b.chunk)-(b.taken-used))
	clear(b.chunk[kept:])
	b.chunk, b.taken = b.chunk[:kept], used
}

func (b *slab[T]) reset() {
	b.rewind(0)
	if b.most > cap(b.chunk) { // so that such a document needs nothing new next time
		b.chunk = make([]T, 0, b.most)
	}
}

func take[T any](s *Scanner, n int) []T { return storageOf[slab[T]](s).take(n) }

// New returns a pointer to a zero T.
func New[T any](s *Scanner) *T { return &take[T](s, 1)[0] }

// maps hands out empty maps.
type maps[M ~map[K]V, K comparable, V any] struct {
	all   []M
	most  []int // the entries that each has had
	taken int
}

func (m *maps[M, K, V]) take() M {
	if m.taken == len(m.all) {
		m.all, m.most = append(m.all, M{}), append(m.most, 0)
	}
	m.taken++
	return m.all[m.taken-1]
}

// maxUnusedRoom keeps one large document from slowing all later ones: clearing a map takes as long as it was ever large.
const maxUnusedRoom = 1024

func (m *maps[M, K, V]) used() int { return m.taken }

func (m *maps[M, K, V]) rewind(used int) {
	for i := used; i < m.taken; i++ {
		entries := len(m.all[i])
		if m.most[i] = max(m.most[i], entries); m.most[i] > 2*entries+maxUnusedRoom {
			m.all[i], m.most[i] = M{}, 0
		}
		clear(m.all[i])
	}
	m.taken = used
}

func (m *maps[M, K, V]) reset() { m.rewind(0) }

// box returns value as an any, without the allocation that Go makes for that. An any is a
// type and a pointer, and here the pointer is to the scanner's memory.
func box[T ~string | []any](s *Scanner, value T) any {
	type words struct{ typ, value unsafe.Pointer }
	var zero T
	boxed, stored := any(zero), New[T](s) // Go allocates nothing for a zero
	*stored = value
	(*words)(unsafe.Pointer(&boxed)).value = unsafe.Pointer(stored)
	return boxed
}
