package where

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/runtime"
)

// The module test/sqltest shows that clauses mean what they should. These tests are of their form.

func TestPlaceholders(t *testing.T) {
	cond := Or(SQL("{a} = ?", 1), And(SQL("{b} = ?", 2), SQL("abs(?) < ?", SQL("{c} + ?", 3), 4)))
	before := append(make([]any, 0, 8), "own")
	text, args := Postgres.Clause(cond).SQL(before...)
	assert.Equal(t, `("a" = $2 OR ("b" = $3 AND abs("c" + $4) < $5))`, text)
	assert.Equal(t, []any{"own", 1, 2, 3, 4}, args)
	assert.Nil(t, before[:2][1], "the caller's memory is left alone")

	text, _ = SQLite.Clause(cond).Table("t").SQL("own")
	assert.Equal(t, "(`t`.`a` = ?2 OR (`t`.`b` = ?3 AND abs(`t`.`c` + ?4) < ?5))", text)

	text, args, err := Postgres.Clause(cond).ToSql()
	require.NoError(t, err)
	assert.Equal(t, `("a" = ? OR ("b" = ? AND abs("c" + ?) < ?))`, text)
	assert.Equal(t, []any{1, 2, 3, 4}, args)
}

func textOf(cond Expr) string {
	text, _ := Postgres.Clause(cond).SQL()
	return text
}

func TestFolding(t *testing.T) {
	a, yes, no := SQL("{a}"), Bool(true), Bool(false)
	text, args := Clause{}.SQL()
	assert.Equal(t, "(1 = 0)", text)
	assert.Empty(t, args)
	assert.Equal(t, "(1 = 1)", textOf(And()))
	assert.Equal(t, "(1 = 1)", textOf(Or(a, yes)))
	assert.Equal(t, "(1 = 0)", textOf(And(a, no)))
	assert.Equal(t, `("a")`, textOf(And(yes, Or(no, a))))
	assert.Equal(t, `(NOT ("a") OR "a" >= $1)`, textOf(Not(And(a, relation(a, "<", 1)))))
}

func TestNames(t *testing.T) {
	odd := SQL(`{a}}?"b} > 0`)
	assert.Equal(t, `(U&"a}\003F""b" > 0)`, textOf(odd))
	_, _, err := SQLite.Clause(odd).ToSql()
	assert.ErrorContains(t, err, "without a question mark")
	_, _, err = Postgres.Clause(odd).Table("t\x00").ToSql()
	assert.ErrorContains(t, err, "has a NUL")
}

func TestBoundsAreMovedToWhatAColumnCanHold(t *testing.T) {
	n, at := SQLite.Operand(Integer, "n"), Postgres.Operand(Timestamptz, "at")
	for _, c := range []struct {
		cond Expr
		text string
		args []any
	}{
		{n.Number("<", runtime.Float(-1.5)), "(n <= ?)", []any{int64(-2)}},
		{n.Number(">=", runtime.Float(2.5)), "(n > ?)", []any{int64(2)}},
		{n.Number("=", runtime.Float(2.5)), "(1 = 0)", []any{}},
		{n.Number("<", runtime.Uint(math.MaxUint64)), "(1 = 1)", []any{}},
		{n.Number("<", runtime.Float(math.NaN())), "(1 = 0)", []any{}},
		{at.Time("<", time.Unix(0, 1500)), "(at <= CAST(? AS timestamptz))", []any{"1970-01-01 00:00:00.000001+00"}},
		{at.Time("=", time.Date(0, 2, 29, 0, 0, 0, 0, time.UTC)), "(at = CAST(? AS timestamptz))", []any{"0001-02-29 00:00:00+00 BC"}},
	} {
		text, args, err := Postgres.Clause(c.cond).ToSql()
		require.NoError(t, err)
		assert.Equal(t, c.text, text)
		assert.Equal(t, c.args, args, c.text)
	}
}
