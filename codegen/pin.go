package codegen

import (
	"go/constant"
	"go/token"
	"go/types"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// settledPackages have no constants that will ever change.
var settledPackages = map[string]bool{"math": true, "net/http": true, "time": true}

// pinConstants makes the file stop compiling when a constant changes whose
// value its rules were folded with. Two equal keys in a map literal are a
// compile error, and the comparison is only false once the value is another.
func (f *file) pinConstants(constants []*types.Const) {
	var pins []jen.Code
	for _, c := range constants {
		if settledPackages[c.Pkg().Path()] {
			continue
		}
		pins = append(pins, jen.Id("_").Op("=").Map(jen.Bool()).Int().Values(
			jen.False().Op(":").Lit(0),
			f.unchanged(c).code().Op(":").Lit(1),
		))
	}
	if len(pins) > 0 {
		f.declare(comment(
			`A "duplicate key" error here means that a constant has changed since this`,
			"file was generated. Run exprgen again.",
		).Func().Id("_").Params().Block(pins...))
	}
}

// unchanged returns the constant expression that c has the value it has now.
func (f *file) unchanged(c *types.Const) expr {
	name, value := f.qualified(c.Pkg(), c.Name()), c.Val()
	switch t := types.Default(c.Type()); {
	case ir.IsFloat(t):
		v, _ := constant.Float64Val(value)
		return relation(f.conversion(ir.Float64Type, name), token.EQL, literal(strconv.FormatFloat(v, 'g', -1, 64)))
	case ir.IsBool(t) && constant.BoolVal(value):
		return f.conversion(ir.BoolType, name)
	case ir.IsBool(t):
		return not(f.conversion(ir.BoolType, name))
	}
	return relation(name, token.EQL, literal(value.ExactString()))
}
