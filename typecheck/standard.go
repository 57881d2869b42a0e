package typecheck

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// standard is the default language.
type standard struct{ *checker }

func (l standard) Predicate(n syntax.Node) *ir.Expr { return l.cond(n) }

// cond lowers an expression that must be a condition. Null counts as false.
func (l standard) cond(n syntax.Node) *ir.Expr {
	switch o := lower.Expecting(lower.KindBool, l.value(n)); o.Kind {
	case lower.KindBool:
		return l.noted(n, ir.Holds(o.X))
	case lower.KindNull, lower.KindInvalid:
		return l.noted(n, lower.AfterCalls(ir.False, o))
	default:
		problem := diag.Errorf(diag.Type, "%s is not a condition", l.describe(o))
		problem.Hint = l.conditionHint(o)
		l.report(n, problem)
		return ir.False
	}
}

func (l standard) LowerValue(n syntax.Node) operand {
	switch n := n.(type) {
	case *syntax.Name, *syntax.Select:
		if object, ok := l.goObject(n); !ok {
			return lower.Invalid(n)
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
		return lower.Condition(n, lower.Junction(n, l.cond))
	case *syntax.Chain:
		return lower.Condition(n, l.chain(n, l.values(n.Operands)))
	case *syntax.Between:
		return lower.Condition(n, l.between(n))
	case *syntax.Quantifier:
		return l.quantifier(n)
	case *syntax.Conditional:
		return l.conditional(n)
	case *syntax.Let:
		return l.let(n)
	}
	return l.primary(n)
}

func (l standard) unary(n *syntax.Unary) operand {
	switch n.Op {
	case syntax.Not:
		return lower.Condition(n, ir.Not(l.cond(n.X)))
	case syntax.IsNull:
		return lower.Condition(n, lower.IsNull(l.value(n.X)))
	}
	return l.sign(n, l.value(n.X))
}

func (l standard) binary(n *syntax.Binary) operand {
	switch n.Op {
	case syntax.Implies:
		return lower.Condition(n, ir.Or(ir.Not(l.cond(n.X)), l.cond(n.Y)))
	case syntax.Iff:
		return lower.Condition(n, ir.Compare(ir.OpEq, l.cond(n.X), l.cond(n.Y)))
	case syntax.Xor:
		return lower.Condition(n, ir.Not(ir.Compare(ir.OpEq, l.cond(n.X), l.cond(n.Y))))
	}
	if n.Op.IsTextTest() || n.Op.IsPatternTest() {
		return lower.Condition(n, l.textTest(n))
	}
	a, b := l.value(n.X), l.value(n.Y)
	if op, ok := lower.Relations[n.Op]; ok {
		return lower.Condition(n, l.Compare(n, op, a, b))
	}
	switch n.Op {
	case syntax.Coalesce:
		return l.coalesce(n, a, b)
	case syntax.In:
		return lower.Condition(n, l.in(n, a, b))
	}
	return l.arithmetic(n, a, b)
}
