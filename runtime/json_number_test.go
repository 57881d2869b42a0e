package runtime

import (
	"encoding/json"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestJSONNumber(t *testing.T) {
	overflow := new(big.Int).Lsh(big.NewInt(1<<54-1), 970)
	zeros := strings.Repeat("0", 200_000)
	for text, want := range map[string]Num{
		"-9223372036854775808": Int(math.MinInt64),
		"-9223372036854775809": Float(math.MinInt64),
		"18446744073709551615": Uint(math.MaxUint64),
		"18446744073709551616": Float(1 << 64),
		"2.0":                  Float(2),
		"-1E+999":              Float(math.Inf(-1)),
		"0e999":                Float(0),
		"5e-324":               Float(math.SmallestNonzeroFloat64),
		"1e-9" + zeros:         Float(0),
		overflow.String():      Float(math.Inf(1)),

		new(big.Int).Sub(overflow, big.NewInt(1)).String(): Float(math.MaxFloat64),

		"1" + zeros + "e-200000":          Float(1),
		"0." + zeros + "1e200001":         Float(1),
		"9007199254740993." + zeros:       Float(1 << 53),
		"9007199254740993." + zeros + "1": Float(1<<53 + 2),
	} {
		var x any = json.Number(text)
		assert.Equal(t, NumValue(want), ValueOf(x), "%.30s", text)
		assert.Zero(t, testing.AllocsPerRun(1, func() { ValueOf(x) }), "%.30s", text)
	}
}

func TestJSONNumberAgreesWithStandardLibrary(t *testing.T) {
	texts := rapid.OneOf(
		rapid.StringMatching(`[-+.eE019x_]{0,6}`),
		rapid.StringMatching(`-?[0-9]{1,25}(\.0{0,3}[0-9]{1,25})?([eE][-+]?[0-3]?[0-9]{1,2})?`),
	)
	rapid.Check(t, func(t *rapid.T) {
		for _, text := range rapid.SliceOfN(texts, 30, 30).Draw(t, "texts") {
			var x any = json.Number(text)
			n, ok := ValueOf(x).Num()
			require.Equal(t, json.Valid([]byte(text)), ok, text)
			require.False(t, ValueOf(x).IsNull(), text)
			require.Zero(t, testing.AllocsPerRun(1, func() { ValueOf(x) }), text)
			if want, _ := strconv.ParseFloat(text, 64); ok {
				require.Equal(t, math.Float64bits(want+0), math.Float64bits(n.Float64()+0), text)
			}
		}
	})
}
