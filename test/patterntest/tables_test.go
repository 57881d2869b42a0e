package patterntest

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/table/automaton"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/test/gentest"
)

// explosive has millions of states in either direction.
const explosive = `c[ab]*a[ab]{24}d|d[ab]{24}a[ab]*c`

func form(m automaton.Matcher) (string, func(string) bool) {
	switch {
	case m.Words != nil:
		return "words", m.Words.Match
	case m.Small != nil:
		return "small", m.Small.Match
	case m.Backward:
		return "backward", m.Table.MatchBackward
	case m.Table != nil:
		return "table", m.Table.Match
	}
	return "regexp", nil
}

// agree checks a valid pattern on the texts, and returns the form that it took.
func agree(t *testing.T, pattern string, texts ...string) string {
	t.Helper()
	m, ok := automaton.Compile(pattern)
	name, match := form(m)
	if !ok {
		return name
	}
	re := regexp.MustCompile(pattern)
	for _, s := range texts {
		if want := re.MatchString(s); match(runtime.SkipTo(s, m.Prefix)) != want {
			t.Fatalf("%q as %s on %q: want %t", pattern, name, s, want)
		}
	}
	return name
}

func TestRandomPatterns(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	forms, texts := map[string]int{}, make([]string, 100)
	patterns := gentest.Size(500, 1500)
	for range patterns {
		for i := range texts {
			texts[i] = randomText(r)
		}
		forms[agree(t, randomPattern(r), texts...)]++
	}
	for _, name := range []string{"words", "small", "table", "backward"} {
		require.Greater(t, forms[name], patterns/50, name)
	}
}

func TestForms(t *testing.T) {
	texts := []string{"abc", "axbyc", "x.PHP", "a@b.cc"}
	for n := range 70 {
		texts = append(texts, strings.Repeat("a", n), "a"+strings.Repeat("é", n)+"b")
	}
	for _, c := range []struct{ pattern, form string }{
		{`(?s)^.*a.c.*$`, "words"},
		{`(?s)^.*a.{62}b.*$`, "words"},
		{`a{65}`, "table"},
		{`(?s)^.x.*y.$`, "small"},
		{`^[a-z]+@[a-z.]+\.[a-z]{2,}$`, "small"},
		{`(?i)(?s)^.*\.php$`, "backward"},
		{`(?s)^.*a.{30}$`, "backward"},
		{`(a|b)*a(a|b){24}`, "backward"},
		{`\pL{1000}`, "table"},
		{explosive, "regexp"},
	} {
		t.Run(c.pattern, func(t *testing.T) { require.Equal(t, c.form, agree(t, c.pattern, texts...)) })
	}
}

// Words that share a bit mask must not run into each other, wherever they stand.
func TestOffsets(t *testing.T) {
	var texts []string
	for n := range 10 {
		for _, word := range []string{"ab", "abc", "bcd", "abd", "éab", "aéb", "bc"} {
			texts = append(texts, strings.Repeat("x", n)+word, strings.Repeat("x", n)+word+"xxxxx")
		}
	}
	require.Equal(t, "words", agree(t, `ab|[bc]cd|c`, texts...))
	require.Equal(t, "small", agree(t, `[ab]+c|d$`, texts...))
}

func TestLikePatternsNeedNoFallback(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		pattern := pick(r, "(?s)^", "(?is)^")
		for range 1 + r.IntN(12) {
			pattern += pick(r, ".*", ".", "a", "k", "é", "-", "user")
		}
		require.NotEqual(t, "regexp", agree(t, pattern+"$", randomText(r)), pattern)
	}
}

func FuzzAgainstRegexp(f *testing.F) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		f.Add(randomPattern(r), randomText(r))
	}
	f.Fuzz(func(t *testing.T, pattern, s string) {
		if _, err := regexp.Compile(pattern); err == nil {
			agree(t, pattern, s, s[:len(s)/2], s[len(s)/2:], s+s, pattern)
		}
	})
}
