// Package lint warns of rules that type-check and still cannot be what their author meant.
// Every warning is certain: when in doubt it says nothing.
//
// Each check asks package reason whether some conditions can hold together. In age > 18 and
// age > 21, the second test cannot hold while the first fails, so the first is redundant
// (redundant.go). Other checks find clauses that are never or always true (constant.go), tests
// that mislead for a null (nulltrap.go), and rules of a set that an earlier rule hides
// (shadowed.go).
package lint

import (
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/analysis/reason"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// File returns the warnings about a file's rules, which must not have been optimised yet.
func File(f *ir.File) []diag.Diagnostic {
	var warnings []diag.Diagnostic
	var prover *reason.Prover
	var assumed []*ir.Var
	for _, r := range f.AllRules() {
		if r.Clause == nil {
			continue
		}
		// The rules of a set repeat each other's tests, which one prover translates once.
		if params := notNil(r); len(params) == 0 || !slices.Equal(params, assumed) {
			prover, assumed = reason.NewProver(params), params
		}
		l := &linter{Prover: prover, rule: r}
		if hasConstant := l.check(r.Clause); !hasConstant {
			l.findings = append(l.findings, nullTraps(r)...)
		}
		warnings = append(warnings, r.Source.Text.Locate(l.findings)...)
	}
	for _, set := range f.Sets {
		warnings = append(warnings, shadowed(set)...)
	}
	return warnings
}

// notNil returns the parameters that no rule tests for null. They are assumed not to be nil.
func notNil(rules ...*ir.Rule) []*ir.Var {
	return slices.DeleteFunc(slices.Clone(rules[0].Params), func(param *ir.Var) bool {
		return slices.ContainsFunc(rules, func(r *ir.Rule) bool { return slices.Contains(r.NullTested, param) })
	})
}

// linter checks the clauses of one rule.
type linter struct {
	*reason.Prover
	rule     *ir.Rule
	findings []diag.Finding
}

// check warns of the constant parts of c, and reports whether there are any. Only if there are
// none does it look for redundant parts, since a constant part would make others redundant
// too.
func (l *linter) check(c *ir.Clause) (hasConstant bool) {
	if hasConstant = l.findConstants(c); !hasConstant {
		l.findRedundant(c, nil)
	}
	return hasConstant
}

func (l *linter) warn(c *ir.Clause, p diag.Problem) {
	l.findings = append(l.findings, diag.Finding{Span: c.Span, Problem: p})
}

func (l *linter) text(span diag.Span) string { return l.rule.Source.Text.Excerpt(span, rule.MaxQuoted) }

// fact is a clause, or its negation, that is taken as given.
type fact struct {
	clause  *ir.Clause
	formula *reason.Formula
}

func (l *linter) facts(clauses []*ir.Clause, negated bool) []fact {
	facts := make([]fact, len(clauses))
	for i, c := range clauses {
		facts[i] = fact{c, l.Formula(c.Cond)}
		if negated {
			facts[i].formula = facts[i].formula.Not()
		}
	}
	return facts
}

func (l *linter) arePossible(facts []fact, more ...*reason.Formula) bool {
	for _, f := range facts {
		more = append(more, f.formula)
	}
	return l.Possible(more...)
}

// minimalConflict drops each fact that is not needed to make the facts and more impossible together.
func (l *linter) minimalConflict(facts []fact, more ...*reason.Formula) []fact {
	for i := len(facts) - 1; i >= 0; i-- {
		if without := slices.Concat(facts[:i], facts[i+1:]); !l.arePossible(without, more...) {
			facts = without
		}
	}
	return facts
}

// maxNamed is how many clauses a message quotes.
const maxNamed = 4

// quoteAll quotes the facts' clauses.
func (l *linter) quoteAll(facts []fact) string {
	var texts []string
	for _, f := range facts[:min(len(facts), maxNamed)] {
		texts = append(texts, "`"+l.text(f.clause.Span)+"`")
	}
	if len(facts) > maxNamed {
		texts = append(texts, "others")
	}
	if len(texts) < 2 {
		return strings.Join(texts, "")
	}
	return strings.Join(texts[:len(texts)-1], ", ") + " and " + texts[len(texts)-1]
}
