// Package where holds the WHERE clauses of rules that have the option postgres or sqlite.
// It imports no driver.
//
// Your own code needs only [Clause]:
//
//	text, args := VisiblePostgres(user, teams).SQL()
//	rows, err := db.Query("SELECT * FROM docs WHERE "+text, args...)
//
// Everything else is exported for generated code. That builds an [Expr] from templates
// ([SQL]) wherever the text is known ahead. Where it depends on a value, as it does for a NaN or
// for a time that is finer than a column, an [Operand] chooses it.
package where

// Engine is a database's dialect of SQL.
type Engine uint8

// The engines.
const (
	Postgres Engine = iota
	SQLite
)

// Clause is a condition with its arguments. Its text is never empty, is in parentheses, and is
// never NULL, so NOT of it selects all the other rows. No argument is a slice.
//
// A Clause never changes, and is safe for concurrent use. The zero Clause selects no row.
type Clause struct {
	engine Engine
	cond   Expr
	table  string
}

// Clause returns a condition as a clause for e.
func (e Engine) Clause(cond Expr) Clause { return Clause{engine: e, cond: cond} }

// Table returns the clause with each column qualified by the name or alias of its table.
// The alias is quoted, so its case matters. With "", no column is qualified.
func (c Clause) Table(alias string) Clause {
	c.table = alias
	return c
}

// SQL returns the text, with the engine's placeholders, and the arguments for them: $1 for
// PostgreSQL, and ?1 for SQLite. If the query has arguments of its own, pass them as before.
// They come first in the result, and the placeholders are numbered after them.
func (c Clause) SQL(before ...any) (string, []any) {
	w := writer{Clause: c, isNumbered: true}
	w.write(before)
	return w.text.String(), w.args
}

// ToSql returns the text with ? for each argument, as squirrel, GORM and sqlx take it.
// It fails only if the name of a column or of the table cannot be written that way.
func (c Clause) ToSql() (string, []any, error) { //nolint:revive // squirrel's interface has this name
	w := writer{Clause: c}
	if w.write(nil); w.err != nil {
		return "", nil, w.err
	}
	return w.text.String(), w.args, nil
}
