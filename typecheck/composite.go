package typecheck

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

const (
	// maxMemberPairs bounds the code for comparing nested types, which can double with each level.
	maxMemberPairs = 200_000

	// maxOrderedLiteral bounds a list literal under < and its like, which nests a branch for each element.
	maxOrderedLiteral = 1_000
)

// memberwise runs a comparison that descends into a and b, unless that would never end.
func (c *checker) memberwise(at syntax.Node, a, b operand, compare func(a, b operand) *ir.Expr) *ir.Expr {
	if c.memberPairs += 1 + a.LiteralSize() + b.LiteralSize(); c.memberPairs > maxMemberPairs {
		c.errorf(at, diag.Limit, "comparing these member by member takes more than %d tests", maxMemberPairs)
		return ir.False
	}
	outer := c.expanding
	defer func() { c.expanding = outer }()
	for _, o := range []operand{a, b} {
		if o.Type == nil || a.IsLiteral() || b.IsLiteral() {
			continue
		}
		if slices.ContainsFunc(outer, func(t types.Type) bool { return types.Identical(t, o.Type) }) && o.Named() != nil {
			c.report(at, diag.Errorf(diag.Type, "cannot compare values of the recursive type %s", c.typeName(o.Type)).
				WithHint("compare their fields, or give the type an Equal method"))
			return ir.False
		}
		c.expanding = append(slices.Clip(c.expanding), o.Type)
	}
	var s ir.Scope
	a, b = lower.Share(&s, a), lower.Share(&s, b)
	return s.Wrap(compare(a, b))
}

func hasIndex(list operand, i *ir.Expr) *ir.Expr {
	if list.IsLiteral() || list.Kind == lower.KindDynamic {
		return ir.Compare(ir.OpLt, i, lower.ListLen(list))
	}
	return ir.NotNull(ir.Index(list.X, i))
}

// element returns the element of a list at an index that is known to be in range.
func (c *checker) element(list operand, i *ir.Expr) operand {
	switch {
	case list.IsLiteral():
		return list.Elems[i.Bounds().Lo.Int64()]
	case list.Kind == lower.KindDynamic:
		return c.read(list.Node, ir.ValueIndex.Of(list.X, i))
	}
	return c.read(list.Node, ir.Index(list.X, i))
}

// compareLists applies op to the first pair of elements that are not equal, or
// to the lengths if there is none.
func (c *checker) compareLists(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	return c.memberwise(at, a, b, func(a, b operand) *ir.Expr {
		byLength := ir.Compare(op, lower.ListLen(a), lower.ListLen(b))
		pair := func(op ir.Op, i *ir.Expr) *ir.Expr { return c.lang.Compare(at, op, c.element(a, i), c.element(b, i)) }
		inBoth := func(i *ir.Expr) *ir.Expr {
			return ir.And(hasIndex(a, i), hasIndex(b, i))
		}
		if n, ok := literalLength(a, b); ok {
			return c.compareUnrolled(at, op, n, byLength, pair, inBoth)
		}
		loop := ir.NewLoop(lower.ListLen(a), "", "i")
		i := loop.Elem.Ref()
		if op == ir.OpEq {
			return ir.And(byLength, loop.Forall(pair(op, i)))
		}
		differs := ir.And(ir.Compare(ir.OpLt, i, lower.ListLen(b)), ir.Not(pair(ir.OpEq, i)))
		return ir.Coalesce(ir.First(loop.Each(ir.Where(differs, ir.Yield(pair(op, i)))), ir.BoolType), byLength)
	})
}

// arePlainLists reports whether Go itself can tell if two lists are equal.
func arePlainLists(a, b operand) bool {
	if a.IsLiteral() || b.IsLiteral() || a.Kind != lower.KindList {
		return false
	}
	if !types.Identical(a.X.Type, b.X.Type) && (!ir.IsArray(a.X.Type) || !types.AssignableTo(a.X.Type, b.X.Type)) {
		return false
	}
	_, elem := ir.Members(a.X.Type)
	return goEqualityFitsMember(elem) && !isOrHoldsWrapper(elem)
}

func equalPlainLists(a, b *ir.Expr) *ir.Expr {
	if ir.CanBeNil(a.Type) {
		return ir.Holds(ir.ListsEqual.Of(a, b))
	}
	return ir.Compare(ir.OpEq, a, b)
}

// literalLength returns the length of the shorter literal among a and b.
func literalLength(a, b operand) (int, bool) {
	if a.IsLiteral() && (!b.IsLiteral() || len(a.Elems) < len(b.Elems)) {
		return len(a.Elems), true
	}
	return len(b.Elems), b.IsLiteral()
}

func (c *checker) compareUnrolled(at syntax.Node, op ir.Op, n int, byLength *ir.Expr, pair func(ir.Op, *ir.Expr) *ir.Expr, inBoth func(*ir.Expr) *ir.Expr) *ir.Expr {
	equal := make([]*ir.Expr, n)
	for i := range n {
		equal[i] = pair(ir.OpEq, ir.Int(i))
	}
	if op == ir.OpEq {
		return ir.And(byLength, ir.And(equal...))
	}
	if n > maxOrderedLiteral {
		c.errorf(at, diag.Limit, "a list literal of more than %d elements can only be tested for equality", maxOrderedLiteral)
		return ir.False
	}
	result := byLength
	for i := n - 1; i >= 0; i-- {
		result = ir.If(ir.And(inBoth(ir.Int(i)), ir.Not(equal[i])), pair(op, ir.Int(i)), result)
	}
	return result
}

// withEntry returns the condition that m has the key, and that test holds of its value.
func (c *checker) withEntry(m, key operand, test func(value operand) *ir.Expr) *ir.Expr {
	if m.Kind == lower.KindDynamic {
		if key.Kind != lower.KindText {
			c.errorf(m.Node, diag.Type, "a dynamic value can only equal a map with string keys")
			return ir.False
		}
		has := ir.ValueHas.Of(m.X, ir.Convert(key.X, ir.StringType))
		return ir.And(ir.Holds(has), test(c.index(m.Node, m, key)))
	}
	entry := c.lookup(m, key)
	return ir.And(ir.NotNull(entry), test(c.read(m.Node, entry)))
}

// equalMaps tests that two maps, of which one may be dynamic, have equal entries.
func (c *checker) equalMaps(at syntax.Node, a, b operand) *ir.Expr {
	return c.memberwise(at, a, b, func(a, b operand) *ir.Expr {
		if a.Kind == lower.KindDynamic {
			a, b = b, a
		}
		if b.Kind == lower.KindMap && !c.canUseGoLookup(lower.KeyType(b)) {
			return ir.And(ir.Compare(ir.OpEq, lower.MapLen(a), lower.MapLen(b)), c.hasAllEntries(at, a, b), c.hasAllEntries(at, b, a))
		}
		loop := ir.NewLoop(a.X, "key", ir.Unnamed)
		matched := c.withEntry(b, c.read(a.Node, loop.Key.Ref()), func(value operand) *ir.Expr {
			return c.lang.Compare(at, ir.OpEq, c.read(a.Node, loop.Elem.Ref()), value)
		})
		return ir.And(ir.Compare(ir.OpEq, lower.MapLen(a), lower.MapLen(b)), loop.Forall(matched))
	})
}

// hasAllEntries tests that each entry of the map a equals one of the map b. Looking
// its key up is not enough where several keys can be equal, as times in different zones are.
func (c *checker) hasAllEntries(at syntax.Node, a, b operand) *ir.Expr {
	outer, inner := ir.NewLoop(a.X, "key", ir.Unnamed), ir.NewLoop(b.X, "otherKey", "other")
	equal := func(x, y *ir.Var) *ir.Expr {
		return c.lang.Compare(at, ir.OpEq, c.read(a.Node, x.Ref()), c.read(b.Node, y.Ref()))
	}
	return outer.Forall(inner.Exists(ir.And(equal(outer.Key, inner.Key), equal(outer.Elem, inner.Elem))))
}

// equalStructs tests two structs of one type, field by field.
func (c *checker) equalStructs(at syntax.Node, a, b operand) *ir.Expr {
	fields := slices.Collect(a.X.Type.Underlying().(*types.Struct).Fields())
	isClosed := slices.ContainsFunc(fields, func(f *types.Var) bool { return f.Name() != "_" && !c.accessible(f) })
	if goEqualityFits(a.X.Type) && (isClosed || !holdsWrapper(a.X.Type)) {
		return ir.Compare(ir.OpEq, a.X, b.X)
	}
	return c.memberwise(at, a, b, func(a, b operand) *ir.Expr {
		terms := []*ir.Expr{ir.NotNull(a.X), ir.NotNull(b.X)}
		others := b.X.Type.Underlying().(*types.Struct)
		for i, f := range fields {
			if f.Name() == "_" {
				continue
			}
			if !c.accessible(f) {
				problem := diag.Errorf(diag.Type, "cannot compare values of %s: its field %s is not exported", c.typeName(a.X.Type), f.Name())
				problem.Hint = cmp.Or(c.messageHint(at, a.X.Type), c.accessorHint(a))
				c.report(at, problem)
				return ir.False
			}
			terms = append(terms, c.lang.Compare(at, ir.OpEq, c.read(a.Node, ir.Field(a.X, f)), c.read(b.Node, ir.Field(b.X, others.Field(i)))))
		}
		c.memberPairs += len(terms)
		return ir.And(terms...)
	})
}

// goEqualityFits reports whether Go's == on two values of type t gives the answer that a rule's == must.
func goEqualityFits(t types.Type) bool {
	if agreesWithGo(t) {
		return true
	}
	switch u := t.Underlying().(type) {
	case *types.Basic:
		return lower.KindOf(t) != lower.KindOpaque
	case *types.Array:
		return goEqualityFitsMember(u.Elem())
	case *types.Struct:
		return !isSQLNull(t) && !slices.ContainsFunc(slices.Collect(u.Fields()), func(f *types.Var) bool { return !goEqualityFitsMember(f.Type()) })
	}
	return false
}

// goEqualityFitsMember is goEqualityFits for a field, an element or a key, which must also have no method that compares differently.
func goEqualityFitsMember(t types.Type) bool {
	custom := findComparison(t, nil) != nil
	return (!custom || agreesWithGo(t)) && goEqualityFits(t)
}

// agreesWithGo recognises the types whose methods call two values equal exactly when == does.
func agreesWithGo(t types.Type) bool {
	return ir.IsAddress(t) || ir.IsNamed(t, "net/netip", "Prefix") || ir.IsNamed(t, "net/netip", "AddrPort") ||
		ir.IsNamed(t, "github.com/google/uuid", "UUID")
}
