package rel

import (
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// scope is the variables in force, the innermost first. The nil scope has none.
type scope struct {
	name  string
	value relation
	outer *scope
}

func (s *scope) lookup(name string) (relation, bool) {
	for ; s != nil; s = s.outer {
		if s.name == name {
			return s.value, true
		}
	}
	return relation{}, false
}

// binder visits the values of an abstraction's variables. Its body is lowered anew
// for each visit, since each may give the variables other types.
type binder struct {
	*lowerer
	n       *syntax.Abstraction
	pattern pattern
	visit   func(inner *scope, t tuple) *ir.Expr
}

// bind returns the stream of every choice of n's variables that fits the pattern and n's where.
func (l *lowerer) bind(n *syntax.Abstraction, env *scope, p pattern, visit func(inner *scope, t tuple) *ir.Expr) *ir.Expr {
	names := variables{}
	for _, binding := range n.Bindings {
		if names[binding.Name.Name] {
			return l.match(l.errorf(binding.Name, diag.Ambiguous, "two variables are named %s", binding.Name.Name), nil, nil)
		}
		names[binding.Name.Name] = true
	}
	visited := false
	b := binder{l, n, p, func(inner *scope, t tuple) *ir.Expr {
		visited = true
		return visit(inner, t)
	}}
	stream := b.next(env, tuple{values: make([]*ir.Expr, len(n.Bindings))})
	if !visited && l.steps >= 0 { // the body still has its own errors
		for _, binding := range n.Bindings {
			env = &scope{binding.Name.Name, relation{}, env}
		}
		l.lower(n.Body, env)
	}
	return stream
}

// next binds one more of the variables that t has no value for.
func (b binder) next(env *scope, t tuple) *ir.Expr {
	unbound := variables{}
	for i, binding := range b.n.Bindings {
		if t.values[i] == nil {
			unbound[binding.Name.Name] = true
		}
	}
	if len(unbound) == 0 {
		cond := ir.True
		if b.n.Where != nil {
			cond = b.formula(b.n.Where, env)
		}
		return where(cond, func() *ir.Expr { return b.visit(env, t) })
	}
	i, domain := b.choose(env, t, unbound)
	return b.match(domain, b.pattern[i:i+1], func(u tuple) *ir.Expr {
		name, chosen := b.n.Bindings[i].Name, tuple{slices.Clone(t.values), slices.Concat(t.origin, u.origin)}
		chosen.values[i] = u.values[0]
		return b.next(&scope{name.Name, b.singleton(name, u.values[0]), env}, chosen)
	})
}

// choose returns the first unbound variable whose values can be listed, and a relation that has them all.
func (b binder) choose(env *scope, t tuple, unbound variables) (int, relation) {
	for i, binding := range b.n.Bindings {
		if t.values[i] != nil {
			continue
		}
		if binding.Domain == nil {
			if domain, ok := b.firstSource([]syntax.Node{b.n.Where, b.n.Body}, binding.Name.Name, env, unbound); ok {
				return i, domain
			}
			continue
		}
		if !unbound.without(binding.Name.Name).occurIn(binding.Domain) {
			domain := b.lower(binding.Domain, env)
			if !domain.isEmpty() && domain.arity != 1 {
				domain = b.errorf(binding.Domain, diag.Type, "a variable takes single values, but %s has arity %d", b.Text(binding.Domain), domain.arity)
			}
			return i, domain
		}
	}
	i := slices.Index(t.values, nil)
	name := b.n.Bindings[i].Name
	return i, b.fail(name, diag.Errorf(diag.Type, "%s is not bound, so it could be any value", name.Name).
		WithHint("write %[1]s in R, or make it an argument, as in R(%[1]s, _)", name.Name))
}

// search is the condition that test holds for some choice of n's variables.
func (l *lowerer) search(n *syntax.Abstraction, env *scope, test func(inner *scope) *ir.Expr) *ir.Expr {
	return ir.Any(l.bind(n, env, make(pattern, len(n.Bindings)), func(inner *scope, t tuple) *ir.Expr { return ir.Where(test(inner), yieldTrue(t)) }))
}

// abstraction returns the relation whose tuples are the values of n's variables, followed by a tuple of n's body.
func (l *lowerer) abstraction(n *syntax.Abstraction, env *scope) relation {
	count := len(n.Bindings)
	var bodies []relation
	l.search(n, env, func(inner *scope) *ir.Expr {
		bodies = append(bodies, l.lower(n.Body, inner))
		return ir.True
	})
	shape := l.union(n.Body, bodies...)
	if shape.isEmpty() {
		return shape
	}
	return relation{arity: count + shape.arity, visit: func(p pattern, visit visitor) *ir.Expr {
		return l.bind(n, env, p[:count], func(inner *scope, t tuple) *ir.Expr {
			return l.match(l.lower(n.Body, inner), p[count:], func(u tuple) *ir.Expr { return visit(t.followedBy(u)) })
		})
	}}
}
