package runtime

import (
	"math/bits"
	"reflect"
	"strings"
)

// GenjiCompare compares a with b, as [GenjiDocument] sees them, by the first of
// these rules that applies:
//
//   - Null, which a nil slice or map is too, is ==, <= and >= null, and only != the rest.
//   - Documents are only == or !=.
//   - Arrays are decided by their first unequal pair, and then by length.
//   - Against a boolean, a value counts as [GenjiTruthy] says; false is less than true.
//   - Text and blobs compare by bytes, times by instant, numbers as in [GenjiCompareNums].
//   - Anything else is incompatible: no operator holds, not even !=.
//
// Past the limits of depth and work that [Value.Compare] describes, only != holds.
// Maps of structs or arrays allocate, as with [Value.Key], and their entries count
// ten times.
func GenjiCompare(a, b Value) Order {
	limits := fullBudget()
	return genjiCompare(a, b, &limits)
}

func genjiCompare(v, w Value, b *budget) Order {
	switch v, w = GenjiDocument(v), GenjiDocument(w); {
	case v.IsNull() && w.IsNull():
		return equal
	case v.IsNull() || w.IsNull():
		return unordered
	case v.kind == kindNum && w.kind == kindNum:
		return GenjiCompareNums(v.num(), w.num())
	case v.isText() && w.isText(), v.kind == kindTime && w.kind == kindTime:
		return compare(v, w, b)
	case v.kind == kindMap && w.kind == kindMap:
		return alikeIf(equalDocuments(v, w, b))
	case v.kind == kindList && w.kind == kindList:
		return compareArrays(v, w, b)
	case v.kind == kindOpaque || w.kind == kindOpaque:
		return incompatible
	case v.kind == kindBool || w.kind == kindBool:
		return orderOf(Bit(GenjiTruthy(v)), Bit(GenjiTruthy(w)))
	default:
		return incompatible
	}
}

// compareNested charges the budget for a pair of elements, and compares them.
func compareNested(key string, x, y Value, b *budget) Order {
	if x, y = GenjiDocument(x), GenjiDocument(y); !b.spend(key, x, y) {
		return unordered
	}
	return genjiCompare(x, y, b)
}

func compareArrays(v, w Value, b *budget) Order {
	if !b.descend() {
		return unordered
	}
	defer b.ascend()
	for i := range int(min(v.n, w.n)) {
		if order := compareNested("", v.Index(i), w.Index(i), b); !order.Eq() {
			return order
		}
	}
	return orderOf(v.n, w.n)
}

func equalDocuments(v, w Value, b *budget) bool {
	if v.mapLen() != w.mapLen() || !b.descend() {
		return false
	}
	defer b.ascend()
	if v.detail == shapeStruct {
		v, w = w, v // a struct's keys have many spellings, so it is the one to search
	}
	if v.detail == shapeStruct {
		return equalStructs(v, w, b)
	}
	if v.detail == shapeOther && !b.spendListing(v.mapLen()) {
		return false
	}
	same := v.everyEntry(func(key string, x Value) bool {
		y, found := w.lookup(key)
		return found && compareNested(key, x, y, b).Eq()
	})
	return same && (w.detail != shapeStruct || namesEveryKey(v, w.layout()))
}

// everyEntry is allEntries for maps of structs and arrays too. It lists their keys
// first because reflect's iterator would move everything compared to the heap.
func (v Value) everyEntry(test func(string, Value) bool) bool {
	if v.detail != shapeOther {
		return v.allEntries(test)
	}
	for _, typedKey := range reflect.ValueOf(box(v.typ, v.data)).MapKeys() {
		key := strings.Clone(typedKey.String())
		if element, _ := v.lookupByReflection(key); !test(key, element) {
			return false
		}
	}
	return true
}

// namesEveryKey reports whether the map v names each key of a struct. Equal counts
// do not show it, since two spellings may name one field.
func namesEveryKey(v Value, layout *structLayout) bool {
	const batch = 64 // keys are ticked off in a word, since a larger set would allocate
	named := 0
	for first := 0; first < len(layout.keys); first += batch {
		var seen uint64
		v.everyEntry(func(key string, _ Value) bool {
			if i := layout.find(key); first <= i && i < min(first+batch, len(layout.keys)) {
				seen |= 1 << (i - first)
			}
			return true
		})
		named += bits.OnesCount64(seen)
	}
	return named == len(layout.keys)
}

// equalStructs pairs fields that find each other by name, whichever struct is first.
func equalStructs(v, w Value, b *budget) bool {
	left, right := v.layout(), w.layout()
	for i := range left.keys {
		j := i
		if v.typ != w.typ {
			if j = right.counterpart(&left.keys[i]); j == noField || left.counterpart(&right.keys[j]) != i {
				return false
			}
		}
		if !compareNested("", v.field(&left.keys[i]), w.field(&right.keys[j]), b).Eq() {
			return false
		}
	}
	return true
}

// counterpart returns the index of the key that matches f, a field of another struct, or
// noField. It tries f's names in order.
func (l *structLayout) counterpart(f *structField) int {
	for _, name := range f.names {
		if i := l.find(name); i != noField && i < len(l.keys) {
			return i
		}
	}
	return noField
}
