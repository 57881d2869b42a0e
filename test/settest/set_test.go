package settest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/internal/table/settable"
	"github.com/exprgen/exprgen/test/gentest"
)

// prelude takes names that generated code would like to have.
const prelude = `package main

import "math"

var len, min, runtime, slices, v, h, i, found = 0, 0, 0, 0, 0, 0, 0, 0

type (
	code int16
	name string
)

const A, B, C, D, E code = 1, 20, 300, 4000, -5

func check[T comparable](rule string, test func(T) bool, members []T, near func(T) []T) {
	want := map[T]bool{}
	for _, member := range members {
		want[member] = true
	}
	for _, member := range members {
		for _, probe := range append(near(member), member, *new(T)) {
			if test(probe) != want[probe] {
				println(rule, "is wrong on", probe)
			}
		}
	}
}

func integers[T ~int8 | ~int16 | ~int32 | ~int64 | ~int | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uint | ~uintptr](x T) (near []T) {
	for bit := T(1); bit != 0; bit <<= 1 {
		near = append(near, x+bit, x-bit, bit, bit-1, -bit)
	}
	return near
}

func texts[T ~string](x T) (near []T) {
	for at, b := range []byte(x) {
		near = append(near, x[:at], x[at:], x[:at]+T([]byte{b ^ 1})+x[at+1:], x[:at+1]+x[at:])
	}
	return append(near, x+"\x00")
}

func floats[T float32 | float64](x T) []T {
	return []T{-x, x + 0.25, T(math.NaN()), T(math.Inf(1)), T(math.Nextafter(float64(x), 0))}
}

func dynamic(test func(any) bool) func(float64) bool { return func(x float64) bool { return test(x) } }
`

// program is a package of rules, and a main function that prints their wrong answers.
type program struct {
	rules, checks strings.Builder
	count         int
}

func (p *program) add(typ, near string, members []string) {
	p.count++
	list := strings.Join(members, ", ")
	fmt.Fprintf(&p.rules, "//exprgen:rule in%d(x %s)\nconst rule%[1]d = %[3]q\n", p.count, typ, "x in ["+list+"]")
	fmt.Fprintf(&p.checks, "check(\"in%d\", in%[1]d, []%s{%s}, %s)\n", p.count, typ, list, near)
}

// run checks the program on 64 and 32 bits, and returns the generated code.
func (p *program) run(t *testing.T) string {
	t.Helper()
	m := gentest.New(t, map[string]string{
		"prelude.go": prelude,
		"rules.go":   "package main\n" + p.rules.String(),
		"main.go":    "package main\nfunc main() {\n" + p.checks.String() + "print(\"done\")\n}",
	})
	m.MustGenerate()
	code := m.Read("rules_exprgen.go")
	m.MustGenerate()
	assert.Equal(t, code, m.Read("rules_exprgen.go"), "generation is deterministic")
	m.Vet()
	assert.Equal(t, "done", m.Run())
	if arch := os.Getenv("PROPTEST_GOARCH"); arch != "" { // not every kernel runs 386 programs
		m.Env = []string{"GOARCH=" + arch}
		assert.Equal(t, "done", m.Run())
	}
	return code
}

func list(n int, member func(i int) any) []string {
	members := make([]string, n)
	for i := range members {
		members[i] = fmt.Sprint(member(i))
	}
	return members
}

// addIntegers adds sets of every density at the bottom, middle and top of T's range.
func addIntegers[T int64 | uint64](p *program, r *rand.Rand, typ string, lo, hi T) {
	whole := uint64(hi - lo)
	for _, span := range []uint64{6, 63, 64, 200, 4095, whole} {
		span = min(span, whole)
		for _, base := range []T{lo, lo + T((whole-span)/2), hi - T(span)} {
			members := list(40, func(int) any { return base + T(r.Uint64N(span)) })
			p.add(typ, "integers", append(members, fmt.Sprint(base), fmt.Sprint(base+T(span))))
		}
	}
	p.add(typ, "integers", list(9, func(i int) any { return hi - T(i) }))
}

func TestEveryFormAgreesWithAMap(t *testing.T) {
	p, r := &program{}, rand.New(rand.NewPCG(1, 2))
	for i, typesOfWidth := range []struct{ signed, unsigned []string }{
		{[]string{"int8"}, []string{"uint8"}},
		{[]string{"code"}, []string{"uint16"}},
		{[]string{"int32", "int"}, []string{"uint32", "uint", "uintptr"}},
		{[]string{"int64"}, []string{"uint64"}},
	} {
		unused := 64 - 8<<i
		for _, typ := range typesOfWidth.signed {
			addIntegers(p, r, typ, int64(math.MinInt64)>>unused, int64(math.MaxInt64)>>unused)
		}
		for _, typ := range typesOfWidth.unsigned {
			addIntegers(p, r, typ, 0, uint64(math.MaxUint64)>>unused)
		}
	}
	for _, n := range []int{3, 5, 8, 300} {
		for _, typ := range []string{"string", "name"} {
			p.add(typ, "texts", append(list(n, func(int) any { return strconv.Quote(text(r)) }), `""`))
		}
		for _, typ := range []string{"float32", "float64"} {
			p.add(typ, "floats", append(list(n, func(int) any { return float64(r.IntN(2000)-1000) / 4 }), "0"))
		}
	}
	p.add("code", "integers", []string{"A", "B", "C", "D", "E"})
	numbers := strings.Join(list(40, func(i int) any { return float64(i*i-99) / 4 }), ", ") + ", 1e19, 1e30"
	fmt.Fprintf(&p.rules, "//exprgen:rule exact(x any)\nconst exactRule = `x in [%s]`\n", numbers)
	fmt.Fprintf(&p.checks, "check(`exact`, dynamic(exact), []float64{%s}, floats)\n", numbers)

	code := p.run(t)
	for _, form := range []string{"consecutive", "of a mask", "of a table", "values, by a perfect hash", "strings, by a perfect hash", "binary search", "holds it exactly", "case A, B, C, D, E:"} {
		assert.Contains(t, code, form)
	}
}

func text(r *rand.Rand) string {
	pieces := []string{"a", "a", "b", "\x00", "\xff", "é", "\n", "*/", `"`}
	var s strings.Builder
	for range r.IntN(1 + r.IntN(60)) {
		s.WriteString(pieces[r.IntN(len(pieces))])
	}
	return s.String()
}

// TestFallback makes a set that has no hash: for each seed that the search settles
// on, it adds two keys whose products with that seed differ only in the last bit.
func TestFallback(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var keys []uint64
	for range 300 { // enough that the tables keep their size as the set grows
		keys = append(keys, r.Uint64())
	}
	for {
		slices.Sort(keys)
		hash, ok := settable.Integers(keys).(settable.Hash)
		if !ok {
			break
		}
		inverse := hash.Seed
		for inverse*hash.Seed != 1 {
			inverse *= 2 - inverse*hash.Seed // Newton's method
		}
		product := r.Uint64()
		keys = append(keys, product*inverse, (product^1)*inverse)
	}
	p := &program{}
	p.add("uint64", "integers", list(len(keys), func(i int) any { return keys[i] }))
	assert.Contains(t, p.run(t), "binary search")
}

func TestUsesOfASetShareItsTable(t *testing.T) {
	p, members := &program{}, `["a", "b", "c", "d", "e"]`
	fmt.Fprintf(&p.rules, "//exprgen:rule both(x string, y name)\nconst bothRule = `x in %s and y in %[1]s`\n", members)
	p.checks.WriteString(`if !both("a", "e") || both("a", "f") { print("wrong") }` + "\n")
	assert.Equal(t, 1, strings.Count(p.run(t), ".StringSet{"))
}
