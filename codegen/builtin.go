package codegen

import (
	"go/token"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// goFunction is the Go that computes a builtin. One that can be null has a second result, a bool.
type goFunction struct {
	path string // of its package; "" for a method of the first operand
	name string
}

func method(name string) goFunction { return goFunction{name: name} }

// goFunctions spells every builtin of the IR and of plans. The exceptions are in
// function.builtin: two become operators, and two need a table.
var goFunctions = map[*ir.Builtin]goFunction{
	ir.Bit:         {ir.RuntimePath, "Bit"},
	ir.FloatAbs:    {"math", "Abs"},
	ir.FloatPow:    {"math", "Pow"},
	ir.FloatTrunc:  {"math", "Trunc"},
	ir.FloatIsNaN:  {"math", "IsNaN"},
	ir.FloatNarrow: {ir.RuntimePath, "Float32"},
	ir.NumAbs:      method("Abs"),
	ir.NumPow:      method("Pow"),
	ir.NumIsNaN:    method("IsNaN"),
	ir.NumInt64:    method("Int64"),
	ir.NumUint64:   method("Uint64"),
	ir.JSONNumber:  {ir.RuntimePath, "JSONNumber"},

	ir.TextContains:      {"strings", "Contains"},
	ir.TextHasPrefix:     {"strings", "HasPrefix"},
	ir.TextHasSuffix:     {"strings", "HasSuffix"},
	ir.TextContainsFold:  {plan.TextPath, "ContainsFold"},
	ir.TextHasPrefixFold: {plan.TextPath, "HasPrefixFold"},
	ir.TextHasSuffixFold: {plan.TextPath, "HasSuffixFold"},
	ir.TextEqualFold:     {"strings", "EqualFold"},
	ir.TextLikeBytes:     {plan.TextPath, "LikeBytes"},
	ir.ListsEqual:        {"slices", "Equal"},

	ir.Elapsed:     {ir.RuntimePath, "Elapsed"},
	ir.TimeAdd:     method("Add"),
	ir.TimeAddDate: method("AddDate"),
	ir.TimeShift:   {ir.RuntimePath, "Shift"},
	ir.TimeUnix:    {"time", "Unix"},
	ir.TimeUTC:     method("UTC"),
	ir.TimeIsZero:  method("IsZero"),

	ir.AddressFromBytes: {"net/netip", "AddrFromSlice"},
	ir.AddressUnmap:     method("Unmap"),
	ir.AddressCompare:   method("Compare"),
	ir.NetworkContains:  method("Contains"),

	ir.ValueOf:      {ir.RuntimePath, "ValueOf"},
	ir.ValueOfNum:   {ir.RuntimePath, "NumValue"},
	ir.ValueOfText:  {ir.RuntimePath, "TextValue"},
	ir.ValueOfBool:  {ir.RuntimePath, "BoolValue"},
	ir.ValueOfTime:  {ir.RuntimePath, "TimeValue"},
	ir.ValueOfSlice: {ir.RuntimePath, "SliceValue"},

	ir.ValueIsNull:   method("IsNull"),
	ir.ValueNum:      method("Num"),
	ir.ValueBool:     method("Bool"),
	ir.ValueText:     method("Text"),
	ir.ValueTextCopy: method("TextCopy"),
	ir.ValueTime:     method("Time"),
	ir.ValueLen:      method("Len"),
	ir.ValueListLen:  method("ListLen"),
	ir.ValueMapLen:   method("MapLen"),
	ir.ValueKey:      method("Key"),
	ir.ValueHas:      method("Has"),
	ir.ValueIndex:    method("Index"),
	ir.ValueAt:       method("At"),
	ir.ValueRound:    method("Round"),
	ir.ValueContains: method("Contains"),
	ir.ValueCompare:  method("Compare"),

	ir.OrderEq: method("Eq"),
	ir.OrderNe: method("Ne"),
	ir.OrderLt: method("Lt"),
	ir.OrderLe: method("Le"),
	ir.OrderGt: method("Gt"),
	ir.OrderGe: method("Ge"),

	ir.GenjiTruthy:      {ir.RuntimePath, "GenjiTruthy"},
	ir.GenjiDocument:    {ir.RuntimePath, "GenjiDocument"},
	ir.GenjiElem:        {ir.RuntimePath, "GenjiElem"},
	ir.GenjiNum:         {ir.RuntimePath, "GenjiNum"},
	ir.GenjiCompare:     {ir.RuntimePath, "GenjiCompare"},
	ir.GenjiCompareNums: {ir.RuntimePath, "GenjiCompareNums"},
	ir.GenjiAdd:         {ir.RuntimePath, "GenjiAdd"},
	ir.GenjiSub:         {ir.RuntimePath, "GenjiSub"},
	ir.GenjiMul:         {ir.RuntimePath, "GenjiMul"},
	ir.GenjiDiv:         {ir.RuntimePath, "GenjiDiv"},
	ir.GenjiRem:         {ir.RuntimePath, "GenjiRem"},
	ir.GenjiAnd:         {ir.RuntimePath, "GenjiAnd"},
	ir.GenjiOr:          {ir.RuntimePath, "GenjiOr"},
	ir.GenjiXor:         {ir.RuntimePath, "GenjiXor"},

	plan.NumOf:      {ir.RuntimePath, "NumOf"},
	plan.BoolOf:     {ir.RuntimePath, "BoolOf"},
	plan.TextOf:     {ir.RuntimePath, "TextOf"},
	plan.CutPrefix:  {"strings", "CutPrefix"},
	plan.CutSuffix:  {"strings", "CutSuffix"},
	plan.CutThrough: {ir.RuntimePath, "CutThrough"},
	plan.Equal3:     {ir.RuntimePath, "Equal3"},
	plan.EqualCode:  {ir.RuntimePath, "EqualCode"},
	plan.TimeSub:    method("Sub"),
	plan.HasBit:     method("Has"),
	plan.Fits:       {ir.RuntimePath, "Fits"},

	plan.TallyAdd:        method("Add"),
	plan.TallyAddProduct: method("AddProduct"),
	plan.TallySum:        method("Sum"),
}

func (g *function) builtin(e *ir.Expr) expr {
	if fn, ok := plan.AsWhereCall(e); ok {
		return g.whereCall(e, fn)
	}
	switch e.Builtin {
	case plan.AllOf, plan.AnyOf:
		return relation(g.bits(e), token.NEQ, integer(0))
	case plan.ContainsAny:
		return g.containsAny(e)
	case plan.ScanText:
		return g.scanText(e)
	}
	result := g.builtinCall(e)
	if e.Builtin.Partial {
		return g.facts.learn(e, g.unpack(e, result))
	}
	return result
}

func (g *function) builtinCall(e *ir.Expr) expr {
	args := g.operands(e)
	fn, known := goFunctions[e.Builtin]
	switch {
	case !known:
		g.errorf(diag.Output, "exprgen has no Go for its built-in %s, which is a fault in exprgen", e.Builtin.Name)
	case fn.path == "":
		return g.exactly(e.Args[0].Type, args[0]).method(fn.name, args[1:]...)
	}
	return call(g.library(fn.path, fn.name), args...)
}
