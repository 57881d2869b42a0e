package rel

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// tuple is the values of one tuple during one visit. A relation may visit the same values more than once.
type tuple struct {
	values []*ir.Expr // not null

	// origin lists the slice indices, map keys and union operands that led to this visit.
	// Origins tell visits apart. They also order visits, which Go's map iteration does not.
	origin []*ir.Expr
}

func (t tuple) followedBy(u tuple) tuple {
	return tuple{slices.Concat(t.values, u.values), slices.Concat(t.origin, u.origin)}
}

// visitor returns the stream to run for one tuple.
type visitor func(tuple) *ir.Expr

// pattern gives, for each column, the value that the column must equal. A nil allows any value.
type pattern []*ir.Expr

// relation is a set of tuples of one arity. The zero relation is known to be empty, and has any arity.
type relation struct {
	arity int
	visit func(pattern, visitor) *ir.Expr

	distinct bool // no tuple is visited twice
	single   bool // it has one tuple at most
	keyed    bool // it has one tuple at most for each value of its first column

	value *ir.Expr // set by singleton: the only value, or null if the relation is empty

	// inferTypes sets these.
	prototype []*ir.Expr   // the values of one tuple, of which only the types matter
	constants [][]*ir.Expr // all its tuples, if they are known at generation
	cond      *ir.Expr     // the condition that it is not empty, if its arity is 0
}

func (r relation) isEmpty() bool { return r.visit == nil }

// isScalar reports whether r has at most one value, of a type that a Go variable can have. r has been through inferTypes.
func (r relation) isScalar() bool {
	return r.single && r.arity == 1 && !isOnlyConstant(r.prototype[0].Type)
}

// scalar returns the value of a relation that isScalar, or null.
func (l *lowerer) scalar(r relation) *ir.Expr {
	if r.value != nil {
		return r.value
	}
	return ir.First(l.match(r, nil, func(t tuple) *ir.Expr { return ir.Yield(t.values[0]) }), r.prototype[0].Type)
}

// match returns the stream that visits the tuples of r that fit p. A short pattern leaves the last columns free.
func (l *lowerer) match(r relation, p pattern, visit visitor) *ir.Expr {
	if r.isEmpty() || !l.spend(r.arity) {
		return ir.Concat()
	}
	return r.visit(slices.Concat(p, make(pattern, r.arity-len(p))), visit)
}

// where is like ir.Where, but does not generate the stream if cond is always false.
func where(cond *ir.Expr, stream func() *ir.Expr) *ir.Expr {
	if cond.Is(false) {
		return ir.Concat()
	}
	return ir.Where(cond, stream())
}

// yieldTrue is the visitor for asking whether there is any tuple.
func yieldTrue(tuple) *ir.Expr { return ir.Yield(ir.True) }

// has is the condition that some tuple of r starts with the pattern.
func (l *lowerer) has(r relation, p pattern) *ir.Expr {
	if len(p) > r.arity {
		return ir.False
	}
	return ir.Any(l.match(r, p, yieldTrue))
}

// some is the condition that test holds of some tuple of r.
func (l *lowerer) some(r relation, test func(tuple) *ir.Expr) *ir.Expr {
	return ir.Any(l.match(r, nil, func(t tuple) *ir.Expr { return ir.Where(test(t), yieldTrue(t)) }))
}

// formulaOf returns the formula that is {()} if cond holds, and {} if not.
func (l *lowerer) formulaOf(cond *ir.Expr) relation {
	if cond.Size > l.maxSize && l.steps >= 0 {
		l.reportTooLarge()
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

// inferTypes generates r's stream once, to learn the types of its columns. If r
// depends on no data, the result is a table of its constant tuples.
func (l *lowerer) inferTypes(at syntax.Node, r relation) relation {
	if r.isEmpty() || r.cond != nil || r.prototype != nil {
		return r
	}
	var tuples [][]*ir.Expr
	stream := l.match(r, nil, func(t tuple) *ir.Expr {
		tuples = append(tuples, t.values)
		return yieldTrue(t)
	})
	isVariable := func(x *ir.Expr) bool { return !x.IsConst() }
	switch {
	case len(tuples) == 0:
		return relation{}
	case r.arity == 0:
		return l.formulaOf(ir.Any(stream))
	case ir.Contains(stream, func(e *ir.Expr) bool { return e.Op != ir.OpConcat && e.Op != ir.OpYield && isVariable(e) }),
		slices.ContainsFunc(tuples, func(values []*ir.Expr) bool { return slices.ContainsFunc(values, isVariable) }):
		r.prototype = tuples[0]
		return r
	}
	return l.table(at, tuples)
}

// table returns the relation of some tuples of constants.
func (l *lowerer) table(at syntax.Node, tuples [][]*ir.Expr) relation {
	seen := map[string]bool{}
	tuples = slices.DeleteFunc(tuples, func(values []*ir.Expr) bool {
		key := tupleKey(values)
		defer func() { seen[key] = true }()
		return seen[key]
	})
	return relation{
		arity: len(tuples[0]), distinct: true, single: len(tuples) == 1, prototype: tuples[0], constants: tuples,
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

// singleton returns the relation of just x, which is empty if x is null.
func (l *lowerer) singleton(at syntax.Node, x *ir.Expr) relation {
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
