package compile

import (
	"fmt"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// plan prints the conditions of a plan. Its tables can be read in the Go that follows.
func (t *tracer) plan(f *plan.File) {
	for _, r := range f.Rules {
		t.rulePlan(r)
	}
	for _, set := range f.Sets {
		t.setPlan(set)
	}
}

func (t *tracer) rulePlan(r *plan.Rule) {
	t.rule(r.Source, r.Body.String())
	if batch := r.Batch; batch != nil {
		t.line("batch: " + batch.Body.String())
		if batch.Probe != nil {
			t.line(fmt.Sprintf("batch, where %v seldom holds: %v", batch.Probe, batch.Sparse))
		}
	}
	if r.Columns != nil {
		t.line("columns: " + formatSteps(r.Columns.Steps))
	}
}

func formatSteps(steps []plan.MaskStep) string {
	texts := make([]string, len(steps))
	for i, step := range steps {
		verb := "keep"
		if step.Drop {
			verb = "drop"
		}
		switch {
		case step.Valid != nil:
			texts[i] = fmt.Sprintf("%s valid(%s)", verb, step.Valid.Name)
		case step.Vector != nil:
			comparison := &ir.Expr{Op: step.Vector.Op, Args: []*ir.Expr{step.Vector.Column.Ref(), step.Vector.With}}
			texts[i] = fmt.Sprintf("%s vector %v", verb, comparison)
		case step.Test != nil:
			texts[i] = fmt.Sprintf("keep row by row %v", step.Test)
		default:
			texts[i] = fmt.Sprintf("drop what is left by {%s}", formatSteps(step.Without))
		}
	}
	return strings.Join(texts, "; ")
}

func (t *tracer) setPlan(set *plan.Set) {
	for i, cond := range set.WhenNil {
		t.rule(set.Rules[i].Source, fmt.Sprintf("if %s is nil: %v", set.Params[0].Name, cond))
	}
	for _, shared := range set.Shared {
		t.line(fmt.Sprintf("shared %s = %v", shared.Var.Name, shared.Value))
	}
	if set.Index == nil {
		for _, r := range set.Rules {
			t.rulePlan(r)
		}
		return
	}
	for _, field := range set.Index.Fields {
		t.line(fmt.Sprintf("index on %v, cut at %v", field.Key, field.Cuts))
	}
	for _, candidate := range set.Index.Candidates {
		t.rule(set.Rules[candidate.Rule].Source, fmt.Sprintf("after the index: %v", candidate.Rest))
	}
}
