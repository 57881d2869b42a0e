package rel

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// product returns the Cartesian product: each tuple joins one tuple of every factor, end to end.
func (l *lowerer) product(factors ...relation) relation {
	if slices.ContainsFunc(factors, relation.isEmpty) {
		return relation{}
	}
	if len(factors) == 0 {
		return l.formulaOf(ir.True)
	}
	if len(factors) == 1 {
		return factors[0]
	}
	a, b := l.product(factors[:len(factors)/2]...), l.product(factors[len(factors)/2:]...)
	return relation{
		arity: a.arity + b.arity, distinct: a.distinct && b.distinct, single: a.single && b.single,
		visit: func(p pattern, visit visitor) *ir.Expr {
			return l.match(a, p[:a.arity], func(t tuple) *ir.Expr {
				return l.match(b, p[a.arity:], func(u tuple) *ir.Expr { return visit(t.followedBy(u)) })
			})
		},
	}
}

func (l *lowerer) union(at syntax.Node, operands ...relation) relation {
	operands = slices.DeleteFunc(slices.Clone(operands), relation.isEmpty)
	switch len(operands) {
	case 0:
		return relation{}
	case 1:
		return operands[0]
	}
	for _, r := range operands {
		if r.arity != operands[0].arity {
			return l.errorf(at, diag.Type, "cannot unite relations of different arities: %d and %d", operands[0].arity, r.arity)
		}
	}
	return relation{arity: operands[0].arity, visit: func(p pattern, visit visitor) *ir.Expr {
		streams := make([]*ir.Expr, len(operands))
		for i, r := range operands {
			streams[i] = l.match(r, p, withOrigin([]*ir.Expr{ir.Int(i)}, visit))
		}
		return ir.Concat(streams...)
	}}
}

// filter keeps the tuples that pass a test.
func (l *lowerer) filter(r relation, test func(values []*ir.Expr) *ir.Expr) relation {
	if r.isEmpty() {
		return r
	}
	return relation{arity: r.arity, distinct: r.distinct, single: r.single, visit: func(p pattern, visit visitor) *ir.Expr {
		return l.match(r, p, func(t tuple) *ir.Expr { return where(test(t.values), func() *ir.Expr { return visit(t) }) })
	}}
}

// contains is the condition that r has just these values as a tuple.
func (l *lowerer) contains(r relation, values []*ir.Expr) *ir.Expr {
	if r.arity != len(values) {
		return ir.False
	}
	return l.has(r, values)
}

func (l *lowerer) isSubset(a, b relation) *ir.Expr {
	return ir.Not(l.some(a, func(t tuple) *ir.Expr { return ir.Not(l.contains(b, t.values)) }))
}

// join is a . b: it matches a's last column with b's first, and drops both.
func (l *lowerer) join(a, b relation) relation {
	if a.arity == 0 || b.arity == 0 {
		return relation{}
	}
	return l.joinOn(a, b, 1)
}

// joinOn matches the last columns of a with as many first ones of b, and drops them.
func (l *lowerer) joinOn(a, b relation, columns int) relation {
	if a.isEmpty() || b.isEmpty() || columns > b.arity {
		return relation{}
	}
	kept := a.arity - columns
	return relation{
		arity: kept + b.arity - columns, distinct: a.single && b.distinct, single: a.single && (b.single || b.keyed && columns > 0),
		visit: func(p pattern, visit visitor) *ir.Expr {
			return l.match(a, p[:kept], func(t tuple) *ir.Expr {
				return l.match(b, slices.Concat(t.values[kept:], p[kept:]), func(u tuple) *ir.Expr {
					return visit(tuple{t.values[:kept], t.origin}.followedBy(tuple{u.values[columns:], u.origin}))
				})
			})
		},
	}
}

// wildcard is the argument _. Its one value is nil, which in a pattern allows anything.
var wildcard = relation{arity: 1, visit: func(_ pattern, visit visitor) *ir.Expr { return visit(tuple{values: []*ir.Expr{nil}}) }}

// apply is r[args], or r(args) if it is not partial.
func (l *lowerer) apply(r, args relation, partial bool) relation {
	if !partial && args.arity != r.arity {
		return relation{}
	}
	return l.joinOn(args, r, args.arity)
}

// restrict keeps the tuples of r that start with a tuple of by. Unless atStart is set, they must end with one instead.
func (l *lowerer) restrict(r, by relation, atStart bool) relation {
	if by.arity > r.arity {
		return relation{}
	}
	return l.filter(r, func(values []*ir.Expr) *ir.Expr {
		if atStart {
			return l.has(by, values[:by.arity])
		}
		return l.has(by, values[len(values)-by.arity:])
	})
}

// override returns main, and the tuples of fallback whose key is not in main. A key is all columns but the last.
func (l *lowerer) override(at syntax.Node, main, fallback relation) relation {
	if main.isScalar() && fallback.isScalar() { // a default, for which one lookup is enough
		x, y := l.scalar(main), l.scalar(fallback)
		if ir.IsNumber(x.Type) && ir.IsNumber(y.Type) {
			x, y = ir.Unify(x, y)
		}
		if types.Identical(x.Type, y.Type) && main.constants == nil && kindOf(x.Type) != kindRecord {
			return l.singleton(at, ir.Coalesce(x, y))
		}
	}
	if !main.isEmpty() && !fallback.isEmpty() && main.arity != fallback.arity {
		return l.fail(at, diag.Errorf(diag.Type, "cannot override relations of different arities: %d and %d", main.arity, fallback.arity).
			WithHint("an override binds more loosely than a comparison, so a default needs parentheses: (x <++ 0) > 1"))
	}
	rest := l.filter(fallback, func(values []*ir.Expr) *ir.Expr { return ir.Not(l.has(main, values[:max(0, len(values)-1)])) })
	r := l.union(at, main, rest)
	r.distinct = main.distinct && fallback.distinct
	return r
}
