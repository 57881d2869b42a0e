package sqlplan

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
)

// compare translates a relation of two values of one kind, at least one of which reads the row.
func (t *translator) compare(op ir.Op, x, y *ir.Expr) cond {
	if t.isGo(x) {
		op, x, y = op.Mirror(), y, x
	}
	switch {
	case op == ir.OpNe: // only dialects have it: it is false for a null
		return and(t.present(x), t.present(y), not(t.compare(ir.OpEq, x, y)))
	case isAddressOrder(x) && y.IsConst() && ir.Compare(ir.OpEq, y, ir.Int(0)).Is(true):
		return t.compare(op, x.Args[0], x.Args[1])
	case y.Builtin == ir.ValueRound: // JSON has no float32 to round to
		return t.compare(op, x, y.Args[1])
	case ir.IsNumber(x.Type):
		return t.compareNumbers(op, ir.Unwidened(x), ir.Unwidened(y))
	case ir.IsTime(x.Type):
		return t.compareTimes(op, x, y)
	case ir.IsAddress(x.Type):
		return t.compareAddresses(op, x, y)
	case ir.IsString(x.Type), isUUID(x.Type):
		return t.compareTexts(op, x, y)
	}
	t.scalar(x) // which says more, if it can
	panic(t.noTranslation())
}

func operator(op ir.Op) *ir.Expr { return ir.String(operators[op]) }

// isAddressOrder reports whether e is a.Compare(b) of two addresses.
func isAddressOrder(e *ir.Expr) bool {
	fn, _ := e.Object.(*types.Func)
	return e.Builtin == ir.AddressCompare || fn != nil && fn.FullName() == "(net/netip.Addr).Compare"
}

func (t *translator) compareAddresses(op ir.Op, x, y *ir.Expr) cond {
	a := t.scalar(x)
	if t.isGo(y) {
		return t.chosenTest(a, "Address", operator(op), y)
	}
	b := t.scalar(y)
	return and(a.present, b.present, relation(a.sql, op, b.sql))
}

func (t *translator) networkContains(network, address *ir.Expr) cond {
	switch {
	case t.isGo(network):
		return t.chosenTest(t.scalar(address), "Within", network)
	case t.isGo(address):
		return t.chosenTest(t.scalar(network), "Around", address)
	}
	a, b := t.scalar(network), t.scalar(address)
	return and(a.present, b.present, negatedByNot(sql("? >>= ?", a.sql, b.sql)))
}
