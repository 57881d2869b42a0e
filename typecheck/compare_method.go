package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// comparisonNames are the methods through which a type compares with itself. The first that it has is used.
var comparisonNames = []string{"Compare", "Cmp", "Equal"}

// findComparison returns the method through which t compares with itself, or nil.
// It passes over the method that is being generated, which would call itself.
func findComparison(t types.Type, generated *types.Func) *types.Func {
	for _, name := range comparisonNames {
		member, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
		fn, ok := member.(*types.Func)
		if !ok || fn == generated || fn.Signature().Params().Len() != 1 || fn.Signature().Results().Len() != 1 {
			continue
		}
		param, result := fn.Signature().Params().At(0).Type(), fn.Signature().Results().At(0).Type()
		onItself := types.Identical(param, t) || types.Identical(param, types.NewPointer(t))
		if onItself && (name == "Equal" && ir.IsBool(result) || name != "Equal" && ir.IsInteger(result)) {
			return fn
		}
	}
	return nil
}

// comparisonMethod returns the name of the method through which t compares with itself, or "".
func (c *checker) comparisonMethod(t types.Type) string {
	if fn := findComparison(t, c.rule.Func); fn != nil {
		return fn.Name()
	}
	return ""
}

// comparesByMethod reports whether t, which may be nil, has a method that can answer op.
func (c *checker) comparesByMethod(t types.Type, op ir.Op) bool {
	if t == nil || ir.IsTime(t) {
		return false
	}
	name := c.comparisonMethod(t)
	return name != "" && (name != "Equal" || op == ir.OpEq)
}

// compareByMethod compares two values through the Compare, Cmp or Equal method of
// their named type. One of them may be a literal, or of an unnamed type. It returns
// nil if there is no such method, or that operand cannot be of the named type.
func (c *checker) compareByMethod(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	t, bothNamed := resultType(a, b), a.Named() != nil && b.Named() != nil
	if !c.comparesByMethod(t, op) {
		if bothNamed && c.comparesByMethod(t, ir.OpEq) {
			c.errorf(at, diag.Type, "%s has an Equal method, but no Compare or Cmp to give it an order", c.describe(a))
			return ir.False
		}
		return nil
	}
	if !bothNamed && c.rule.Dialect != syntax.Default {
		return nil // a literal means there what it means to the other system
	}
	var s ir.Scope
	mayNotFit := needsNarrowing(a, t) || needsNarrowing(b, t)
	if mayNotFit {
		a = lower.Share(&s, a)
	}
	a, b = lower.Sequence(&s, a), lower.Share(&s, b)
	x, y := c.asNamed(a, t), c.asNamed(b, t)
	if x == nil || y == nil {
		return nil
	}
	result := c.callComparison(at, op, x, y)
	if mayNotFit { // then the method cannot be asked, and the numbers speak for themselves
		result = ir.If(ir.And(ir.NotNull(x), ir.NotNull(y)), result, compareNumbers(op, a, b))
	}
	return s.Wrap(result)
}

func needsNarrowing(o operand, t types.Type) bool {
	return o.Kind.IsNumeric() && ir.IsNumber(t) && !ir.SameType(o.X.Type, t)
}

// asNamed returns o as a value of the named type t, or nil if it is of another kind.
// A number that t does not have is null.
func (c *checker) asNamed(o operand, t types.Type) *ir.Expr {
	switch {
	case o.IsLiteral():
		return c.convertList(o, t)
	case o.Kind.IsNumeric() && ir.IsNumber(t) && (o.Named() == nil || ir.IsInteger(t)):
		return ir.Narrow(ir.RoundedFor(t, o.X), t)
	case o.Named() != nil:
		return ir.Convert(concrete(o), t)
	case ir.IsNamed(t, "net", "IP") && !ir.IsBytes(o.X.Type):
		return nil
	case o.Kind == lower.KindOf(t) && (o.Kind == lower.KindText || o.Kind == lower.KindBool), types.AssignableTo(o.X.Type, t):
		return ir.Convert(o.X, t)
	}
	return nil
}

// pureComparisons are the packages whose comparison methods are known only to read.
var pureComparisons = []string{"math/big", "net", "net/netip"}

// callComparison calls the method on two values of its type. An operator never changes its
// operands, but such a method may, as that of resource.Quantity does. So pointers are to copies.
func (c *checker) callComparison(at syntax.Node, op ir.Op, x, y *ir.Expr) *ir.Expr {
	fn := findComparison(x.Type, c.rule.Func)
	isPure := fn.Pkg() != nil && slices.Contains(pureComparisons, fn.Pkg().Path())
	protect, makeCall := ir.Copy, ir.Call
	if isPure {
		protect, makeCall = func(x *ir.Expr) *ir.Expr { return x }, ir.PureCall
	}
	if hasPointerReceiver(fn) {
		x = protect(x)
	}
	if ir.Pointee(fn.Signature().Params().At(0).Type()) != nil {
		y = ir.Addr(protect(y))
	}
	target, ok := c.method(at, operand{Node: at, Kind: lower.KindOf(x.Type), Type: x.Type, X: x}, fn.Name())
	if !ok {
		return ir.False
	}
	c.calls = append(c.calls, call{fn, at})
	result := makeCall(fn, fn.Signature().Results().At(0).Type(), target.first[0], y)
	if fn.Name() == "Equal" {
		return ir.Holds(result)
	}
	return ir.Compare(op, result, ir.Int(0))
}
