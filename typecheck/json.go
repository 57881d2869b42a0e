package typecheck

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/typecheck/internal/jsonshape"
)

// document returns what a rule, or the rules of a set, read of a JSON document. It is nil
// without the option json, and after an error.
func (p *packageChecker) document(checkers ...*checker) *ir.Document {
	first := checkers[0]
	if !first.rule.JSON {
		return nil
	}
	if len(first.params) == 0 {
		first.ownProblems = append(first.ownProblems, diag.Errorf(diag.Directive, "json needs a first parameter, which the document stands for"))
		return nil
	}
	rules, checkerOf := make([]*ir.Rule, len(checkers)), map[*ir.Rule]*checker{}
	for i, c := range checkers {
		if rules[i] = p.lower(c); rules[i].Clause == nil {
			return nil
		}
		checkerOf[rules[i]] = c
	}
	document, problems := jsonshape.Of(rules, p.ruleOf, first.file.NameOf)
	for _, problem := range problems {
		c := checkerOf[problem.Rule]
		c.findings = append(c.findings, diag.Finding{Span: problem.Span, Problem: problem.Problem})
	}
	return document
}
