package milvus

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func tent() *Product {
	return &Product{Price: 80, Tags: []string{"outdoor"}, Extra: map[string]any{"colour": "green"}}
}

func ExampleMatches() {
	fmt.Println(Matches(tent(), 100), Matches(tent(), 50))
	// Output: true false
}

func TestNullableColumn(t *testing.T) {
	for discount, want := range map[float64]bool{0.25: true, 0.5: false} {
		p := tent()
		p.Discount = &discount
		assert.Equal(t, want, Matches(p, 100), "discount %v", discount)
	}
}

func TestNegatedUnknownDoesNotMatch(t *testing.T) {
	for _, extra := range []map[string]any{nil, {"colour": nil}, {"colour": 7}, {"colour": "pink"}} {
		p := tent()
		p.Extra = extra
		assert.False(t, Matches(p, 100), "%v", extra)
	}
}
