package optimize

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/test/irtest"
)

func TestABatchAlsoPlansForAFirstTestThatDecides(t *testing.T) {
	for text, want := range map[string]string{
		`age > 1 and score > 2`: `AllOf(>((*r).Age, 1), >((*r).Score, 2)); >((*r).Age, 1); and(>((*r).Age, 1), >((*r).Score, 2))`,
		`age > 1 or score > 2`:  `AnyOf(>((*r).Age, 1), >((*r).Score, 2)); not(>((*r).Age, 1)); or(>((*r).Age, 1), >((*r).Score, 2))`,
		`age > 1`:               `>((*r).Age, 1); <nil>; <nil>`,
	} {
		batch := Rule(irtest.Rule(t, "batch", text).Rules[0]).Batch
		assert.Equal(t, want, fmt.Sprintf("%v; %v; %v", batch.Body, batch.Probe, batch.Sparse), text)
	}
}

func TestColumnsUseVectorsWhereTheyCan(t *testing.T) {
	for text, want := range map[string]string{
		`name == "x" and age > 1`:  `keep >(Age, 1); each ==(Name, "x")`,
		`f < score`:                `keep >(Score, f)`,
		`age > 1 or score < 2`:     `without [drop >(Age, 1); drop <(Score, 2)]`,
		`age not in [1, 7]`:        `drop ==(Age, 1); drop ==(Age, 7)`,
		`rank > 1`:                 `keep >(Rank, 1); keep valid Rank`,
		`not (rank > 1)`:           `without [keep >(Rank, 1); keep valid Rank]`,
		`rank is null`:             `drop valid Rank`,
		`age > 1 and First(n) > 2`: `each and(>(Age, 1), >(call[First](n), 2))`, // the calls stay in the order of the rows
	} {
		assert.Equal(t, want, spellSteps(Rule(irtest.Rule(t, "columns", text).Rules[0]).Columns.Steps), text)
	}
}

func spellSteps(steps []plan.MaskStep) string {
	words := make([]string, len(steps))
	for i, step := range steps {
		verb := map[bool]string{false: "keep", true: "drop"}[step.Drop]
		switch {
		case step.Test != nil:
			words[i] = "each " + step.Test.String()
		case step.Valid != nil:
			words[i] = verb + " valid " + step.Valid.Name
		case step.Vector != nil:
			words[i] = verb + " " + (&ir.Expr{Op: step.Vector.Op, Args: []*ir.Expr{step.Vector.Column.Ref(), step.Vector.With}}).String()
		default:
			words[i] = "without [" + spellSteps(step.Without) + "]"
		}
	}
	return strings.Join(words, "; ")
}

func TestAnExplanationKeepsEachClauseAndCallsOnce(t *testing.T) {
	const text = `s like "a%" and First(n) > a`
	assert.Nil(t, Rule(irtest.Rule(t, "", text).Rules[0]).Explanation)
	parts := Rule(irtest.Rule(t, "explain", text).Rules[0]).Explanation.Parts
	require.Len(t, parts, 2)
	assert.Equal(t, `TextHasPrefix(s, "a")`, parts[0].Cond.String())
	assert.False(t, parts[0].CallsGo)
	assert.Equal(t, `>(value, a)`, parts[1].Cond.String())
	assert.Equal(t, `call[First](n)`, parts[1].Operands[0].Value.String())
	assert.True(t, parts[1].CallsGo)
}

// numbered fills in format with each number below n.
func numbered(n int, format string) []string {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = fmt.Sprintf(format, i)
	}
	return texts
}

func planSet(t *testing.T, options string, texts ...string) *plan.Set {
	return Set(irtest.Set(t, options, texts...).Sets[0])
}

func TestASetDealsWithANilRowFirst(t *testing.T) {
	set := planSet(t, "", `age > 1 and score > 2`, `age != 1`, `score > 1 or on`)
	assert.Equal(t, "[false true on]", fmt.Sprint(set.WhenNil))
	assert.Equal(t, `and(>((*r).Age, 1), >((*r).Score, 2))`, set.Rules[0].Body.String())
	assert.Nil(t, planSet(t, "", `age > 1`, `on`).WhenNil, "only one rule reads the row")
}

func TestRulesOfASetShareALookup(t *testing.T) {
	set := planSet(t, "", `on`, `m["k"] > 1`, `m["k"] < n`)
	require.Len(t, set.Shared, 1)
	assert.Equal(t, 1, set.Shared[0].Before)
	assert.Equal(t, `lookup(m, "k")`, set.Shared[0].Value.String())
	assert.Equal(t, `<(value, n)`, set.Rules[2].Body.String())
	assert.Empty(t, planSet(t, "", `m["k"] > 1`, `Touch(r)`, `m["k"] < n`).Shared)
}

func TestASetIsIndexedOnceThatPays(t *testing.T) {
	const format = "a == %d and b < c and f < score"
	assert.Nil(t, planSet(t, "", numbered(maxPlainRules, format)...).Index)
	assert.Nil(t, planSet(t, "", numbered(maxPlainRules+1, "xs[%d] < n")...).Index, "the rules share no test")

	for options, rest := range map[string]string{
		"":           `and(<(b, c), <(f, (*r).Score))`,
		"branchless": `AllOf(<(b, c), <(f, (*r).Score))`,
	} {
		index := planSet(t, options, numbered(maxPlainRules+1, format)...).Index
		require.NotNil(t, index)
		require.Len(t, index.Fields, 1)
		assert.Equal(t, "a", index.Fields[0].Key.String())
		assert.Equal(t, rest, index.Candidates[0].Rest.String())
	}
}
