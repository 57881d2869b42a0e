package lower

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// Share returns o in a form that can be used many times, or not at all, within s.
//
// A rule may need an operand twice, as it needs f() in f() between 1 and 5. The
// calls in the operand must still be made exactly once, in the order written.
func Share(s *ir.Scope, o Operand) Operand {
	switch {
	case o.IsLiteral():
		o.Elems = slices.Clone(o.Elems)
		for i, elem := range o.Elems {
			o.Elems[i] = Share(s, elem)
		}
		return o
	case o.X.Calls && o.Wrapper != nil:
		return o.Wrapper.Open(Share(s, o.Whole()))
	case o.X.Calls && o.NeedsSides():
		return o.Choice.Evaluate(s, Share).At(o.Node)
	}
	x := s.Share(o.X, ir.Unnamed)
	if x == o.X {
		return o
	}
	shared := o.With(x)
	if !o.X.Calls { // without calls, the operand's other views are safe to evaluate too
		shared.Wrapper, shared.Choice = o.Wrapper, o.Choice
	}
	return shared
}

// Sequence makes o's calls within s, so that they stay ahead of the calls in later operands.
func Sequence(s *ir.Scope, o Operand) Operand {
	if o.IsLiteral() || o.X.Calls {
		return Share(s, o)
	}
	return o
}

// AfterCalls returns an expression that makes the calls in operands and then gives
// result. It is for operands whose values do not matter, such as f() in f() < null.
func AfterCalls(result *ir.Expr, operands ...Operand) *ir.Expr {
	var s ir.Scope
	for _, o := range operands {
		Sequence(&s, o)
	}
	return s.Wrap(result)
}
