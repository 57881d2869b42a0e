package runtime

// BatchRows is the size of a window: the rows of a slice that are tested before their matches
// are used. Whether to test with branches or without is chosen anew for each window.
const BatchRows = 1024

// Selection has room for the positions of the matches among BatchRows rows.
type Selection [BatchRows]uint16

// Window returns up to BatchRows rows from start on, and none past the end.
func Window[T any](rows []T, start int) []T {
	return rows[min(start, len(rows)):min(start+BatchRows, len(rows))]
}

// sampleRows are enough to tell 1% from 20%, and few enough not to slow a window down.
const sampleRows = 24

// Sample returns the first few rows of a window. Generated code tries a rule's first test on
// them, to estimate how often it passes.
func Sample[T any](window []T) []T { return window[:min(sampleRows, len(window))] }

// IsRare reports whether a test that passed so many rows of a Sample is
// predictable enough for a branch on it to pay.
func IsRare(passed uint8) bool { return passed <= 1 }

// AppendIndices appends the indices of the matches, given their positions in the window at start.
func AppendIndices(dst []int, start int, matches []uint16) []int {
	for _, i := range matches {
		dst = append(dst, start+int(i))
	}
	return dst
}

// AppendRows appends the rows that match. It never writes past the row that it reads, so a
// slice can be filtered in place.
func AppendRows[T any](dst, window []T, matches []uint16) []T {
	for _, i := range matches {
		dst = append(dst, window[i])
	}
	return dst
}
