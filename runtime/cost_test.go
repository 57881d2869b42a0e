package runtime

import (
	"bytes"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestInlining(t *testing.T) {
	report, err := exec.CommandContext(t.Context(), "go", "build", "-gcflags=-m", ".").CombinedOutput()
	require.NoError(t, err, "%s", report)
	for _, name := range []string{
		"Int", "Bit", "Equal3", "EqualCode", "NumOf", "TextOf", "Uint", "Float", "Num.Add", "Num.Sub", "Num.Mul", "Num.Eq", "Num.Lt", "Num.Le", "Num.Gt", "Num.Ge",
		"GenjiAdd", "GenjiSub", "GenjiMul", "GenjiCompareNums", "genjiCompareNums", "GenjiDocument", "BoolOf", "boolOf",
		"add", "sub", "mul", "eq", "lt", "le",
		"Value.IsNull", "Value.Num", "Value.Text", "Value.Bool", "Value.Time",
	} {
		assert.NotEqual(t, -1, bytes.Index(report, []byte(": can inline "+name+"\n")), name)
	}
}

func TestNoAllocations(t *testing.T) {
	var doc any = object{"xs": list{1, 2.5}, "set": map[string]struct{}{"a": {}}, "at": noon, "points": []point{{}}}
	for name, holds := range map[string]func() bool{
		"arithmetic": func() bool { return Int(3).Pow(50).Mul(Uint(1 << 63)).Sub(Float(1)).Gt(Elapsed(noon, noon)) },
		"set":        func() bool { return ValueOf(doc).Key("set").Has("a") },
		"time":       func() bool { return ValueOf(doc).Key("at").Compare(TimeValue(noon)).Eq() },
		"struct":     func() bool { return !ValueOf(doc).Key("points").Index(0).IsNull() },
		"members": func() bool {
			for key := range ValueOf(doc).Members {
				for x := range ValueOf(doc).At(key).Members {
					if n, ok := x.Num(); ok && n.Gt(Int(2)) {
						return true
					}
				}
			}
			return false
		},
		"local array": func() bool {
			local := [...]float64{1, 2.5}
			return SliceValue(local[:]).Compare(ValueOf(doc).Key("xs")).Eq() && SliceValue(local[:]).Contains(NumValue(Int(1)))
		},
		"local bytes": func() bool {
			local := [...]byte{'x', 's'}
			return ValueOf(doc).Contains(TextValue(View(local[:])))
		},
		"boxed local": func() bool {
			local := noon.Nanosecond() + 1000
			return ValueOf(local).Compare(ValueOf(&local)).Eq()
		},
	} {
		assert.True(t, holds(), name)
		assert.Zero(t, testing.AllocsPerRun(10, func() { holds() }), name)
	}
}

var matches int

func BenchmarkKeyComparison(b *testing.B) {
	for name, m := range map[string]object{"int": {"k": 150}, "float": {"k": 150.0}} {
		b.Run(name+"/lookup", func(b *testing.B) {
			for range b.N {
				if m["k"] != nil {
					matches++
				}
			}
		})
		b.Run(name+"/compare", func(b *testing.B) {
			for range b.N {
				if n, ok := ValueOf(m["k"]).Num(); ok && n.Ge(Int(100)) {
					matches++
				}
			}
		})
	}
}
