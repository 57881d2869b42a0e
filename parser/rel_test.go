package parser

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/exprgen/exprgen/internal/syntax"
)

func assertRelReading(t *testing.T, text, want string) {
	t.Helper()
	assert.Equal(t, syntax.Rel.Tree(mustParseIn(t, syntax.Rel, want)), syntax.Rel.Tree(mustParseIn(t, syntax.Rel, text)), text)
	checkInvariants(t, text)
}

// relBinaryLevels is tightest first, and is written out apart from the parser's table.
var relBinaryLevels = []struct{ spellings, grouping string }{
	{".", "left"}, {"^", "right"}, {"/ % * ÷ × ⊗ ⊙", "left"}, {"- + ⊕ ∩ ⊓", "left"}, {"∪ ⊔", "left"},
	{"= != ≠ < > <= ≤ >= ≥ ⊆ ⊇ ⊂ ⊃ ≈ ∼ ≼ ≽ ≺ ≻ → ← in ∈", ""},
	{"and ∧", ""}, {"or ∨", ""}, {"implies ⇒", "right"}, {"⇐", "left"}, {"<: :>", "left"}, {"<++ ++>", "left"},
	{",", ""}, {";", ""}, {"iff ≡ ⇔", "right"}, {"xor ≢ ⇎ ⊻", "right"},
}

func forEachPair(these, those string, visit func(a, b string)) {
	for _, a := range strings.Fields(these) {
		for _, b := range strings.Fields(those) {
			visit(a, b)
		}
	}
}

func TestRelBinaryPrecedence(t *testing.T) {
	for i, tighter := range relBinaryLevels {
		for _, looser := range relBinaryLevels[i+1:] {
			forEachPair(tighter.spellings, looser.spellings, func(tight, loose string) {
				assertRelReading(t, fmt.Sprintf("a %s b %s c", tight, loose), fmt.Sprintf("(a %s b) %s c", tight, loose))
				assertRelReading(t, fmt.Sprintf("a %s b %s c", loose, tight), fmt.Sprintf("a %s (b %s c)", loose, tight))
			})
		}
	}
}

func TestRelAssociativity(t *testing.T) {
	for _, at := range relBinaryLevels {
		forEachPair(at.spellings, at.spellings, func(first, second string) {
			text := fmt.Sprintf("a %s b %s c", first, second)
			switch {
			case first == second && (first == "×" || first == "∪"): // flat
			case at.grouping == "left":
				assertRelReading(t, text, fmt.Sprintf("(a %s b) %s c", first, second))
			case at.grouping == "right":
				assertRelReading(t, text, fmt.Sprintf("a %s (b %s c)", first, second))
			}
		})
	}
}

func TestRelReadings(t *testing.T) {
	for text, want := range map[string]string{
		// The levels that are not binary, against their neighbours.
		"{a + b} . (c) . _":        "(((a + b) . c) . _)",
		`a . b["k"] . c(1)`:        `((a . b)["k"] . c)(1)`,
		"a . (b[1])":               "(a . (b[1]))",
		"a[1] ^ b(2)":              "(a[1] ^ b(2))",
		"-a ^ -b ^ c":              "(-(a ^ (-(b ^ c))))",
		"-a * -b":                  "((-a) * (-b))",
		"¬ a = b":                  "(not (a = b))",
		"∃ not a ∧ not ∀ b ≠ c":    "((exists (not a)) and (not (forall (b != c))))",
		"x: y ∈ a: b ⊻ c":          "(x: (y in a: (b xor c)))",
		"a ≡ b for x in c where d": "(x in c where d: (a iff b))",

		"x, y in a ∪ b where c, d: e; f":      "(x, y in (a; b) where (c, d): (e; f))",
		"a × b × c ∪ d ∪ e":                   "((a, b, c); d; e)",
		"a ≤ b < c < d ∨ a ≥ b > c":           "((a <= b < c < d) or (a >= b > c))",
		"a ⇔ b ⇒ c ≢ d ⇎ e":                   "((a iff (b implies c)) xor (d xor e))",
		"r(a; b, (c, d), e × f)":              "r((a; b), (c, d), (e, f))",
		"r[x, y in a: b, c]":                  "r[(x, y in a: (b, c))]",
		"r[a, b; c for x in d]":               "r[(x in d: ((a, b); c))]",
		"r[{x: a}, b]":                        "r[(x: a), b]",
		"r[if a then b, c else d end, e]":     "r[if a then (b, c) else d end, e]",
		"(), {}, r()":                         "(true, false, r())",
		"1.a.2 . 2.5":                         "(((1 . a) . 2) . 2.5)",
		"span.end < End":                      "((span . end) < End)",
		`a:b, :c, '\n' /* d */ // e`:          `(a:b, :c, '\n')`,
		"x in {a}:x":                          "(x in a: x)",
		"def a:b = 1 def c = x: 2\ndef d = 3": "def a:b = 1\ndef c = (x: 2)\ndef d = 3",
	} {
		assert.Equal(t, want, syntax.Rel.Format(mustParseIn(t, syntax.Rel, text)), text)
		checkInvariants(t, text)
	}
}

func TestRelTree(t *testing.T) {
	tree := syntax.Rel.Tree(mustParseIn(t, syntax.Rel, "def a = x in r[_], y where y = :s: 2^'c'"))
	assert.Equal(t, `def a
  abstraction
    variable x
      partial application
        name r
        wildcard
    variable y
    where
      =
        name y
        symbol :s
    ^
      int 2
      char 'c'
`, tree)
}

func TestRelFindings(t *testing.T) {
	for marked, want := range map[string]string{
		"«a < b < c > d»":      "cannot be chained",
		"«a = b = c»":          "cannot be chained",
		"a «==» 1":             "write =",
		"a «AND» b":            "lower case",
		"a = «'bc'»":           "double quotes",
		"a in «[»1, 2]":        "{1; 2}",
		"def f«[»x] = x":       "cannot have parameters",
		"def «1» = 2":          "def Name",
		"a «def» b = 1":        "def output",
		"exists(x, «1»: a)":    "variable to bind",
		"«x × y»: a":           "variable to bind",
		"«x in a <++ b»: c":    "braces",
		"{x in a where b«}»":   `":"`,
		"if a then b «end»":    `"else"`,
		"«if» a then b else c": `"end"`,
		"a = «not» b":          "parentheses",
		"a «??» 1 > 0":         "drop the option rel",
	} {
		_, f := onlyFinding(t, syntax.Rel, marked)
		assert.Contains(t, f.Message+"\n"+f.Hint, want, marked)
	}
}

func TestRelIsSuggested(t *testing.T) {
	for text, want := range map[string]bool{
		"a ⊆ b": true, "(1 ++> a) > 0": true, "a = {1; 2}": true, "def output = a": true, "a; b": false, "a, b": false,
	} {
		_, findings := Parse(syntax.Default, text)
		require.NotEmpty(t, findings, text)
		assert.Equal(t, want, strings.Contains(findings[0].Hint, "add the option rel"), text)
	}
}

func TestLongRelListsAreFlat(t *testing.T) {
	const n = 100_000
	for _, op := range strings.Fields("; ∪ , × and or <") {
		assert.Len(t, syntax.Children(mustParseIn(t, syntax.Rel, strings.Repeat("1 "+op+" ", n)+"1")), n+1, op)
	}
}

func randomRelTree(t *rapid.T, depth int) syntax.Node {
	name := &syntax.Name{Name: pick(t, "a", "é1", "End", "count", "a:b")}
	if depth == 0 {
		return pick[syntax.Node](t, name, &syntax.Int{Value: big.NewInt(10)}, &syntax.Float{Value: 0.5}, &syntax.Bool{},
			&syntax.String{Value: "'\n"}, &syntax.Char{Value: rapid.Rune().Draw(t, "char")}, &syntax.Symbol{Name: "if"}, &syntax.Wildcard{})
	}
	sub := func() syntax.Node { return randomRelTree(t, rapid.IntRange(0, depth-1).Draw(t, "depth")) }
	x, y := sub(), sub()
	return pick[syntax.Node](t,
		&syntax.Application{X: x, Args: pick(t, nil, []syntax.Node{y}, []syntax.Node{name, y}), Partial: pick(t, true, false)},
		&syntax.Abstraction{Bindings: []syntax.Binding{{Name: name}, {Name: name, Domain: pick(t, nil, x)}}, Where: pick(t, nil, x), Body: y},
		&syntax.Conditional{Cond: x, Then: y, Else: name},
		&syntax.Unary{Op: pick(t, syntax.Not, syntax.Sub, syntax.Exists, syntax.Forall), X: x},
		&syntax.Binary{Op: pick(t, syntax.Compose, syntax.Pow, syntax.Eq, syntax.In, syntax.SuffixJoin, syntax.LeftOverride, "⊕"), X: x, Y: y},
		&syntax.Junction{Op: pick(t, syntax.And, syntax.Product, syntax.Union), Terms: []syntax.Node{x, y, name}},
		&syntax.Chain{Ops: []syntax.Op{syntax.Lt, syntax.Le, syntax.Lt}, Operands: []syntax.Node{x, name, y, name}},
	)
}

func TestRandomRelTokens(t *testing.T) {
	pieces := strings.Fields("a a a 1 'c' :s _ ( ) [ ] { } r[ . , ; : ^ - = < in not ∃ and xor where for if then else end def <++ ×")
	rapid.Check(t, func(t *rapid.T) {
		tokens := rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 12).Draw(t, "tokens")
		checkInvariants(t, strings.Join(tokens, pick(t, " ", "")))
	})
}
