package patterntest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

const driver = `package main

import (
	"regexp"
	"testing"
)

var runtime, len, min, append int

func check(pattern string, rule func(string) bool) {
	re := regexp.MustCompile(pattern)
	for _, s := range texts {
		if rule(s) != re.MatchString(s) {
			println(pattern, "is wrong on", s)
		}
	}
	if testing.AllocsPerRun(10, func() { rule("xaébc\xff") }) > 0 {
		println(pattern, "allocates")
	}
}
`

func TestGeneratedCode(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	patterns := []string{explosive, "a+\n//go:build x\n`\r\uFEFF", `ab\w+`}
	for range 80 {
		patterns = append(patterns, randomPattern(r))
	}
	texts := []string{"ca" + strings.Repeat("b", 24) + "d", "aa\n//go:build x\n`\r\uFEFF"}
	for range 500 {
		texts = append(texts, randomText(r))
	}
	var rules, checks strings.Builder
	for i, pattern := range patterns {
		fmt.Fprintf(&rules, "//exprgen:rule rule%d(s string): s matches %q\n\n", i, pattern)
		fmt.Fprintf(&checks, "check(%q, rule%d)\n", pattern, i)
	}
	m := gentest.New(t, map[string]string{
		"driver.go": driver,
		"main.go":   fmt.Sprintf("package main\n\n%s\nvar texts = %#v\n\nfunc main() {\n%s}\n", &rules, texts, &checks),
	})
	m.MustGenerate()
	m.Vet()
	require.Empty(t, m.Run())
	require.Equal(t, 1, strings.Count(m.Read("main_exprgen.go"), "parsed.Regexp{"))
}
