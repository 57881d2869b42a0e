package sqlplan

import (
	"go/types"
	"math"
	"math/big"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

var symbols = map[ir.Op]string{ir.OpAdd: "+", ir.OpSub: "-", ir.OpMul: "*", ir.OpDiv: "/", ir.OpRem: "%", ir.OpBitAnd: "&", ir.OpBitOr: "|", ir.OpBitXor: "#"}

func (t *translator) arithmetic(e *ir.Expr) value {
	op, args := e.Op, e.Args
	switch op {
	case ir.OpNeg:
		if ir.IsFloat(e.Type) {
			return t.mapFloat("(- ?)", args[0])
		}
		op, args = ir.OpSub, []*ir.Expr{ir.Int(0), args[0]}
	case ir.OpShl:
		op, args = ir.OpMul, []*ir.Expr{args[0], ir.Number(ir.NumOf(new(big.Int).Lsh(big.NewInt(1), uint(args[1].Bounds().Hi.Uint64()))))}
	}
	if ir.IsFloat(e.Type) {
		return t.floatArithmetic(op, args[0], args[1])
	}
	a, b := t.integerOperand(args[0]), t.integerOperand(args[1])
	result := value{present: and(a.present, b.present), storage: storage{form: integer}}
	result.bounds, result.typ = ir.ResultBounds(op, a.bounds, b.bounds), bigint
	if op == ir.OpDiv || op == ir.OpRem {
		if b.bounds.HasZero() {
			result.present = and(result.present, not(relation(b.sql, ir.OpEq, sql("0"))))
			b.sql = sql("NULLIF(?, 0)", b.sql)
		}
	} else if op >= ir.OpBitAnd {
		result.sql = t.bitwise(op, a, b)
		return result
	}
	if !int64Range.Contains(result.bounds.Union(a.bounds).Union(b.bounds)) {
		result.typ = numeric
	}
	format := "(? " + symbols[op] + " ?)"
	result.inFloats = sql(format, sql("CAST(? AS double precision)", a.sql), sql("CAST(? AS double precision)", b.sql))
	if op == ir.OpDiv && result.typ == numeric && !t.isSQLite() {
		format = "div(?, ?)"
	}
	result.sql = sql(format, t.as(result.typ, a), t.as(result.typ, b))
	return result
}

// integerOperand returns an operand of integer arithmetic, which may be one that Go computes. It has not overflowed.
func (t *translator) integerOperand(e *ir.Expr) (v value) {
	defer t.enter(e)()
	if e = ir.Unwidened(e); t.isGo(e) {
		v = t.integerArgument(e)
	} else if v = t.scalar(e); v.form != integer {
		panic(t.refuseAnywhere("compare the value itself", "a number in JSON is a float64, and SQL has no exact arithmetic on that"))
	}
	if !t.isExact(v.bounds) {
		panic(t.refuseOverflow())
	}
	return v
}

func (t *translator) integerArgument(e *ir.Expr) value {
	bounds, isExact := exactBounds(e)
	v := value{storage: storage{form: integer}, number: number{bounds: bounds, typ: bigint}}
	switch n, isConstant := e.Num(); {
	case !isExact:
		panic(t.refuseOverflow())
	case isConstant:
		v.sql, v.typ = sql(n.String()), ""
	case int64Range.Contains(bounds):
		v.sql = sql(t.pick("CAST(? AS bigint)", "?"), argument(ir.Narrow(e, ir.Int64Type)))
	case bounds.Lo.Sign() >= 0:
		v.sql, v.typ = sql("CAST(? AS numeric)", argument(plan.WhereFunction("Digits", ir.StringType, ir.Narrow(e, ir.Uint64Type)))), numeric
	default:
		panic(t.refuseOverflow())
	}
	v.present = argumentsPresent(v.sql)
	return v
}

// as returns an integer in a type wide enough that PostgreSQL will not fail on an overflow.
func (t *translator) as(typ integerType, v value) fragment {
	if t.isSQLite() || v.typ == typ {
		return v.sql
	}
	return sql("CAST(? AS "+string(typ)+")", v.sql)
}

func (t *translator) bitwise(op ir.Op, a, b value) fragment {
	if op == ir.OpBitAnd { // a mask without the top bit does not need that of the other operand
		a, b = lowBits(a, b), lowBits(b, a)
	}
	if !int64Range.Contains(a.bounds.Union(b.bounds)) {
		panic(t.refuse("make it an int64 or a uint32", "has no bit operators for the whole range of a uint64"))
	}
	x, y := t.as(bigint, a), t.as(bigint, b)
	switch {
	case op == ir.OpShr:
		return sql("(? >> ?)", x, b.sql)
	case op == ir.OpBitXor && t.isSQLite():
		return sql("((? | ?) - (? & ?))", x, y, x, y)
	}
	return sql("(? "+symbols[op]+" ?)", x, y)
}

func lowBits(v, mask value) value {
	if natural := ir.Between(0, math.MaxInt64); !int64Range.Contains(v.bounds) && v.bounds.Lo.Sign() >= 0 && natural.Contains(mask.bounds) {
		v.sql, v.bounds, v.typ = sql("(? % 9223372036854775808)", v.sql), natural, numeric
	}
	return v
}

func (t *translator) absolute(x *ir.Expr) value {
	if x = ir.Unwidened(x); t.scalar(x).form == float {
		return t.mapFloat("abs(?)", x)
	}
	v := t.integerOperand(x)
	result := value{present: v.present, storage: v.storage, number: number{typ: numeric}}
	result.bounds = intersection(v.bounds.Union(ir.ResultBounds(ir.OpSub, ir.Between(0, 0), v.bounds)), ir.RangeOf(ir.Uint64Type))
	if result.sql = sql("abs(?)", t.as(numeric, v)); t.isSQLite() { // its abs fails on MinInt64
		result.sql = sql("max(?, 0 - ?)", v.sql, v.sql)
	}
	return result
}

// mapFloat applies an operation that is exact, and never fails.
func (t *translator) mapFloat(format string, x *ir.Expr) value {
	v := t.scalar(x)
	v.sql, v.column = sql(format, v.sql), nil
	return v
}

func (t *translator) floatArithmetic(op ir.Op, x, y *ir.Expr) value {
	if !t.isSQLite() {
		panic(t.refuse("move the arithmetic to the side that reads no column", "fails the whole query if float arithmetic on a column overflows"))
	}
	if op == ir.OpRem {
		panic(t.refuse(inGoInstead, "makes integers of the operands of %%"))
	}
	operand := func(e *ir.Expr) (fragment, cond) {
		if t.isGo(e) {
			return argument(ir.Convert(e, ir.Float64Type)), goCond(ir.NotNull(e))
		}
		v := t.scalar(e)
		return sql("CAST(? AS REAL)", v.sql), v.present
	}
	a, isFirstPresent := operand(x)
	b, isSecondPresent := operand(y)
	return value{sql: sql("(? "+symbols[op]+" ?)", a, b), present: and(isFirstPresent, isSecondPresent),
		storage: storage{form: float}, number: number{isNullForNaN: true}}
}

// converted translates a conversion. One between integers changes nothing wherever the rule uses its result.
func (t *translator) converted(e *ir.Expr) value {
	x := e.Args[0]
	switch {
	case ir.IsString(e.Type) || ir.IsNumber(e.Type) && ir.Unwidened(e) != e || ir.IsInteger(e.Type) && ir.IsInteger(x.Type):
		return t.scalar(x)
	case ir.BasicKind(e.Type) == types.Float64:
		v := t.scalar(x)
		if v.form == integer {
			v = t.integerOperand(x)
			v.sql = sql(t.pick("CAST(? AS double precision)", "CAST(? AS REAL)"), v.sql)
			v.form, v.column = float, nil
		}
		return v
	case types.IsInterface(e.Type) && !types.IsInterface(x.Type) && !isDynamicJSON(x.Type):
		panic(t.refuseAsDynamic())
	case ir.IsNumber(e.Type):
		panic(t.refuseAnywhere("give both the same type", "SQL does not convert to %s as Go does", t.typeString(e.Type)))
	}
	return t.value(x)
}

// coalesced translates x ?? y, where suitsCoalesce holds.
func (t *translator) coalesced(e *ir.Expr) value {
	a, b := t.integerOperand(e.Args[0]), t.integerOperand(e.Args[1])
	return value{sql: sql("COALESCE(?, ?)", a.sql, b.sql), present: b.present, storage: a.storage, number: number{bounds: a.bounds.Union(b.bounds)}}
}
