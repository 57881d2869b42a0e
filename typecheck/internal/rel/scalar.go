package rel

import (
	"fmt"
	"go/types"
	"math"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
)

// Characters and symbols are only ever constants, so these types never reach the output.
var (
	charType   = types.NewNamed(types.NewTypeName(0, nil, "character", nil), types.Typ[types.Int32], nil)
	symbolType = types.NewNamed(types.NewTypeName(0, nil, "symbol", nil), ir.StringType, nil)
)

func isOnlyConstant(t types.Type) bool { return t == charType || t == symbolType }

// kind is a class of values that can be compared with each other, spelled as messages name it.
type kind string

const (
	kindNumber kind = "number"
	kindText   kind = "string"
	kindTime   kind = "time"
	kindBool   kind = "boolean" // only as the key of a map
	kindChar   kind = "character"
	kindSymbol kind = "symbol"
	kindRecord kind = "struct"
	kindOther  kind = ""
)

func kindOf(t types.Type) kind {
	_, isStruct := t.Underlying().(*types.Struct)
	switch {
	case t == charType:
		return kindChar
	case t == symbolType:
		return kindSymbol
	case ir.IsNumber(t):
		return kindNumber
	case ir.IsString(t) || ir.IsBytes(t):
		return kindText
	case ir.IsTime(t):
		return kindTime
	case ir.IsBool(t):
		return kindBool
	case isStruct && t != ir.ValueType:
		return kindRecord
	}
	return kindOther
}

// tupleKey returns a map key for a tuple of constants. Equal tuples have the same key.
func tupleKey(values []*ir.Expr) string {
	var b strings.Builder
	for _, x := range values {
		value := x.Value
		if n, ok := x.Num(); ok {
			for _, t := range []types.Type{ir.Int64Type, ir.Uint64Type} {
				if whole, exact := ir.Exactly(n, t); exact {
					value = whole
				}
			}
		}
		fmt.Fprintf(&b, "%s %q,", kindOf(x.Type), fmt.Sprint(value))
	}
	return b.String()
}

// compare lowers a comparison of two values. Every comparison of values of different kinds is false.
func (l *lowerer) compare(at syntax.Node, op ir.Op, a, b *ir.Expr) *ir.Expr {
	given := [2]*ir.Expr{a, b}
	if isEquality := op == ir.OpEq || op == ir.OpNe; !isEquality || !types.Identical(a.Type, b.Type) {
		a, b = l.unwrapped(at, a), l.unwrapped(at, b)
		a, b = numberBeside(b.Type, a), numberBeside(a.Type, b)
	}
	if ir.IsNumber(a.Type) && kindOf(a.Type) == kindOf(b.Type) {
		a, b = ir.RoundedFor(b.Type, a), ir.RoundedFor(a.Type, b)
	}
	switch k := kindOf(a.Type); {
	case k != kindOf(b.Type), k == kindRecord && !types.Identical(a.Type, b.Type):
		return ir.False
	case op != ir.OpEq && op != ir.OpNe && (k == kindRecord || k == kindBool):
		l.errorf(at, diag.Type, "a %s has no order", k)
		return ir.False
	case k == kindRecord && op == ir.OpNe:
		return ir.Not(l.equalStructs(at, a, b))
	case k == kindRecord:
		return l.equalStructs(at, a, b)
	case op == ir.OpNe:
		return ir.And(unwrappedNotNull(given[0], a), unwrappedNotNull(given[1], b), ir.Not(ir.Compare(ir.OpEq, a, b))) // the form in which the optimiser gathers sets
	}
	return ir.Compare(op, a, b)
}

// unwrappedNotNull returns the condition that value, which was read out of original, is not null.
// original is in a tuple, so original itself is never null.
func unwrappedNotNull(original, value *ir.Expr) *ir.Expr {
	if value == original {
		return ir.True
	}
	return ir.NotNull(value)
}

// unwrapped returns the value that a struct stands for, if it does, and otherwise x.
func (l *lowerer) unwrapped(at syntax.Node, x *ir.Expr) *ir.Expr {
	if kindOf(x.Type) != kindRecord {
		return x
	}
	return l.unwrap(at, x)
}

// numberBeside returns a json.Number as a number if the other type is one, and otherwise x.
func numberBeside(other types.Type, x *ir.Expr) *ir.Expr {
	if kindOf(other) == kindNumber && ir.IsJSONNumber(x.Type) {
		return ir.JSONNumber.Of(x)
	}
	return x
}

// values lowers an operand of a comparison or of arithmetic, which must have one column.
func (l *lowerer) values(n syntax.Node, env *scope) relation {
	r := l.lower(n, env)
	_, isLiteral := syntax.Unparen(n).(*syntax.Bool)
	switch {
	case isLiteral && strings.Contains(l.Text(n), "false"), !r.isEmpty() && r.arity == 0:
		return l.fail(n, diag.Errorf(diag.Type, "%s is a formula, which has no value to compare or compute with", l.Text(n)).
			WithHint("use it as it is, or with not or iff"))
	case r.arity > 1:
		return l.fail(n, diag.Errorf(diag.Type, "%s has %d columns, where single values are needed", l.Text(n), r.arity).
			WithHint("a comma makes a tuple; for several values write {a; b}"))
	}
	return r
}

// comparison returns the condition that op holds for some value of a and some value of b.
func (l *lowerer) comparison(at syntax.Node, op ir.Op, a, b relation) *ir.Expr {
	if b.single && !a.single { // so that the single value is computed once, outside the loop
		op, a, b = op.Mirror(), b, a
	}
	return l.some(a, func(x tuple) *ir.Expr {
		if op == ir.OpEq {
			return l.has(b, x.values)
		}
		return l.some(b, func(y tuple) *ir.Expr { return l.compare(at, op.Mirror(), y.values[0], x.values[0]) })
	})
}

var arithmetic = map[syntax.Op]func(x, y *ir.Expr) *ir.Expr{
	syntax.Add: exact(ir.OpAdd), syntax.Sub: exact(ir.OpSub), syntax.Mul: exact(ir.OpMul), syntax.Rem: exact(ir.OpRem),
	syntax.Pow: ir.Pow, syntax.Quo: truncatedQuotient,
	syntax.Div: func(x, y *ir.Expr) *ir.Expr {
		return ir.Arith(ir.OpDiv, ir.Convert(x, ir.Float64Type), ir.Convert(y, ir.Float64Type))
	},
}

func exact(op ir.Op) func(x, y *ir.Expr) *ir.Expr {
	return func(x, y *ir.Expr) *ir.Expr { return ir.Arith(op, x, y) }
}

func truncatedQuotient(x, y *ir.Expr) *ir.Expr {
	quotient := ir.Arith(ir.OpDiv, x, y)
	if !ir.IsFloat(quotient.Type) {
		return quotient
	}
	if n, ok := quotient.Num(); ok {
		return ir.Number(runtime.Float(math.Trunc(n.Float64())))
	}
	return ir.FloatTrunc.Of(quotient)
}

// compute returns the results of an operation on each tuple of numbers in operands.
func (l *lowerer) compute(at syntax.Node, operands relation, operation func(values []*ir.Expr) *ir.Expr) relation {
	return relation{arity: 1, single: operands.single, distinct: operands.single, visit: func(p pattern, visit visitor) *ir.Expr {
		return l.match(operands, nil, func(t tuple) *ir.Expr {
			numbers := make([]*ir.Expr, len(t.values))
			for i, x := range t.values {
				numbers[i] = numberBeside(ir.NumType, l.unwrapped(at, x))
				if k := kindOf(numbers[i].Type); k != kindNumber {
					return l.match(l.errorf(at, diag.Type, "%s needs numbers, not a %s", l.Text(at), k), nil, nil)
				}
			}
			return l.match(l.singleton(at, operation(numbers)), p, withOrigin(t.origin, visit))
		})
	}}
}

// withOrigin returns a visitor that puts origin in front of each tuple's own.
func withOrigin(origin []*ir.Expr, visit visitor) visitor {
	return func(t tuple) *ir.Expr { return visit(tuple{origin: origin}.followedBy(t)) }
}
