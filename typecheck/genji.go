package typecheck

import (
	"math/big"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
)

// genji is the expression language of the Genji database, in which any value can
// be compared with any other and used as a condition.
type genji struct{ *checker }

func (l genji) predicate(n syntax.Node) *ir.Expr { return l.cond(n) }

func (l genji) cond(n syntax.Node) *ir.Expr { return l.noted(n, l.truthy(l.value(n))) }

// truthy is the test that a value is neither NULL nor the zero of its type.
func (l genji) truthy(o operand) *ir.Expr {
	switch {
	case o.isLiteral():
		return ir.Bool(len(o.elems) > 0)
	case o.kind.isNumeric():
		return ir.Compare(ir.OpNe, o.x, ir.Int(0))
	}
	switch o.kind {
	case kindBool:
		return ir.Holds(o.x)
	case kindText, kindList, kindMap:
		return ir.Compare(ir.OpGt, ir.Len(o.x), ir.Int(0))
	case kindTime:
		return ir.Compare(ir.OpEq, ir.TimeIsZero.Of(o.x), ir.False)
	case kindStruct:
		return ir.And(ir.NotNull(o.x), ir.Bool(len(l.documentFields(o)) > 0))
	case kindDynamic:
		return ir.Holds(ir.GenjiTruthy.Of(o.x))
	}
	return ir.NotNull(o.x)
}

func (l genji) lowerValue(n syntax.Node) operand {
	switch n := n.(type) {
	case *syntax.Int:
		return genjiInteger(n, n.Value)
	case *syntax.Document:
		return l.document(n)
	case *syntax.Select:
		return l.selector(n, resolved(l.value(n.X)))
	case *syntax.Index:
		return l.step(n, l.value(n.X), l.value(n.Index))
	case *syntax.Unary:
		return l.unary(n)
	case *syntax.Binary:
		return l.binary(n, l.value(n.X), l.value(n.Y))
	case *syntax.Junction:
		return condition(n, junction(n, l.cond))
	case *syntax.Between:
		return condition(n, l.between(n))
	case *syntax.Call:
		return l.report(n, diag.Errorf(diag.Syntax, "Genji expressions have no calls").WithHint("for membership write x IN xs; for Go functions and len, drop the word genji"))
	}
	return l.primary(n)
}

// genjiInteger returns an integer, or a float if it does not fit an int64.
func genjiInteger(at syntax.Node, i *big.Int) operand {
	if n := ir.NumOf(i); !i.IsInt64() {
		return number(at, runtime.Float(n.Float64()))
	}
	return number(at, runtime.Int(i.Int64()))
}

// resolved returns a dynamic value as Genji sees it: a struct as a document, a Go
// array as an array, and a sql.Null* as its value.
func resolved(o operand) operand {
	if o.kind != kindDynamic {
		return o
	}
	return o.with(ir.GenjiDocument.Of(o.x))
}

// step lowers base.0, in which the number is an index of an array or a key of a document.
func (l genji) step(at syntax.Node, base, key operand) operand {
	if anyInvalid(base, key) || key.kind != kindInt || !key.isConst() {
		return l.index(at, resolved(base), key)
	}
	name := computed(key.node, kindText, ir.String(key.x.Bounds().Lo.String()))
	switch {
	case base.kind == kindDynamic && ir.PortableRangeOf(ir.IntType).Contains(key.x.Bounds()):
		return l.read(at, ir.GenjiElem.Of(base.x, ir.Convert(key.x, ir.IntType), name.x))
	case base.isLiteral() || isSequence(base) || base.kind == kindMap && !ir.IsString(keyType(base)):
		return l.index(at, base, key)
	}
	return l.index(at, resolved(base), name)
}

func (l genji) document(n *syntax.Document) operand {
	doc := operand{node: n, kind: kindMap, elems: l.values(n.Values)}
	seen := map[string]bool{}
	for _, key := range n.Keys {
		if seen[key.Name] {
			return l.errorf(key, diag.Ambiguous, "the document has the field %s twice", spell(key.Name))
		}
		doc.keys, seen[key.Name] = append(doc.keys, key.Name), true
	}
	if anyInvalid(doc.elems...) {
		return invalid(n)
	}
	return doc
}

func (l genji) unary(n *syntax.Unary) operand {
	if literal, ok := n.X.(*syntax.Int); ok && n.Op == syntax.Sub {
		return genjiInteger(n, new(big.Int).Neg(literal.Value)) // MinInt64 is an integer
	}
	o := l.value(n.X)
	switch {
	case n.Op == syntax.Not && n.Span == n.X.Extent() && !o.isInvalid():
		return o.with(negatedUnlessNull(o.x)) // NOT IN and NOT LIKE are NULL when IN and LIKE are
	case n.Op == syntax.Not:
		return condition(n, ir.Not(l.truthy(o)))
	case n.Op == syntax.IsNull:
		return condition(n, l.compare(n, ir.OpEq, o, null(n)))
	}
	return l.arithmetic(n, n.Op, number(n, runtime.Int(0)), o)
}

// negatedUnlessNull negates a condition that in or like has made null in some cases.
func negatedUnlessNull(x *ir.Expr) *ir.Expr {
	switch {
	case !x.Nullable:
		return ir.Not(x)
	case x.Op == ir.OpNull:
		return x
	case x.Op == ir.OpLet:
		return x.With(x.Args[0], negatedUnlessNull(x.Body()))
	}
	return ir.When(x.Args[0], ir.Not(x.Args[1]))
}

func (l genji) binary(n *syntax.Binary, a, b operand) operand {
	if anyInvalid(a, b) {
		return invalid(n)
	}
	switch n.Op {
	case syntax.Is:
		return l.comparison(n, ir.OpEq, a, b)
	case syntax.IsNot:
		return l.comparison(n, ir.OpNe, a, b)
	case syntax.In:
		return l.in(n, a, b)
	case syntax.Like, syntax.ILike:
		return l.like(n, a, b)
	}
	if op, ok := relations[n.Op]; ok {
		if inner, ok := n.X.(*syntax.Binary); ok && op >= ir.OpLt && relations[inner.Op] >= ir.OpLt {
			l.report(n, diag.Warningf(diag.NotARange, "Genji has no ranges: this compares the boolean %s with %s", l.text(inner), l.text(n.Y)).
				WithHint("write %s AND %s %s %s", l.text(inner), l.text(inner.Y), n.Op, l.text(n.Y)))
		}
		return l.comparison(n, op, a, b)
	}
	if a.kind == kindTime || b.kind == kindTime {
		return l.timeArithmetic(n, a, b)
	}
	return l.arithmetic(n, n.Op, a, b)
}

// comparison is compare, with a warning if the operands' types rule it out.
func (l genji) comparison(at syntax.Node, op ir.Op, a, b operand) operand {
	result := l.compare(at, op, a, b)
	if !areCompatible(a, b) && ir.AssumeNotNil(result, l.params).Is(false) {
		l.report(at, diag.Warningf(diag.AlwaysFalse, "%s is never true: Genji cannot compare %s and %s", l.text(at), l.describe(a), l.describe(b)))
	}
	return condition(at, result)
}

// in searches an array. Of anything else it is false, or NULL if an operand is.
func (l genji) in(at syntax.Node, x, y operand) operand {
	var s ir.Scope
	x, y = share(&s, x), share(&s, nilAsNull(resolved(y)))
	found, isArray := ir.False, ir.False
	switch {
	case y.kind == kindNull:
		return null(at)
	case y.kind == kindList && y.isLiteral():
		found, isArray = l.inArrayLiteral(at, x, y), ir.True
	case y.kind == kindList:
		found, isArray = l.inCollection(at, x, y), ir.NotNull(y.x)
	case y.kind == kindDynamic:
		isArray = ir.NotNull(length(y))
		found = ir.And(isArray, l.inCollection(at, x, y))
	}
	defined := isArray
	if y.kind != kindList {
		defined = ir.Or(isArray, ir.And(ir.Not(isNull(y)), ir.Not(isNull(resolved(x)))))
	}
	return condition(at, s.Wrap(ir.When(defined, found)))
}

// inArrayLiteral looks a dynamic value up in a set, if it is of the same kind as all the constants.
func (l genji) inArrayLiteral(at syntax.Node, x, list operand) *ir.Expr {
	isOdd := func(elem operand) bool {
		_, isTime := parseTime(elem)
		return isTime || !isPlainConstant(elem) || elem.kind.isNumeric() != list.elems[0].kind.isNumeric()
	}
	if x.kind != kindDynamic || len(list.elems) < 2 || slices.ContainsFunc(list.elems, isOdd) {
		return l.inLiteral(x, list)
	}
	return withFastPath(list.elems[0].kind, x, func(x operand) *ir.Expr {
		return ir.And(ir.NotNull(x.x), l.inLiteral(x, list))
	}, func(x operand) *ir.Expr {
		return l.inCollection(at, x, computed(list.node, kindDynamic, l.dynamic(list)))
	})
}

// like ignores case, and is NULL of anything but text.
func (l genji) like(at syntax.Node, subject, pattern operand) operand {
	ok := l.isValidPattern(syntax.ILike, pattern)
	switch subject = expecting(kindText, nilAsNull(resolved(subject))); {
	case !ok:
		return invalid(at)
	case subject.kind != kindText:
		if subject.kind != kindNull {
			l.report(at, diag.Warningf(diag.AlwaysFalse, "%s is never true: %s is not text", l.text(at), l.describe(subject)))
		}
		return null(at)
	}
	return condition(at, ir.Given(subject.x, matchPattern(syntax.ILike, subject.x, pattern)))
}

// nilAsNull makes a nil slice or map NULL.
func nilAsNull(o operand) operand {
	if o.isLiteral() || !slices.Contains([]kind{kindText, kindList, kindMap, kindDynamic}, o.kind) {
		return o
	}
	return o.with(unlessNil(o))
}
