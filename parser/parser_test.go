package parser

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/syntax"
)

func mustParse(t require.TestingT, text string) syntax.Node {
	n, findings := Parse(syntax.Default, text)
	require.Empty(t, findings, "%.200s", text)
	return n
}

func checkReadings(t *testing.T, readings map[string]string) {
	t.Helper()
	for text, want := range readings {
		t.Run(text, func(t *testing.T) { assert.Equal(t, want, syntax.Format(mustParse(t, text))) })
	}
}

func TestPrecedence(t *testing.T) {
	checkReadings(t, map[string]string{
		"a or b and c":                   "(a or (b and c))",
		"a && b AND c ∧ d":               "(((a and b) and c) and d)",
		"not a > 1":                      "(not (a > 1))",
		"¬ a = 1 || b <> 2":              "((not (a == 1)) or (b != 2))",
		"!a == b":                        "((not a) == b)",
		"a implies b ⇒ c ∨ d":            "(a implies (b implies (c or d)))",
		"a iff b xor c ⇔ d implies e":    "(((a iff b) xor c) iff (d implies e))",
		"a - b | c ^ d * e & f << 2":     "(((a - b) | c) ^ (((d * e) & f) << 2))",
		"a ?? b + 1 ?? c > 2":            "(((a ?? (b + 1)) ?? c) > 2)",
		"-a * +b % c >> 1":               "((((-a) * (+b)) % c) >> 1)",
		"a ** -1 / b.c ** 2":             "((a ** (-1)) / (b.c ** 2))",
		"(-a) ** (b ** c)":               "((-a) ** (b ** c))",
		"-(a ** b)":                      "(-(a ** b))",
		"a<-1":                           "(a < (-1))",
		"1 ≤ x < 5":                      "(1 <= x < 5)",
		"5 > x + 1 ≥ 1":                  "(5 > (x + 1) >= 1)",
		"x between 1 and 2 + 3 and y":    "((x between 1 and (2 + 3)) and y)",
		"x NOT BETWEEN 1 AND 2":          "(not (x between 1 and 2))",
		"a is null or b Is Not Nil":      "((a is null) or (not (b is null)))",
		`a not like "x" or a ilike "y"`:  `((not (a like "x")) or (a ilike "y"))`,
		`not a not matches "x" + suffix`: `(not (not (a matches ("x" + suffix))))`,
	})
}

func TestCompoundOperands(t *testing.T) {
	checkReadings(t, map[string]string{
		"x in (1)":                     "(x in [1])",
		"x ∈ (1, 2,)":                  "(x in [1, 2])",
		"x ∉ ()":                       "(not (x in []))",
		"x in (a ?? b).c":              "(x in (a ?? b).c)",
		"x in a ?? b":                  "(x in a ?? b)",
		"x in [.5, [y],]":              "(x in [0.5, [y]])",
		"eggs.2.1":                     "eggs[2][1]",
		"f(a, b,).0.c[i].1":            "f(a, b)[0].c[i][1]",
		"a.in.NOT.null.2":              "a.in.NOT.null[2]",
		"`cooking-time`.`eggs`[2]":     "`cooking-time`.eggs[2]",
		"`and` and größe and İn":       "((`and` and größe) and İn)",
		"EXISTS(x in xs: x > 1 or y)":  "exists(x in xs: ((x > 1) or y))",
		"sum(k, v in (a ?? b): v)":     "sum(k, v in (a ?? b): v)",
		"forall(x in (1, 2): x in ys)": "forall(x in [1, 2]: (x in ys))",
		"count > max(a, b) + len(min)": "(count > (max(a, b) + len(min)))",
	})
}

func TestLiteralsAndBlanks(t *testing.T) {
	checkReadings(t, map[string]string{
		"[0, 1_000, 0xff, 0o17, 0b11]":        "[0, 1000, 255, 15, 3]",
		"18446744073709551615":                "18446744073709551615",
		"[1e3, 1., 1e-2, 0x1p-2, 01.5, 1_0.]": "[1000.0, 1.0, 0.01, 0.25, 1.5, 10.0]",
		"0x1e+2":                              "(30 + 2)",
		"0x1d":                                "29",
		"[500ms, 1h05m, 7d, 1.5d, 2µs, .5s]":  "[500ms, 1h5m0s, 168h0m0s, 36h0m0s, 2µs, 500ms]",
		"[010s, 010.5s, 1_000ms]":             "[10s, 10.5s, 1s]",
		`['a"\'', "\n\xff\u00e9\101é"]`:       `["a\"'", "\n\xfféAé"]`,
		`[r"\d", r'\', "# // /*"]`:            `["\\d", "\\", "# // /*"]`,
		"[TRUE, False, nil]":                  "[true, false, null]",
		"a\u00a0>\u20031 # x\n// y\n/* z */":  "(a > 1)",
	})
}

func TestSpans(t *testing.T) {
	const text = " -a.b[0] not in (1) and f( x ) is not null "
	var got []string
	syntax.Inspect(mustParse(t, text), func(n syntax.Node) bool {
		got = append(got, text[n.Extent().Start:n.Extent().End])
		return true
	})
	assert.Equal(t, []string{
		"-a.b[0] not in (1) and f( x ) is not null",
		"-a.b[0] not in (1)", "-a.b[0] not in (1)", "-a.b[0]", "a.b[0]", "a.b", "a", "b", "0", "(1)", "1",
		"f( x ) is not null", "f( x ) is not null", "f( x )", "f", "x",
	}, got)
}

func TestTree(t *testing.T) {
	assert.Equal(t, `or
  select
    name a
    name b
  range [< <=]
    int 1
    name x
    float 2.5
`, syntax.Default.Tree(mustParse(t, "a.b or (1 < x <= 2.5)")))
}

func TestUnknownDialect(t *testing.T) {
	n, findings := Parse("cobol", "a")
	assert.IsType(t, &syntax.Bad{}, n)
	require.Len(t, findings, 1)
	assert.Equal(t, `unknown dialect "cobol"`, findings[0].Message)
}

func TestEveryDialectHasATable(t *testing.T) {
	assert.Len(t, languages, len(syntax.Dialects)+1)
	for _, dialect := range syntax.Dialects {
		assert.Contains(t, languages, dialect)
	}
}

func TestSymbolsFitTheScanner(t *testing.T) {
	for _, lang := range languages {
		for spelling, word := range lang.words {
			tok := scanner{lang: lang, text: spelling}.after(token{})
			assert.Equal(t, word, tok.word)
			assert.Equal(t, len(spelling), tok.End)
		}
	}
}
