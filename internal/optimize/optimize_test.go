package optimize

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/test/irtest"
)

// plans gives the plan that each rule must have. Package irtest declares the names in the rules.
type plans map[string]string

func (want plans) check(t *testing.T, options string) {
	t.Helper()
	for text, body := range want {
		assert.Equal(t, body, Rule(irtest.Rule(t, options, text).Rules[0]).Body.String(), text)
	}
}

func TestPatternsBecomeTextTests(t *testing.T) {
	plans{
		`s like "ab"`:      `==(s, "ab")`,
		`s like "ab%"`:     `TextHasPrefix(s, "ab")`,
		`s like "%ab"`:     `TextHasSuffix(s, "ab")`,
		`s like "%ab%"`:    `TextContains(s, "ab")`,
		`s like "a%b%c"`:   `holds(TextContains(CutSuffix(CutPrefix(s, "a"), "c"), "b"))`,
		`s like "%a%b%"`:   `holds(TextContains(CutThrough(s, "a"), "b"))`,
		`s like "%"`:       `true`,
		`ps like "%"`:      `not(isnull((*ps)))`,
		`s like "a_"`:      `matches(s, "(?s)^a.$")`,
		`s ilike "ab"`:     `TextEqualFold(s, "ab")`,
		`s ilike "%ab%"`:   `TextContainsFold(s, "ab")`,
		`s ilike "12%"`:    `TextHasPrefix(s, "12")`,
		`s ilike "a%b"`:    `matches(s, "(?i)(?s)^a.*b$")`,
		`s matches "^ab"`:  `TextHasPrefix(s, "ab")`,
		`s matches "a.*b"`: `matches(s, "a.*b")`,                     // the dot stops at a line break
		`s like "\uFFFD%"`: `matches(s, "(?s)^` + "\uFFFD" + `.*$")`, // it also stands for any invalid byte
	}.check(t, "")
}

func TestConstantsMoveAcrossComparisons(t *testing.T) {
	plans{
		`a * 2 + 10 < 100`:  `<(a, 45)`,
		`a * 2 < 7`:         `<=(a, 3)`,
		`a * 2 > -7`:        `>(a, -4)`,
		`a * -3 >= 9`:       `<=(a, -3)`,
		`10 - a < 3`:        `>(a, 7)`,
		`-a == 5`:           `==(a, -5)`,
		`a - b < 0`:         `<(a, b)`,
		`late - early > 1s`: `>(TimeSub(late, early), 1000000000)`,
	}.check(t, "")
}

func TestExactArithmeticGetsAPlainForm(t *testing.T) {
	const num = "convert[runtime.Num]"
	plans{
		`a * b > c`:   `if(and(Fits(a, 32), Fits(b, 32)), >(*(a, b), c), >(*(` + num + `(a), ` + num + `(b)), ` + num + `(c)))`,
		`a + i8 > c`:  `if(Fits(a, 62), >(+(a, convert[int64](i8)), c), >(+(` + num + `(a), ` + num + `(i8)), ` + num + `(c)))`,
		`i8 * u8 > c`: `>(*(convert[int64](i8), convert[int64](u8)), c)`,
	}.check(t, "")
}

func TestTestsOfOneValueMerge(t *testing.T) {
	plans{
		`on and a < b and on`:                `and(on, <(a, b))`,
		`a > 1 and on and a > 5`:             `and(>(a, 5), on)`,
		`a < 3 or a < 9`:                     `<(a, 9)`,
		`a >= 4 and a <= 4`:                  `==(a, 4)`,
		`a == 1 or on or a == 7`:             `or(in(a, 1, 7), on)`,
		`s != "x" and s != "y"`:              `not(in(s, "x", "y"))`,
		`s in ["y", "x"] or s in ["x", "z"]`: `in(s, "y", "x", "z")`,
		`f < 1 or f >= 1`:                    `or(<(f, 1), >=(f, 1))`, // neither holds for NaN
	}.check(t, "")
}

func TestConditionsWithOneAnswerFold(t *testing.T) {
	plans{
		`a < b or on or not (a < b)`:                           `true`,
		`a > 5 and a < 3`:                                      `false`,
		`(on or off) and (on or a > 1) and not on and not off`: `false`,
		`p < 1 or p >= 1`:                                      `and(not(isnull((*p))), or(<((*p), 1), >=((*p), 1)))`, // null is neither
	}.check(t, "")
}

func TestAPointerIsCheckedOnce(t *testing.T) {
	plans{
		`age > 1 and score > 2`:           `and(not(isnull((*r))), >((*r).Age, 1), >((*r).Score, 2))`,
		`age != 1 or score > 2`:           `or(isnull((*r)), not(==((*r).Age, 1)), >((*r).Score, 2))`,
		`next.age > 1 and next.score > 2`: `and(not(isnull((*r))), not(isnull((*(*r).Next))), >((*(*r).Next).Age, 1), >((*(*r).Next).Score, 2))`,
		// The call may set the field to nil.
		`next.age > 1 and Touch(r) and next.score > 2`: `and(not(isnull((*r))), >((*(*r).Next).Age, 1), call[Touch](r), >((*(*r).Next).Score, 2))`,
	}.check(t, "")
}

func TestCheapTestsComeFirst(t *testing.T) {
	plans{
		`exists(x in xs: x > 1) and s like "a%" and a > 1`: `and(>(a, 1), TextHasPrefix(s, "a"), exists(x, xs, >(x, 1)))`,
		`s == "longer" and t == "de" and a > 1`:            `and(==(s, "longer"), ==(t, "de"), >(a, 1))`, // the author may know best
		`a > 1 and p is not null`:                          `and(not(isnull((*p))), >(a, 1))`,
	}.check(t, "")
}

func TestBranchlessJoinsCheapTests(t *testing.T) {
	plans{
		`a > 1 and on`:                    `AllOf(>(a, 1), on)`,
		`a > 1 or (b > 1 and on)`:         `AnyOf(>(a, 1), AllOf(>(b, 1), on))`,
		`s == "longer" and a > 1 and on`:  `and(AllOf(>(a, 1), on), ==(s, "longer"))`,
		`s == "de" and t == "GET" and on`: `AllOf(on, EqualCode(s, "de"), Equal3(t, "GET"))`,
		`a > 1 and a < 9`:                 `and(>(a, 1), <(a, 9))`, // Go makes one comparison of it
		`a > 1 and Touch(r) and on`:       `and(>(a, 1), call[Touch](r), on)`,
	}.check(t, "branchless")
}

func TestAMapEntryIsLookedUpOnce(t *testing.T) {
	plans{
		`m["k"] > a and m["k"] < b`:              `let(value, lookup(m, "k"), and(>(convert[int64](value), a), <(convert[int64](value), b)))`,
		`m["k"] > n and m["l"] < n`:              `and(>(lookup(m, "k"), n), <(lookup(m, "l"), n))`,
		`m["k"] > n and Touch(r) and m["k"] < 9`: `and(>(lookup(m, "k"), n), call[Touch](r), <(lookup(m, "k"), 9))`,
	}.check(t, "")
}

func TestScalarsAreReadStraightFromAnInterface(t *testing.T) {
	plans{`v > 1`: `>(NumOf(v), 1)`, `v == "a"`: `==(TextOf(v), "a")`}.check(t, "")
}

func TestNothingCrossesACall(t *testing.T) {
	plans{
		`s like "a%" and Touch(r) and a > 1`: `and(TextHasPrefix(s, "a"), call[Touch](r), >(a, 1))`,
		`a == 1 or Touch(r) or a == 7`:       `or(==(a, 1), call[Touch](r), ==(a, 7))`,
		`Touch(r) and Touch(r)`:              `and(call[Touch](r), call[Touch](r))`,
	}.check(t, "")
	for _, text := range []string{
		`First(n) * Second(n) > Third(n)`, `First(n) - Second(n) < 0 or Third(n) * 2 == 7`, `First(n) > 1 and Second(n) > 1 and Third(n) > 1 and a > 5 and a < 3`,
	} {
		for _, options := range []string{"", "branchless"} {
			assert.Equal(t, []string{"First", "Second", "Third"}, irtest.Calls(Rule(irtest.Rule(t, options, text).Rules[0]).Body), text)
		}
	}
}

func TestPlanningLeavesTheIRAsItIs(t *testing.T) {
	texts := []string{
		`name like "a%b" and (age == 7 or age == 1 or age in [4, 1]) and age * n > a`,
		`m["k"] > age or m["k"] < n or score > 1 or rank is null`,
		`exists(x in xs: x * 2 > 7) and age > 1 and score > 2 and age > 5 and v == "a"`,
		`First(n) * age > 3 and rank > 1 and name == "de"`,
	}
	files := []*ir.File{irtest.Set(t, "explain", texts...), irtest.Set(t, "branchless", append(numbered(12, "age == %d and on"), texts...)...)}
	for _, text := range texts {
		files = append(files, irtest.Rule(t, "batch columns explain", text), irtest.Rule(t, "branchless", text))
	}
	for _, f := range files {
		before := snapshot(f)
		File(f)
		assert.Equal(t, before, snapshot(f))
	}
}

// snapshot lists every node of a file, with all that it holds.
func snapshot(f *ir.File) string {
	var out strings.Builder
	note := func(root *ir.Expr) {
		ir.Walk(root, func(e *ir.Expr) bool {
			fmt.Fprintf(&out, "%p %s %v %v %t %t %d", e, e, e.Type, e.Span, e.Nullable, e.Fresh, e.Size)
			if e.Type != nil && ir.IsInteger(e.Type) {
				fmt.Fprint(&out, e.Bounds())
			}
			out.WriteString("\n")
			return true
		})
	}
	var noteClause func(*ir.Clause)
	noteClause = func(c *ir.Clause) {
		note(c.Cond)
		for _, operand := range c.Operands {
			note(operand.Value)
		}
		for _, part := range c.Parts {
			noteClause(part)
		}
	}
	for _, r := range f.AllRules() {
		note(r.Body)
		noteClause(r.Clause)
		if r.Batch != nil {
			note(r.Batch.Body)
		}
		if r.Columns != nil {
			note(r.Columns.Body)
		}
	}
	return out.String()
}
