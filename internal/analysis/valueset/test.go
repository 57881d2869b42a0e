package valueset

import (
	"net/netip"

	"github.com/exprgen/exprgen/internal/ir"
)

// Test is a condition that depends on one value alone: it holds exactly when
// Subject is in Set.
type Test struct {
	Subject *ir.Expr
	Set     Set
}

// Of reads a condition as a Test, if it is one and makes no calls.
func Of(cond *ir.Expr) (Test, bool) {
	switch {
	case cond.Calls || cond.IsConst():
		return Test{}, false
	case cond.Op.IsComparison() && cond.Args[1].IsConst():
		return within(cond.Args[0], related(cond.Op, cond.Args[1])), true
	case cond.Op == ir.OpIn:
		return ofMembers(cond)
	case cond.Op == ir.OpHolds:
		return within(cond.Args[0], related(ir.OpEq, ir.True)), true
	case cond.Op == ir.OpNot:
		test, ok := Of(cond.Args[0])
		if ok {
			test.Set = Domain(test.Subject).Minus(test.Set)
		}
		return test, ok
	case cond.IsJunction():
		return ofJunction(cond)
	case cond.Op == ir.OpVar || cond.Op == ir.OpField || cond.Op == ir.OpIsNull:
		return within(cond, related(ir.OpEq, ir.True)), true
	}
	return Test{}, false
}

func ofMembers(cond *ir.Expr) (Test, bool) {
	if _, isAddress := cond.Set[0].Value.(netip.Prefix); isAddress {
		return Test{}, false
	}
	points := make([]Set, len(cond.Set))
	for i, member := range cond.Set {
		points[i] = related(ir.OpEq, member)
	}
	return within(cond.Args[0], Join(ir.OpOr, points)), true
}

func ofJunction(cond *ir.Expr) (Test, bool) {
	var subject *ir.Expr
	sets := make([]Set, len(cond.Args))
	for i, term := range cond.Args {
		test, ok := Of(term)
		if !ok || subject != nil && test.Subject.ID() != subject.ID() {
			return Test{}, false
		}
		subject, sets[i] = test.Subject, test.Set
	}
	return Test{subject, Join(cond.Op, sets)}, true
}

func within(x *ir.Expr, set Set) Test {
	subject := Subject(x)
	return Test{subject, set.Intersect(Domain(subject))}
}

// Subject returns x without the conversions that keep its value and its order.
func Subject(x *ir.Expr) *ir.Expr {
	for x.Op == ir.OpConvert {
		from := x.Args[0]
		widens := ir.IsInteger(from.Type) && ir.IsInteger(x.Type) && ir.PortableRangeOf(x.Type).Contains(from.Bounds())
		if !widens && (ir.BasicKind(from.Type) != ir.BasicKind(x.Type) || !ir.IsString(x.Type) && !ir.IsBool(x.Type)) {
			break
		}
		x = from
	}
	return x
}

// related returns the values v for which "v op constant" holds.
func related(op ir.Op, constant *ir.Expr) Set {
	before, after := newCut(constant, false), newCut(constant, true)
	switch op {
	case ir.OpLt:
		return Set{below: true, cuts: []Cut{before}}
	case ir.OpLe:
		return Set{below: true, cuts: []Cut{after}}
	case ir.OpGt:
		return Set{cuts: []Cut{after}}
	case ir.OpGe:
		return Set{cuts: []Cut{before}}
	}
	return Set{below: op == ir.OpNe, NaN: op == ir.OpNe, cuts: []Cut{before, after}}
}

// Domain returns every value that the subject can have.
func Domain(subject *ir.Expr) Set {
	t := subject.Type
	domain := Set{Null: subject.Nullable}
	switch {
	case ir.IsInteger(t):
		bounds := subject.Bounds()
		domain.cuts = []Cut{newCut(ir.Const(ir.NumOf(bounds.Lo), t), false), newCut(ir.Const(ir.NumOf(bounds.Hi), t), true)}
	case ir.IsBool(t):
		domain.cuts = []Cut{newCut(ir.False, false), newCut(ir.True, true)}
	case ir.IsString(t):
		domain.cuts = []Cut{newCut(ir.String(""), false)}
	default:
		domain.below, domain.NaN = true, ir.IsNumber(t)
	}
	return domain
}
