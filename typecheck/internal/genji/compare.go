package genji

import (
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// Compare chooses among Genji's rules as far as the operands' types allow, and leaves the rest to the runtime.
func (l genji) Compare(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	if lower.AnyInvalid(a, b) {
		return ir.False
	}
	if b.Kind == lower.KindDynamic && a.Kind != lower.KindDynamic {
		a, b, op = b, a, op.Mirror()
	}
	a, b = viewBeside(b, a), viewBeside(a, b)
	if a.Kind == lower.KindDynamic && b.Wrapper != nil && (op == ir.OpEq || op == ir.OpNe) {
		// The dynamic value may be such a struct too, which is a document at run time.
		asValue, asDocument := l.Compare(at, op, a, b.With(b.X)), l.Compare(at, ir.OpEq, a, b.Whole())
		if op == ir.OpNe {
			return ir.And(asValue, ir.Not(asDocument))
		}
		return ir.Or(asValue, asDocument)
	}
	if a.Kind == lower.KindDynamic && isPlainConstant(b) {
		return withFastPath(b.Kind, a, func(a operand) *ir.Expr { return ir.Compare(op, a.X, b.X) }, func(a operand) *ir.Expr {
			if instant, ok := lower.ParseTime(b); ok {
				return ir.Or(ir.Compare(op, lower.Expecting(lower.KindTime, asGenjiValue(a)).X, instant.X), l.compareAtRunTime(op, a, b))
			}
			return l.compareAtRunTime(op, a, b)
		})
	}
	if a.Kind == lower.KindDynamic && !b.IsLiteral() && lower.AsDynamic(b) != nil {
		return l.compareAtRunTime(op, a, b)
	}
	var s ir.Scope
	a, b = lower.Share(&s, nilAsNull(asGenjiValue(a))), lower.Share(&s, nilAsNull(b))
	aNull, bNull := lower.IsNull(a), lower.IsNull(b)
	switch {
	case op == ir.OpLt || op == ir.OpGt:
		return s.Wrap(l.comparePresent(at, op, a, b))
	case op != ir.OpNe:
		return s.Wrap(ir.Or(ir.And(aNull, bNull), l.comparePresent(at, op, a, b)))
	case areCompatible(a, b) && lower.IsScalar(a) && lower.IsScalar(b):
		return s.Wrap(ir.Not(l.Compare(at, ir.OpEq, a, b)))
	}
	return s.Wrap(ir.Or(l.comparePresent(at, op, a, b), ir.And(aNull, ir.Not(bNull)), ir.And(ir.Not(aNull), bNull)))
}

// viewBeside returns the view of o to compare with other. Beside a document, a wrapper
// such as pgtype.Text is its whole struct. Beside a number, a json.Number is a number.
func viewBeside(other, o operand) operand {
	switch {
	case other.Wrapper == nil && isDocument(other) && !isDocument(o):
		return o.Whole()
	case o.IsJSONNumber():
		return lower.Expecting(other.Kind, o)
	}
	return o
}

// compareAtRunTime leaves a comparison to runtime.GenjiCompare. a is dynamic.
func (l genji) compareAtRunTime(op ir.Op, a, b operand) *ir.Expr {
	if b.Kind == lower.KindText {
		b = nilAsNull(b) // or a nil []byte would become empty text
	}
	return ir.Holds(ir.OrderTests[op].Of(ir.GenjiCompare.Of(ir.OrZero(a.X), ir.OrZero(lower.AsDynamic(b)))))
}

// withFastPath returns a test of the dynamic value o. The test is fast if o holds a value of kind k, and general otherwise.
func withFastPath(k lower.Kind, o operand, fast, general func(operand) *ir.Expr) *ir.Expr {
	var s ir.Scope
	o = o.With(s.Bind(o.X, ir.Unnamed))
	expected := lower.Expecting(k, o)
	applies := ir.NotNull(expected.X)
	if k == lower.KindText {
		applies = ir.Compare(ir.OpGt, ir.Len(expected.X), ir.Int(0)) // empty text may be a nil []byte
	}
	return s.Wrap(ir.If(applies, fast(expected), general(o)))
}

// isPlainConstant reports whether o is a constant that Genji and the default language compare alike with a value of its kind.
func isPlainConstant(o operand) bool {
	return o.Kind == lower.KindText && o.IsConst() || o.Kind.IsNumeric() && isSmallConstant(o.X)
}

func isDocument(o operand) bool {
	return o.Kind == lower.KindStruct || o.Kind == lower.KindMap && (o.IsLiteral() || ir.IsString(lower.KeyType(o)))
}

// areCompatible reports whether Genji has a rule for comparing values of a's and b's types.
func areCompatible(a, b operand) bool {
	for _, pair := range [][2]operand{{a, b}, {b, a}} {
		x, y := pair[0], pair[1]
		if x.Kind == lower.KindNull || x.Kind == lower.KindDynamic || x.Kind == lower.KindBool || x.Kind == lower.KindTime && y.Kind == lower.KindText && y.IsConst() {
			return true
		}
	}
	return a.Kind.IsNumeric() && b.Kind.IsNumeric() || isDocument(a) && isDocument(b) ||
		a.Kind == b.Kind && (a.Kind == lower.KindText || a.Kind == lower.KindTime || a.Kind == lower.KindList)
}

// comparePresent applies the rules for operands that are not NULL. Only a may be dynamic.
func (l genji) comparePresent(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	switch {
	case a.Kind == lower.KindNull || b.Kind == lower.KindNull || !areCompatible(a, b):
		return ir.False
	case a.Kind == lower.KindDynamic:
		return ir.Or(l.compareAsKindOf(at, op, a, b), l.comparePresent(at, op, lower.Expecting(lower.KindBool, a), b))
	case a.Kind == lower.KindBool || b.Kind == lower.KindBool:
		return ir.And(ir.Not(lower.IsNull(a)), ir.Not(lower.IsNull(b)), compareTruths(op, l.truthy(a), l.truthy(b)))
	case a.Kind.IsNumeric():
		return compareNumbers(op, a.X, b.X)
	case a.Kind == lower.KindList:
		return l.CompareLists(at, op, a, b)
	case isDocument(a):
		return l.compareDocuments(at, op, a, b)
	}
	if a, b = l.TimeBeside(b, a), l.TimeBeside(a, b); lower.AnyInvalid(a, b) {
		return ir.False
	}
	return ir.Compare(op, a.X, b.X)
}

// compareAsKindOf compares the dynamic value a with an array or a document. The result is false unless a holds the same kind.
func (l genji) compareAsKindOf(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	switch {
	case b.Kind == lower.KindList:
		return l.CompareLists(at, op, a, b)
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
