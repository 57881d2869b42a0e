package parser

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

var dialectReadings = map[syntax.Dialect]map[string]string{
	syntax.Milvus: {
		" \n":                                        "",
		"-2 ** 3 ** -x * 4":                          "((((-2) ** 3) ** (-x)) * 4)",
		"!a > 1 && NOT b in [] || c":                 "(((not (a > 1)) and (not (b in []))) or c)",
		"a < 1 == b >= 2":                            "((a < 1) == (b >= 2))",
		"5 > x + 1 >= {low}":                         "(5 > (x + 1) >= {low})",
		`exists $meta["a"][0] == True`:               `((exists $meta["a"][0]) == true)`,
		`a not like '\\%' or b IS NULL`:              `((not (a like "\\%")) or (b is null))`,
		"xor.nil in [010, 0x1F, 0b11, .5]":           "(xor.nil in [8, 31, 3, 0.5])",
		"a--1":                                       "(a - (-1))",
		`text_match(a, "b", minimum_should_match=2)`: `text_match(a, "b", (minimum_should_match == 2))`,
	},
	syntax.Genji: {
		"1 < x < 5 = y":                  "(((1 < x) < 5) == y)",
		"a IS NOT 1 is NULL In b":        "(((a is not 1) is null) in b)",
		"NOT a NOT LIKE b AND c OR d":    "(((not (not (a like b))) and c) or d)",
		"a NOT BETWEEN 1 AND 2 <> b":     "((not (a between 1 and 2)) != b)",
		"a | b & c ^ -d % 2":             "((a | (b & c)) ^ ((-d) % 2))",
		"{a: 1, `b c`: {}, 'in': (1,),}": `{a: 1, "b c": {}, "in": [1]}`,
		"(1, 2) = (a) IN (1)":            "(([1, 2] == a) in [1])",
		"a.1.0[2].b-1":                   "(a[1][0][2].b - 1)",
		"[010, .5, 1., 1h30m]":           "[10, 0.5, 1.0, 1h30m0s]",
		"99999999999999999999999":        "99999999999999999999999",
		"a --1\n/* b */ = nil # c":       "(a == `nil`)",
	},
}

func TestDialectReadings(t *testing.T) {
	for dialect, readings := range dialectReadings {
		for text, want := range readings {
			n, findings := Parse(dialect, text)
			assert.Empty(t, findings, text)
			assert.Equal(t, want, dialect.Format(n), text)
			checkInvariants(t, text)
		}
	}
}

// Each text has one finding, marked «so», whose message or hint holds the value.
var dialectFindings = map[syntax.Dialect]map[string]string{
	syntax.Default: {
		"a == 'it'«'s'»":          `'it\'s'`,
		"t > interval «'7 days'»": "7d",
		"a > «{»low}":             "add the option milvus",
		`«$»meta["a"] > 1`:        "add the option milvus",
		`exists «a»["b"]`:         "add the option milvus",
		"a = «{»b: 1}":            "add the option genji",
		"a IS NOT «1»":            "add the option genji",
	},
	syntax.Milvus: {
		"«1 < a > 0»":   "cannot be chained",
		"«a == 1 == b»": "cannot be chained",
		"a «=» 1":       "write ==",
		"a «&» 1 == 1":  "no bit operators",
		"a in [«NULL»]": "x is null",
		`a like "«\%»"`: `"\\%"`,
		"a == «'»b\nc'": "unterminated",
		"a == «08»":     "octal",
		"a in (1«,» 2)": "[1, 2]",
		"a «?»? 1 > 2":  "drop the option milvus",
		"a == {b«:» 1}": "option genji in place of milvus",
		"«größe» > 1":   `$meta["größe"]`,
	},
	syntax.Genji: {
		"a > «7d»":            "drop the option genji",
		"exists(x in y«:» x)": "drop the option genji",
		"a == {b«}»":          "option milvus in place of genji",
		"{a: 1, «'a'»: 2}":    "twice",
		"{«1»: 2}":            "expected a key",
		"«0x10»":              "decimal",
		"a «&&» b":            "write AND",
	},
}

func onlyFinding(t *testing.T, dialect syntax.Dialect, marked string) (string, diag.Finding) {
	t.Helper()
	text := strings.NewReplacer("«", "", "»", "").Replace(marked)
	_, findings := Parse(dialect, text)
	require.Len(t, findings, 1, marked)
	f := findings[0]
	assert.Equal(t, marked, text[:f.Start]+"«"+text[f.Start:f.End]+"»"+text[f.End:])
	checkInvariants(t, text)
	return text, f
}

func TestDialectFindings(t *testing.T) {
	for dialect, cases := range dialectFindings {
		for marked, want := range cases {
			_, f := onlyFinding(t, dialect, marked)
			assert.Contains(t, f.Message+"\n"+f.Hint, want, marked)
		}
	}
}

func TestNoOptionIsSuggestedWithoutCause(t *testing.T) {
	for _, marked := range []string{"a == «010»", "«a == b == c»", "«{»a} >"} {
		_, f := onlyFinding(t, syntax.Default, marked)
		assert.NotContains(t, f.Hint, "option", marked)
	}
}

func TestServerSpellings(t *testing.T) {
	for marked, fix := range map[string]string{
		"a «And» b":             "and",
		"a == «tRUE»":           "true",
		"«Json_Contains»(a, 1)": "json_contains",
		"a «IS not NULL»":       "is not null",
		"a «is  null»":          "is null",
		"a > «1_000»":           "1000",
		"a > «0o17»":            "15",
		"a > «1_0.5»":           "10.5",
		"a == «'\r'»":           `'\r'`,
		"a«\u00a0»> 1":          " ",
		"a«[ 'b' ]»[0] > 1":     "['b']",
		"a«[0x10]» > 1":         "[16]",
		"a«.0» > 1":             "[0]",
	} {
		text, f := onlyFinding(t, syntax.Milvus, marked)
		assert.Equal(t, diag.MilvusServer, f.Code)
		assert.False(t, f.IsError())
		assert.Equal(t, fix, f.Fix)
		_, findings := Parse(syntax.Milvus, text[:f.Start]+f.Fix+text[f.End:])
		assert.Empty(t, findings, marked)
	}
}

func TestOnlyAnInfixNotSharesItsOperandsSpan(t *testing.T) {
	for text, shared := range map[string]bool{"a NOT IN b": true, "NOT a IN b": false} {
		n := mustParseIn(t, syntax.Genji, text)
		assert.Equal(t, shared, n.Extent() == syntax.Children(n)[0].Extent(), text)
	}
}

func TestDialectTrees(t *testing.T) {
	assert.Equal(t, "document\n  name a\n  int 1\n", syntax.Default.Tree(mustParseIn(t, syntax.Genji, "{a: 1}")))
	assert.Equal(t, "exists\n  placeholder {a}\n", syntax.Default.Tree(mustParseIn(t, syntax.Milvus, "exists {a}")))
	assert.Equal(t, "empty\n", syntax.Default.Tree(mustParseIn(t, syntax.Milvus, "")))
}

func TestDialectLimits(t *testing.T) {
	for dialect, units := range map[syntax.Dialect][]string{
		syntax.Milvus: {"exists ", "2 ** ", "!", "text_match(minimum_should_match="},
		syntax.Genji:  {"{a: ", "(", "1 IS ", "9"},
		syntax.Rel:    {"{", "r[", "if ", "x: ", "x where a: ", "2^", "a . ", "not ∃ ", "a xor ", "a <++ ", "a × b * ", "a for "},
	} {
		for _, unit := range units {
			_, findings := Parse(dialect, strings.Repeat(unit, 10*maxDepth)+"1")
			require.Len(t, findings, 1, unit)
			assert.Equal(t, diag.Limit, findings[0].Code, unit)
		}
	}
}
