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

// stablePackages have no constants that will ever change.
var stablePackages = map[string]bool{"math": true, "net/http": true, "time": true}

// maxRepeatedText is the longest rule, in bytes, that the output repeats in order to notice a
// change. Of a longer one, such as a huge list, it only checks the length.
const maxRepeatedText = 1024

// declareStaleChecks makes the file stop compiling when a constant changes that its rules were
// read from or folded with. Each check is
//
//	_ = map[bool]int{false: 0, Limit == 10: 1}
//
// Once Limit changes, both keys are false, and equal keys are a compile error.
func (f *file) declareStaleChecks(source *plan.File) {
	var checks []jen.Code
	addCheck := func(holds expr) {
		checks = append(checks, jen.Id("_").Op("=").Map(f.basic(types.Bool)).Add(f.basic(types.Int)).Values(
			jen.False().Op(":").Lit(0),
			holds.code().Op(":").Lit(1),
		))
	}
	seen := map[*types.Const]bool{nil: true} // nil is the Holder of a rule that is in no constant
	for _, c := range source.Constants {
		seen[c] = true
		if !stablePackages[c.Pkg().Path()] {
			addCheck(f.unchanged(c))
		}
	}
	for _, r := range source.Rules {
		if c := r.Source.Holder; !seen[c] {
			seen[c] = true
			addCheck(f.textUnchanged(c))
		}
	}
	if len(checks) > 0 {
		f.declare(comment(
			`A "duplicate key" error here means that a constant has changed since this`,
			"file was generated. Run exprgen again.",
		).Func().Id("_").Params().Block(checks...))
	}
}

// textUnchanged is unchanged for the constant that holds a rule.
func (f *file) textUnchanged(c *types.Const) expr {
	size := len(constant.StringVal(c.Val()))
	if size <= maxRepeatedText || f.redeclares("len") {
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
