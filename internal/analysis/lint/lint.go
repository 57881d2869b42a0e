// Package lint warns of rules that type-check and still cannot be what their
// author meant. Every warning is certain: when in doubt it says nothing.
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

// notNil returns the parameters that are assumed not to be nil: those of which no rule asks whether they are.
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

// check reports whether some part of c is constant. Whatever else could be said of c would follow from that.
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
		if facts[i] = (fact{c, l.Formula(c.Cond)}); negated {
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

// culprits returns as few of the facts as are still impossible together with more.
func (l *linter) culprits(facts []fact, more ...*reason.Formula) []fact {
	for i := len(facts) - 1; i >= 0; i-- {
		if without := slices.Concat(facts[:i], facts[i+1:]); !l.arePossible(without, more...) {
			facts = without
		}
	}
	return facts
}

// maxNamed is how many clauses a message quotes.
const maxNamed = 4

// list quotes the facts' clauses.
func (l *linter) list(facts []fact) string {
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
