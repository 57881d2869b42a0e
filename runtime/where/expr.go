package where

import "slices"

// Expr is a piece of SQL with its arguments. The zero Expr is the condition that never holds.
type Expr struct {
	form     form
	template string
	args     []any  // each is a value to bind, or an Expr to write in place
	terms    []Expr // of an and or an or: two or more
}

type form uint8

const (
	never form = iota
	always
	templated
	and
	or
)

// SQL returns a template with its arguments. In it, {name} stands for a column, and ? for the
// next argument. A } in a name is doubled. A template has no OR outside parentheses.
func SQL(template string, args ...any) Expr {
	return Expr{form: templated, template: template, args: args}
}

// Bool returns the condition that holds for every row, or for none.
func Bool(holds bool) Expr {
	if holds {
		return Expr{form: always}
	}
	return Expr{form: never}
}

// And returns the condition that all the terms hold.
func And(terms ...Expr) Expr { return join(and, always, terms) }

// Or returns the condition that one of the terms holds.
func Or(terms ...Expr) Expr { return join(or, never, terms) }

// Any is Or for a slice that was built in a loop.
func Any(terms []Expr) Expr { return Or(terms...) }

// join leaves out the terms that are neutral, and flattens those that are joined in the same way.
func join(by, neutral form, terms []Expr) Expr {
	kept := make([]Expr, 0, len(terms))
	for _, term := range terms {
		switch term.form {
		case neutral:
		case always, never:
			return term
		case by:
			kept = append(kept, term.terms...)
		default:
			kept = append(kept, term)
		}
	}
	switch len(kept) {
	case 0:
		return Expr{form: neutral}
	case 1:
		return kept[0]
	}
	return Expr{form: by, terms: kept}
}

// Not returns the opposite of a condition. It turns a comparison around, because SQLite uses
// no index for NOT (a < b).
func Not(cond Expr) Expr {
	switch cond.form {
	case never, always:
		return Bool(cond.form == never)
	case and, or:
		terms := slices.Clone(cond.terms)
		for i, term := range terms {
			terms[i] = Not(term)
		}
		if cond.form == and {
			return Or(terms...)
		}
		return And(terms...)
	}
	if opposite, ok := opposites[cond.template]; ok {
		return SQL(opposite, cond.args...)
	}
	return SQL("NOT (?)", cond)
}

var opposites = map[string]string{
	"? = ?": "? <> ?", "? < ?": "? >= ?", "? > ?": "? <= ?",
	"? <> ?": "? = ?", "? >= ?": "? < ?", "? <= ?": "? > ?",
}

// relation compares two values, each of which is an Expr or is bound.
func relation(x any, op string, y any) Expr { return SQL(relations[op], x, y) }

var relations = map[string]string{"=": "? = ?", "<>": "? <> ?", "<": "? < ?", "<=": "? <= ?", ">": "? > ?", ">=": "? >= ?"}
