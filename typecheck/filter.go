package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// A filter has gaps, which are only filled in when it is sent: see package filter.
// A gap of a known type is lowered as a variable. An untyped gap is an invalid
// operand without an error, so nothing is reported of the operation that has it.

// valueInFilter lowers any expression of a filter.
func (c *checker) valueInFilter(n syntax.Node) operand {
	switch n := n.(type) {
	case *syntax.Placeholder:
		return c.template(n)
	case *syntax.Index:
		if c.gaps.HasVerb(n.Index) && c.peek(n.X).Kind == lower.KindStruct { // the key may name any field
			return c.untypedGap(n)
		}
	case *syntax.Select:
		if c.gaps.HasVerb(n.Name) {
			c.value(n.X) // for its errors
			return c.untypedGap(n)
		}
	}
	switch gap, isGap := c.gaps.At(n); {
	case !isGap:
		return c.lang.LowerValue(n)
	case gap.Type == nil:
		return c.untypedGap(n)
	case gap.Column != nil && c.peek(gap.Column).Kind == lower.KindTime: // only a constant string can be read as a time
		return c.untypedGap(n)
	default:
		return anyValue(n, gap.Type)
	}
}

// untypedGap returns an invalid operand that cannot be taken for a constant.
func (c *checker) untypedGap(n syntax.Node) operand {
	c.untypedGaps++
	return lower.Invalid(n).With(anyValue(n, ir.AnyType).X)
}

// anyValue returns a value of which only the type is known. Like a literal, it has no declared type.
func anyValue(n syntax.Node, t types.Type) operand {
	return lower.Computed(n, lower.KindOf(t), (&ir.Var{Name: "value", Type: t}).Ref())
}

// template lowers {name}. A later statement may bind the name, so an unbound one
// is only an error if it looks like a misspelling of a binding that is not used.
func (c *checker) template(n *syntax.Placeholder) operand {
	t := c.gaps.TemplateType(n.Name)
	if t == nil && !c.gaps.HasVerb(n) {
		if unused := c.gaps.UnusedBindings(); diag.Nearest(n.Name, unused) != "" {
			return c.unknown(lower.PlaceholderName(n), unused, "no WithTemplateParam binds %s", n.Name)
		}
	}
	if t == nil || isBroken(t) || types.IsInterface(t) {
		return c.untypedGap(n)
	}
	if c.templates[n.Name] == nil {
		c.templates[n.Name] = &ir.Var{Name: n.Name, Type: t}
	}
	return c.read(n, c.templates[n.Name].Ref())
}
