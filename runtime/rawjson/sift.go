package rawjson

import "slices"

// A rule such as exists(x in items: x.price > 100) has the same answer for a whole array as for
// just its first element that passes. So the functions here test each element as it is read, and
// drop those that no rule can need. The memory of a dropped element serves the next.
//
// If a key is repeated, its second array is read over the elements of the first, dropped ones too.
// Such a document is read a second time, with nothing dropped: see [Row].

// Row reads a whole document into a new T.
func Row[T any](s *Scanner, read func(*Scanner, *T)) *T {
	row := New[T](s)
	if read(s, row); s.keepsAll {
		s.pos, s.depth = 0, 0
		row = New[T](s)
		read(s, row)
	}
	return row
}

// startOver ends the first reading of a document.
func (s *Scanner) startOver() {
	s.keepsAll = true
	s.fail()
}

// Search is Slice, but stores only the first element that passes each test. It takes at most 64 tests.
func Search[S ~[]E, E any](s *Scanner, v *S, read func(*Scanner, *E), tests ...func(*E) bool) {
	var passed uint64 // a bit for each test
	Filter(s, v, read, func(elem *E) bool {
		before := passed
		for i, test := range tests {
			if passed>>i&1 == 0 && test(elem) {
				passed |= 1 << i
			}
		}
		return passed != before
	})
}

// Filter is Slice, but stores only the elements that pass a test.
func Filter[S ~[]E, E any](s *Scanner, v *S, read func(*Scanner, *E), test func(*E) bool) {
	switch {
	case s.keepsAll || s.peek() != '[':
		Slice(s, v, read)
		return
	case *v != nil:
		s.startOver()
		return
	}
	list, elems := S{}, s.array()
	for elems.next() {
		longer := grown(s, list)
		elem, before := &longer[len(list)], s.mark()
		if read(s, elem); test(elem) {
			list = longer
		} else {
			list, *elem = longer[:len(list)], *new(E)
			s.rewind(before)
		}
		s.marks = s.marks[:before]
	}
	*v = list
}

// FilterMap is Map, but stores only the entries that have one of the keys or pass a test.
func FilterMap[M ~map[K]V, K ~string, V any](s *Scanner, v *M, keys []string, read func(*Scanner, *V), test func(K, *V) bool) {
	if !openMap(s, v) {
		return
	}
	value := New[V](s)
	o := Object{s: s, match: always}
	for o.Next() {
		*value = *new(V)
		before := s.mark()
		if read(s, value); slices.Contains(keys, o.Name) || test(K(o.Name), value) {
			(*v)[K(o.Name)] = *value
		} else {
			delete(*v, K(o.Name)) // if the key is repeated, its last value wins
			s.rewind(before)
		}
		s.marks = s.marks[:before]
	}
}
