package rel

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

var aggregates = map[string]syntax.Op{"count": syntax.Count, "sum": syntax.Sum, "min": syntax.Min, "max": syntax.Max}

var extremes = map[syntax.Op]ir.Op{syntax.Min: ir.OpLt, syntax.Max: ir.OpGt}

func (l *lowerer) isAggregate(n *syntax.Application) bool {
	name, ok := n.X.(*syntax.Name)
	return ok && n.Partial && aggregates[name.Name] != "" && l.defs[name.Name] == nil
}

// aggregate counts the distinct tuples of r, or sums or compares their last values. It is empty when r is.
func (l *lowerer) aggregate(at syntax.Node, op syntax.Op, r relation) relation {
	switch {
	case r.isEmpty():
		return r
	case op == syntax.Count && r.constants != nil:
		return l.singleton(at, ir.Int(len(r.constants)))
	case op == syntax.Count:
		var s ir.Scope
		count := s.Bind(ir.Count(l.match(l.withoutRepeats(at, r), nil, yieldTrue)), "count")
		return l.singleton(at, s.Wrap(ir.When(ir.Compare(ir.OpGt, count, ir.Int(0)), count)))
	case r.arity == 0:
		return l.errorf(at, diag.Type, "%s needs values, not a formula", op)
	}
	terms := r
	if op == syntax.Sum {
		terms = l.withoutRepeats(at, r)
	}
	var lasts []*ir.Expr
	stream := l.match(terms, nil, func(t tuple) *ir.Expr {
		last := l.unwrapped(at, t.values[r.arity-1])
		lasts = append(lasts, last)
		return ir.Yield(last)
	})
	term := l.commonTerm(at, op, lasts)
	switch {
	case term == nil:
		return relation{}
	case r.constants != nil:
		return l.singleton(at, fold(op, lasts))
	case op == syntax.Sum:
		return l.singleton(at, ir.When(l.has(r, nil), ir.Sum(stream, term)))
	case isOnlyConstant(term.Type):
		return l.extremeConstant(at, extremes[op], r, lasts)
	}
	return l.singleton(at, ir.Extreme(extremes[op], stream, term.Type))
}

// extremeConstant lowers min or max of characters or symbols, which no Go variable can hold.
// The result is the candidate that is in r's last column, and that no value there beats.
func (l *lowerer) extremeConstant(at syntax.Node, beats ir.Op, r relation, candidates []*ir.Expr) relation {
	tuples := make([][]*ir.Expr, len(candidates))
	for i := range candidates {
		tuples[i] = candidates[i : i+1]
	}
	return l.filter(l.table(at, tuples), func(candidate []*ir.Expr) *ir.Expr {
		some := func(op ir.Op) *ir.Expr {
			return l.some(r, func(t tuple) *ir.Expr { return l.compare(at, op, t.values[r.arity-1], candidate[0]) })
		}
		return ir.And(some(ir.OpEq), ir.Not(some(beats)))
	})
}

// commonTerm returns an expression whose type can hold any of the values. It returns nil after an error.
func (l *lowerer) commonTerm(at syntax.Node, op syntax.Op, values []*ir.Expr) (term *ir.Expr) {
	for _, x := range values {
		k := kindOf(x.Type)
		switch {
		case k != kindNumber && op == syntax.Sum, k == kindRecord, k == kindBool:
			l.errorf(at, diag.Type, "%s cannot be taken of a %s", op, k)
			return nil
		case k != kindOf(values[0].Type):
			l.errorf(at, diag.Type, "%s cannot compare a %s with a %s", op, kindOf(values[0].Type), k)
			return nil
		case k == kindText:
			term = ir.Zero(ir.StringType)
		case term != nil && k == kindNumber:
			term = ir.AnyOf(ir.Unify(term, x))
		default:
			term = x
		}
	}
	return term
}

func fold(op syntax.Op, constants []*ir.Expr) *ir.Expr {
	result := constants[0]
	for _, x := range constants[1:] {
		if op == syntax.Sum {
			result = ir.Arith(ir.OpAdd, result, x)
		} else if ir.IsNaN(x.Value) || ir.Compare(extremes[op], x, result).Is(true) {
			result = x
		}
	}
	return result
}

// withoutRepeats returns r with each tuple visited once, at its earliest origin.
// Generated code must not allocate, so each visit searches r for an earlier one.
func (l *lowerer) withoutRepeats(at syntax.Node, r relation) relation {
	if r.distinct {
		return r
	}
	return relation{arity: r.arity, distinct: true, visit: func(p pattern, visit visitor) *ir.Expr {
		return l.match(r, p, func(t tuple) *ir.Expr {
			repeated := ir.Any(l.match(r, t.values, func(u tuple) *ir.Expr { return ir.Where(l.isEarlier(at, u.origin, t.origin), yieldTrue(u)) }))
			return where(ir.Not(repeated), func() *ir.Expr { return visit(t) })
		})
	}}
}

// isEarlier compares two origins at their first difference. Up to there, their elements have the same types.
func (l *lowerer) isEarlier(at syntax.Node, a, b []*ir.Expr) *ir.Expr {
	if len(a) == 0 || len(b) == 0 {
		return ir.False
	}
	x, y := a[0], b[0]
	switch kindOf(x.Type) {
	case kindBool:
		x, y = asBit(x), asBit(y)
	case kindRecord, kindTime:
		l.errorf(at, diag.Type, "cannot tell distinct tuples apart in a map whose keys are of a struct type")
		return ir.False
	}
	equal := ir.Compare(ir.OpEq, x, y)
	if !equal.Is(false) {
		equal = ir.And(equal, l.isEarlier(at, a[1:], b[1:]))
	}
	return ir.Or(ir.Compare(ir.OpLt, x, y), equal)
}

func asBit(b *ir.Expr) *ir.Expr { return ir.Bit.Of(ir.Convert(b, ir.BoolType)) }
