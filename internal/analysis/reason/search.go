package reason

import (
	"maps"
	"slices"

	"github.com/exprgen/exprgen/internal/analysis/valueset"
	"github.com/exprgen/exprgen/internal/ir"
)

// The budget is in steps of about a tenth of a microsecond. It grows with what
// has been translated, so that the total stays linear in the size of the rules.
const (
	startBudget    = 100_000
	budgetPerNode  = 200
	maxQueryBudget = 50_000
)

// Model is a solution: a set of values for some subjects, any choice from which satisfies the
// formulas.
type Model map[*Subject]valueset.Set

// Allows reports whether every value that m leaves to a subject is in set.
func (m Model) Allows(subject *Subject, set valueset.Set) bool {
	return m.values(subject).Minus(set).IsEmpty()
}

func (m Model) values(subject *Subject) valueset.Set {
	if set, ok := m[subject]; ok {
		return set
	}
	return subject.domain
}

// Possible reports whether the formulas may all hold at once.
func (p *Prover) Possible(formulas ...*Formula) bool {
	_, possible := p.Solve(formulas...)
	return possible
}

// Solve is Possible, and also returns a model if it found one within its budget.
func (p *Prover) Solve(formulas ...*Formula) (Model, bool) {
	granted := min(p.budget, maxQueryBudget)
	s := &search{budget: granted}
	possible := s.satisfy(Model{}, formulas)
	p.budget -= granted - max(s.budget, 0)
	return s.found, possible
}

// search tries the alternatives of formulas depth first.
type search struct {
	budget int
	found  Model
}

// satisfy reports whether m, which it narrows, may leave room for the formulas.
func (s *search) satisfy(m Model, formulas []*Formula) bool {
	var choices []*Formula
	for pending := slices.Clone(formulas); len(pending) > 0; {
		if s.budget--; s.budget < 0 {
			return true // unknown counts as possible
		}
		f := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case f.op == ir.OpAnd || len(f.parts) == 1:
			pending = append(pending, f.parts...)
		case f.op == ir.OpOr:
			choices = append(choices, f)
		default:
			s.budget -= f.set.Complexity()
			m[f.subject] = m.values(f.subject).Intersect(f.set)
			if m[f.subject].IsEmpty() {
				return false
			}
		}
	}
	return s.choose(m, choices)
}

// choose picks the undecided or that has the fewest alternatives left, and tries each of them.
func (s *search) choose(m Model, choices []*Formula) bool {
	var open, fewest []*Formula
	place := -1
	for _, choice := range choices {
		if s.forces(m, choice, true) {
			continue
		}
		left := slices.DeleteFunc(slices.Clone(choice.parts), func(part *Formula) bool { return s.forces(m, part, false) })
		if place < 0 || len(left) < len(fewest) {
			place, fewest = len(open), left
		}
		open = append(open, choice)
	}
	if place < 0 {
		s.found = m
		return true
	}
	return slices.ContainsFunc(fewest, func(part *Formula) bool {
		open[place] = part
		s.budget -= len(m)
		return s.satisfy(maps.Clone(m), open)
	})
}

// forces reports whether f has the given outcome for all the values that m allows.
func (s *search) forces(m Model, f *Formula, outcome bool) bool {
	if s.budget--; s.budget < 0 {
		return false
	}
	switch {
	case f.op == ir.OpIn && outcome:
		s.budget -= f.set.Complexity()
		return m.Allows(f.subject, f.set)
	case f.op == ir.OpIn:
		s.budget -= f.set.Complexity()
		return m.values(f.subject).Intersect(f.set).IsEmpty()
	case (f.op == ir.OpOr) == outcome:
		return slices.ContainsFunc(f.parts, func(part *Formula) bool { return s.forces(m, part, outcome) })
	}
	return !slices.ContainsFunc(f.parts, func(part *Formula) bool { return !s.forces(m, part, outcome) })
}
