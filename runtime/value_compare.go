package runtime

// Compare compares v with w. Numbers, text and times are ordered; nulls, booleans
// and maps have only equality. Lists are decided by their first unequal pair, and
// then by length. Values of different kinds, NaN and opaque values are unequal and
// unordered.
//
// So are values still undecided 10,000 levels down, or after 50 million pairs of
// elements, where each 512 bytes of nested text count as one more pair. A value
// that holds itself therefore does not equal itself.
func (v Value) Compare(w Value) Order {
	b := fullBudget()
	return compare(v, w, &b)
}

func compare(v, w Value, b *budget) Order {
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
		return compareLists(v, w, b)
	case kindMap:
		return alikeIf(equalMaps(v, w, b))
	default:
		return unordered
	}
}

func compareLists(v, w Value, b *budget) Order {
	if !b.descend() {
		return unordered
	}
	defer b.ascend()
	for i := range int(min(v.n, w.n)) {
		x, y := v.Index(i), w.Index(i)
		if !b.spend("", x, y) {
			return unordered
		}
		if order := compare(x, y, b); !order.Eq() {
			return order
		}
	}
	return orderOf(v.n, w.n)
}

func equalMaps(v, w Value, b *budget) bool {
	if v.mapLen() != w.mapLen() || !b.descend() {
		return false
	}
	defer b.ascend()
	return v.allEntries(func(key string, x Value) bool {
		y, found := w.lookup(key)
		return found && b.spend(key, x, y) && compare(x, y, b).Eq()
	})
}
