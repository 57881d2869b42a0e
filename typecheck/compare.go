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
	case a.kind == kindDynamic && b.kind == kindDynamic:
		return ir.Holds(orderTests[op].Of(valueCompare.Of(ir.OrZero(a.x), ir.OrZero(b.x))))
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
	if a.kind == kindDynamic && b.isConst() {
		return compareDynamicWithConstant(op, a, b)
	}
	if isAddress(a) && b.kind == kindText && op == ir.OpEq {
		return l.inAddresses(a, []operand{b}, false)
	}
	if isAddress(b) && a.kind == kindText && op == ir.OpEq {
		return l.inAddresses(b, []operand{a}, false)
	}
	a, b = expecting(b.kind, a), expecting(a.kind, b)
	if a, b = l.timeBeside(b, a), l.timeBeside(a, b); anyInvalid(a, b) || !l.namesAgree(at, a, b) || !l.unitsAgree(a, b) {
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
	case both(kindText) && !isIPAgainstText(a, b), both(kindTime):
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

// isIPAgainstText catches ip == "10.0.0.1", which would compare four bytes with eight characters.
func isIPAgainstText(a, b operand) bool {
	isIP := func(o operand) bool { return o.typ != nil && ir.IsNamed(o.typ, "net", "IP") }
	return isIP(a) && b.isConst() || isIP(b) && a.isConst()
}

// compareNumbers compares by exact value, except that a constant beside a float32 is rounded to one.
func compareNumbers(op ir.Op, a, b operand) *ir.Expr {
	return ir.Compare(op, ir.RoundedFor(b.x.Type, a.x), ir.RoundedFor(a.x.Type, b.x))
}

// compareDynamicWithConstant applies the rule that the dynamic value's own type would get.
func compareDynamicWithConstant(op ir.Op, a, b operand) *ir.Expr {
	var s ir.Scope
	if instant, ok := parseTime(b); ok {
		x := s.Bind(a.x, "v")
		return s.Wrap(ir.Or(ir.Compare(op, ir.ValueText.Of(x), b.x), ir.Compare(op, valueTime.Of(x), instant.x)))
	}
	if needsRounding(b) {
		x := s.Bind(a.x, "v")
		return s.Wrap(ir.Compare(op, ir.ValueNum.Of(x), valueRound.Of(x, ir.Convert(b.x, ir.NumType))))
	}
	if b.kind == kindBool && op != ir.OpEq {
		return regardless(ir.False, a)
	}
	return ir.Compare(op, expecting(b.kind, a).x, b.x)
}

// compareByMethod compares two values of one type through its Compare, Cmp or
// Equal method, and returns nil if it has none.
func (c *checker) compareByMethod(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	if a.named() == nil || b.named() == nil || a.kind == kindTime {
		return nil
	}
	name := c.comparisonMethod(a.named())
	if name == "" {
		return nil
	}
	if name == "Equal" && op != ir.OpEq {
		c.errorf(at, diag.Type, "%s has an Equal method, but no Compare or Cmp to give it an order", c.describe(a))
		return ir.False
	}
	var s ir.Scope
	a, b = sequence(&s, a), share(&s, b)
	target, ok := c.method(at, a, name)
	if !ok {
		return ir.False
	}
	other := ir.Convert(concrete(b), b.typ)
	if ir.Pointee(target.signature.Params().At(0).Type()) != nil {
		other = ir.Addr(other)
	}
	c.calls = append(c.calls, call{target.fn, at})
	result := ir.Call(target.fn, target.signature.Results().At(0).Type(), target.first[0], other)
	if name == "Equal" {
		return s.Wrap(ir.Holds(result))
	}
	return s.Wrap(ir.Compare(op, result, ir.Int(0)))
}

// comparisonMethod returns the name of the method through which t compares with itself, or "".
func (c *checker) comparisonMethod(t types.Type) string {
	for _, name := range []string{"Compare", "Cmp", "Equal"} {
		fn, _ := c.findMethod(t, name)
		if fn == nil || fn == c.rule.Func || fn.Signature().Params().Len() != 1 || fn.Signature().Results().Len() != 1 {
			continue
		}
		param, result := fn.Signature().Params().At(0).Type(), fn.Signature().Results().At(0).Type()
		onItself := types.Identical(param, t) || types.Identical(param, types.NewPointer(t))
		if onItself && (name == "Equal" && ir.IsBool(result) || name != "Equal" && ir.IsInteger(result)) {
			return name
		}
	}
	return ""
}
