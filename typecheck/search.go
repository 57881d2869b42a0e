package typecheck

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// searchOf returns an exists or a forall as an explanation evaluates it.
func searchOf(n *syntax.Quantifier, passes []pass) *ir.Search {
	search := &ir.Search{Negated: n.Op == syntax.Forall}
	for _, p := range passes {
		decides := p.body.X
		if search.Negated {
			decides = ir.Not(decides)
		}
		var vars []ir.Operand
		values := []operand{p.key, p.elem}[2-len(n.Vars):]
		for i, name := range n.Vars {
			isShownByFields := i == len(n.Vars)-1 && len(p.fields) > 0
			if name.Name != "_" && canBeShown(values[i]) && !isShownByFields {
				vars = append(vars, ir.Operand{Span: name.Span, Value: values[i].X})
			}
		}
		search.Passes = append(search.Passes, ir.Pass{Decides: p.each(ir.Where(decides, ir.Yield(ir.True))), Vars: append(vars, p.fields...)})
	}
	return search
}

// fieldsRead returns the fields of a struct element that the body of n, which has just been
// lowered, reads. An explanation shows no struct, since that may hold what no rule should see.
func (c *checker) fieldsRead(n *syntax.Quantifier) (fields []ir.Operand) {
	if !c.rule.Explain {
		return nil
	}
	variable, seen := n.Vars[len(n.Vars)-1].Name, map[ir.ID]bool{}
	syntax.Inspect(n.Body, func(node syntax.Node) bool {
		selected, isSelect := node.(*syntax.Select)
		value, isValue := c.operands[node] // which a method is not
		if !isSelect || !isValue || !c.startsAtStruct(selected, variable) {
			return !declares(node, variable)
		}
		if canBeShown(value) && !value.X.Calls && !seen[value.X.ID()] {
			seen[value.X.ID()] = true
			fields = append(fields, ir.Operand{Span: selected.Span, Value: value.X})
		}
		return false
	})
	return fields
}

// startsAtStruct reports whether a path of fields starts at the named variable, and that is a struct.
func (c *checker) startsAtStruct(path syntax.Node, variable string) bool {
	switch n := path.(type) {
	case *syntax.Select:
		return c.startsAtStruct(n.X, variable)
	case *syntax.Name:
		return n.Name == variable && c.operands[n].Kind == lower.KindStruct
	}
	return false
}

// declares reports whether n gives the name to a variable of its own.
func declares(n syntax.Node, name string) bool {
	switch n := n.(type) {
	case *syntax.Let:
		return n.Name.Name == name
	case *syntax.Quantifier:
		return slices.ContainsFunc(n.Vars, func(v *syntax.Name) bool { return v.Name == name })
	}
	return false
}
