package parser

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// Each text has one error, marked «so», whose message or hint holds the value.
var singleErrors = map[string]string{
	"« /* */ »":                    "the rule is empty",
	"«a ** b ** c»":                "(a ** b) ** c or a ** (b ** c)",
	"«a ** +b ** c»":               "(a ** +b) ** c or a ** (+b ** c)",
	"2 * «-a ** b»":                "(-a) ** b or -(a ** b)",
	"«a == b == c»":                "(a == b) == c, or a == b and b == c",
	"«1 < x > 5»":                  "(1 < x) > 5, or 1 < x and x > 5",
	"«1 < x < y < 5»":              "cannot be chained",
	"«a not in b is null»":         "a not in b and b is null",
	"«a is null not in b»":         "cannot be chained",
	"a == «not» b":                 "(not ...)",
	"a >«» // b":                   `expected an expression after ">", found the end of the rule`,
	"a.«»":                         "expected a name",
	"«(»a > 1":                     "never closed",
	"f(«[»1, 2":                    "never closed",
	"a«)» and b":                   "unmatched",
	"(x in [1«)» and y":            `expected "]"`,
	"(1«,» 2) == x":                "a list is written",
	"[1, «,» 2]":                   "expected an expression",
	"«or» > 3":                     "write `or`",
	"«Like» > 3":                   "write `Like`",
	"a «adn» b":                    "did you mean and?",
	"x between 1 «or» 5":           "x between low and high",
	"x == «010»":                   "leading zero",
	"«18446744073709551616»":       "too large",
	"«1e999»":                      "too large",
	"«1__0»":                       "malformed number",
	"«5min»":                       "units of a duration",
	"ip == «10.0.0.1»":             "in quotes",
	"«0.5ns»":                      "whole number",
	"«106752d»":                    "too long",
	"a.«2b»":                       "backticks",
	`f(a == «"»b)`:                 "unterminated string",
	`«r'»b`:                        "unterminated string",
	"«`»b":                         "unterminated quoted name",
	"«``»":                         "empty quoted name",
	`"a«\d»" == b`:                 "raw string",
	`"«\u»d800"`:                   "invalid escape",
	"a «/*» b":                     "unterminated comment",
	"a == «“b and c”» and d":       "curly quote",
	"a == «”» and d":               "gofmt",
	"a == '«\xff»'":                "invalid UTF-8",
	"a «\x00»":                     "NUL",
	"a«\u200b» > 1":                "U+200B",
	"a«?.»b":                       `plain "."`,
	"(x ? a and b«)»":              "c ? a : b",
	"(x ?«:» y) == 1":              "x ?? y",
	"let x = 1 «x» > y":            "let x = value; condition",
	`a == any ["x"«,» "y"]`:        "x in [a, b]",
	"a is «*»T":                    "a.(*T) is not null",
	"let «x» := 1":                 "let x = value; condition",
	"a «===» b":                    "write ==",
	`a «=~» "b"`:                   "matches",
	`a «includes» "b"`:             "s contains",
	`a «starts» with "b"`:          "s startsWith",
	`a «endWith» "b"`:              "did you mean endsWith",
	"x in 1«..»5":                  "between 1 and 5",
	"x is «true»":                  "with ==",
	"x in «{»1, 2}":                "[1, 2]",
	"any(xs, x «=>» x > 1 or x)":   "exists(x in xs: x > 1)",
	"any«(»xs, # > 1)":             "# starts a comment",
	"any(xs, «{»# > 1})":           "exists(x in xs: x > 1)",
	"any(x in xs«:» x > 1)":        "exists(x in xs: x > 1)",
	"all(x > 1 «for» x in xs)":     "forall(x in xs: x > 1)",
	"exists(x in xs«,» x > 1)":     "exists(x in xs: x > 1)",
	"count(x in xs «where» x > 1)": "count(x in xs: x > 1)",
	"forall «x» in xs: x and y":    "forall(x in xs: x > 1)",
}

func TestErrors(t *testing.T) {
	unmark := strings.NewReplacer("«", "", "»", "")
	for marked, want := range singleErrors {
		t.Run(marked, func(t *testing.T) {
			text := unmark.Replace(marked)
			_, findings := Parse(syntax.Default, text)
			require.Len(t, findings, 1)
			f := findings[0]
			assert.Equal(t, marked, text[:f.Start]+"«"+text[f.Start:f.End]+"»"+text[f.End:])
			assert.Equal(t, diag.Syntax, f.Code)
			assert.Contains(t, f.Message+"\n"+f.Hint, want)
			checkInvariants(t, text)
		})
	}
}

func TestRecovery(t *testing.T) {
	tests := []struct {
		text, tree string
		errors     int
	}{
		{"a > and b == 010 or c", "((<bad> and <bad>) or c)", 2},
		{"(a b) and c === 1 and d", "((<bad> and <bad>) and d)", 2},
		{"x in [1, *, 3, 4 5]", "(x in [1, <bad>, 3, <bad>])", 2},
		{"f(a b, c) and d", "(<bad> and d)", 1},
		{"x between * and 5 and y", "(<bad> and y)", 1},
		{"x ! between 1 and 5 and y", "(<bad> and y)", 1},
		{"x betwen 1 and 5", "<bad>", 1},
		{"(a and x ? 1) or b", "(<bad> or b)", 1},
		{"exists(x in xs: x > and y) or z", "(exists(x in xs: (<bad> and y)) or z)", 1},
		{"exists(x in xs, x and x) or z", "(<bad> or z)", 1},
		{"a and (b or 'c) and d", "(a and <bad>)", 1},
		{"or(a, b)", "<bad>", 1},
		{"a in 1, 2", "<bad>", 1},
		{"(a + and b) * 2 > 1 or c", "(((<bad> * 2) > 1) or c)", 1},
	}
	for _, tt := range tests {
		n, findings := Parse(syntax.Default, tt.text)
		assert.Equal(t, tt.tree, syntax.Format(n), tt.text)
		assert.Len(t, findings, tt.errors, tt.text)
	}
}

func TestLimits(t *testing.T) {
	const n = 200_000
	tall := "a" + strings.Repeat(" + a", maxDepth/2+1)
	for name, text := range map[string]string{
		"parentheses": strings.Repeat("(", n) + "a" + strings.Repeat(")", n),
		"lists":       strings.Repeat("[", n),
		"quantifiers": strings.Repeat("sum(x in ", n),
		"nots":        strings.Repeat("not ", n) + "a",
		"sum":         strings.Repeat("a + ", n) + "a",
		"powers":      strings.Repeat("a ** ", n) + "a",
		"implies":     strings.Repeat("a implies ", n) + "a",
		"path":        strings.Repeat("a.", n) + "a",
		"mixed":       "(" + tall + ") + " + tall,
		"number":      strings.Repeat("9", n),
		"text":        strings.Repeat(" ", maxTextBytes) + "a",
	} {
		t.Run(name, func(t *testing.T) {
			node, findings := Parse(syntax.Default, text)
			assert.IsType(t, &syntax.Bad{}, node)
			require.Len(t, findings, 1)
			assert.Equal(t, diag.Limit, findings[0].Code)
			assert.Less(t, len(findings[0].Message), 80)
		})
	}
}

func TestWithinLimits(t *testing.T) {
	const n = 100_000
	mustParse(t, strings.Repeat("(", maxDepth)+"a"+strings.Repeat(")", maxDepth))
	assert.Len(t, syntax.Children(mustParse(t, "["+strings.Repeat("-1, ", n)+"]")), n)

	junction := mustParse(t, strings.Repeat("a or ", n)+"a")
	assert.Len(t, syntax.Children(junction), n+1)
	assert.Equal(t, strings.Repeat("(", n)+"a"+strings.Repeat(" or a)", n), syntax.Format(junction))
}
