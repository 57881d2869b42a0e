package runtime

// maxDepth bounds the nesting that a comparison descends, since a value may hold
// itself. It is encoding/json's limit, so whatever that decodes compares in full.
const maxDepth = 10_000

// Compare compares v with w. Numbers, text and times are ordered; nulls, booleans
// and maps have only equality. Lists are decided by their first unequal pair, and
// then by length. Values of different kinds, NaN, opaque values, and values nested
// more than 10,000 deep are unequal and unordered.
func (v Value) Compare(w Value) Order { return compare(v, w, maxDepth) }

// compare may descend the given number of levels. Any inequality ends the whole
// comparison, so the first path to run out of them is also the last.
func compare(v, w Value, levels int) Order {
	if v.kind != w.kind && (!v.isText() || !w.isText()) {
		return unordered
	}
	switch v.kind {
	case kindNull, kindBool:
		return alikeIf(v.n == w.n)
	case kindNum:
		return compareNums(v.num(), w.num())
	case kindText, kindBytes:
		return orderOf(v.text(), w.text()) // strings.Compare would move both to the heap
	case kindTime:
		return orderOf(v.instant().Compare(w.instant()), 0)
	case kindList:
		return compareLists(v, w, levels)
	case kindMap:
		return alikeIf(equalMaps(v, w, levels))
	default:
		return unordered
	}
}

func compareLists(v, w Value, levels int) Order {
	if levels == 0 {
		return unordered
	}
	for i := range int(min(v.n, w.n)) {
		if order := compare(v.Index(i), w.Index(i), levels-1); order.Ne() {
			return order
		}
	}
	return orderOf(v.n, w.n)
}

func equalMaps(v, w Value, levels int) bool {
	return levels > 0 && v.mapLen() == w.mapLen() && v.allEntries(func(key string, element Value) bool {
		other, found := w.lookup(key)
		return found && compare(element, other, levels-1).Eq()
	})
}
