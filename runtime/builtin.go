package runtime

// Len is the built-in len of a slice, for packages that redeclare that name.
func Len[S ~[]E, E any](s S) int { return len(s) }

// MapLen is the built-in len of a map, for packages that redeclare that name.
func MapLen[M ~map[K]V, K comparable, V any](m M) int { return len(m) }

// TextLen is the built-in len of text, for packages that redeclare that name.
func TextLen[S ~string | ~[]byte](s S) int { return len(s) }

// Append is the built-in append of one element, for packages that redeclare that name.
func Append[E any](s []E, elem E) []E { return append(s, elem) }
