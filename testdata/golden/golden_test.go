package golden

import (
	"database/sql"
	"math"
	"math/big"
	"net/netip"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

type orderCase struct {
	name    string
	rule    func(*Order) bool
	yes, no *Order
}

func runOrderCases(t *testing.T, cases []orderCase) {
	for _, c := range cases {
		assert.True(t, c.rule(c.yes), c.name)
		assert.False(t, c.rule(c.no), c.name)
		assert.Zero(t, testing.AllocsPerRun(3, func() { c.rule(c.yes); c.rule(c.no); c.rule(nil); c.rule(&empty) }), c.name)
	}
}

var empty Order

func client(address string) *Order { return &Order{Client: netip.MustParseAddr(address)} }

func TestScalars(t *testing.T) {
	now := time.Date(2026, 1, 27, 0, 0, 0, 0, time.UTC)
	runOrderCases(t, []orderCase{
		{"Large", Large, &Order{Quantity: 18}, &Order{Quantity: 17}},
		{"Domestic", Domestic, &Order{Address: &Address{"AT", new(1001)}}, &Order{Address: &Address{Country: "AT"}}},
		{"Abroad", Abroad, nil, &Order{Address: &Address{Country: "DE"}}},
		{"Overdue", func(o *Order) bool { return o.Overdue(now) }, &Order{}, &Order{Placed: now.Add(-72 * time.Hour)}},
		{"Hot", Hot, &Order{Email: "a@example.com", Quantity: 11, Discount: 0.25}, &Order{Email: "a@example.com", Quantity: 11, Discount: math.NaN()}},
		{"Narrowed", Narrowed, &Order{Quantity: 89}, &Order{Quantity: math.MaxInt64}},
		{"Expensive", func(o *Order) bool { return Expensive(o, math.MaxUint64) }, &Order{Quantity: 1 << 40, Price: 1 << 40}, &Order{Quantity: -1, Price: 1}},
		{"Sampled", Sampled, &Order{ID: math.MaxUint64, Flags: 0x11f}, &Order{ID: 16, Flags: 0x10}},
		{"Ratio", Ratio, &Order{Price: math.MinInt64, Quantity: -1}, &Order{Price: 5}},
		{"Mention", Mention, &Order{Body: []byte("ab cd ef")}, &Order{Body: []byte("abdef"), Note: sql.NullString{String: "urgent"}}},
		{"Blank", Blank, &Order{Note: sql.NullString{Valid: true}}, &Order{}},
		{"Local v4", Local, client("10.255.255.255"), client("11.0.0.0")},
		{"Local one", Local, client("192.0.2.7"), client("::ffff:192.0.2.7")},
		{"Local v6", Local, client("fdff::1"), client("fd00::1%eth0")},
	})
	assert.True(t, Recent(Order{Placed: now}))
	assert.False(t, Recent(Order{Placed: now.AddDate(0, 0, -4)}))

	a := &Order{Address: &Address{"DE", new(1)}, Version: Version{1, 9}}
	b := &Order{Address: &Address{"DE", new(1)}, Version: Version{2, 0}, Tags: []string{}}
	assert.True(t, Same(a, b), "pointers compare by what they point to, and a nil slice is empty")
	assert.False(t, Same(b, a))
}

func TestCollections(t *testing.T) {
	items := []Item{{"a", "kg", 6, 21}, {"b", "g", 7, 30}}
	runOrderCases(t, []orderCase{
		{"Heavy", Heavy, &Order{Items: items}, &Order{Items: items[1:]}},
		{"Stocked", Stocked, &Order{Items: items, Stock: map[string]int{"a": 1, "b": 1}}, &Order{Items: items, Stock: map[string]int{"a": 1}}},
		{"Gift", Gift, &Order{Stock: map[string]int{"wrap": 0}}, &Order{Tags: []string{"wrap"}}},
		{"Mixed", Mixed, &Order{Items: items, Stock: map[string]int{"a": 30, "b": 1}}, &Order{Items: items, Stock: map[string]int{"a": 30}}},
		{"Before", Before, &Order{Tags: []string{"b"}}, &Order{Tags: []string{"b", "c"}}},
		{"Scored", Scored, &Order{Meta: map[string]any{"score": 10.5, "labels": []string{"a"}}}, &Order{Meta: map[string]any{"score": "11", "labels": []any{"a"}}}},
	})
	assert.True(t, Labelled(map[string]any{"labels": []any{1, "a"}}))
	assert.False(t, Labelled(map[string]any{"labels": []any{"a"}, "level": 3.0}))
}

func TestCalls(t *testing.T) {
	runOrderCases(t, []orderCase{
		{"Tidy", Tidy, &Order{Quantity: 20, Email: "a@b", Tags: []string{"a@b"}}, &Order{Quantity: 20, Email: "a@b"}},
		{"Promoted", Promoted, &Order{Audit: &Audit{"ann"}}, &Order{Audit: &Audit{"root"}}},
	})
	assert.False(t, Optional(&Order{}))
	assert.True(t, Optional(&Order{Label: time.Second}))
	assert.True(t, Optional(&Order{Check: func(n int) bool { return n == 1 }}))
	assert.True(t, Optional(&Order{Total: big.NewInt(6)}))
	assert.False(t, Forgetful(&Order{Address: &Address{"DE", new(5)}}), "the address is gone after the call")
	assert.True(t, Shadowing([]string{"b", "ab"}, 2))
}

func TestOptions(t *testing.T) {
	rows := []Order{{Quantity: 5}, {Quantity: 1}, {Quantity: 5, Price: 100}, {Quantity: 9, Price: 100, Address: &Address{Zip: new(5001)}}}
	assert.Equal(t, 2, BulkCount(rows, 5))
	assert.Equal(t, []int{7, 0, 3}, BulkSelect([]int{7}, rows, 5))
	assert.Equal(t, []Order{rows[0], rows[3]}, BulkFilter(nil, rows, 5))

	columns := &BulkColumns{
		Quantity: []int64{5, 1, 5, 9}, Price: []int64{0, 0, 100, 100},
		AddressZip: []int{0, 0, 9999, 5001}, AddressZipValid: []uint64{0b1000},
	}
	assert.Equal(t, []uint64{0b1001}, BulkMask(nil, columns, 5))
}
