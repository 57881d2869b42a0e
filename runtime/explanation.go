package runtime

import (
	"fmt"
	"strconv"
	"strings"
)

// Explanation is a clause of a rule, and how it came out for one input. It prints
// as an indented tree, and marshals to JSON.
type Explanation struct {
	Clause string `json:"clause"`
	Holds  bool   `json:"holds"`

	// A clause that does not hold is false, unless it is one of these.
	Unknown bool `json:"unknown,omitempty"` // as a Milvus test of NULL is
	Skipped bool `json:"skipped,omitempty"` // it calls Go code, which the predicate would not have reached

	Values []Operand     `json:"values,omitempty"` // of a single test
	Parts  []Explanation `json:"parts,omitempty"`  // of and, or, not and their like
}

// Operand is a value that a test saw.
type Operand struct {
	Text string `json:"text"`

	// Value is a copy that JSON can hold: nil, a bool, an int64, a uint64, a
	// float64, a string, a []any or a map[string]any. Times, NaN and whatever has a
	// String method are strings, and long texts and collections are cut short.
	Value any `json:"value"`
}

// String returns one line for each clause, with its parts indented below it.
func (e Explanation) String() string {
	var b strings.Builder
	e.write(&b, 0)
	return strings.TrimSuffix(b.String(), "\n")
}

func (e Explanation) write(b *strings.Builder, depth int) {
	outcome := strconv.FormatBool(e.Holds)
	if e.Unknown {
		outcome = "unknown"
	} else if e.Skipped {
		outcome = "skipped"
	}
	fmt.Fprintf(b, "%s%s: %s", strings.Repeat("  ", depth), outcome, e.Clause)
	for i, operand := range e.Values {
		separator := ", "
		if i == 0 {
			separator = "  where "
		}
		fmt.Fprintf(b, "%s%s = %s", separator, operand.Text, formatCopy(operand.Value))
	}
	b.WriteByte('\n')
	for _, part := range e.Parts {
		part.write(b, depth+1)
	}
}
