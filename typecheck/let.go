package typecheck

import (
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// let lowers let x = e; body.
func (l standard) let(n *syntax.Let) operand {
	var s ir.Scope
	b := binder{checker: l.checker, let: n, bodyCalls: l.mayCallGo(n.Body)}
	variable := local{name: n.Name.Name, value: l.value(n.Value), used: new(bool)}
	if !variable.value.IsInvalid() {
		variable.value = b.bind(&s, l.ownedFor(n.Body, variable.value))
	}
	l.bindings[n] = s.Bindings
	l.notes.value(n.Name, variable.value)

	outer := l.locals
	l.locals = append(l.locals, variable)
	body := l.value(n.Body)
	l.locals = outer
	l.noteIfCondition(n.Body, body)

	if !*variable.used && n.Name.Name != "_" && !body.IsInvalid() && !l.sawInvalid {
		l.report(n.Name, diag.Warningf(diag.Redundant, "%s is never used", l.text(n.Name)).WithHint("remove it, or correct the name that should refer to it"))
	}
	if variable.value.IsInvalid() {
		return lower.Invalid(n)
	}
	return l.within(&s, body).At(n)
}

// within returns o, which may read the variables of s, in a form that binds them itself.
func (c *checker) within(s *ir.Scope, o operand) operand {
	if len(s.Bindings) == 0 || o.IsInvalid() {
		return o
	}
	if o.IsLiteral() || o.IsBareConst() {
		// As the branch of a conditional, a constant still takes its meaning from what it is compared with.
		if o = c.choose(o.Node, ir.True, o, o); o.IsInvalid() {
			return o
		}
	}
	result := o.With(s.WrapIfUsed(o.X))
	if whole := o.Whole(); whole.Stored != nil {
		result = c.read(o.Node, s.WrapIfUsed(whole.Stored))
		if lower.IsScalar(o) && ir.Pointee(whole.Stored.Type) != nil {
			result.X = s.WrapIfUsed(o.X) // a kept value may no longer be what the pointer leads to
		}
	} else if o.Wrapper != nil {
		result = o.Wrapper.Open(c.within(s, whole))
	}
	if o.Choice != nil {
		choice := *o.Choice
		choice.Bindings = slices.Concat(s.Bindings, choice.Bindings)
		result.Choice = &choice
	}
	return result
}

// mayCallGo reports whether n, which has not been lowered yet, may run Go code. It may do so by
// a call, or by a loop over what turns out to be an iterator.
func (c *checker) mayCallGo(n syntax.Node) (found bool) {
	isList := func(n syntax.Node) bool {
		_, ok := n.(*syntax.List)
		return ok
	}
	syntax.Inspect(n, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Call:
			_, isBuiltin := c.findBuiltin(n)
			found = found || !isBuiltin
		case *syntax.Quantifier:
			found = found || !isList(n.Source)
		case *syntax.Binary:
			found = found || (n.Op == syntax.In || n.Each != "") && !isList(n.Y)
		}
		return !found
	})
	return found
}

// nullFacts returns what is known of why each variable may be null.
func nullFacts(bindings []ir.Binding) *ir.Expr {
	facts := make([]*ir.Expr, len(bindings))
	for i, b := range bindings {
		facts[i] = ir.Or(ir.NotNull(b.Var.Ref()), whyNull(operand{X: b.Value}))
	}
	return ir.And(facts...)
}
