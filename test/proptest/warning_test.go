package proptest_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/gentest"
)

const claimDriver = `package p

import "testing"

func yes(*Row) bool { return true }
func no(*Row) bool  { return false }

func TestClaims(t *testing.T) {
	rows := rows()
	for _, c := range []struct {
		claim      string
		a, b       func(*Row) bool
		sameCalls bool
	}{%s} {
		for _, row := range rows {
			if a, b := run(c.a, row), run(c.b, row); a.holds != b.holds || c.sameCalls && a != b {
				t.Errorf("false alarm: %%s\n%%+v", c.claim, row)
				break
			}
		}
	}
}
`

// claims turns warnings into pairs of predicates that must agree.
type claims struct {
	rules, table strings.Builder
	count        map[string]int
}

// declare hides the rule's answer from the optimiser, which reasons as the warnings do.
func (c *claims) declare(dialect, text string) string {
	name := fmt.Sprintf("C%d", c.rules.Len())
	fmt.Fprintf(&c.rules, "//exprgen:rule %s(r *Row) %s: (%s) and On or Off\n\n", name, dialect, text)
	return name
}

func (c *claims) add(d gentest.Diagnostic, dialect, source, a, b string, sameCalls bool) {
	c.count[dialect+" "+string(d.Code)]++
	fmt.Fprintf(&c.table, "{%q, %s, %s, %t},\n", d.Message+" in "+source, a, b, sameCalls)
}

var readsElement = regexp.MustCompile(`\bx\b`)

// addClause takes a warning about what starts at an offset in a rule.
func (c *claims) addClause(d gentest.Diagnostic, dialect, text string, at int) {
	start, end := extent(text, at)
	if clause := text[start:end]; d.Code != diag.Redundant && clause[0] == '(' {
		quantifier, answer := "exists", "no"
		if d.Code == diag.AlwaysTrue {
			quantifier, answer = "forall", "yes"
		}
		if isFree := readsElement.MatchString(clause) && !strings.Contains(clause, "x in Xs"); isFree {
			clause = quantifier + "(x in Xs: " + clause + ")"
		}
		c.add(d, dialect, text, c.declare(dialect, clause), answer, false)
		return
	}
	c.add(d, dialect, text, c.declare(dialect, text), c.declare(dialect, cut(text[:start], text[end:])), true)
}

// extent returns the clause, with its parentheses, or the list element that starts at an offset.
func extent(text string, at int) (start, end int) {
	if text[at-1] != '(' {
		return at, at + 1
	}
	end = at
	for depth := 1; depth > 0; end++ {
		depth += map[byte]int{'(': 1, ')': -1}[text[end]]
	}
	return at - 1, end
}

// cut joins what was around a term or an element, less one separator.
func cut(before, after string) string {
	for _, separator := range []string{" and ", " or ", ", "} {
		if strings.HasSuffix(before, separator) || strings.HasPrefix(after, separator) {
			if rest, ok := strings.CutSuffix(before, separator); ok {
				return rest + after
			}
			return before + after[len(separator):]
		}
	}
	return before + after
}

// verify replaces the module's rules by the claims', and runs them.
func (c *claims) verify(m *gentest.Module) {
	m.Write("rules.go", "package p\n\n"+c.rules.String())
	m.Write("claims_test.go", fmt.Sprintf(claimDriver, &c.table))
	m.MustGenerate()
	m.Test()
}

func TestClauseWarningsAreTrue(t *testing.T) {
	seed, texts := setting(t, "SEED", 1), make([]string, setting(t, "RULES", gentest.Size(240, 900)))
	source := "package p\n"
	for i := range texts {
		c := newCrowded(seed, i)
		texts[i] = fmt.Sprintf("//exprgen:rule R%d(r *Row) %s: %s\n", i, c.dialect, c.cond(1+c.IntN(3)))
		source += texts[i] + "\n"
	}
	m := gentest.New(t, map[string]string{"row.go": crowdedRows, "rules.go": source})
	c := claims{count: map[string]int{}}
	for _, d := range m.Generate() {
		i := d.Line/2 - 1
		require.Equal(t, diag.Warning, d.Severity, "%s in %s", d.Message, texts[i])
		if d.Code == diag.AlwaysTrue || d.Code == diag.AlwaysFalse || d.Code == diag.Redundant {
			header, text, _ := strings.Cut(strings.TrimSpace(texts[i]), ": ")
			c.addClause(d, dialects[i%len(dialects)], text, d.Col-1-len(header+": "))
		}
	}
	c.verify(m)
	t.Log(c.count)
	for _, dialect := range dialects {
		for _, code := range []diag.Code{diag.AlwaysTrue, diag.AlwaysFalse, diag.Redundant} {
			assert.Greater(t, c.count[dialect+" "+string(code)], len(texts)/100, "%s %s", dialect, code)
		}
	}
}

func TestShadowedRulesAreNeverFirst(t *testing.T) {
	const size = 6
	sets := gentest.Size(45, 150)
	var lines []string
	for i := range sets {
		c := newCrowded(setting(t, "SEED", 1), i)
		lines = append(lines, fmt.Sprintf("ruleset S%d(r *Row) %s:", i, c.dialect))
		for j := range size {
			lines = append(lines, fmt.Sprintf("  N%d: %s", j, c.cond(c.IntN(3))))
		}
	}
	m := gentest.New(t, map[string]string{
		"row.go": crowdedRows, "sets.go": "package p\n\n//exprgen:file \"sets.expr\"\n", "sets.expr": strings.Join(lines, "\n") + "\n",
	})
	c := claims{count: map[string]int{}}
	for _, d := range m.Generate() {
		if set, place := (d.Line-1)/(size+1), (d.Line-1)%(size+1); d.Code == diag.Shadowed {
			isFirst := fmt.Sprintf("func(r *Row) bool { first, _ := S%dFirst(r); return first == %d }", set, place)
			c.add(d, dialects[set%len(dialects)], strings.Join(lines[d.Line-1-place:d.Line], "\n"), isFirst, "no", false)
		}
	}
	c.verify(m)
	t.Log(c.count)
	for _, dialect := range dialects {
		assert.Greater(t, c.count[dialect+" shadowed"], sets/10, dialect)
	}
}
