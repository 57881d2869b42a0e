package rawjson

import "unsafe"

// storage is memory for values of one type, which is cleared and reused after each document.
type storage interface{ reset() }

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
}

func (b *slab[T]) take(n int) []T {
	b.taken += n
	start := len(b.chunk)
	if n > cap(b.chunk)-start {
		b.chunk, start = make([]T, 0, b.taken), 0
	}
	b.chunk = b.chunk[:start+n]
	return b.chunk[start : start+n : start+n]
}

func (b *slab[T]) reset() {
	clear(b.chunk)
	b.chunk = b.chunk[:0]
	if b.taken > cap(b.chunk) { // so that such a document needs nothing new next time
		b.chunk = make([]T, 0, b.taken)
	}
	b.taken = 0
}

func take[T any](s *Scanner, n int) []T { return storageOf[slab[T]](s).take(n) }

// New returns a pointer to a zero T.
func New[T any](s *Scanner) *T { return &take[T](s, 1)[0] }

// maps hands out empty maps.
type maps[M ~map[K]V, K comparable, V any] struct {
	all   []M
	taken int
}

func (m *maps[M, K, V]) take() M {
	if m.taken == len(m.all) {
		m.all = append(m.all, M{})
	}
	m.taken++
	return m.all[m.taken-1]
}

// maxReusedEntries keeps one large document from slowing all later ones: clearing a map takes as long as it was ever large.
const maxReusedEntries = 1024

func (m *maps[M, K, V]) reset() {
	for i, used := range m.all[:m.taken] {
		if len(used) > maxReusedEntries {
			m.all[i] = M{}
		}
		clear(used)
	}
	m.taken = 0
}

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
