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
		l.report(n, withConditionHint(diag.Errorf(diag.Type, "%s is not a condition", l.describe(o)), o, l.text(n)))
		return ir.False
	}
}

func withConditionHint(p diag.Problem, o operand, text string) diag.Problem {
	switch {
	case o.isConst():
		return p.WithHint("to test for one of several values, write x in [a, b]")
	case o.kind.isNumeric():
		return p.WithHint("compare it, as in %s != 0", text)
	case o.kind == kindText:
		return p.WithHint(`compare it, as in %s != ""`, text)
	case o.kind == kindList || o.kind == kindMap:
		return p.WithHint("test it, as in len(%s) > 0", text)
	case o.kind == kindOpaque && isFunc(o.typ):
		return p.WithHint("call it, as in %s(...)", text)
	}
	return p.WithHint("test it, as in %s is not null", text)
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
