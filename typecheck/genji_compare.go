package typecheck

import (
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// compare chooses among Genji's rules as far as the operands' types allow, and leaves the rest to the runtime.
func (l genji) compare(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	if anyInvalid(a, b) {
		return ir.False
	}
	if b.kind == kindDynamic && a.kind != kindDynamic {
		a, b, op = b, a, op.Mirror()
	}
	a, b = viewBeside(b, a), viewBeside(a, b)
	if a.kind == kindDynamic && b.wrapper != nil && (op == ir.OpEq || op == ir.OpNe) {
		// The dynamic value may be such a struct too, which is a document at run time.
		asValue, asDocument := l.compare(at, op, a, b.with(b.x)), l.compare(at, ir.OpEq, a, b.whole())
		if op == ir.OpNe {
			return ir.And(asValue, ir.Not(asDocument))
		}
		return ir.Or(asValue, asDocument)
	}
	if a.kind == kindDynamic && isPlainConstant(b) {
		return withFastPath(b.kind, a, func(a operand) *ir.Expr { return ir.Compare(op, a.x, b.x) }, func(a operand) *ir.Expr {
			if instant, ok := parseTime(b); ok {
				return ir.Or(ir.Compare(op, expecting(kindTime, resolved(a)).x, instant.x), l.atRunTime(op, a, b))
			}
			return l.atRunTime(op, a, b)
		})
	}
	if a.kind == kindDynamic && !b.isLiteral() && l.dynamic(b) != nil {
		return l.atRunTime(op, a, b)
	}
	var s ir.Scope
	a, b = share(&s, nilAsNull(resolved(a))), share(&s, nilAsNull(b))
	aNull, bNull := isNull(a), isNull(b)
	switch {
	case op == ir.OpLt || op == ir.OpGt:
		return s.Wrap(l.comparePresent(at, op, a, b))
	case op != ir.OpNe:
		return s.Wrap(ir.Or(ir.And(aNull, bNull), l.comparePresent(at, op, a, b)))
	case areCompatible(a, b) && isScalar(a) && isScalar(b):
		return s.Wrap(ir.Not(l.compare(at, ir.OpEq, a, b)))
	}
	return s.Wrap(ir.Or(l.comparePresent(at, op, a, b), ir.And(aNull, ir.Not(bNull)), ir.And(ir.Not(aNull), bNull)))
}

// viewBeside returns a wrapper as the struct that it is beside a document, and a json.Number as a number beside one.
func viewBeside(other, o operand) operand {
	switch {
	case other.wrapper == nil && isDocument(other) && !isDocument(o):
		return o.whole()
	case o.isJSONNumber():
		return expecting(other.kind, o)
	}
	return o
}

func (l genji) atRunTime(op ir.Op, a, b operand) *ir.Expr {
	if b.kind == kindText {
		b = nilAsNull(b) // or a nil []byte would become empty text
	}
	return ir.Holds(ir.OrderTests[op].Of(ir.GenjiCompare.Of(ir.OrZero(a.x), ir.OrZero(l.dynamic(b)))))
}

// withFastPath tests a dynamic value by fast if it is of kind k, and else by general.
func withFastPath(k kind, o operand, fast, general func(operand) *ir.Expr) *ir.Expr {
	var s ir.Scope
	o = o.with(s.Bind(o.x, ir.Unnamed))
	expected := expecting(k, o)
	applies := ir.NotNull(expected.x)
	if k == kindText {
		applies = ir.Compare(ir.OpGt, ir.Len(expected.x), ir.Int(0)) // empty text may be a nil []byte
	}
	return s.Wrap(ir.If(applies, fast(expected), general(o)))
}

// isPlainConstant reports whether o is a constant that a dynamic value compares with as in the default language.
func isPlainConstant(o operand) bool {
	return o.kind == kindText && o.isConst() || o.kind.isNumeric() && isSmall(o.x)
}

func isScalar(o operand) bool {
	return o.kind.isNumeric() || o.kind == kindBool || o.kind == kindText || o.kind == kindTime
}

func isDocument(o operand) bool {
	return o.kind == kindStruct || o.kind == kindMap && (o.isLiteral() || ir.IsString(keyType(o)))
}

// areCompatible reports whether some rule may apply to values of a's and b's types.
func areCompatible(a, b operand) bool {
	for _, pair := range [][2]operand{{a, b}, {b, a}} {
		x, y := pair[0], pair[1]
		if x.kind == kindNull || x.kind == kindDynamic || x.kind == kindBool || x.kind == kindTime && y.kind == kindText && y.isConst() {
			return true
		}
	}
	return a.kind.isNumeric() && b.kind.isNumeric() || isDocument(a) && isDocument(b) ||
		a.kind == b.kind && (a.kind == kindText || a.kind == kindTime || a.kind == kindList)
}

// comparePresent applies the rules for operands that are not NULL. Only a may be dynamic.
func (l genji) comparePresent(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	switch {
	case a.kind == kindNull || b.kind == kindNull || !areCompatible(a, b):
		return ir.False
	case a.kind == kindDynamic:
		return ir.Or(l.compareAsKindOf(at, op, a, b), l.comparePresent(at, op, expecting(kindBool, a), b))
	case a.kind == kindBool || b.kind == kindBool:
		return ir.And(ir.Not(isNull(a)), ir.Not(isNull(b)), compareTruths(op, l.truthy(a), l.truthy(b)))
	case a.kind.isNumeric():
		return compareGenjiNumbers(op, a.x, b.x)
	case a.kind == kindList:
		return l.compareLists(at, op, a, b)
	case isDocument(a):
		return l.compareDocuments(at, op, a, b)
	}
	if a, b = l.timeBeside(b, a), l.timeBeside(a, b); anyInvalid(a, b) {
		return ir.False
	}
	return ir.Compare(op, a.x, b.x)
}

// compareAsKindOf compares a dynamic value with an array or a document, if it turns out to be one too.
func (l genji) compareAsKindOf(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	switch {
	case b.kind == kindList:
		return l.compareLists(at, op, a, b)
	case isDocument(b):
		return l.compareDocuments(at, op, a, b)
	}
	return ir.False
}

// compareTruths orders two conditions, with false first.
func compareTruths(op ir.Op, a, b *ir.Expr) *ir.Expr {
	switch op {
	case ir.OpLt:
		return ir.And(ir.Not(a), b)
	case ir.OpLe:
		return ir.Or(ir.Not(a), b)
	case ir.OpGt, ir.OpGe:
		return compareTruths(op.Mirror(), b, a)
	}
	return ir.Compare(op, a, b)
}
