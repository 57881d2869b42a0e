package runtime

import "cmp"

// Order is the outcome of comparing two values. The zero Order is unequal and
// unordered.
type Order uint8

// An Order is the set of operators that hold.
const (
	holdsEq Order = 1 << iota
	holdsLt
	holdsLe
	holdsGt
	holdsGe
	deniesNe // != is the one operator that holds unless something says otherwise

	unordered    Order = 0
	less               = holdsLt | holdsLe
	equal              = holdsEq | holdsLe | holdsGe
	greater            = holdsGt | holdsGe
	alike              = holdsEq  // equal, but of a kind that has no order
	incompatible Order = deniesNe // Genji's outcome for kinds that it cannot compare
)

// Eq reports whether == holds.
func (o Order) Eq() bool { return o&holdsEq != 0 }

// Ne reports whether != holds, which is whenever == does not, except that
// nothing holds between values that [GenjiCompare] finds incompatible.
func (o Order) Ne() bool { return o&(holdsEq|deniesNe) == 0 }

// Lt reports whether < holds.
func (o Order) Lt() bool { return o&holdsLt != 0 }

// Le reports whether <= holds. It does not for equal values that have no order.
func (o Order) Le() bool { return o&holdsLe != 0 }

// Gt reports whether > holds.
func (o Order) Gt() bool { return o&holdsGt != 0 }

// Ge reports whether >= holds. It does not for equal values that have no order.
func (o Order) Ge() bool { return o&holdsGe != 0 }

func orderOf[T cmp.Ordered](a, b T) Order {
	switch {
	case a < b:
		return less
	case a > b:
		return greater
	case a == b:
		return equal
	default:
		return unordered
	}
}

func alikeIf(same bool) Order {
	if same {
		return alike
	}
	return unordered
}
