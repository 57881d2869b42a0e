package sqlplan

import (
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
)

// fragment is a template as where.SQL takes it, with the Go value for each of its placeholders.
type fragment struct {
	text string
	args []*ir.Expr
}

// sql fills each ? of a format with a fragment.
func sql(format string, parts ...fragment) (f fragment) {
	for _, part := range parts {
		before, after, _ := strings.Cut(format, "?")
		f.text, format = f.text+before+part.text, after
		f.args = append(f.args, part.args...)
	}
	f.text += format
	return f
}

// argument returns a placeholder for a value that Go computes.
func argument(x *ir.Expr) fragment { return fragment{"?", []*ir.Expr{x}} }

// cond is a condition that is never NULL. The zero cond always holds.
type cond struct {
	kind  condKind
	terms []cond // of an and or an or; the others that have a body have it here

	text, opposite fragment // of a fixed test

	expr      *ir.Expr // a condition in Go, the where.Expr of a chosen test, or the value of a let
	isNegated bool     // for a chosen test, and for a loop

	variable *ir.Var // of a let
	loop     ir.Loop
}

type condKind int

const (
	conjunction condKind = iota
	disjunction
	fixed  // its text is known now
	chosen // a where.Operand chooses its text
	inGo
	let     // binds a variable in Go
	anyPass // an or of the body for each pass of a loop in Go
)

var (
	always = cond{kind: conjunction}
	never  = cond{kind: disjunction}
)

func (c cond) isJunction() bool { return c.kind == conjunction || c.kind == disjunction }
func (c cond) isConstant() bool { return c.isJunction() && len(c.terms) == 0 }

func and(terms ...cond) cond { return junction(conjunction, terms) }
func or(terms ...cond) cond  { return junction(disjunction, terms) }

// junction flattens and folds, and drops a term that is repeated, as the test that a column is not null often is.
func junction(kind condKind, terms []cond) cond {
	var kept []cond
	seen := map[string]bool{}
	for _, term := range terms {
		parts := []cond{term}
		if term.kind == kind {
			parts = term.terms
		} else if term.isConstant() {
			return term
		}
		for _, part := range parts {
			if key := part.key(); key == "" || !seen[key] {
				kept, seen[key] = append(kept, part), true
			}
		}
	}
	if len(kept) == 1 {
		return kept[0]
	}
	return cond{kind: kind, terms: kept}
}

// key is the same for simple tests that are the same, and "" for the others.
func (c cond) key() string {
	switch {
	case c.kind == fixed && len(c.text.args) == 0:
		return c.text.text
	case c.kind == inGo && !c.expr.Calls:
		id := c.expr.ID()
		return string(id[:])
	}
	return ""
}

func not(c cond) cond {
	switch c.kind {
	case conjunction, disjunction:
		terms := slices.Clone(c.terms)
		for i, term := range terms {
			terms[i] = not(term)
		}
		return junction(conjunction+disjunction-c.kind, terms)
	case fixed:
		c.text, c.opposite = c.opposite, c.text
	case inGo:
		return goCond(ir.Not(c.expr))
	case let:
		c.terms = []cond{not(c.terms[0])}
	}
	c.isNegated = !c.isNegated
	return c
}

func goCond(e *ir.Expr) cond {
	switch {
	case e.Is(true):
		return always
	case e.Is(false):
		return never
	}
	return cond{kind: inGo, expr: e}
}

// fixedTest returns a test that is false if one of its arguments is null.
func fixedTest(text, opposite fragment) cond {
	return and(argumentsPresent(text), cond{kind: fixed, text: text, opposite: opposite})
}

func argumentsPresent(f fragment) cond {
	present := always
	for _, arg := range f.args {
		if arg.Nullable {
			present = and(present, goCond(ir.NotNull(arg)))
		}
	}
	return present
}

// negatedByNot returns a test whose opposite has no better spelling.
func negatedByNot(text fragment) cond { return fixedTest(text, sql("NOT (?)", text)) }

func notNull(x fragment) cond { return fixedTest(sql("? IS NOT NULL", x), sql("? IS NULL", x)) }

var (
	operators = map[ir.Op]string{ir.OpEq: "=", ir.OpLt: "<", ir.OpLe: "<=", ir.OpGt: ">", ir.OpGe: ">="}
	opposites = map[ir.Op]string{ir.OpEq: "<>", ir.OpLt: ">=", ir.OpLe: ">", ir.OpGt: "<=", ir.OpGe: "<"}
)

func relation(x fragment, op ir.Op, y fragment) cond {
	return fixedTest(sql("? "+operators[op]+" ?", x, y), sql("? "+opposites[op]+" ?", x, y))
}

func among(x fragment, literals []string) cond {
	list := fragment{text: strings.Join(literals, ", ")}
	return fixedTest(sql("? IN (?)", x, list), sql("? NOT IN (?)", x, list))
}
