package parser

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/syntax"
)

func TestTextTests(t *testing.T) {
	checkReadings(t, map[string]string{
		"a contains b and c STARTSWITH d": "((a contains b) and (c startsWith d))",
		"not a ?? b iendsWith c ?? d":     "(not ((a ?? b) iendsWith (c ?? d)))",
		"a not iequals b":                 "(not (a iequals b))",
		"a not contains any b or c":       "((not (a contains any b)) or c)",
		`a like ALL ["x"]`:                `(a like all ["x"])`,
		"a contains all null":             "(a contains all null)",
		"a contains any b ?? c ? d : e":   "((a contains any (b ?? c)) ? d : e)",
	})
}

func TestConditionalsAndLets(t *testing.T) {
	checkReadings(t, map[string]string{
		"a iff b ? c or d : e xor f":          "((a iff b) ? (c or d) : (e xor f))",
		"a ? b : c ? d : e":                   "(a ? b : (c ? d : e))",
		"a ? b ? c : d : e":                   "(a ? (b ? c : d) : e)",
		"a ?? b ? -1 : .5":                    "((a ?? b) ? (-1) : 0.5)",
		"x in (a ? b : c)":                    "(x in (a ? b : c))",
		"exists(x in (a ? b : c): x ? y : z)": "exists(x in (a ? b : c): (x ? y : z))",
		"let x = a = 1; let y = x; y or b":    "(let x = (a == 1); (let y = x; (y or b)))",
		"(let x = a; x) and b":                "((let x = a; x) and b)",
		"let x = a ? b : c; x ? d : e":        "(let x = (a ? b : c); (x ? d : e))",
		"f(let x = a; x, b)":                  "f((let x = a; x), b)",
	})
}

// A name in backticks is never a word, so it shows what the bare name must mean.
func TestTheWordsAreAlsoNames(t *testing.T) {
	for bare, quoted := range map[string]string{
		"contains contains contains":    "`contains` contains `contains`",
		"not startsWith and iequals(a)": "not `startsWith` and `iequals`(a)",
		"a contains any":                "a contains `any`",
		"a like all and any":            "a like `all` and `any`",
		"a contains any.b":              "a contains `any`.b",
		"a like any - 1":                "a like `any` - 1",
		"a contains any any":            "a contains any `any`",
		"let = 1":                       "`let` == 1",
		"let in a or let is null":       "`let` in a or `let` is null",
		"let contains a":                "`let` contains a",
		"let let = let; let":            "let `let` = `let`; `let`",
		"exists(let, any in all: let)":  "exists(`let`, `any` in `all`: `let`)",
	} {
		assert.Equal(t, syntax.Default.Tree(mustParse(t, quoted)), syntax.Default.Tree(mustParse(t, bare)), bare)
	}
}

func TestEachAsName(t *testing.T) {
	for text, want := range map[string]string{
		"s contains any[0]":         "any[0]",
		"s contains all(a, b).c[1]": "all(a, b).c[1]",
		"s contains any(a)(b) ?? c": "(any(a)(b) ?? c)",
		"s contains any[0].(T)":     "any[0].(T)",
		"s contains any [a, b]":     "",
		"s contains any a":          "",
	} {
		test, ok := mustParse(t, text).(*syntax.Binary)
		require.True(t, ok, text)
		got := ""
		if y := syntax.EachAsName(test, text); y != nil {
			got = syntax.Format(y)
		}
		assert.Equal(t, want, got, text)
	}
}
