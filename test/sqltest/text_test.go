package sqltest

import (
	"strings"
	"testing"

	"github.com/Masterminds/squirrel"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/runtime/where"
	"github.com/exprgen/exprgen/test/sqltest/engine"
)

func quoted(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

func TestTextStaysText(t *testing.T) {
	texts := []string{"'; DROP TABLE odd; --", "?", "$1", "{text}", `\`, "plain"}
	engine.Each(t, func(t *testing.T, db engine.DB) {
		var columns string
		for _, name := range []string{"a\"b'c`d", `why? $1 :x ::y @z \`, "}{x}}", "select", "*/ -- ;\n"} {
			columns += quoted(name) + " integer DEFAULT 1, "
		}
		db.MustExec("CREATE TABLE odd (" + columns + "text text)")
		for _, text := range texts {
			db.MustExec("INSERT INTO odd (text) VALUES ($1)", text)
		}
		selected := func(clause where.Clause, alias string) []string {
			text, args := clause.Table(alias).SQL()
			got, err := engine.Column[string](db, "SELECT text FROM odd AS "+quoted(alias)+" WHERE "+text, args...)
			require.NoError(t, err, text)
			return got
		}
		for _, alias := range []string{"o", "Order", `a"b`, "a`b", "a.b", "?", "$1", `\`, "x) OR (1 = 1", "{text}"} {
			assert.Equal(t, texts, selected(engine.Pick(db, OddNamesPostgres, OddNamesSQLite)(1), alias))
			assert.Equal(t, texts, selected(engine.Pick(db, OddQuestionPostgres, OddQuestionSQLite)(1), alias))
			assert.Empty(t, selected(engine.Pick(db, OddQuestionPostgres, OddQuestionSQLite)(2), alias))
			assert.Equal(t, texts[:5], selected(engine.Pick(db, OddConstantsPostgres, OddConstantsSQLite)(), alias))
		}
		for _, text := range texts {
			assert.Equal(t, []string{text}, selected(engine.Pick(db, OddValuePostgres, OddValueSQLite)(text), "o"))
			assert.Empty(t, selected(engine.Pick(db, OddValuePostgres, OddValueSQLite)(text+"\x00"), "o"))
		}

		text, args := engine.Pick(db, OddValuePostgres, OddValueSQLite)("plain").Table("odd\x00").SQL()
		_, err := engine.Column[string](db, "SELECT text FROM odd WHERE "+text, args...)
		assert.ErrorContains(t, err, "odd\ufffd", "no table can have that name")

		if !db.IsSQLite { // squirrel numbers every question mark that it sees
			text, args, err := squirrel.Select("count(*)").From("odd").Where(OddQuestionPostgres(1)).PlaceholderFormat(squirrel.Dollar).ToSql()
			require.NoError(t, err)
			count, err := engine.Column[int](db, text, args...)
			require.NoError(t, err)
			assert.Equal(t, []int{len(texts)}, count)
		}
	})
}

// SQLite reads a name in double quotes as a string, if there is no such column.
func TestAMissingColumnFailsTheQuery(t *testing.T) {
	db := engine.SQLite(t)
	db.MustExec("CREATE TABLE odd (other text)")
	text, args := OddValueSQLite("text").SQL()
	_, err := engine.Column[string](db, "SELECT other FROM odd WHERE "+text, args...)
	assert.ErrorContains(t, err, "no such column")
}
