package frozen

import (
	"encoding/json"
	"fmt"
	"math"
	"net/netip"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/test/releasetest/testdata/frozen/shadowed"
)

type (
	doc  = map[string]any
	list = []any
)

var newYear = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)

func yes(t *testing.T, answers ...bool) {
	t.Helper()
	assert.NotContains(t, answers, false)
}

func no(t *testing.T, answers ...bool) {
	t.Helper()
	assert.NotContains(t, answers, true)
}

func TestSets(t *testing.T) {
	for i := range 500 {
		assert.Equal(t, i < 400 && i%2 == 0, Word(fmt.Sprint("word", i)), i)
	}
	yes(t, Word("a member that is too long to be packed"))
	no(t, Word("a member that is too LONG to be packed"), Word(""))
	yes(t, Pair("EUR", "", 100, 0), Pair("", "US", 0, 1))
	no(t, Pair("EUX", "USD", 100, 1), Pair("EURO", "", 100, 1), Pair("EUR", "US", 99, 0))

	ip := netip.MustParseAddr
	yes(t, Network(ip("10.255.0.1")), Network(ip("192.0.2.7")), Network(ip("fd12::1")), Network(ip("::1")))
	no(t, Network(ip("11.0.0.0")), Network(ip("::ffff:10.0.0.1")), Network(ip("fd12::1%a")), Network(Addr{}))

	yes(t, Listed(5), Listed(9.0), Listed(json.Number("2.5")), Listed(uint64(math.MaxUint64)))
	no(t, Listed(6), Listed("5"), Listed(nil), Listed(math.NaN()))
	yes(t, Products(12, 12), Products(math.MaxInt64, 2), Products(1e10, 1e10))
	no(t, Products(12, 13), Products(math.MaxInt64, 3), Products(-1, 1))
}

func TestPatterns(t *testing.T) {
	texts := []string{
		"", "123", "12a", "\xff", "rené@ab.org", "r@ab.org", "ab@cd.net", "/img123456789.jpeg", "img12345678.png",
		"an error: 3 of 10 failed", "error: 3 of failed", "TimeOut", "a123456789é12Z", "a12345678901z", "ab-cd-ef-", "abefcd",
	}
	for pattern, rule := range map[string]func(string) bool{
		`^\d+$`:                               Digits,
		`^[a-zé]{2,8}@[a-z]{2,8}\.(com|org)$`: Mail,
		`[a-z]{3}\d{9}\.(png|jpeg)$`:          Suffix,
		`error: \d+ of \d+ failed`:            Prefixed,
		`(?i)timeout|refused|a.{12}z`:         Words,
		`^ab.*cd.*ef`:                         func(s string) bool { return Pieces([]byte(s)) },
	} {
		for _, text := range texts {
			assert.Equal(t, regexp.MustCompile(pattern).MatchString(text), rule(text), "%s on %q", pattern, text)
		}
	}
}

func TestNumbersAndTimes(t *testing.T) {
	yes(t, Arithmetic(4, 2), Bits(8, 111), Power(3, 27), Power(1<<31, math.MaxUint64))
	no(t, Arithmetic(4, 0), Arithmetic(6, 2), Bits(8, 110), Power(3, 9), Power(3, 28))

	// The product is 1 - 2**-60, which rounds to 1 unless it is fused with the sum.
	yes(t, Unfused(1+0x1p-30, 1-0x1p-30, -1.0))
	no(t, Unfused(2, 3, -5))

	yes(t, Later(newYear.Add(13*time.Hour), newYear, 0), Later(newYear.AddDate(400, 0, 0), newYear, 0))
	no(t, Later(newYear.Add(12*time.Hour), newYear, 0), Later(newYear, newYear, 0))
}

func TestDynamicValues(t *testing.T) {
	before := newYear.Add(-1)
	yes(t, Scalars(doc{"on": true, "name": "x", "level": 0.2, "seen": before}))
	no(t, Scalars(doc{"on": true, "name": "x", "level": float32(0.1), "seen": before}), Scalars(nil))
	yes(t, Nested(doc{"tags": []string{"a", "b"}, "meta": map[string]int{"k": 1}, "key": "k"}))
	no(t, Nested(doc{"tags": list{"a", "b"}, "meta": doc{"k": 1}, "key": "j"}))
	yes(t, Loops(doc{"xs": list{-1, nil, 3.0}, "meta": doc{"a": "b"}}))
	no(t, Loops(doc{"xs": list{-1, 3}, "meta": doc{"a": "a"}}), Loops(doc{"xs": list{-1, 4}}))
	for _, x := range (list{list{1, 2.0}, 7, "s", true, newYear}) {
		yes(t, Mixed(x, []int{1, 2}, 7, "s", true, newYear))
		no(t, Mixed(x, []int{1, 3}, 8, "t", false, before))
	}
	yes(t, Ordered(1, 1.0), Ordered(list{"a"}, []string{"a"}), Keyed(doc{"xs": []int{1, 2}}))
	no(t, Ordered(1, 2), Ordered(1, "1"), Keyed(doc{"xs": []int{1}}))
	yes(t, Sized(doc{"xs": list{1, 2}, "meta": doc{"k": 0}}))
	no(t, Sized(doc{"xs": "ab", "meta": doc{"k": 0}}), Sized(doc{"xs": list{1, 2}, "meta": doc{}}))
}

func TestGenji(t *testing.T) {
	yes(t, GenjiSum(doc{"a": 3, "b": 2}), GenjiBits(doc{"a": 6, "b": 3.5}), GenjiTyped(1, 1, false, newYear))
	no(t, GenjiSum(doc{"a": 3, "b": 0}), GenjiBits(doc{"a": 6, "b": true}), GenjiTyped(2, 2, false, newYear))
	yes(t, GenjiPath(doc{"on": "yes", "rows": []Row{{A: 2, Code: "y"}}, "pair": doc{"k": 1.0}}))
	no(t, GenjiPath(doc{"on": "", "rows": []Row{{A: 2, Code: "y"}}, "pair": doc{"k": 1}}))
	no(t, GenjiPath(doc{"on": 1, "rows": []Row{{A: 3, Code: "y"}}, "pair": doc{"k": 1}}))
	yes(t, GenjiSame("text", true, newYear), GenjiSame(newYear, false, newYear))
	no(t, GenjiSame("", true, newYear), GenjiSame(nil, false, newYear))
}

func TestShadowedBuiltins(t *testing.T) {
	assert.Equal(t, "[Slice Text]", fmt.Sprint(shadowed.EmptyAll(nil, nil, map[int]int{1: 1}, "")))
	assert.Equal(t, "[Map]", fmt.Sprint(shadowed.EmptyAll(nil, []int{1}, nil, "a")))
}

func TestExplain(t *testing.T) {
	assert.Equal(t, `true: a > 1 and (code == "EUR" or not (tip < 1))
  true: a > 1  where a = 2
  true: code == "EUR" or not (tip < 1)
    false: code == "EUR"  where code = "USD"
    true: not (tip < 1)
      false: tip < 1  where tip = null`, WhyExplain(&Row{A: 2, Code: "USD"}).String())
	yes(t, WhyCallExplain(&Row{}).Parts[1].Skipped, WhyCallExplain(&Row{A: 2, Code: "EUR"}).Holds)
	encoded, err := json.Marshal(WhyNotExplain(&Row{}))
	assert.NoError(t, err)
	assert.JSONEq(t, `{"clause":"Tip > 1","holds":false,"unknown":true,"values":[{"text":"Tip","value":null}]}`, string(encoded))
}
