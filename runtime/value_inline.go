package runtime

// NumOf is ValueOf(x).Num(), in a form whose usual cases are inlined.
func NumOf(x any) (Num, bool) { return numOf(x, otherNum) }

// TextOf is ValueOf(x).Text(), in a form whose usual case is inlined.
func TextOf(x any) (string, bool) { return textOf(x, otherText) }

// BoolOf is ValueOf(x).Bool(), in a form whose usual case is inlined.
func BoolOf(x any) (value, ok bool) { return boolOf(x, otherBool) }

func boolOf(x any, other func(any) (bool, bool)) (value, ok bool) {
	if b, ok := x.(bool); ok {
		return b, true
	}
	return other(x)
}

func otherBool(x any) (value, ok bool) {
	switch x.(type) {
	case nil, string, float64, float32, int, int64, int32, int16, int8, uint, uint64, uint32, uint16, uint8:
		return false, false
	}
	return unbox(x).Bool()
}

func numOf(x any, other func(any) (Num, bool)) (Num, bool) {
	if i, ok := x.(int); ok {
		return Num{uint64(i), numInt}, true
	}
	return other(x)
}

func otherNum(x any) (Num, bool) {
	switch x := x.(type) {
	case float64:
		return Float(x), true
	case int64:
		return Int(x), true
	}
	return ValueOf(x).Num()
}

func textOf(x any, other func(any) (string, bool)) (string, bool) {
	if s, ok := x.(string); ok {
		return s, true
	}
	return other(x)
}

func otherText(x any) (string, bool) { return ValueOf(x).Text() }
