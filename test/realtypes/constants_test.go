package realtypes

import (
	"log/slog"
	"math/big"
	"net"
	"testing"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"
)

func TestConstantsOfOtherTypes(t *testing.T) {
	power := func(n uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), n) }
	assertMatchesWithoutAllocating(t, LoggedAll, []example[Entry]{
		{"filled", &Entry{
			ID:     uuid.NameSpaceDNS,
			Quotas: map[uuid.UUID]int{uuid.NameSpaceDNS: 2},
			Level:  slog.LevelWarn,
			Serial: power(65),
			Count:  "10",
			MAC:    net.HardwareAddr{0x00, 0x1a, 0x2b, 0x3c, 0x4d, 0x5e},
		}, "Known Quota Serious Huge Many Spelt Printer"},
		{"near misses", &Entry{
			ID:     uuid.NameSpaceURL,
			Quotas: map[uuid.UUID]int{uuid.NameSpaceURL: 2},
			Level:  slog.LevelWarn - 1,
			Serial: power(64),
			Count:  "9",
		}, "Notice"},
		{"number with an exponent", &Entry{Count: "1e1"}, "Many"},
		{"IPv4 in 4 bytes", &Entry{IP: net.IP{10, 0, 0, 1}}, "Private Gateway"},
		{"IPv4 in 16 bytes", &Entry{IP: net.IPv4(10, 0, 0, 1)}, "Private Gateway"},
		{"IPv6", &Entry{IP: net.ParseIP("fd00::1")}, "Private"},
		{"no address", &Entry{IP: net.IP("10.0.0.1")}, ""},
		{"zero", &Entry{}, ""},
	})
}

func TestDecimalsCompareByValue(t *testing.T) {
	amount := decimal.RequireFromString
	assertMatches(t, BilledAll, []example[Invoice]{
		{"trailing zero", &Invoice{Total: amount("9.990")}, "Listed Small"},
		{"just above", &Invoice{Total: amount("9.99000000000000000001")}, "Above Small"},
		{"refund", &Invoice{Total: amount("19.99"), Lines: []decimal.Decimal{amount("20"), amount("-0.01")}}, "Listed Above Refund"},
		{"zero", &Invoice{}, "Small"},
		{"nil", nil, ""},
	})
}
