package rel

import (
	"maps"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// variables is the names of variables that have no value yet.
type variables map[string]bool

func (v variables) is(n syntax.Node) bool {
	name, ok := syntax.Unparen(n).(*syntax.Name)
	return ok && v[name.Name]
}

// occurIn reports whether n may read one of the variables.
func (v variables) occurIn(n syntax.Node) (occur bool) {
	syntax.Inspect(n, func(n syntax.Node) bool {
		if inner, ok := n.(*syntax.Abstraction); ok {
			occur = occur || v.occurWithin(inner)
			return false
		}
		occur = occur || v.is(n)
		return !occur
	})
	return occur
}

// occurWithin is occurIn for an abstraction. The abstraction's own variables hide
// others of the same name, except in the domains of its bindings.
func (v variables) occurWithin(n *syntax.Abstraction) bool {
	visible := v
	for _, binding := range n.Bindings {
		if binding.Domain != nil && v.occurIn(binding.Domain) {
			return true
		}
		visible = visible.without(binding.Name.Name)
	}
	return n.Where != nil && visible.occurIn(n.Where) || visible.occurIn(n.Body)
}

func (v variables) without(name string) variables {
	rest := maps.Clone(v)
	delete(rest, name)
	return rest
}

// source finds the values to try for a variable that has no domain, such as x in
// exists(x: tags(x)). It looks in n for an application with the variable as an
// argument. The result has every value for which n is not empty, and may have more.
func (l *lowerer) source(n syntax.Node, name string, env *scope, unbound variables) (relation, bool) {
	var needed []syntax.Node // n is empty if one of these is
	switch n := n.(type) {
	case *syntax.Paren, *syntax.Chain:
		needed = syntax.Children(n)
	case *syntax.Abstraction:
		return l.sourceWithin(n, name, env, unbound)
	case *syntax.Unary:
		if n.Op == syntax.Exists || n.Op == syntax.Sub {
			needed = []syntax.Node{n.X}
		}
	case *syntax.Junction:
		if n.Op == syntax.Or || n.Op == syntax.Union {
			return l.sourceOfEach(n, name, env, unbound)
		}
		needed = n.Terms
	case *syntax.Binary:
		if n.Op == syntax.In {
			return l.source(&syntax.Application{Span: n.Span, X: n.Y, Args: []syntax.Node{n.X}}, name, env, unbound)
		}
		if _, compares := lower.Relations[n.Op]; compares || arithmetic[n.Op] != nil || n.Op == syntax.Compose || n.Op == syntax.Intersect {
			needed = []syntax.Node{n.X, n.Y}
		}
	case *syntax.Application:
		if r, ok := l.column(n, name, env, unbound); ok {
			return r, true
		}
		needed = append([]syntax.Node{n.X}, n.Args...)
	}
	return l.firstSource(needed, name, env, unbound)
}

// firstSource returns the source from the first of the nodes that has one.
func (l *lowerer) firstSource(nodes []syntax.Node, name string, env *scope, unbound variables) (relation, bool) {
	for _, n := range nodes {
		if n == nil || rebinds(n, name) {
			continue
		}
		if r, ok := l.source(n, name, env, unbound); ok {
			return r, true
		}
	}
	return relation{}, false
}

// rebinds reports whether n is an abstraction with a variable of its own of that name.
func rebinds(n syntax.Node, name string) bool {
	inner, ok := syntax.Unparen(n).(*syntax.Abstraction)
	return ok && slices.ContainsFunc(inner.Bindings, func(b syntax.Binding) bool { return b.Name.Name == name })
}

func (l *lowerer) sourceWithin(n *syntax.Abstraction, name string, env *scope, unbound variables) (relation, bool) {
	unbound = maps.Clone(unbound)
	for _, binding := range n.Bindings {
		unbound[binding.Name.Name] = true
	}
	return l.firstSource([]syntax.Node{n.Where, n.Body}, name, env, unbound)
}

// sourceOfEach returns the union of the sources of all terms of an "or". Every term must have one.
func (l *lowerer) sourceOfEach(n *syntax.Junction, name string, env *scope, unbound variables) (relation, bool) {
	sources := make([]relation, len(n.Terms))
	for i := range n.Terms {
		var ok bool
		if sources[i], ok = l.firstSource(n.Terms[i:i+1], name, env, unbound); !ok {
			return relation{}, false
		}
	}
	return l.union(n, sources...), true
}

// column returns the values that an application allows for the argument that is the variable.
func (l *lowerer) column(n *syntax.Application, name string, env *scope, unbound variables) (relation, bool) {
	place := slices.IndexFunc(n.Args, variables{name: true}.is)
	isUnknown := func(arg syntax.Node) bool { return !unbound.is(arg) && unbound.occurIn(arg) }
	if place < 0 || l.isAggregate(n) || unbound.occurIn(n.X) || slices.ContainsFunc(n.Args[:place], isUnknown) {
		return relation{}, false
	}
	r, before := l.lower(n.X, env), l.product(l.arguments(n.Args[:place], env, unbound)...)
	rest := l.apply(r, before, true)
	if rest.arity == 0 {
		return relation{}, true
	}
	return relation{arity: 1, visit: func(p pattern, visit visitor) *ir.Expr {
		return l.match(rest, p, func(t tuple) *ir.Expr { return visit(tuple{t.values[:1], t.origin}) })
	}}, true
}
