// Package genji lowers the expression language of the Genji database.
//
// In Genji any value can be compared with any other, and used as a condition.
// Lists are called arrays. Structs, and maps with string keys, are documents.
// Package runtime has Genji's rules for values of any type. This package picks the
// rule at generation wherever the Go types allow, so that most tests need no call:
//
//	age > 18      Age is an int: Go's own comparison
//	name          Name is a string: len(Name) > 0
//	name > 18     never true, with a warning
//	extra > 18    Extra is an any: a comparison of numbers if Extra holds one,
//	              and else runtime.GenjiCompare
package genji

import (
	"math/big"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/typecheck/internal/dialect"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

type operand = lower.Operand

// genji lowers one rule.
type genji struct{ dialect.Host }

// New returns the Genji dialect for one rule.
func New(host dialect.Host) dialect.Dialect { return genji{host} }

func (l genji) Predicate(n syntax.Node) *ir.Expr { return l.cond(n) }

func (l genji) cond(n syntax.Node) *ir.Expr { return l.NoteCondition(n, l.truthy(l.Value(n))) }

// truthy is the test that a value is neither NULL nor the zero of its type.
func (l genji) truthy(o operand) *ir.Expr {
	switch {
	case o.IsLiteral():
		return ir.Bool(len(o.Elems) > 0)
	case o.Kind.IsNumeric():
		return ir.Compare(ir.OpNe, o.X, ir.Int(0))
	}
	switch o.Kind {
	case lower.KindBool:
		return ir.Holds(o.X)
	case lower.KindText, lower.KindList, lower.KindMap:
		return ir.Compare(ir.OpGt, ir.Len(o.X), ir.Int(0))
	case lower.KindTime:
		return ir.Compare(ir.OpEq, ir.TimeIsZero.Of(o.X), ir.False)
	case lower.KindStruct:
		return ir.And(ir.NotNull(o.X), ir.Bool(len(l.documentFields(o)) > 0))
	case lower.KindDynamic:
		return ir.Holds(ir.GenjiTruthy.Of(o.X))
	}
	return ir.NotNull(o.X)
}

func (l genji) LowerValue(n syntax.Node) operand {
	switch n := n.(type) {
	case *syntax.Int:
		return integer(n, n.Value)
	case *syntax.Document:
		return l.document(n)
	case *syntax.Select:
		return l.Selector(n, asGenjiValue(l.Value(n.X)))
	case *syntax.Index:
		return l.indexOrKey(n, l.Value(n.X), l.Value(n.Index))
	case *syntax.Unary:
		return l.unary(n)
	case *syntax.Binary:
		return l.binary(n, l.Value(n.X), l.Value(n.Y))
	case *syntax.Junction:
		return lower.Condition(n, lower.Junction(n, l.cond))
	case *syntax.Between:
		return lower.Condition(n, l.Between(n))
	case *syntax.Call:
		return l.Report(n, diag.Errorf(diag.Syntax, "Genji expressions have no calls").WithHint("for membership write x IN xs; for Go functions and len, drop the word genji"))
	}
	return l.Primary(n)
}

// integer returns an integer, or a float if it does not fit an int64.
func integer(at syntax.Node, i *big.Int) operand {
	if n := ir.NumOf(i); !i.IsInt64() {
		return lower.Number(at, runtime.Float(n.Float64()))
	}
	return lower.Number(at, runtime.Int(i.Int64()))
}

// asGenjiValue returns a dynamic value as Genji sees it: a struct as a document, a Go
// array as an array, and a sql.Null* as its value.
func asGenjiValue(o operand) operand {
	if o.Kind != lower.KindDynamic {
		return o
	}
	return o.With(ir.GenjiDocument.Of(o.X))
}

// indexOrKey lowers base[key]. A constant integer, as in base.0, is an index if base is an array and a key if it is a document.
func (l genji) indexOrKey(at syntax.Node, base, key operand) operand {
	if lower.AnyInvalid(base, key) || key.Kind != lower.KindInt || !key.IsConst() {
		return l.Index(at, asGenjiValue(base), key)
	}
	name := lower.Computed(key.Node, lower.KindText, ir.String(key.X.Bounds().Lo.String()))
	switch {
	case base.Kind == lower.KindDynamic && ir.PortableRangeOf(ir.IntType).Contains(key.X.Bounds()):
		return l.Read(at, ir.GenjiElem.Of(base.X, ir.Convert(key.X, ir.IntType), name.X))
	case base.IsLiteral() || lower.IsSequence(base) || base.Kind == lower.KindMap && !ir.IsString(lower.KeyType(base)):
		return l.Index(at, base, key)
	}
	return l.Index(at, asGenjiValue(base), name)
}

func (l genji) document(n *syntax.Document) operand {
	doc := operand{Node: n, Kind: lower.KindMap, Elems: l.Values(n.Values)}
	seen := map[string]bool{}
	for _, key := range n.Keys {
		if seen[key.Name] {
			return l.Errorf(key, diag.Ambiguous, "the document has the field %s twice", field.Spell(key.Name))
		}
		doc.Keys, seen[key.Name] = append(doc.Keys, key.Name), true
	}
	if lower.AnyInvalid(doc.Elems...) {
		return lower.Invalid(n)
	}
	return doc
}

func (l genji) unary(n *syntax.Unary) operand {
	if literal, ok := n.X.(*syntax.Int); ok && n.Op == syntax.Sub {
		return integer(n, new(big.Int).Neg(literal.Value)) // MinInt64 is an integer
	}
	o := l.Value(n.X)
	switch {
	case n.Op == syntax.Not && n.Span == n.X.Extent() && !o.IsInvalid():
		return o.With(negatedUnlessNull(o.X)) // NOT IN and NOT LIKE are NULL when IN and LIKE are
	case n.Op == syntax.Not:
		return lower.Condition(n, ir.Not(l.truthy(o)))
	case n.Op == syntax.IsNull:
		return lower.Condition(n, l.Compare(n, ir.OpEq, o, lower.Null(n)))
	}
	return l.arithmetic(n, n.Op, lower.Number(n, runtime.Int(0)), o)
}

// negatedUnlessNull negates the result of IN or LIKE, and keeps it NULL where it is NULL.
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
	if lower.AnyInvalid(a, b) {
		return lower.Invalid(n)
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
	if op, ok := lower.Relations[n.Op]; ok {
		if inner, ok := n.X.(*syntax.Binary); ok && op >= ir.OpLt && lower.Relations[inner.Op] >= ir.OpLt {
			l.Report(n, diag.Warningf(diag.NotARange, "Genji has no ranges: this compares the boolean %s with %s", l.Text(inner), l.Text(n.Y)).
				WithHint("write %s AND %s %s %s", l.Text(inner), l.Text(inner.Y), n.Op, l.Text(n.Y)))
		}
		return l.comparison(n, op, a, b)
	}
	if a.Kind == lower.KindTime || b.Kind == lower.KindTime {
		return l.Arithmetic(n, a, b)
	}
	return l.arithmetic(n, n.Op, a, b)
}

// comparison is Compare, with a warning if the operands' types make the result always false.
func (l genji) comparison(at syntax.Node, op ir.Op, a, b operand) operand {
	result := l.Compare(at, op, a, b)
	if !areCompatible(a, b) && ir.AssumeNotNil(result, l.Params()).Is(false) {
		l.Report(at, diag.Warningf(diag.AlwaysFalse, "%s is never true: Genji cannot compare %s and %s", l.Text(at), l.Describe(a), l.Describe(b)))
	}
	return lower.Condition(at, result)
}

// in lowers x IN y. If y is no array, the result is NULL when an operand is NULL, and false otherwise.
func (l genji) in(at syntax.Node, x, y operand) operand {
	var s ir.Scope
	x, y = lower.Share(&s, x), lower.Share(&s, nilAsNull(asGenjiValue(y)))
	found, isArray := ir.False, ir.False
	switch {
	case y.Kind == lower.KindNull:
		return lower.Null(at)
	case y.Kind == lower.KindList && y.IsLiteral():
		found, isArray = l.inArrayLiteral(at, x, y), ir.True
	case y.Kind == lower.KindList:
		found, isArray = l.InCollection(at, x, y), ir.NotNull(y.X)
	case y.Kind == lower.KindDynamic:
		isArray = ir.NotNull(lower.ListLen(y))
		found = ir.And(isArray, l.InCollection(at, x, y))
	}
	defined := isArray
	if y.Kind != lower.KindList {
		defined = ir.Or(isArray, ir.And(ir.Not(lower.IsNull(y)), ir.Not(lower.IsNull(asGenjiValue(x)))))
	}
	return lower.Condition(at, s.Wrap(ir.When(defined, found)))
}

// inArrayLiteral lowers x IN [...]. If x is dynamic and the elements are plain constants of
// one kind, an x of that kind gets plain comparisons, which the optimiser makes into a set.
func (l genji) inArrayLiteral(at syntax.Node, x, list operand) *ir.Expr {
	needsGeneralRule := func(elem operand) bool {
		_, isTime := lower.ParseTime(elem)
		return isTime || !isPlainConstant(elem) || elem.Kind.IsNumeric() != list.Elems[0].Kind.IsNumeric()
	}
	if x.Kind != lower.KindDynamic || len(list.Elems) < 2 || slices.ContainsFunc(list.Elems, needsGeneralRule) {
		return l.InLiteral(x, list)
	}
	return withFastPath(list.Elems[0].Kind, x, func(x operand) *ir.Expr {
		return ir.And(ir.NotNull(x.X), l.InLiteral(x, list))
	}, func(x operand) *ir.Expr {
		return l.InCollection(at, x, lower.Computed(list.Node, lower.KindDynamic, lower.AsDynamic(list)))
	})
}

// like lowers LIKE, which ignores case. The result is NULL unless the subject is text.
func (l genji) like(at syntax.Node, subject, pattern operand) operand {
	ok := l.IsValidPattern(syntax.ILike, pattern)
	switch subject = lower.Expecting(lower.KindText, nilAsNull(asGenjiValue(subject))); {
	case !ok:
		return lower.Invalid(at)
	case subject.Kind != lower.KindText:
		if subject.Kind != lower.KindNull {
			l.Report(at, diag.Warningf(diag.AlwaysFalse, "%s is never true: %s is not text", l.Text(at), l.Describe(subject)))
		}
		return lower.Null(at)
	}
	return lower.Condition(at, ir.Given(subject.X, lower.MatchPattern(syntax.ILike, subject.X, pattern)))
}

// nilAsNull makes a nil slice or map NULL.
func nilAsNull(o operand) operand {
	if o.IsLiteral() || !slices.Contains([]lower.Kind{lower.KindText, lower.KindList, lower.KindMap, lower.KindDynamic}, o.Kind) {
		return o
	}
	return o.With(lower.UnlessNil(o))
}
