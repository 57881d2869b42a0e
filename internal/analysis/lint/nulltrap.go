package lint

import (
	"slices"

	"github.com/exprgen/exprgen/internal/analysis/reason"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// nullTraps warns of each test such as owner != "" whose answer for a null can
// decide the rule. In owner is not null and owner != "", it cannot.
func nullTraps(r *ir.Rule) []diag.Finding {
	if !hasTrap(r.Clause) {
		return nil
	}
	// A nil struct would make each of its fields a trap, so only a pointer to a scalar may be nil here.
	rows := slices.DeleteFunc(slices.Clone(r.Params), func(param *ir.Var) bool {
		target := ir.Pointee(param.Type)
		return target == nil || !ir.IsAggregate(target) && !ir.CanBeNil(target)
	})
	t := &trapFinder{Prover: reason.NewProver(rows), guarded: map[ir.ID]bool{}}
	t.noteGuards(r.Body)
	t.visit(r.Clause, nil)
	return t.findings
}

func hasTrap(c *ir.Clause) bool {
	return c.Trap != nil || slices.ContainsFunc(c.Parts, hasTrap) || slices.ContainsFunc(c.Bodies, hasTrap)
}

type trapFinder struct {
	*reason.Prover
	guarded  map[ir.ID]bool // lists whose length the rule reads, and map entries whose presence it tests
	findings []diag.Finding
}

// noteGuards finds the guards that the prover cannot connect with what they
// guard: len(xs) > 0 before xs[0], and "k" in m before m.k of a map[string]any.
func (t *trapFinder) noteGuards(body *ir.Expr) {
	ir.Walk(body, func(e *ir.Expr) bool {
		if e.Op == ir.OpLen {
			t.guarded[e.Args[0].ID()] = true
		} else if e.Op == ir.OpIsNull && e.Args[0].Op == ir.OpLookup {
			t.guarded[ir.Entry(e.Args[0].Args[0], e.Args[0].Args[1]).ID()] = true
		}
		return true
	})
}

func (t *trapFinder) isGuarded(e *ir.Expr) bool {
	return e.Op == ir.OpIndex && t.guarded[e.Args[0].ID()] || e.Op == ir.OpEntry && t.guarded[e.ID()]
}

// visit looks at a clause that only matters when the given formulas hold.
func (t *trapFinder) visit(c *ir.Clause, given []*reason.Formula) {
	if trap := c.Trap; trap != nil && !ir.Contains(trap.IsNull, t.isGuarded) && t.Possible(append(slices.Clip(given), t.Formula(trap.IsNull))...) {
		t.findings = append(t.findings, diag.Finding{Span: c.Span, Problem: trap.Warning})
	}
	if c.Given != nil {
		given = append(slices.Clip(given), t.Formula(c.Given))
	}
	for _, body := range c.Bodies {
		t.visit(body, given)
	}
	for i, part := range c.Parts {
		if hasTrap(part) {
			t.visit(part, slices.Concat(given, t.conditionsToMatter(c, i)))
		}
	}
}

// conditionsToMatter returns what must hold of the other parts of c for part number i to decide it.
// In a long junction, only the nearest parts are considered.
func (t *trapFinder) conditionsToMatter(c *ir.Clause, i int) (formulas []*reason.Formula) {
	for j := max(0, i-maxCompared); j < min(len(c.Parts), i+maxCompared); j++ {
		switch other := c.Parts[j].Cond; {
		case j == i, c.Op == syntax.If && j > 0:
		case c.Op == syntax.And, c.Op == syntax.Implies && j == 0, c.Op == syntax.If && i == 1:
			formulas = append(formulas, t.Formula(other))
		case c.Op == syntax.Or, c.Op == syntax.Implies, c.Op == syntax.If:
			formulas = append(formulas, t.Formula(other).Not())
		}
	}
	return formulas
}
