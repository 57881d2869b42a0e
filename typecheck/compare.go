package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// Compare lowers a relation of the default language: two nulls are equal, != is
// the negation of ==, and nothing else holds of a null.
func (l standard) Compare(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	switch {
	case lower.AnyInvalid(a, b):
		return ir.False
	case op == ir.OpNe:
		return ir.Not(l.Compare(at, ir.OpEq, a, b))
	case op != ir.OpEq && (a.Kind == lower.KindNull || b.Kind == lower.KindNull):
		return lower.AfterCalls(ir.False, a, b)
	case a.Kind == lower.KindNull:
		return lower.AfterCalls(lower.IsNull(b), a)
	case b.Kind == lower.KindNull:
		var s ir.Scope
		return s.Wrap(lower.AfterCalls(lower.IsNull(lower.Sequence(&s, a)), b))
	case needsSidesBeside(a, b):
		return l.testSides(a, func(side operand) *ir.Expr { return l.Compare(at, op, side, b) })
	case needsSidesBeside(b, a):
		var s ir.Scope
		a = lower.Sequence(&s, a)
		return s.Wrap(l.testSides(b, func(side operand) *ir.Expr { return l.Compare(at, op, a, side) }))
	case a.Kind == lower.KindDynamic && b.Kind == lower.KindDynamic:
		return ir.Holds(ir.OrderTests[op].Of(ir.ValueCompare.Of(ir.OrZero(a.X), ir.OrZero(b.X))))
	case op == ir.OpEq && a.MayBeNull() && b.MayBeNull():
		var s ir.Scope
		a, b = lower.Share(&s, a), lower.Share(&s, b)
		return s.Wrap(ir.Or(ir.And(lower.IsAbsent(a), lower.IsAbsent(b)), l.comparePresent(at, op, a, b)))
	}
	return l.comparePresent(at, op, a, b)
}

// comparePresent lowers a relation that is false if an operand is null.
func (l standard) comparePresent(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	if b.Kind == lower.KindDynamic && a.IsConst() {
		a, b, op = b, a, op.Mirror()
	}
	if a.Kind == lower.KindDynamic && b.IsConst() && !l.comparesByMethod(b.Named(), op) {
		return compareDynamicWithConstant(op, a, b)
	}
	if result := l.compareAddresses(op, a, b); result != nil {
		return result
	}
	if result := l.compareWrappers(at, op, a, b); result != nil {
		return result
	}
	l.warnOfHopelessComparison(at, a, b)
	a, b = lower.Expecting(b.Kind, a), lower.Expecting(a.Kind, b)
	a, b = l.timeBeside(b, a), l.timeBeside(a, b)
	a, b = l.constantBeside(b, a), l.constantBeside(a, b)
	if lower.AnyInvalid(a, b) || !l.namesAgree(at, a, b) || !l.unitsAgree(a, b) {
		return ir.False
	}
	if result := l.compareByMethod(at, op, a, b); result != nil {
		return result
	}
	both := func(k lower.Kind) bool {
		return (a.Kind == k || a.Kind == lower.KindDynamic) && (b.Kind == k || b.Kind == lower.KindDynamic)
	}
	switch {
	case a.Kind.IsNumeric() && b.Kind.IsNumeric():
		return compareNumbers(op, a, b)
	case both(lower.KindText), both(lower.KindTime):
		return ir.Compare(op, a.X, b.X)
	case both(lower.KindList) && op == ir.OpEq && arePlainLists(a, b):
		return equalPlainLists(a.X, b.X)
	case both(lower.KindList):
		return l.compareLists(at, op, a, b)
	case op != ir.OpEq && a.Kind == b.Kind:
		l.errorf(at, diag.Type, "%s has no order", l.describe(a))
	case both(lower.KindBool):
		return ir.Compare(op, a.X, b.X)
	case both(lower.KindMap) && op == ir.OpEq:
		return l.equalMaps(at, a, b)
	case a.Kind == lower.KindStruct && b.Kind == lower.KindStruct && types.AssignableTo(a.X.Type, b.X.Type):
		return l.equalStructs(at, a, b)
	default:
		l.mismatch(at, "compare", a, b)
	}
	return ir.False
}

// compareNumbers compares by exact value, except that a constant beside a float32 is rounded to one.
func compareNumbers(op ir.Op, a, b operand) *ir.Expr {
	return ir.Compare(op, ir.RoundedFor(b.X.Type, a.X), ir.RoundedFor(a.X.Type, b.X))
}

// compareDynamicWithConstant applies the rule that the dynamic value's own type would get.
func compareDynamicWithConstant(op ir.Op, a, b operand) *ir.Expr {
	var s ir.Scope
	if instant, ok := lower.ParseTime(b); ok {
		x := s.Bind(a.X, ir.Unnamed)
		return s.Wrap(ir.Or(ir.Compare(op, ir.ValueText.Of(x), b.X), ir.Compare(op, ir.ValueTime.Of(x), instant.X)))
	}
	if needsRounding(b) {
		x := s.Bind(a.X, ir.Unnamed)
		return s.Wrap(ir.Compare(op, ir.ValueNum.Of(x), ir.ValueRound.Of(x, ir.Convert(b.X, ir.NumType))))
	}
	if b.Kind == lower.KindBool && op != ir.OpEq {
		return lower.AfterCalls(ir.False, a)
	}
	return ir.Compare(op, lower.Expecting(b.Kind, a).X, b.X)
}
