package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// prepareSQL lets the rules that are to give WHERE clauses see the rules that they call. It runs
// once all are lowered, and leaves out a rule that leads to one with errors, as a cycle has.
func (p *packageChecker) prepareSQL() {
	isSound := map[*checker]bool{}
	var check func(c *checker) bool
	check = func(c *checker) bool {
		if _, isSeen := isSound[c]; !isSeen {
			isSound[c] = false
			isSound[c] = p.lowered[c].Clause != nil && !slices.ContainsFunc(c.calls, func(made call) bool {
				return p.callable[made.fn] != nil && !check(p.callable[made.fn])
			})
		}
		return isSound[c]
	}
	for _, c := range p.checkers {
		switch {
		case len(c.rule.Engines) == 0 || !check(c):
		case len(c.params) == 0 || !isRowType(c.params[0].Type):
			c.ownProblems = append(c.ownProblems, diag.Errorf(diag.Directive, "a WHERE clause needs a struct as the first parameter, whose fields are the columns"))
		default:
			p.lowered[c].Called = p.ruleOf
		}
	}
}

func isRowType(t types.Type) bool {
	if pointee := ir.Pointee(t); pointee != nil {
		t = pointee
	}
	return ir.Pointee(t) == nil && lower.KindOf(t) == lower.KindStruct
}
