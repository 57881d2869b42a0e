package lint_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/analysis/lint"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/irtest"
)

// checkWarns takes rules in which ‹ and › surround what the one warning must point at,
// each with a part of its message or hint. Package irtest declares the names in the rules.
func checkWarns(t *testing.T, code diag.Code, rules map[string]string) {
	t.Helper()
	for marked, words := range rules {
		before, rest, _ := strings.Cut(marked, "‹")
		inside, after, _ := strings.Cut(rest, "›")
		f := irtest.Rule(t, "", before+inside+after)
		if warnings := lint.File(f); assert.Len(t, warnings, 1, marked) {
			w, position := warnings[0], f.Rules[0].Source.Text.Position
			assert.Equal(t, code, w.Code, marked)
			assert.Contains(t, w.Message+"\n"+w.Hint, words, marked)
			assert.Equal(t, position(len(before)), w.Pos, marked)
			assert.Equal(t, position(len(before+inside)), w.End, marked)
		}
	}
}

func checkQuiet(t *testing.T, dialect string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		assert.Empty(t, lint.File(irtest.Rule(t, dialect, text)), text)
	}
}

func TestNeverTrue(t *testing.T) {
	checkWarns(t, diag.AlwaysFalse, map[string]string{
		`‹a > 30 and on and a < 20›`:         "`a > 30` and `a < 20` exclude each other",
		`‹a > 1 and a < 2›`:                  "never true",
		`‹s == "x" and s == "y"›`:            "exclude each other",
		`‹p is null and p > 1›`:              "exclude each other",
		`on and ‹u8 > 255›`:                  "u8 is from 0 to 255",
		`exists(x in xs: ‹x > 3 and x < 2›)`: "exclude each other",
	})
	checkQuiet(t, "",
		`a >= 30 and a <= 30`,
		`f > 1 and f < 2`,
		`a > 30 and b < 20`,
		`age > 30 and Touch(r) and age < 20`, // the call may change the field
		`First(n) > 30 and First(n) < 20`,
		`on and false`, // that is on purpose
	)
}

func TestAlwaysTrue(t *testing.T) {
	checkWarns(t, diag.AlwaysTrue, map[string]string{
		`‹a != 1 or on or a != 2›`: "one of `a != 1` and `a != 2` always holds",
		`‹age < 5 or age >= 5›`:    "always true",
		`‹u8 >= 0› and on`:         "u8 is from 0 to 255",
	})
	checkQuiet(t, "",
		`f < 5 or f >= 5`,       // NaN is neither
		`rank < 5 or rank >= 5`, // nor is null
		`a < 5 or a > 5`,
		`true`,
	)
	checkQuiet(t, "milvus", `Rank > 1 or not (Rank > 1)`) // unknown stays unknown
}

func TestRedundant(t *testing.T) {
	var long []string
	for i := range 70 {
		long = append(long, fmt.Sprintf("xs[%d] > n", i))
	}
	checkWarns(t, diag.Redundant, map[string]string{
		`‹a > 1› and a > 5`:                            "`a > 1` changes nothing beside `a > 5`",
		`a > 1 or ‹a > 5›`:                             "`a > 5` changes nothing beside `a > 1`",
		`on and off and ‹on›`:                          "beside `on`",
		`a > 5 and (on or (‹a > 1› and off))`:          "beside `a > 5`",
		strings.Join(long, " or ") + ` or ‹xs[3] > n›`: "repeats an earlier clause",
	})
	checkQuiet(t, "",
		`a > 1 and a < 5`,
		`p is not null and p > 1`,      // it shows that the author thought of null
		`a > 1 and Touch(r) and a > 5`, // the first test guards the call
		`Touch(r) and Touch(r)`,
	)
}

func TestNullTrap(t *testing.T) {
	checkWarns(t, diag.NullTrap, map[string]string{
		`‹ps != ""›`:                                  "null",
		`on and ‹next.name != ""›`:                    "null",
		`ps is not null and on or ‹ps != ""› and off`: "null",
	})
	checkQuiet(t, "",
		`s != ""`,
		`name != ""`, // a nil row is not expected
		`ps is not null and ps != ""`,
		`ps is null or ps != ""`,
		`next.age > 1 and next.name != ""`,
		`len(xs) > 0 and xs[0] != 0`,
	)
}

func TestShadowed(t *testing.T) {
	f := irtest.Set(t, "", `s == "x"`, `a > 1`, `on`, `a > 5 and off`)
	warnings := lint.File(f)
	require.Len(t, warnings, 1)
	assert.Equal(t, diag.Shadowed, warnings[0].Code)
	assert.Equal(t, "R4 is never the first match: R2, on line 3, holds whenever it does", warnings[0].Message)
	assert.Equal(t, f.Sets[0].Rules[3].Source.Pos, warnings[0].Pos)

	for _, texts := range [][]string{
		{`a > 5`, `a > 1`},
		{`a > 1 and on`, `a > 5`},
		{`age > 1`, `not Touch(r)`, `age > 5`}, // the call may change the field
	} {
		assert.Empty(t, lint.File(irtest.Set(t, "", texts...)), "%q", texts)
	}
}

func TestShadowedAmongManyRules(t *testing.T) {
	var texts []string
	for i := range 200 {
		texts = append(texts, fmt.Sprint("a == ", i))
	}
	warnings := lint.File(irtest.Set(t, "", append(texts, `a == 99 and on`)...))
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0].Message, "R201 is never the first match: R100,")
}
