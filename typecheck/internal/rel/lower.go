package rel

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// lower returns the relation that n stands for.
func (l *lowerer) lower(n syntax.Node, env *scope) relation {
	r := l.inferTypes(n, l.lowerNode(n, env))
	if env == nil && r.isScalar() && r.constants == nil {
		l.NoteValue(n, l.scalar(r))
	}
	if len(r.prototype) > 0 && r.prototype[r.arity-1] != nil {
		l.NoteType(n, r.prototype[r.arity-1].Type)
	}
	return r
}

func (l *lowerer) lowerAll(nodes []syntax.Node, env *scope) []relation {
	relations := make([]relation, len(nodes))
	for i, n := range nodes {
		relations[i] = l.lower(n, env)
	}
	return relations
}

// formula lowers a node that must be true or false.
func (l *lowerer) formula(n syntax.Node, env *scope) *ir.Expr {
	r, cond := l.lower(n, env), ir.False
	switch {
	case r.arity == 1 && kindOf(r.prototype[0].Type) == kindRecord && ir.IsBool(l.unwrap(n, r.prototype[0]).Type):
		cond = l.some(r, func(t tuple) *ir.Expr { return ir.Holds(l.unwrap(n, t.values[0])) })
	case r.arity > 0:
		l.fail(n, diag.Errorf(diag.Type, "%s is not a formula: it is a relation of arity %d", l.Text(n), r.arity).
			WithHint("compare it, or test it with exists"))
	case !r.isEmpty():
		cond = r.cond
	}
	if env == nil {
		l.NoteCondition(n, cond)
	}
	return cond.At(n.Extent())
}

// lowerNode is lower without inferTypes.
func (l *lowerer) lowerNode(n syntax.Node, env *scope) relation {
	switch n := n.(type) {
	case *syntax.Bad:
		return relation{}
	case *syntax.Bool:
		return l.formulaOf(ir.Bool(n.Value))
	case *syntax.Name:
		return l.name(n, env)
	case *syntax.Paren:
		return l.lower(n.X, env)
	case *syntax.Unary:
		return l.unary(n, env)
	case *syntax.Binary:
		return l.binary(n, env)
	case *syntax.Junction:
		return l.junction(n, env)
	case *syntax.Chain:
		return l.chain(n, env)
	case *syntax.Application:
		return l.application(n, env)
	case *syntax.Abstraction:
		return l.abstraction(n, env)
	case *syntax.Conditional:
		cond := l.formula(n.Cond, env)
		return l.union(n, l.product(l.formulaOf(cond), l.lower(n.Then, env)), l.product(l.formulaOf(ir.Not(cond)), l.lower(n.Else, env)))
	case *syntax.Wildcard:
		return l.errorf(n, diag.Type, "_ is every value, so it can only be an argument, as in R[_]")
	}
	if constant := literal(n); constant != nil {
		return l.singleton(n, constant)
	}
	return l.errorf(n, diag.Syntax, "%s has no meaning in Rel", l.Text(n))
}

func literal(n syntax.Node) *ir.Expr {
	switch n := n.(type) {
	case *syntax.Int:
		return ir.Number(ir.NumOf(n.Value))
	case *syntax.Float:
		return ir.Number(runtime.Float(n.Value))
	case *syntax.String:
		return ir.String(n.Value)
	case *syntax.Char:
		return ir.Const(runtime.Int(int64(n.Value)), charType)
	case *syntax.Symbol:
		return ir.Const(n.Name, symbolType)
	}
	return nil
}

// name resolves a variable, a def, or else a parameter, a field or a key of the row.
func (l *lowerer) name(n *syntax.Name, env *scope) relation {
	if r, ok := env.lookup(n.Name); ok {
		return r
	}
	if l.defs[n.Name] != nil {
		return l.definition(n)
	}
	if spelling, ok := habits[n.Name]; ok && !l.hasGoName(n.Name) {
		return l.fail(n, diag.Errorf(diag.UnknownName, "unknown name %s", n.Name).WithHint("%s", spelling))
	}
	return l.data(n, l.goName(n), 0)
}

const (
	noNull        = "Rel has no null: what is missing is empty, so write not exists x"
	aggregateHint = "the aggregates are count[R], sum[R], min[R] and max[R], with square brackets"
)

// habits has advice for names that other languages know.
var habits = map[string]string{
	"null": noNull, "nil": noNull, "None": noNull,
	"count": aggregateHint, "sum": aggregateHint, "min": aggregateHint, "max": aggregateHint,
	"len": aggregateHint, "size": aggregateHint, "mean": aggregateHint, "avg": aggregateHint,
}

func (l *lowerer) unary(n *syntax.Unary, env *scope) relation {
	abstraction, binds := syntax.Unparen(n.X).(*syntax.Abstraction)
	switch {
	case n.Op == syntax.Not:
		return l.formulaOf(ir.Not(l.formula(n.X, env)))
	case n.Op == syntax.Exists && binds:
		return l.formulaOf(l.search(abstraction, env, func(inner *scope) *ir.Expr { return l.has(l.lower(abstraction.Body, inner), nil) }))
	case n.Op == syntax.Exists:
		return l.formulaOf(l.has(l.lower(n.X, env), nil))
	case n.Op == syntax.Forall && binds:
		return l.formulaOf(ir.Not(l.search(abstraction, env, func(inner *scope) *ir.Expr { return ir.Not(l.formula(abstraction.Body, inner)) })))
	case n.Op == syntax.Forall:
		return l.fail(n, diag.Errorf(diag.Syntax, "forall needs a variable").WithHint("write forall(x in R: F)"))
	}
	return l.compute(n, l.values(n.X, env), func(values []*ir.Expr) *ir.Expr { return ir.Neg(values[0]) })
}

func (l *lowerer) junction(n *syntax.Junction, env *scope) relation {
	switch n.Op {
	case syntax.Product:
		return l.product(l.lowerAll(n.Terms, env)...)
	case syntax.Union:
		return l.union(n, l.lowerAll(n.Terms, env)...)
	}
	terms := make([]*ir.Expr, len(n.Terms))
	for i, term := range n.Terms {
		terms[i] = l.formula(term, env)
	}
	if n.Op == syntax.And {
		return l.formulaOf(ir.And(terms...))
	}
	return l.formulaOf(ir.Or(terms...))
}

func (l *lowerer) chain(n *syntax.Chain, env *scope) relation {
	links := make([]*ir.Expr, len(n.Ops))
	left := l.values(n.Operands[0], env)
	for i, op := range n.Ops {
		right := l.values(n.Operands[i+1], env)
		links[i], left = l.comparison(n, lower.Relations[op], left, right), right
	}
	return l.formulaOf(ir.And(links...))
}

var connectives = map[syntax.Op]func(a, b *ir.Expr) *ir.Expr{
	syntax.Implies:   func(a, b *ir.Expr) *ir.Expr { return ir.Or(ir.Not(a), b) },
	syntax.ImpliedBy: func(a, b *ir.Expr) *ir.Expr { return ir.Or(a, ir.Not(b)) },
	syntax.Iff:       func(a, b *ir.Expr) *ir.Expr { return ir.Compare(ir.OpEq, a, b) },
	syntax.Xor:       func(a, b *ir.Expr) *ir.Expr { return ir.Not(ir.Compare(ir.OpEq, a, b)) },
}

func (l *lowerer) binary(n *syntax.Binary, env *scope) relation {
	if connect, ok := connectives[n.Op]; ok {
		return l.formulaOf(connect(l.formula(n.X, env), l.formula(n.Y, env)))
	}
	if op, ok := lower.Relations[n.Op]; ok {
		return l.formulaOf(l.comparison(n, op, l.values(n.X, env), l.values(n.Y, env)))
	}
	if operation, ok := arithmetic[n.Op]; ok {
		operands := l.product(l.values(n.X, env), l.values(n.Y, env))
		return l.compute(n, operands, func(values []*ir.Expr) *ir.Expr { return operation(values[0], values[1]) })
	}
	a := l.lower(n.X, env)
	if name, ok := n.Y.(*syntax.Name); ok && n.Op == syntax.Compose {
		if a.isEmpty() { // so the name may be a field of anything
			return a
		}
		if l.isField(a, name.Name, env) {
			return l.field(a, name)
		}
		if a.arity > 1 && kindOf(a.prototype[0].Type) == kindText && !l.isKnown(name.Name, env) {
			return l.fail(name, diag.Errorf(diag.UnknownName, "unknown name %s", name.Name).
				WithHint("for the value at a key, write %s[%q]", l.Text(n.X), name.Name))
		}
	}
	return l.relational(n, a, l.lower(n.Y, env))
}

// relational lowers the binary operators that work on whole relations.
func (l *lowerer) relational(n *syntax.Binary, a, b relation) relation {
	switch n.Op {
	case syntax.Compose:
		return l.join(a, b)
	case syntax.In:
		return l.apply(b, a, false)
	case syntax.Intersect:
		return l.filter(a, func(values []*ir.Expr) *ir.Expr { return l.contains(b, values) })
	case syntax.Subset:
		return l.formulaOf(l.isSubset(a, b))
	case syntax.Superset:
		return l.formulaOf(l.isSubset(b, a))
	case syntax.ProperSubset:
		return l.formulaOf(ir.And(l.isSubset(a, b), ir.Not(l.isSubset(b, a))))
	case syntax.ProperSuperset:
		return l.formulaOf(ir.And(l.isSubset(b, a), ir.Not(l.isSubset(a, b))))
	case syntax.PrefixJoin:
		return l.restrict(b, a, true)
	case syntax.SuffixJoin:
		return l.restrict(a, b, false)
	case syntax.LeftOverride:
		return l.override(n, a, b)
	case syntax.RightOverride:
		return l.override(n, b, a)
	}
	return l.errorf(n.OpSpan, diag.Type, "%s has a precedence in Rel, but no built-in meaning that exprgen knows", n.Op)
}

func (l *lowerer) application(n *syntax.Application, env *scope) relation {
	if l.isAggregate(n) && len(n.Args) != 1 {
		return l.fail(n, diag.Errorf(diag.Type, "%s takes one relation", l.Text(n.X)).WithHint("put a product in parentheses"))
	}
	if l.isAggregate(n) {
		return l.aggregate(n, aggregates[n.X.(*syntax.Name).Name], l.lower(n.Args[0], env))
	}
	return l.apply(l.lower(n.X, env), l.product(l.arguments(n.Args, env, nil)...), n.Partial)
}

// arguments lowers the arguments of an application. Both _ and an unbound variable become wildcards.
func (l *lowerer) arguments(nodes []syntax.Node, env *scope, unbound variables) []relation {
	args := make([]relation, len(nodes))
	for i, n := range nodes {
		if _, ok := syntax.Unparen(n).(*syntax.Wildcard); ok || unbound.is(n) {
			args[i] = wildcard
		} else {
			args[i] = l.lower(n, env)
		}
	}
	return args
}
