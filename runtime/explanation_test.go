package runtime_test

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/runtime"
)

func ExampleExplanation() {
	// As returned by the function that the explain option generates.
	e := runtime.Explanation{Clause: "age >= 18 and active", Parts: []runtime.Explanation{
		{Clause: "age >= 18", Values: []runtime.Operand{{Text: "age", Value: int64(17)}}},
		{Clause: "active", Holds: true},
	}}
	fmt.Println(e)
	text, err := json.Marshal(e.Parts[1])
	fmt.Println(string(text), err)
	// Output:
	// false: age >= 18 and active
	//   false: age >= 18  where age = 17
	//   true: active
	// {"clause":"active","holds":true} <nil>
}

func explainValue(value any) runtime.Explanation {
	var x runtime.Explainer
	x.Reads("v")
	x.Sees(value)
	x.Test("test", true)
	return x.Explanation()
}

func TestExplanationShowsAwkwardValues(t *testing.T) {
	list, object := []any{nil}, map[string]any{}
	list[0], object["a"] = list, object
	var pointer any
	pointer = &pointer
	for _, c := range []struct {
		value any
		want  string
	}{
		{nil, "null"},
		{(*int)(nil), "null"},
		{(*time.Time)(nil), "null"},
		{new(time.Date(2024, 1, 2, 0, 0, 0, 0, time.UTC)), `"2024-01-02T00:00:00Z"`},
		{json.Number("2"), "2"},
		{[]float64{math.NaN(), 1.5}, `["NaN", 1.5]`},
		{uint64(math.MaxUint64), "18446744073709551615"},
		{"\xff\n", `"\xff\n"`},
		{list, "[[[...]]]"},
		{object, `{"a": {"a": {"a": ...}}}`},
		{pointer, "..."},
		{make([]int, 1<<20), "[" + strings.Repeat("0, ", 20) + "...]"},
		{strings.Repeat("€", 1<<20), `"` + strings.Repeat("€", 341) + `..."`},
	} {
		e := explainValue(c.value)
		assert.Equal(t, "true: test  where v = "+c.want, fmt.Sprintf("%.2000v", e))
		_, err := json.Marshal(e)
		require.NoError(t, err, c.want)
	}
}
