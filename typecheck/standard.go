package typecheck

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// standard is the default language.
type standard struct{ *checker }

func (l standard) predicate(n syntax.Node) *ir.Expr { return l.cond(n) }

// cond lowers an expression that must be a condition. Null counts as false.
func (l standard) cond(n syntax.Node) *ir.Expr {
	switch o := expecting(kindBool, l.value(n)); o.kind {
	case kindBool:
		return l.noted(n, ir.Holds(o.x))
	case kindNull, kindInvalid:
		return l.noted(n, regardless(ir.False, o))
	default:
		problem := diag.Errorf(diag.Type, "%s is not a condition", l.describe(o))
		problem.Hint = l.conditionHint(o)
		l.report(n, problem)
		return ir.False
	}
}

func (l standard) lowerValue(n syntax.Node) operand {
	switch n := n.(type) {
	case *syntax.Name, *syntax.Select:
		if object, ok := l.goObject(n); !ok {
			return invalid(n)
		} else if object != nil {
			return l.global(n, object)
		}
	case *syntax.Call:
		return l.call(n)
	case *syntax.Assertion:
		return l.assertion(n)
	case *syntax.Unary:
		return l.unary(n)
	case *syntax.Binary:
		return l.binary(n)
	case *syntax.Junction:
		return condition(n, junction(n, l.cond))
	case *syntax.Chain:
		return condition(n, l.chain(n, l.values(n.Operands)))
	case *syntax.Between:
		return condition(n, l.between(n))
	case *syntax.Quantifier:
		return l.quantifier(n)
	}
	return l.primary(n)
}

func (l standard) unary(n *syntax.Unary) operand {
	switch n.Op {
	case syntax.Not:
		return condition(n, ir.Not(l.cond(n.X)))
	case syntax.IsNull:
		return condition(n, isNull(l.value(n.X)))
	}
	return l.sign(n, l.value(n.X))
}

func (l standard) binary(n *syntax.Binary) operand {
	switch n.Op {
	case syntax.Implies:
		return condition(n, ir.Or(ir.Not(l.cond(n.X)), l.cond(n.Y)))
	case syntax.Iff:
		return condition(n, ir.Compare(ir.OpEq, l.cond(n.X), l.cond(n.Y)))
	case syntax.Xor:
		return condition(n, ir.Not(ir.Compare(ir.OpEq, l.cond(n.X), l.cond(n.Y))))
	}
	a, b := l.value(n.X), l.value(n.Y)
	if op, ok := relations[n.Op]; ok {
		return condition(n, l.compare(n, op, a, b))
	}
	switch n.Op {
	case syntax.Coalesce:
		return l.coalesce(n, a, b)
	case syntax.In:
		return condition(n, l.in(n, a, b))
	case syntax.Like, syntax.ILike, syntax.Matches:
		return condition(n, l.match(n.Op, a, b))
	}
	return l.arithmetic(n, a, b)
}
