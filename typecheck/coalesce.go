package typecheck

import (
	"go/types"
	"net"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// coalesce lowers a ?? b.
func (c *checker) coalesce(at syntax.Node, a, b operand) operand {
	switch {
	case lower.AnyInvalid(a, b):
		return lower.Invalid(at)
	case a.Kind == lower.KindNull && a.X.Calls && !b.IsLiteral():
		return b.At(at).With(lower.AfterCalls(b.X, a))
	case a.Kind == lower.KindNull:
		return b.At(at)
	case b.Kind == lower.KindNull && b.X.Calls && !a.IsLiteral():
		return a.At(at).With(ir.Coalesce(lower.UnlessNil(a), lower.AfterCalls(ir.Null(a.X.Type), b)))
	case b.Kind == lower.KindNull || a.IsLiteral():
		return a.At(at)
	}
	b = c.defaultFor(a, b)
	result, ok := c.coalesceWrappers(at, a, b)
	if !ok {
		result = c.combine(at, "use ?? on", a.With(lower.UnlessNil(a)), b, ir.Coalesce)
	}
	if !result.IsInvalid() {
		join := func(_ *ir.Expr, a, b operand) operand { return c.coalesce(at, a, b) }
		areUnlike := c.needsOwnRules(result, a) || c.needsOwnRules(result, b) || a.HasConstantBranch() || b.HasConstantBranch()
		result.Choice = &lower.Choice{First: a, Second: b, AreUnlike: areUnlike, Join: join}
	}
	return result
}

// defaultFor returns the default b as the type of a reads it, if b is a constant that needs reading.
func (c *checker) defaultFor(a, b operand) operand {
	if isIP(a) && b.IsBareConst() {
		if text, _ := b.X.Text(); net.ParseIP(text) != nil {
			return b.With(ir.String(string(net.ParseIP(text))))
		}
	}
	constant := c.constantBeside(a, b).Whole()
	if constant.X == b.Whole().X {
		return b
	}
	// All evaluations share a parsed constant, so a pointer method must not reach it.
	return c.unwrap(constant.With(ir.Copy(constant.X)))
}

// coalesceWrappers chooses between two wrappers of one type, so that the result still has their fields.
func (c *checker) coalesceWrappers(at syntax.Node, a, b operand) (operand, bool) {
	if a.Wrapper == nil || b.Wrapper == nil || !types.Identical(a.Whole().Type, b.Whole().Type) {
		return operand{}, false
	}
	var s ir.Scope
	a = lower.Share(&s, a)
	chosen := s.Wrap(ir.If(ir.NotNull(a.X), a.Whole().X, b.Whole().X))
	return c.unwrap(a.Whole().At(at).With(chosen)), true
}
