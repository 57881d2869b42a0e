package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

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
	case stored != nil && !types.Identical(stored.Type, o.X.Type) && b.mustKeep(o):
		return b.keepScalar(s, o, stored)
	case stored != nil && b.mustReachOriginal(stored):
		return b.shareAsStored(s, o, name)
	case stored != nil:
		return b.read(o.Node, s.Bind(detached(stored), name))
	case o.Wrapper != nil && b.mustKeep(o):
		return o.Wrapper.Open(o.Whole().With(s.Bind(ir.Copy(o.Whole().X), name)))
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

// mustKeep reports whether o is a scalar that the body could change, other than through the variable.
func (b binder) mustKeep(o operand) bool {
	return b.bodyCalls && lower.IsScalar(o) && !b.callsPointerMethod(b.let.Body, o.Whole().X.Type, b.let.Name.Name)
}

// keepScalar binds a scalar that Go holds behind a pointer or in a wrapper, where a call could change it.
func (b binder) keepScalar(s *ir.Scope, o operand, stored *ir.Expr) operand {
	kept := b.read(o.Node, s.Bind(ir.Copy(stored), b.let.Name.Name))
	if ir.Pointee(stored.Type) != nil { // Go code still gets the pointer
		if o.X.Calls {
			o = kept
		}
		kept.X = s.Bind(ir.Copy(o.X), b.let.Name.Name)
	}
	return kept
}

// mustReachOriginal reports whether the variable must stand for the place x and not for a copy,
// as it must in let q = quota; q.Take(1).
func (b binder) mustReachOriginal(x *ir.Expr) bool {
	return hasOwnMemory(x) && (ir.IsAggregate(x.Type) || b.callsPointerMethod(b.let.Body, x.Type, b.let.Name.Name))
}

// callsPointerMethod reports whether body calls a pointer method of t on one of the variables, or on a later name for one.
func (c *checker) callsPointerMethod(body syntax.Node, t types.Type, variables ...string) bool {
	inScope := func(value, body syntax.Node, names ...*syntax.Name) bool {
		inner := slices.DeleteFunc(slices.Clone(variables), func(variable string) bool {
			return slices.ContainsFunc(names, func(name *syntax.Name) bool { return name.Name == variable })
		})
		if mayGive(value, variables) {
			inner = append(inner, names[len(names)-1].Name)
		}
		return c.callsPointerMethod(value, t, variables...) || c.callsPointerMethod(body, t, inner...)
	}
	switch n := body.(type) {
	case *syntax.Let:
		return inScope(n.Value, n.Body, n.Name)
	case *syntax.Quantifier:
		return inScope(n.Source, n.Body, n.Vars...)
	case *syntax.Select:
		if mayGive(n.X, variables) {
			if method, _ := c.findMethod(t, n.Name.Name); method != nil && ir.Pointee(method.Signature().Recv().Type()) != nil {
				return true
			}
		}
	}
	return slices.ContainsFunc(syntax.Children(body), func(n syntax.Node) bool { return c.callsPointerMethod(n, t, variables...) })
}

// mayGive reports whether the value of n, or an element of it, may be one of the variables itself.
func mayGive(n syntax.Node, variables []string) bool {
	var parts []syntax.Node
	switch n := syntax.Unparen(n).(type) {
	case *syntax.Name:
		return slices.Contains(variables, n.Name)
	case *syntax.Conditional:
		parts = []syntax.Node{n.Then, n.Else}
	case *syntax.List:
		parts = n.Elems
	case *syntax.Binary:
		if n.Op == syntax.Coalesce {
			parts = []syntax.Node{n.X, n.Y}
		}
	}
	return slices.ContainsFunc(parts, func(part syntax.Node) bool { return mayGive(part, variables) })
}

// detached returns x in a form that Scope.Bind copies even if it is a variable already.
func detached(x *ir.Expr) *ir.Expr {
	if x.Op == ir.OpGlobal {
		return ir.Copy(x)
	}
	return x
}
