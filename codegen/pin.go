package codegen

import (
	"go/constant"
	"go/token"
	"go/types"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// settledPackages have no constants that will ever change.
var settledPackages = map[string]bool{"math": true, "net/http": true, "time": true}

// maxPinnedText is the longest rule, in bytes, that the output repeats in order
// to pin it. Of a longer one, such as a huge list, it only pins the length.
const maxPinnedText = 1024

// pinConstants makes the file stop compiling when a constant changes that
// its rules were read from or folded with. Two equal keys in a map literal are a
// compile error, and the comparison is only false once the value is another.
func (f *file) pinConstants(source *plan.File) {
	var pins []jen.Code
	pin := func(holds expr) {
		pins = append(pins, jen.Id("_").Op("=").Map(f.basic(types.Bool)).Add(f.basic(types.Int)).Values(
			jen.False().Op(":").Lit(0),
			holds.code().Op(":").Lit(1),
		))
	}
	pinned := map[*types.Const]bool{nil: true}
	for _, c := range source.Constants {
		if pinned[c] = true; !settledPackages[c.Pkg().Path()] {
			pin(f.unchanged(c))
		}
	}
	for _, r := range source.Rules {
		if c := r.Source.Holder; !pinned[c] {
			pinned[c] = true
			pin(f.textUnchanged(c))
		}
	}
	if len(pins) > 0 {
		f.declare(comment(
			`A "duplicate key" error here means that a constant has changed since this`,
			"file was generated. Run exprgen again.",
		).Func().Id("_").Params().Block(pins...))
	}
}

// textUnchanged is unchanged for the constant that holds a rule.
func (f *file) textUnchanged(c *types.Const) expr {
	size := len(constant.StringVal(c.Val()))
	if size <= maxPinnedText || f.redeclares("len") {
		return f.unchanged(c)
	}
	return relation(call(ident("len"), f.qualified(c.Pkg(), c.Name())), token.EQL, integer(int64(size)))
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
