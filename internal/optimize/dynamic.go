package optimize

import "github.com/exprgen/exprgen/internal/ir"

var unboxers = map[*ir.Builtin]*ir.Builtin{
	ir.ValueNum:  ir.Function(ir.RuntimePath, "NumOf", ir.NumType).OrNull(),
	ir.ValueBool: ir.Function(ir.RuntimePath, "BoolOf", ir.BoolType).OrNull(),
	ir.ValueText: ir.Function(ir.RuntimePath, "TextOf", ir.StringType).OrNull(),
}

// unboxDirectly reads a scalar from an interface without making a runtime.Value of it.
func unboxDirectly(e *ir.Expr) *ir.Expr {
	if direct := unboxers[e.Builtin]; direct != nil && e.Args[0].Builtin == ir.ValueOf {
		return direct.Of(e.Args[0].Args[0])
	}
	return e
}
