package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// compare lowers a relation of the default language: two nulls are equal, != is
// the negation of ==, and nothing else holds of a null.
func (l standard) compare(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	switch {
	case anyInvalid(a, b):
		return ir.False
	case op == ir.OpNe:
		return ir.Not(l.compare(at, ir.OpEq, a, b))
	case op != ir.OpEq && (a.kind == kindNull || b.kind == kindNull):
		return regardless(ir.False, a, b)
	case a.kind == kindNull:
		return regardless(isNull(b), a)
	case b.kind == kindNull:
		var s ir.Scope
		return s.Wrap(regardless(isNull(sequence(&s, a)), b))
	case a.keepsSidesApart():
		return l.testSides(a, func(side operand) *ir.Expr { return l.compare(at, op, side, b) })
	case b.keepsSidesApart():
		var s ir.Scope
		a = sequence(&s, a)
		return s.Wrap(l.testSides(b, func(side operand) *ir.Expr { return l.compare(at, op, a, side) }))
	case a.kind == kindDynamic && b.kind == kindDynamic:
		return ir.Holds(ir.OrderTests[op].Of(ir.ValueCompare.Of(ir.OrZero(a.x), ir.OrZero(b.x))))
	case op == ir.OpEq && a.mayBeNull() && b.mayBeNull():
		var s ir.Scope
		a, b = share(&s, a), share(&s, b)
		return s.Wrap(ir.Or(ir.And(isAbsent(a), isAbsent(b)), l.comparePresent(at, op, a, b)))
	}
	return l.comparePresent(at, op, a, b)
}

// comparePresent lowers a relation that is false if an operand is null.
func (l standard) comparePresent(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	if b.kind == kindDynamic && a.isConst() {
		a, b, op = b, a, op.Mirror()
	}
	if a.kind == kindDynamic && b.isConst() && !l.comparesByMethod(b.named(), op) {
		return compareDynamicWithConstant(op, a, b)
	}
	if result := l.compareAddresses(op, a, b); result != nil {
		return result
	}
	if result := l.compareWrappers(at, op, a, b); result != nil {
		return result
	}
	l.warnOfHopelessComparison(at, a, b)
	a, b = expecting(b.kind, a), expecting(a.kind, b)
	a, b = l.timeBeside(b, a), l.timeBeside(a, b)
	a, b = l.constantBeside(b, a), l.constantBeside(a, b)
	if anyInvalid(a, b) || !l.namesAgree(at, a, b) || !l.unitsAgree(a, b) {
		return ir.False
	}
	if result := l.compareByMethod(at, op, a, b); result != nil {
		return result
	}
	both := func(k kind) bool {
		return (a.kind == k || a.kind == kindDynamic) && (b.kind == k || b.kind == kindDynamic)
	}
	switch {
	case a.kind.isNumeric() && b.kind.isNumeric():
		return compareNumbers(op, a, b)
	case both(kindText), both(kindTime):
		return ir.Compare(op, a.x, b.x)
	case both(kindList) && op == ir.OpEq && arePlainLists(a, b):
		return equalPlainLists(a.x, b.x)
	case both(kindList):
		return l.compareLists(at, op, a, b)
	case op != ir.OpEq && a.kind == b.kind:
		l.errorf(at, diag.Type, "%s has no order", l.describe(a))
	case both(kindBool):
		return ir.Compare(op, a.x, b.x)
	case both(kindMap) && op == ir.OpEq:
		return l.equalMaps(at, a, b)
	case a.kind == kindStruct && b.kind == kindStruct && types.AssignableTo(a.x.Type, b.x.Type):
		return l.equalStructs(at, a, b)
	default:
		l.mismatch(at, "compare", a, b)
	}
	return ir.False
}

// compareNumbers compares by exact value, except that a constant beside a float32 is rounded to one.
func compareNumbers(op ir.Op, a, b operand) *ir.Expr {
	return ir.Compare(op, ir.RoundedFor(b.x.Type, a.x), ir.RoundedFor(a.x.Type, b.x))
}

// compareDynamicWithConstant applies the rule that the dynamic value's own type would get.
func compareDynamicWithConstant(op ir.Op, a, b operand) *ir.Expr {
	var s ir.Scope
	if instant, ok := parseTime(b); ok {
		x := s.Bind(a.x, ir.Unnamed)
		return s.Wrap(ir.Or(ir.Compare(op, ir.ValueText.Of(x), b.x), ir.Compare(op, ir.ValueTime.Of(x), instant.x)))
	}
	if needsRounding(b) {
		x := s.Bind(a.x, ir.Unnamed)
		return s.Wrap(ir.Compare(op, ir.ValueNum.Of(x), ir.ValueRound.Of(x, ir.Convert(b.x, ir.NumType))))
	}
	if b.kind == kindBool && op != ir.OpEq {
		return regardless(ir.False, a)
	}
	return ir.Compare(op, expecting(b.kind, a).x, b.x)
}
