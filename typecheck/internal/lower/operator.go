package lower

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// Relations gives the IR operator of each comparison.
var Relations = map[syntax.Op]ir.Op{
	syntax.Eq: ir.OpEq, syntax.Ne: ir.OpNe, syntax.Lt: ir.OpLt, syntax.Le: ir.OpLe, syntax.Gt: ir.OpGt, syntax.Ge: ir.OpGe,
}

// Junctions gives the IR operators of "and" and "or".
var Junctions = map[syntax.Op]ir.Op{syntax.And: ir.OpAnd, syntax.Or: ir.OpOr}

// Operators gives the IR operator of each binary operator on numbers, except the power.
var Operators = map[syntax.Op]ir.Op{
	syntax.Add: ir.OpAdd, syntax.Sub: ir.OpSub, syntax.Mul: ir.OpMul, syntax.Div: ir.OpDiv, syntax.Rem: ir.OpRem,
	syntax.BitAnd: ir.OpBitAnd, syntax.BitOr: ir.OpBitOr, syntax.BitXor: ir.OpBitXor, syntax.Shl: ir.OpShl, syntax.Shr: ir.OpShr,
}

// Junction lowers "and" or "or" in a logic of two values. cond lowers each term.
func Junction(n *syntax.Junction, cond func(syntax.Node) *ir.Expr) *ir.Expr {
	terms := make([]*ir.Expr, len(n.Terms))
	for i, term := range n.Terms {
		terms[i] = cond(term)
	}
	return ir.Join(Junctions[n.Op], terms...)
}

// MatchPattern returns the test of a string against a valid pattern.
func MatchPattern(op syntax.Op, subject *ir.Expr, pattern Operand) *ir.Expr {
	text, _ := pattern.X.Text()
	if op == syntax.Matches {
		return ir.Match(subject, text)
	}
	return ir.Like(subject, ir.LikePattern{Text: text, IgnoreCase: op == syntax.ILike})
}

// FitsInt64 reports whether x is known to be an integer in the range of int64.
func FitsInt64(x *ir.Expr) bool {
	return ir.IsInteger(x.Type) && ir.RangeOf(ir.Int64Type).Contains(x.Bounds())
}

// PlaceholderName returns the name between the braces of {name}.
func PlaceholderName(n *syntax.Placeholder) *syntax.Name {
	return &syntax.Name{Span: diag.Span{Start: n.Start + 1, End: n.End - 1}, Name: n.Name}
}

// LengthNames are what other languages call a length, as field.LooseName gives them. They serve hints.
var LengthNames = []string{"size", "length", "len", "arraylength"}
