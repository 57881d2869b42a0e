package lower

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// Choice is the two sides of first ?? second, or of cond ? first : second.
//
// The result has one type, but some rules depend on the type of the side that is
// taken. With a *float32 rate, (rate ?? 0.1) == 0.1 must round the last constant
// beside rate, and not beside the default. Such a test is made of each side.
type Choice struct {
	Cond          *ir.Expr // nil for ??
	First, Second Operand
	AreUnlike     bool         // the result's type has lost something that a test needs
	Bindings      []ir.Binding // of the lets around the choice, which its parts may read

	Join func(cond *ir.Expr, first, second Operand) Operand // lowers the choice again
}

// IsTestedBySide reports whether o is a choice whose tests must be made of each side.
func (o Operand) IsTestedBySide() bool { return o.Choice != nil && o.Choice.AreUnlike }

// HasConstantBranch reports whether o is a conditional that may give a constant of no named type,
// or a list with one. What such a constant means depends on what it is compared with: "1Gi" may be a quantity.
func (o Operand) HasConstantBranch() bool {
	if o.Choice == nil || o.Choice.Cond == nil {
		return false
	}
	return o.Choice.First.HasBareConst() || o.Choice.Second.HasBareConst()
}

// HasBareConst reports whether o is a constant of no named type, or has one as a branch or an element.
func (o Operand) HasBareConst() bool {
	return o.IsBareConst() || o.HasConstantBranch() || slices.ContainsFunc(o.Elems, Operand.HasBareConst)
}

// NeedsSides reports whether some test of o would be made of each side.
func (o Operand) NeedsSides() bool { return o.IsTestedBySide() || o.HasConstantBranch() }

// Open returns the condition that the first side is taken, and that side, for use within s.
// The first side of a ?? is read twice, so it goes through share.
func (ch *Choice) Open(s *ir.Scope, share func(*ir.Scope, Operand) Operand) (takesFirst *ir.Expr, first Operand) {
	s.Bindings = append(s.Bindings, ch.Bindings...)
	if ch.Cond != nil {
		return ch.Cond, ch.First
	}
	first = share(s, ch.First)
	return ir.Not(IsNull(first)), first
}

// Evaluate returns the choice with its calls made within s: those of a side only if
// that side is taken. Its other parts go through keep.
func (ch *Choice) Evaluate(s *ir.Scope, keep func(*ir.Scope, Operand) Operand) Operand {
	takesFirst, first := ch.Open(s, keep)
	var cond *ir.Expr
	if ch.Cond != nil {
		cond = keep(s, Condition(nil, ch.Cond)).X
		takesFirst, first = cond, evaluateIf(s, cond, first, keep)
	}
	return ch.Join(cond, first, evaluateIf(s, ir.Not(takesFirst), ch.Second, keep))
}

func evaluateIf(s *ir.Scope, isTaken *ir.Expr, side Operand, keep func(*ir.Scope, Operand) Operand) Operand {
	switch {
	case side.IsLiteral():
		side.Elems = slices.Clone(side.Elems)
		for i, elem := range side.Elems {
			kept := evaluateIf(s, isTaken, elem, keep)
			if !elem.IsLiteral() && !elem.MayBeNull() && kept.MayBeNull() { // only where the list is not read
				kept = kept.With(ir.OrZero(kept.X))
			}
			side.Elems[i] = kept
		}
		return side
	case !side.X.Calls:
		return keep(s, side)
	case side.NeedsSides() && side.Choice.Cond != nil && side.Choice.Bindings == nil:
		// In a ? 0.1 : f() ? 0.2 : 0.3, the inner constants must stay constants.
		inner := *side.Choice
		inner.Cond = s.Bind(ir.And(isTaken, inner.Cond), ir.Unnamed)
		first := evaluateIf(s, inner.Cond, inner.First, keep)
		second := evaluateIf(s, ir.And(isTaken, ir.Not(inner.Cond)), inner.Second, keep)
		return inner.Join(inner.Cond, first, second).At(side.Node)
	}
	return side.With(s.Bind(ir.When(isTaken, side.X), "fallback"))
}
