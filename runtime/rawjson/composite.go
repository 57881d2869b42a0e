package rawjson

// Each function here that takes read calls it to store one value, such as an element.
//
// A key that is repeated reads into the value that is there already, as it does in encoding/json.
// So two objects are merged, and a second array overwrites the first one's elements.

// Pointer reads a null as nil, and any other value into what *p points to.
func Pointer[T any](s *Scanner, p **T, read func(*Scanner, *T)) {
	if s.null() {
		*p = nil
		return
	}
	read(s, Target(s, p))
}

// Target returns *p, which is first made to point to a zero T if it is nil.
func Target[T any](s *Scanner, p **T) *T {
	if *p == nil {
		*p = New[T](s)
	}
	return *p
}

// Slice reads an array, or a null as nil.
func Slice[S ~[]E, E any](s *Scanner, v *S, read func(*Scanner, *E)) {
	if s.null() {
		*v = nil
		return
	}
	list := (*v)[:0]
	elems := s.array()
	for elems.next() {
		list = grown(s, list)
		read(s, &list[len(list)-1])
	}
	if *v = list; len(list) == 0 {
		*v = S{}
	}
}

// grown returns list with one more element.
func grown[S ~[]E, E any](s *Scanner, list S) S {
	const minElements = 4
	if len(list) == cap(list) {
		list = append(take[E](s, max(2*len(list), minElements))[:0], list...)
	}
	return list[:len(list)+1]
}

// Array reads into the elements of a Go array. It passes those that do not fit, and clears those that are left over.
func Array[E any](s *Scanner, v []E, read func(*Scanner, *E)) {
	if s.null() {
		return
	}
	elems := s.array()
	for elems.next() {
		if len(v) == 0 {
			s.raw()
			continue
		}
		read(s, &v[0])
		v = v[1:]
	}
	clear(v)
}

// Map reads an object, or a null as nil. If keys is not nil, it stores only those entries.
// The other values must still be such as read accepts.
func Map[M ~map[K]V, K ~string, V any](s *Scanner, v *M, keys []string, read func(*Scanner, *V)) {
	FilterMap(s, v, keys, read, func(K, *V) bool { return keys == nil })
}

// openMap makes *v nil if the next value is null, and otherwise a map to add to. It reports which.
func openMap[M ~map[K]V, K comparable, V any](s *Scanner, v *M) (isPresent bool) {
	if s.null() {
		*v = nil
		return false
	}
	if *v == nil {
		*v = storageOf[maps[M, K, V]](s).take()
	}
	return true
}
