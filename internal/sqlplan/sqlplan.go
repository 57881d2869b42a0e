// Package sqlplan translates a checked rule to a WHERE clause, or says why it cannot do so exactly.
//
// The result is not yet text. It is a plan for Go code that builds the clause with package
// runtime/where, because whatever depends only on parameters is worked out in Go. For
//
//	Open(d *Doc, team *int64): team is null or d.team == team
//
// it is: if team is nil, a clause that always holds, and else "team" = ? with *team.
//
// # Three kinds of expression
//
// An expression that reads nothing of the row stays IR, and Go evaluates it. One that does becomes
// a value (value.go) or a cond (cond.go).
//
// SQL has a third truth value, and a rule has not. So a value is some SQL together with the
// condition that it is present, and each test is joined to that: a < 1 becomes
// "a IS NOT NULL AND a < 1", and its negation "a IS NULL OR a >= 1". Neither is ever NULL.
// An engine may evaluate such terms in any order, so a value's SQL must not fail even where it is absent.
//
// # Choices
//
// A test of a choice is split into a test of each side (expand.go): (a ?? 0) > n becomes
// "a > n, or a is null and 0 > n". An index can still serve the first, and Go decides the second.
package sqlplan

import (
	"cmp"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/optimize"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// Check reports what the rules of f have that their engines cannot take.
func Check(f *ir.File) (problems []diag.Diagnostic) {
	for _, r := range f.Rules {
		_, findings := Rule(r)
		problems = append(problems, r.Source.Text.Locate(findings)...)
	}
	return problems
}

// Rule plans a clause for each engine that r names. The plans mean nothing if there is a finding.
func Rule(r *ir.Rule) (clauses []*plan.Where, findings []diag.Finding) {
	if r.Called == nil {
		return nil, nil
	}
	for _, engine := range r.Source.Engines {
		t := &translator{rule: r, engine: engine, findings: findings, at: r.Source.Expr.Extent()}
		t.bound = map[*ir.Var]*value{r.Params[0]: {group: &group{root: r.Params[0].Type}}}
		cond := t.cond(ir.AssumeNotNil(r.Body, r.Params[:1]))
		if findings = t.findings; len(findings) == 0 {
			body := plan.WhereMethod(t.engineValue(), "Clause", plan.ClauseType, emit(cond))
			clauses = append(clauses, &plan.Where{Engine: engine, Columns: t.columnNames(), Body: optimize.Simplify(body)})
		}
	}
	return clauses, findings
}

// translator translates one rule for one engine.
type translator struct {
	rule   *ir.Rule
	engine rule.Engine

	bound   map[*ir.Var]*value // the row, and the variables of the loops that the database runs
	columns []*column          // in order of first use
	loops   int                // how many of those loops are open
	tests   int                // so far, which maxTests bounds

	at       diag.Span // of the innermost expression that has one
	findings []diag.Finding
}

func (t *translator) isSQLite() bool { return t.engine == rule.SQLite }

// pick returns the text for the engine.
func (t *translator) pick(postgres, sqlite string) string {
	if t.isSQLite() {
		return sqlite
	}
	return postgres
}

func (t *translator) engineValue() *ir.Expr { return plan.WhereConstant(string(t.engine)) }

// isGo reports whether Go can evaluate e, because it reads nothing of the row.
func (t *translator) isGo(e *ir.Expr) bool {
	return !ir.Contains(e, func(x *ir.Expr) bool { return x.Op == ir.OpVar && t.bound[x.Var] != nil })
}

// bind makes v stand for a value in the database, or with nil for one in Go, until the result is called.
func (t *translator) bind(v *ir.Var, to *value) (restore func()) {
	outer := t.bound[v]
	t.bound[v] = to
	return func() { t.bound[v] = outer }
}

// enter makes e the place of errors, until the result is called.
func (t *translator) enter(e *ir.Expr) (leave func()) {
	outer := t.at
	t.at = cmp.Or(e.Span, outer)
	return func() { t.at = outer }
}

// refusal is a panic that ends the translation of one test. cond recovers it, and goes on with the next.
type refusal struct{ diag.Finding }

// refuse returns what to panic with. The reason follows the name of the engine, and the hint says what to write instead.
func (t *translator) refuse(hint, reason string, args ...any) refusal {
	problem := diag.Errorf(diag.SQL, t.pick("PostgreSQL ", "SQLite ")+reason, args...)
	return refusal{diag.Finding{Span: t.at, Problem: problem.WithHint("%s", hint)}}
}

// refuseAnywhere is refuse for a reason that holds of every engine, and so is reported once.
func (t *translator) refuseAnywhere(hint, reason string, args ...any) refusal {
	return refusal{diag.Finding{Span: t.at, Problem: diag.Errorf(diag.SQL, reason, args...).WithHint("%s", hint)}}
}

// inGoInstead is the hint where there is no other way to write a test.
const inGoInstead = "leave this test to a rule of its own, and apply that in Go to the rows that the query returns"

func (t *translator) report(r refusal) {
	if !slices.Contains(t.findings, r.Finding) {
		t.findings = append(t.findings, r.Finding)
	}
}
