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
		variable.value = b.bind(&s, ownedFor(n.Body, variable.value))
	}
	l.bindings[n] = s.Bindings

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
	if o.IsLiteral() {
		o = c.asSlice(o)
	}
	result := o.With(s.WrapIfUsed(o.X))
	if whole := o.Whole(); whole.Stored != nil {
		result = c.read(o.Node, s.WrapIfUsed(whole.Stored))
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

// binder gives the value of a let its variable.
type binder struct {
	*checker
	let *syntax.Let

	// bodyCalls means that Go code may change what the value was read from. The
	// variable must keep what was there at first.
	bodyCalls bool
}

// bind returns o as the body reads it. A constant or a short path needs no variable.
func (b binder) bind(s *ir.Scope, o operand) operand {
	name, stored := b.let.Name.Name, o.Whole().Stored
	switch {
	case o.IsLiteral():
		o.Elems = slices.Clone(o.Elems)
		for i, elem := range o.Elems {
			o.Elems[i] = b.bind(s, elem)
		}
		return o
	case o.IsConst() || o.X.Op == ir.OpNull || o.Column != nil:
		return o
	case stored != nil && !b.bodyCalls && o.X.IsRepeatable():
		return o
	case stored != nil && b.mustReachOriginal(stored):
		return b.shareAsStored(s, o, name)
	case stored != nil:
		return b.read(o.Node, s.Bind(detached(stored), name))
	case o.Wrapper != nil:
		return o.Wrapper.Open(b.bind(s, o.Whole()))
	case o.NeedsSides() && (b.bodyCalls || o.X.Calls):
		o = o.Choice.Evaluate(s, b.bindPart).At(o.Node)
	case b.mustReachOriginal(o.X):
		return b.shareAsStored(s, o, name)
	}
	bound := o.With(s.Bind(o.X, name))
	if !o.X.Calls && (o.NeedsSides() || !b.bodyCalls) {
		bound.Choice = o.Choice // its sides can be evaluated again
	}
	return bound
}

// bindPart is bind for a part of the value, which does not get the value's name.
func (b binder) bindPart(s *ir.Scope, o operand) operand {
	part := *b.let
	part.Name = &syntax.Name{Name: ir.Unnamed}
	b.let = &part
	return b.bind(s, o)
}

// mustReachOriginal reports whether the variable must stand for the place x and not for a copy,
// as it must in let q = quota; q.Take(1).
func (b binder) mustReachOriginal(x *ir.Expr) (found bool) {
	if !hasOwnMemory(x) || ir.IsAggregate(x.Type) {
		return hasOwnMemory(x)
	}
	syntax.Inspect(b.let.Body, func(n syntax.Node) bool {
		if selected, ok := n.(*syntax.Select); ok && !found && b.isVariable(selected.X) {
			method, _ := b.findMethod(x.Type, selected.Name.Name)
			found = method != nil && ir.Pointee(method.Signature().Recv().Type()) != nil
		}
		return !found
	})
	return found
}

func (b binder) isVariable(n syntax.Node) bool {
	name, ok := syntax.Unparen(n).(*syntax.Name)
	return ok && name.Name == b.let.Name.Name
}

// detached returns x in a form that Scope.Bind copies even if it is a variable already.
func detached(x *ir.Expr) *ir.Expr {
	if x.Op == ir.OpGlobal {
		return ir.Copy(x)
	}
	return x
}

// nullFacts returns what is known of why each variable may be null.
func nullFacts(bindings []ir.Binding) *ir.Expr {
	facts := make([]*ir.Expr, len(bindings))
	for i, b := range bindings {
		facts[i] = ir.Or(ir.NotNull(b.Var.Ref()), whyNull(operand{X: b.Value}))
	}
	return ir.And(facts...)
}
