package runtime

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// How much of a text or a collection an explanation shows. It may be huge, or hold itself.
const (
	maxCopiedMembers = 20
	maxCopiedDepth   = 3
	maxCopiedBytes   = 1024
	omitted          = "..."
)

// copyOf returns an operand as [Operand.Value] describes it.
func copyOf(operand any) any {
	switch x := operand.(type) {
	case Num:
		return copyValue(NumValue(x), 0)
	case Value:
		return copyValue(x, 0)
	case time.Time, *time.Time, interface{ Float64() (float64, error) }: // the last is json.Number
	case fmt.Stringer, error:
		if !ValueOf(x).IsNull() {
			return copyText(fmt.Sprint(x)) // which survives a method that panics
		}
	}
	return copyValue(ValueOf(operand), 0)
}

func copyValue(v Value, depth int) any {
	switch {
	case v.IsNull():
		return nil
	case v.kind == kindBool:
		return v.n != 0
	case v.kind == kindNum:
		return copyNum(v.num())
	case v.kind == kindTime:
		return v.zonedTime().Format(time.RFC3339Nano)
	case v.isText():
		return copyText(v.text())
	case v.kind == kindOpaque || depth == maxCopiedDepth:
		return omitted // a struct may hold what its rules were not meant to see
	case v.kind == kindList:
		list := []any{}
		for member := range v.Members {
			if len(list) == maxCopiedMembers {
				return append(list, omitted)
			}
			list = append(list, copyValue(member, depth+1))
		}
		return list
	}
	return copyMap(v, depth)
}

func copyText(text string) string {
	if len(text) <= maxCopiedBytes {
		return strings.Clone(text)
	}
	end := maxCopiedBytes
	for end > maxCopiedBytes-utf8.UTFMax && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + omitted
}

func copyMap(v Value, depth int) map[string]any {
	var keys []string
	for key := range v.Members {
		keys = append(keys, key.text())
	}
	slices.Sort(keys)
	entries := map[string]any{}
	for i, key := range keys {
		if i == maxCopiedMembers {
			entries[omitted] = omitted
			break
		}
		entries[key] = copyValue(v.Key(key), depth+1)
	}
	return entries
}

func copyNum(n Num) any {
	switch f := n.Float64(); {
	case n.kind == numInt:
		return int64(n.bits)
	case n.kind == numUint:
		return n.bits
	case math.IsNaN(f) || math.IsInf(f, 0):
		return n.String()
	default:
		return f
	}
}

// formatCopy spells a copied value much as a rule would.
func formatCopy(value any) string {
	var members []string
	switch v := value.(type) {
	case nil:
		return "null"
	case string:
		if v == omitted {
			return v
		}
		return strconv.Quote(v)
	case []any:
		for _, member := range v {
			members = append(members, formatCopy(member))
		}
		return "[" + strings.Join(members, ", ") + "]"
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(v)) {
			members = append(members, formatCopy(key)+": "+formatCopy(v[key]))
		}
		return "{" + strings.Join(members, ", ") + "}"
	}
	return fmt.Sprint(value)
}
