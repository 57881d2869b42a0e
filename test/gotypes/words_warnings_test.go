package gotypes

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/gentest"
)

// The rules that get each warning, and no other. Those under "" get none.
var wordWarnings = map[diag.Code]string{
	diag.AlwaysFalse: `
s contains "nan" and s not contains "nan"
s contains any []
s startsWith all ["a", "b"]
text == "x" and text startsWith "y"
let x = n + 1; x > 5 and x < 3
let x = Step(1); x > 5 and x < 3
yes ? n > 5 and n < 3 : no
(yes ? 1 : 2) > 3
exists(x in seq: x > 5 and x < 3)
`,
	diag.AlwaysTrue: `
s iequals "a" or s not iequals "a"
s contains ""
(yes ? 1 : 2) > 0
`,
	diag.Redundant: `
s endsWith "a" and s endsWith "a"
s contains any ["a", "a"]
s startsWith "ab" and s startsWith "a"
let x = n; n > 1
(yes ? n > 5 : n < 3) and n != 4
let x = n; let x = zero; x > 1
`,
	diag.NullTrap: `
let x = text; x != ""
(yes ? text : s) != ""
yes ? text != "" : no
let x = text; len(x) == 0
`,
	"": `
text contains ""
s contains all words
s startsWith "a" and s != "a" and s not startsWith "a\xff"
text not startsWith "a" or text startsWith "ab"
s iequals "a" and s != "a"
s icontains "k" and s not contains "k" and s not contains "K"
(yes ? 1 : 2) > 1
(yes ? 0.1 : 0.2) == narrow
(yes ? n > 5 : n < 3) and n != 6
(yes ? s : "x") != ""
text is null ? no : text != ""
let x = text; x is not null and x != ""
let x = text; text is not null and x != ""
let x = text ?? ""; x != ""
let x = s; x != ""
let x = n; r.Change() and x == 7 and n == 8
let x = ptr; r.Change() and x == 5 and ptr == 6
let x = yes ? noRaw : s; x is null and len(x) < 1
let debug = false; debug or yes
let _ = Step(1); yes
exists(x in [1, 2]: x == 1 ? yes : no)
1 in seq and 1 not in seq
n == 7 and 1 in seq and n == 8
`,
}

// The comment lines above a rule that ends in a name, and what each gets.
var prose = map[string]diag.Severity{
	"contains s":             "",
	"startsWith any words":   "",
	"not iequals s":          "",
	"like any words":         "",
	"? yes : no":             "",
	"let x = n; x":           "",
	"and s contains empty":   diag.Warning,
	"or s like any words":    diag.Warning,
	"or (yes ? no : yes)":    diag.Warning,
	"and (let x = n; x > 1)": diag.Warning,
	"and n > 1":              diag.Error,
	"&& s contains empty":    diag.Error,
}

func TestWarningsAboutTheWords(t *testing.T) {
	source := []string{"package main"}
	want, got := map[string]string{}, map[string]string{}
	declare := func(text string) {
		source = append(source, fmt.Sprintf("//exprgen:rule R%d(r *Row): %s", len(source), text), "")
	}
	note := func(outcome string) {
		if outcome != "" {
			want[source[len(source)-2]] = outcome
		}
	}
	for code, rules := range wordWarnings {
		for _, rule := range lines(rules) {
			declare(rule)
			note(string(code))
		}
	}
	for line, severity := range prose {
		source = append(source, "// "+line)
		declare("doc.s")
		if severity != "" {
			want["// "+line] = string(severity)
		}
	}
	m := gentest.New(t, map[string]string{"types.go": wordTypes, "rules.go": strings.Join(source, "\n")})
	for _, d := range m.Generate() {
		if d.Code == diag.Directive {
			got[source[d.Line-1]] += string(d.Severity)
		} else {
			got[source[d.Line-1]] += string(d.Code)
		}
	}
	assert.Equal(t, want, got)
}

func TestARuleUnderProseKeepsItsMeaning(t *testing.T) {
	m := gentest.New(t, map[string]string{"main.go": `package main

// or name contains prefix
//exprgen:rule Warned(name, prefix string) explain: name > prefix

// contains name
//exprgen:rule Quiet(name string, ok bool): ok

func main() { println(Warned("b", "a"), Warned("a", "a"), WarnedExplain("b", "a").Holds, Quiet("", true)) }
`})
	problems := m.Generate()
	require.Len(t, problems, 1)
	assert.Equal(t, diag.Warning, problems[0].Severity)
	assert.Equal(t, "true false true true\n", m.Run())
}
