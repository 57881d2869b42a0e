package sqlplan

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// expand takes one step to rid a test of what SQL has no place for: calls of Go code, booleans
// as operands, choices, and calls of rules. It returns the same condition in other terms, or nil
// if nothing is left to do.
func (t *translator) expand(test *ir.Expr) *ir.Expr {
	var s ir.Scope
	if bound := t.callingOnce(&s, test); len(s.Bindings) > 0 {
		return s.Wrap(bound)
	}
	if test.Op.IsComparison() && ir.IsBool(test.Args[0].Type) {
		return compareBooleans(test.Op, test.Args[0], test.Args[1])
	}
	if !isCondition(test) {
		return t.expandWithin(test, false, ir.Holds)
	}
	return t.expandOperands(test, false, func(rebuilt *ir.Expr) *ir.Expr { return rebuilt })
}

// callingOnce binds the calls in e that Go can make, so that e can be repeated. It leaves those that are made only at times.
func (t *translator) callingOnce(s *ir.Scope, e *ir.Expr) *ir.Expr {
	switch {
	case !e.Calls:
		return e
	case t.isGo(e):
		return s.Bind(e, ir.Unnamed)
	case e.IsStrict() || isCondition(e) && !e.IsJunction() && e.Op != ir.OpExists:
		return e.MapArgs(func(arg *ir.Expr) *ir.Expr { return t.callingOnce(s, arg) })
	}
	return e
}

func compareBooleans(op ir.Op, x, y *ir.Expr) *ir.Expr {
	is := func(b *ir.Expr, value bool) *ir.Expr {
		if value {
			return ir.Holds(b)
		}
		return ir.And(ir.NotNull(b), ir.Not(ir.Holds(b)))
	}
	var cases []*ir.Expr
	for _, a := range []bool{true, false} {
		for _, b := range []bool{true, false} {
			if op.Accepts(ir.CompareValues(a, b)) {
				cases = append(cases, ir.And(is(x, a), is(y, b)))
			}
		}
	}
	return ir.Or(cases...)
}

// context gives the test that is being expanded, with some expression in the place of one of its parts.
type context func(part *ir.Expr) *ir.Expr

// expandOperands expands the first choice among the operands of e. inSum means that e is within arithmetic.
func (t *translator) expandOperands(e *ir.Expr, inSum bool, around context) *ir.Expr {
	operands := e.Args
	if e.Op == ir.OpExists {
		operands = operands[:1]
	}
	for i, operand := range operands {
		if isStoredAs(e, operand) {
			return t.expandOperands(operand, inSum, func(part *ir.Expr) *ir.Expr { return around(e.With(part)) })
		}
		expanded := t.expandWithin(operand, inSum || e.Op.IsArithmetic(), func(part *ir.Expr) *ir.Expr {
			if e.Op == ir.OpDeref && part.Op == ir.OpZero { // a nil that stood for null, as the argument of a rule
				return around(ir.Null(e.Type))
			}
			args := slices.Clone(e.Args)
			args[i] = part
			return around(e.With(args...))
		})
		if expanded != nil {
			return expanded
		}
	}
	return nil
}

// isStoredAs reports whether e marks that a wrapper's value is meant to be null with its column, and not zero.
func isStoredAs(e, operand *ir.Expr) bool { return e.Op == ir.OpNonNil && isWrappedValue(operand) }

// expandWithin expands e if it is a choice, or else the first choice in it.
func (t *translator) expandWithin(e *ir.Expr, inSum bool, around context) *ir.Expr {
	if t.isGo(e) || isCondition(e) {
		return nil
	}
	defer t.enter(e)()
	if plain := t.unwrapped(e); plain != nil {
		return around(plain.At(e.Span))
	}
	switch e.Op {
	case ir.OpIf:
		return t.either(e.Args[0], around(e.Args[1]), around(e.Args[2]))
	case ir.OpCoalesce:
		if inSum && t.suitsCoalesce(e) {
			return t.expandOperands(e, inSum, around)
		}
		var s ir.Scope
		first := t.callingOnce(&s, e.Args[0])
		return s.Wrap(t.either(ir.NotNull(first), around(first), around(e.Args[1])))
	case ir.OpLet:
		return ir.Let(e.Var, e.Args[0], around(e.Body()))
	case ir.OpCall, ir.OpPureCall:
		if body := t.inlined(e); body != nil {
			return around(body)
		}
	case ir.OpLookup, ir.OpEntry, ir.OpIndex:
		if t.isGo(e.Args[0]) {
			return lookupByColumn(e, around)
		}
	case ir.OpReduce:
		return t.expandCollection(e, around)
	}
	if !e.IsStrict() && e.Op != ir.OpCoalesce {
		return nil
	}
	return t.expandOperands(e, inSum, around)
}

// expandCollection expands what a count, a sum or an extreme goes over.
func (t *translator) expandCollection(reduce *ir.Expr, around context) *ir.Expr {
	each := reduce.Body()
	if each.Op != ir.OpEach {
		return nil
	}
	return t.expandWithin(each.Args[0], false, func(part *ir.Expr) *ir.Expr {
		return around(reduce.With(reduce.Args[0], each.With(part, each.Body())))
	})
}

// suitsCoalesce reports whether e can be SQL's COALESCE. Were it split, a sum of n such terms would have 2^n cases.
func (t *translator) suitsCoalesce(e *ir.Expr) bool {
	first := e.Args[0]
	if plain := t.unwrapped(first); plain != nil {
		first = plain
	}
	isColumn := (first.Op == ir.OpDeref || first.Op == ir.OpNonNil) && first.Args[0].Op == ir.OpField
	return ir.IsInteger(e.Type) && isColumn && !t.isGo(first) && !e.Args[1].Nullable
}

// either returns the condition yes if cond holds, and no if not.
func (t *translator) either(cond, yes, no *ir.Expr) *ir.Expr {
	var s ir.Scope
	cond = t.callingOnce(&s, cond)
	switch {
	case yes.Is(true):
		return s.Wrap(ir.Or(cond, no))
	case no.Is(true):
		return s.Wrap(ir.Or(ir.Not(cond), yes))
	}
	return s.Wrap(ir.Or(ir.And(cond, yes), ir.And(ir.Not(cond), no)))
}

// lookupByColumn turns limits[kind] > 5, where kind is a column, into a search of limits for kind.
func lookupByColumn(e *ir.Expr, around context) *ir.Expr {
	loop := ir.NewLoop(e.Args[0], "key", ir.Unnamed)
	isKey := ir.Compare(ir.OpEq, e.Args[1], loop.Key.Ref())
	missing := ir.Null(e.Type)
	if e.Op == ir.OpEntry {
		missing = ir.When(ir.And(ir.NotNull(e.Args[0]), ir.NotNull(e.Args[1])), zeroOf(e.Type))
	}
	found := around(loop.Elem.Ref())
	if found.Is(true) && around(missing).Is(true) {
		return ir.True
	}
	return ir.Or(loop.Exists(ir.And(isKey, found)), ir.And(around(missing), ir.Not(loop.Exists(isKey))))
}

// inlined returns the body of a called rule, in terms of the call's arguments. It returns nil for a call of Go code.
func (t *translator) inlined(call *ir.Expr) *ir.Expr {
	fn, _ := call.Object.(*types.Func)
	callee := t.rule.Called(fn)
	if callee == nil {
		return nil
	}
	var s ir.Scope
	body, isMade := ir.Instance(callee.Body, t.at), ir.True
	for i, param := range callee.Params {
		arg := call.Args[i]
		if t.isGo(arg) {
			arg = s.Share(arg, param.Name)
		}
		body, isMade = ir.Substitute(body, param.Ref(), arg), ir.And(isMade, ir.NotNull(arg))
	}
	return s.Wrap(ir.When(isMade, ir.AssumeNotNil(body, t.rule.Params[:1])))
}
