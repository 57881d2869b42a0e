package typecheck

import (
	"cmp"
	"go/types"
	"math"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// conditional lowers c ? a : b.
func (l standard) conditional(n *syntax.Conditional) operand {
	cond, a, b := l.cond(n.Cond), l.value(n.Then), l.value(n.Else)
	l.noteIfCondition(n.Then, a)
	l.noteIfCondition(n.Else, b)
	return l.choose(n, cond, a, b)
}

// noteIfCondition records what o, the value of n, means as a condition, if it can be one.
func (c *checker) noteIfCondition(n syntax.Node, o operand) {
	switch o = lower.Expecting(lower.KindBool, o); o.Kind {
	case lower.KindBool:
		c.noted(n, ir.Holds(o.X))
	case lower.KindNull:
		c.noted(n, lower.AfterCalls(ir.False, o))
	}
}

// choose returns a if cond holds, and b otherwise.
func (c *checker) choose(at syntax.Node, cond *ir.Expr, a, b operand) operand {
	if lower.AnyInvalid(a, b) {
		return lower.Invalid(at)
	}
	result := c.chooseValue(at, cond, a, b)
	if result.IsInvalid() || result.Kind == lower.KindNull {
		return result
	}
	result.Choice = &lower.Choice{
		Cond: cond, First: a, Second: b,
		AreUnlike: c.needsOwnRules(result, a) || c.needsOwnRules(result, b) || mixesBytesAndString(a, b),
		Join:      func(cond *ir.Expr, a, b operand) operand { return c.choose(at, cond, a, b) },
	}
	return result
}

// chooseValue lets whichever branch says more about the type lead, as the left side of ?? does.
func (c *checker) chooseValue(at syntax.Node, cond *ir.Expr, a, b operand) operand {
	lead, other := a, b
	pick := func(x, y *ir.Expr) *ir.Expr { return ir.If(cond, x, y) }
	if typeRank(b) > typeRank(a) {
		lead, other = b, a
		pick = func(x, y *ir.Expr) *ir.Expr { return ir.If(cond, y, x) }
	}
	if lead.IsLiteral() {
		if lead = c.asSlice(lead, other); lead.IsInvalid() {
			return lead.At(at)
		}
	}
	if other.Kind == lower.KindNull {
		whole := lead.Whole()
		return c.unwrap(whole.At(at).With(pick(whole.X, lower.AfterCalls(ir.Null(whole.X.Type), other))))
	}
	other = c.defaultFor(lead, other)
	if lead.Wrapper != nil && other.Wrapper != nil && types.Identical(lead.Whole().Type, other.Whole().Type) {
		return c.unwrap(lead.Whole().At(at).With(pick(lead.Whole().X, other.Whole().X)))
	}
	if isSmallConstant(lead) && isSmallConstant(other) { // Go would take them for ints too
		return lead.At(at).With(pick(ir.Convert(lead.X, ir.IntType), ir.Convert(other.X, ir.IntType)))
	}
	if mixesBytesAndString(lead, other) {
		// Nil bytes become the empty text. A test for null looks at the branch itself.
		lead, other = lead.With(ir.Convert(lead.X, ir.StringType)), other.With(ir.Convert(other.X, ir.StringType))
	}
	return c.combine(at, "choose between", lead, other, pick)
}

// typeRank says how much right o has to give its type to other branches or elements.
func typeRank(o operand) int {
	switch {
	case o.Kind == lower.KindNull:
		return 0
	case o.IsLiteral():
		return 1
	case o.IsBareConst() && o.Kind != lower.KindFloat:
		return 2
	case o.IsBareConst():
		return 3
	case types.IsInterface(o.X.Type): // the other branch may implement it
		return 5
	}
	return 4
}

func isSmallConstant(o operand) bool {
	return o.IsBareConst() && o.Kind == lower.KindInt && ir.IsInteger(o.X.Type) && ir.Between(math.MinInt32, math.MaxInt32).Contains(o.X.Bounds())
}

func mixesBytesAndString(a, b operand) bool {
	return a.Kind == lower.KindText && b.Kind == lower.KindText && ir.IsBytes(a.X.Type) != ir.IsBytes(b.X.Type)
}

// asSlice returns a literal list as a Go slice, for where it has to be a single value.
// The type of its elements also suits those of the literals in others.
func (c *checker) asSlice(list operand, others ...operand) operand {
	elems := slices.Clone(list.Elems)
	for _, other := range others {
		elems = append(elems, other.Elems...)
	}
	slices.SortStableFunc(elems, func(a, b operand) int { return cmp.Compare(typeRank(b), typeRank(a)) })
	if elem := c.commonType(elems); elem != nil {
		if x := c.convertList(list, types.NewSlice(elem)); x != nil {
			return lower.Computed(list.Node, lower.KindList, x)
		}
	}
	return c.report(list.Node, diag.Errorf(diag.Type, "a list here needs elements of one type, none of which can be null").
		WithHint("move the test to where the list is, as in c ? x in [a, b] : x in [d]"))
}

// commonType returns a Go type that holds each of the operands as it is, or nil if there is none.
func (c *checker) commonType(operands []operand) types.Type {
	common := ir.StringType // which will do for no operands
	for i, o := range operands {
		if o.IsLiteral() || o.Kind == lower.KindNull || o.MayBeNull() || o.Wrapper != nil || o.X.Type == ir.NumType {
			return nil
		}
		switch t := o.X.Type; {
		case i == 0 || ir.SameType(common, t):
			common = t
		case o.IsBareConst() && c.holds(common, o):
		case o.Kind.IsNumeric() && ir.IsNumber(common) && o.Named() == nil:
			if x, _ := ir.Unify(ir.Zero(common), o.X); x.Type != ir.NumType {
				common = x.Type
				continue
			}
			return nil
		default:
			return nil
		}
	}
	return common
}

// holds reports whether the type t has the value of a constant.
func (c *checker) holds(t types.Type, constant operand) bool {
	x, ok := c.try(func() *ir.Expr { return c.convert(constant, t) })
	return ok && x != nil && x.IsConst()
}
