package rel

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// outputName is the def that is the rule.
const outputName = "output"

// definition is the union of the defs of one name.
type definition struct {
	bodies        []syntax.Node
	value         relation
	begun, isDone bool
}

func (l *lowerer) definitions(n *syntax.Definitions) *ir.Expr {
	var output *syntax.Name
	for _, def := range n.Defs {
		if l.defs[def.Name.Name] == nil {
			l.defs[def.Name.Name] = &definition{}
		}
		l.defs[def.Name.Name].bodies = append(l.defs[def.Name.Name].bodies, def.Body)
		if def.Name.Name == outputName {
			output = def.Name
		}
	}
	for _, def := range n.Defs {
		l.definition(def.Name) // also those that nothing uses, for their errors
	}
	if output == nil {
		l.fail(n, diag.Errorf(diag.UnknownName, "the definitions have no %s", outputName).WithHint("def %s = ... is the rule", outputName))
		return ir.False
	}
	return l.formula(output, nil)
}

func (l *lowerer) definition(use *syntax.Name) relation {
	def := l.defs[use.Name]
	switch {
	case def.isDone:
		return def.value
	case def.begun:
		return l.errorf(use, diag.Cycle, "%s depends on itself, and recursion cannot be compiled", use.Name)
	}
	def.begun = true
	def.value, def.isDone = l.inferTypes(use, l.union(def.bodies[0], l.lowerAll(def.bodies, nil)...)), true
	return def.value
}
