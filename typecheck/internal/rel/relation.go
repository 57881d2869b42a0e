package rel

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// tuple is one visit to a tuple. A relation may visit the same values more than once.
type tuple struct {
	values []*ir.Expr // not null

	// origin is the indices, keys and operands of unions that led here. It tells
	// visits apart, and orders them the same way in every pass, which a map does not.
	origin []*ir.Expr
}

func (t tuple) followedBy(u tuple) tuple {
	return tuple{slices.Concat(t.values, u.values), slices.Concat(t.origin, u.origin)}
}

// visitor returns the stream for one tuple.
type visitor func(tuple) *ir.Expr

// pattern has, for each column, the value that it must equal or nil.
type pattern []*ir.Expr

// relation is a set of tuples of one arity. The zero relation is known to be empty, and has any arity.
type relation struct {
	arity int
	visit func(pattern, visitor) *ir.Expr

	distinct bool // no tuple is visited twice
	single   bool // it has one tuple at most
	keyed    bool // it has one at most for each value of its first column

	value *ir.Expr // what it holds unless that is null, if it was made of one value

	// What settle has found out.
	sample    []*ir.Expr   // one tuple's values, for their types
	constants [][]*ir.Expr // all its tuples, if they are known at generation
	cond      *ir.Expr     // that it holds, if its arity is 0
}

func (r relation) isEmpty() bool { return r.visit == nil }

// isScalar reports whether a settled relation is one value or none, of a type that a variable can have.
func (r relation) isScalar() bool {
	return r.single && r.arity == 1 && !isOnlyConstant(r.sample[0].Type)
}

// scalar returns the value of a relation that isScalar, or null.
func (l *lowerer) scalar(r relation) *ir.Expr {
	if r.value != nil {
		return r.value
	}
	return ir.First(l.match(r, nil, func(t tuple) *ir.Expr { return ir.Yield(t.values[0]) }), r.sample[0].Type)
}

// match returns the stream of the tuples that fit a pattern, which is padded with nils.
func (l *lowerer) match(r relation, p pattern, visit visitor) *ir.Expr {
	if r.isEmpty() || !l.spend(r.arity) {
		return ir.Concat()
	}
	return r.visit(slices.Concat(p, make(pattern, r.arity-len(p))), visit)
}

// where is ir.Where, but spares the work of a stream that cannot be reached.
func where(cond *ir.Expr, stream func() *ir.Expr) *ir.Expr {
	if cond.Is(false) {
		return ir.Concat()
	}
	return ir.Where(cond, stream())
}

// found is the visitor of a search.
func found(tuple) *ir.Expr { return ir.Yield(ir.True) }

// has is the condition that some tuple of r starts with the pattern.
func (l *lowerer) has(r relation, p pattern) *ir.Expr {
	if len(p) > r.arity {
		return ir.False
	}
	return ir.Any(l.match(r, p, found))
}

// some is the condition that test holds of some tuple of r.
func (l *lowerer) some(r relation, test func(tuple) *ir.Expr) *ir.Expr {
	return ir.Any(l.match(r, nil, func(t tuple) *ir.Expr { return ir.Where(test(t), found(t)) }))
}

// holds returns the formula that is {()} if cond holds, and {} if not.
func (l *lowerer) holds(cond *ir.Expr) relation {
	if cond.Size > l.maxSize && l.steps >= 0 {
		l.refuse()
	}
	if cond.Is(false) || l.steps < 0 {
		return relation{}
	}
	r := relation{distinct: true, single: true, cond: cond, visit: func(_ pattern, visit visitor) *ir.Expr {
		return ir.Where(cond, visit(tuple{}))
	}}
	if cond.Is(true) {
		r.constants = [][]*ir.Expr{{}}
	}
	return r
}

// settle runs r once to learn its types, and evaluates it if it depends on no data.
func (l *lowerer) settle(at syntax.Node, r relation) relation {
	if r.isEmpty() || r.cond != nil || r.sample != nil {
		return r
	}
	var tuples [][]*ir.Expr
	stream := l.match(r, nil, func(t tuple) *ir.Expr {
		tuples = append(tuples, t.values)
		return found(t)
	})
	isVariable := func(x *ir.Expr) bool { return !x.IsConst() }
	switch {
	case len(tuples) == 0:
		return relation{}
	case r.arity == 0:
		return l.holds(ir.Any(stream))
	case ir.Contains(stream, func(e *ir.Expr) bool { return e.Op != ir.OpConcat && e.Op != ir.OpYield && isVariable(e) }),
		slices.ContainsFunc(tuples, func(values []*ir.Expr) bool { return slices.ContainsFunc(values, isVariable) }):
		r.sample = tuples[0]
		return r
	}
	return l.table(at, tuples)
}

// table returns the relation of some tuples of constants.
func (l *lowerer) table(at syntax.Node, tuples [][]*ir.Expr) relation {
	seen := map[string]bool{}
	tuples = slices.DeleteFunc(tuples, func(values []*ir.Expr) bool {
		key := spell(values)
		defer func() { seen[key] = true }()
		return seen[key]
	})
	return relation{
		arity: len(tuples[0]), distinct: true, single: len(tuples) == 1, sample: tuples[0], constants: tuples,
		visit: func(p pattern, visit visitor) *ir.Expr {
			streams := make([]*ir.Expr, 0, len(tuples))
			for i, values := range tuples {
				if l.spend(len(values)) {
					streams = append(streams, where(l.fits(at, values, p), func() *ir.Expr { return visit(tuple{values, []*ir.Expr{ir.Int(i)}}) }))
				}
			}
			return ir.Concat(streams...)
		},
	}
}

// one returns the relation of just x, which is empty if x is null.
func (l *lowerer) one(at syntax.Node, x *ir.Expr) relation {
	return relation{arity: 1, distinct: true, single: true, value: x, visit: func(p pattern, visit visitor) *ir.Expr {
		var s ir.Scope
		values := []*ir.Expr{s.Share(x, ir.Unnamed)}
		return s.Wrap(where(ir.And(ir.NotNull(values[0]), l.fits(at, values, p)), func() *ir.Expr { return visit(tuple{values: values}) }))
	}}
}

// fits is the condition that values equal those that a pattern fixes.
func (l *lowerer) fits(at syntax.Node, values []*ir.Expr, p pattern) *ir.Expr {
	terms := make([]*ir.Expr, 0, len(p))
	for i, wanted := range p {
		if wanted != nil {
			terms = append(terms, l.compare(at, ir.OpEq, values[i], wanted))
		}
	}
	return ir.And(terms...)
}
