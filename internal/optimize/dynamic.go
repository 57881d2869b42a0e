package optimize

import (
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

var unboxers = map[*ir.Builtin]*ir.Builtin{
	ir.ValueNum:  plan.NumOf,
	ir.ValueBool: plan.BoolOf,
	ir.ValueText: plan.TextOf,
}

// unboxDirectly reads a scalar from an interface without making a runtime.Value of it.
func unboxDirectly(e *ir.Expr) *ir.Expr {
	if direct := unboxers[e.Builtin]; direct != nil && e.Args[0].Builtin == ir.ValueOf {
		return direct.Of(e.Args[0].Args[0])
	}
	return e
}
