package sqlplan

import (
	"go/types"
	"maps"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// emit returns the Go that builds c, as an expression of type where.Expr.
func emit(c cond) *ir.Expr { return facts{}.emit(c) }

// facts are the conditions in Go whose outcome an enclosing if has settled.
type facts map[ir.ID]bool

func build(function string, args ...*ir.Expr) *ir.Expr {
	return plan.WhereFunction(function, plan.ExprType, args...)
}

func constant(holds bool) *ir.Expr { return build("Bool", ir.Bool(holds)) }

// template returns the arguments by which package where takes f.
func (f fragment) template() []*ir.Expr { return append([]*ir.Expr{ir.String(f.text)}, f.args...) }

// maxJoinedText is the length up to which several tests share one template.
const maxJoinedText = 100

func (known facts) emit(c cond) *ir.Expr {
	c = known.apply(c)
	if text, ok := spell(c); ok && (c.kind == fixed || c.kind == conjunction && len(text.text) <= maxJoinedText) {
		return guarded(build("SQL", text.template()...))
	}
	switch c.kind {
	case inGo:
		return build("Bool", c.expr)
	case chosen:
		return guarded(negatedIf(c.isNegated, c.expr))
	case let:
		return ir.Let(c.variable, c.expr, known.emit(c.terms[0]))
	case anyPass:
		return negatedIf(c.isNegated, build("Any", collect(c.loop, ir.True, known.emit(c.terms[0]))))
	}
	return known.emitJunction(c)
}

// guarded returns a test as never null. Each is joined to the condition that its arguments are not,
// so Go builds it only inside an if that has seen to that.
func guarded(test *ir.Expr) *ir.Expr {
	present := *test
	present.Nullable = false
	return &present
}

func negatedIf(isNegated bool, test *ir.Expr) *ir.Expr {
	if isNegated {
		return build("Not", test)
	}
	return test
}

// collect returns a slice of item, from each pass of a loop in Go for which filter holds and item is not null.
func collect(loop ir.Loop, filter, item *ir.Expr) *ir.Expr {
	list := &ir.Var{Name: "list", Type: types.NewSlice(item.Type)}
	return ir.Reduce(list, ir.Zero(list.Type), loop.Each(ir.Where(filter, ir.Yield(plan.Append(list.Ref(), item)))))
}

// emitJunction builds the terms after a test in Go only if that leaves the outcome open, as the predicate would.
func (known facts) emitJunction(c cond) *ir.Expr {
	isAnd, function := c.kind == conjunction, "Or"
	if isAnd {
		function = "And"
	}
	var built []*ir.Expr
	terms := goTestsFirst(c.terms)
	for ; len(terms) > 0 && terms[0].kind != inGo; terms = terms[1:] {
		built = append(built, known.emit(terms[0]))
	}
	if len(terms) > 0 {
		guard, rest := cutGuard(c.kind, terms)
		built = append(built, known.emitGuarded(guard, isAnd, rest))
	}
	switch len(built) {
	case 0:
		return constant(isAnd)
	case 1:
		return built[0]
	}
	return build(function, built...)
}

// cutGuard splits the terms of a junction into the tests in Go that they start with, and the rest.
func cutGuard(by condKind, terms []cond) (guard *ir.Expr, rest cond) {
	var tests []*ir.Expr
	for ; len(terms) > 0 && terms[0].kind == inGo; terms = terms[1:] {
		tests = append(tests, terms[0].expr)
	}
	if by == conjunction {
		return ir.Join(ir.OpAnd, tests...), junction(by, terms)
	}
	return ir.Join(ir.OpOr, tests...), junction(by, terms)
}

// emitGuarded builds rest if the guard has the outcome goesOn. Otherwise the guard decides.
func (known facts) emitGuarded(guard *ir.Expr, goesOn bool, rest cond) *ir.Expr {
	condition := guard
	if !goesOn {
		condition = ir.Not(guard)
	}
	inner := known.with(condition)
	if rest = inner.apply(rest); rest.isConstant() && (rest.kind == conjunction) == goesOn {
		return build("Bool", guard)
	}
	if !goesOn && rest.kind == conjunction && !guard.Calls {
		// An optional filter behind a pointer: in "s.Team == 0 or team == s.Team", s may be nil in each term.
		// One if does for both. Where it is not taken, the guard is the answer.
		if needs, test := cutGuard(conjunction, goTestsFirst(rest.terms)); !needs.IsConst() && !needs.Calls && !test.isConstant() {
			condition = ir.And(needs, known.with(needs).fold(condition))
			return ir.Coalesce(ir.When(condition, inner.with(needs).emit(test)), build("Bool", guard))
		}
	}
	return ir.Coalesce(ir.When(condition, inner.emit(rest)), constant(!goesOn))
}

// goTestsFirst moves the tests in Go to the front, unless one calls Go code, which earlier terms may have to precede.
func goTestsFirst(terms []cond) []cond {
	var first, others []cond
	for _, term := range terms {
		switch {
		case term.kind != inGo:
			others = append(others, term)
		case term.expr.Calls:
			return terms
		default:
			first = append(first, term)
		}
	}
	return append(first, others...)
}

// with returns the facts that are known once a condition holds.
func (known facts) with(condition *ir.Expr) facts {
	more := maps.Clone(known)
	for _, term := range ir.Terms(ir.OpAnd, condition) {
		if !term.Calls {
			more[term.ID()], more[ir.Not(term).ID()] = true, false
		}
	}
	return more
}

// fold replaces the tests that are known by their outcomes.
func (known facts) fold(test *ir.Expr) *ir.Expr {
	return ir.Replace(test, func(e *ir.Expr) *ir.Expr {
		if holds, isKnown := known[e.ID()]; isKnown {
			return ir.Bool(holds)
		}
		return nil
	})
}

// apply is fold for each test in Go of c.
func (known facts) apply(c cond) cond {
	switch {
	case len(known) == 0:
	case c.kind == inGo:
		return goCond(known.fold(c.expr))
	case c.isJunction():
		terms := slices.Clone(c.terms)
		for i, term := range terms {
			terms[i] = known.apply(term)
		}
		return junction(c.kind, terms)
	}
	return c
}

// spell returns c as one template, if all of its text is known now. An or is in parentheses.
func spell(c cond) (text fragment, ok bool) {
	if c.kind == fixed || !c.isJunction() || c.isConstant() {
		return c.text, c.kind == fixed
	}
	format := "? AND ?"
	if c.kind == disjunction {
		format = "? OR ?"
	}
	if len(c.terms) > maxSpelledTerms {
		return text, false
	}
	for i, term := range c.terms {
		next, ok := spell(term)
		if !ok {
			return text, false
		}
		if i > 0 {
			next = sql(format, text, next)
		}
		text = next
	}
	if c.kind == disjunction {
		text = sql("(?)", text)
	}
	return text, true
}

// maxSpelledTerms leaves long junctions to the runtime, which keeps them shallow enough for SQLite.
const maxSpelledTerms = 8

// nested returns c as a part of a larger template, as in a subquery.
func nested(c cond) fragment {
	if text, ok := spell(c); ok {
		return text
	}
	return argument(emit(c))
}
