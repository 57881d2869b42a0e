package golden

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPlainSet(t *testing.T) {
	assert.Equal(t, []TriageRule{TriageUrgent, TriageForeign, TriageRest}, TriageAll(nil, &Order{Rush: true, Status: Paid}))
	first, ok := TriageFirst(&Order{Address: &Address{Country: Home}})
	assert.True(t, ok)
	assert.Equal(t, TriageRest, first)
	assert.Equal(t, "TriageRule(0) Urgent TriageRule(4)", fmt.Sprint(TriageRule(0), TriageUrgent, TriageRest+1))
}

func TestIndexedSet(t *testing.T) {
	in := func(country string) *Address { return &Address{Country: country} }
	for want, order := range map[string]*Order{
		"[Pickup]":            nil,
		"[Letter]":            {Address: in("DE"), Quantity: 1},
		"[Parcel Slow]":       {Address: in("DE"), Quantity: 5},
		"[Alpine Free Staff]": {Address: in("CH"), Discount: 0.5, Email: "a@example.com"},
		"[Pallet Courier]":    {Address: in("FR"), Quantity: 6, Price: 11, Rush: true},
		"[]":                  {Address: in("IT"), Quantity: 6, Price: 10, Rush: true, Discount: math.NaN()},
	} {
		all := ShippingAll(nil, order, 10)
		assert.Equal(t, want, fmt.Sprint(all))
		first, ok := ShippingFirst(order, 10)
		assert.Equal(t, len(all) > 0, ok)
		assert.Equal(t, append(all, 0)[0], first)
	}
}
