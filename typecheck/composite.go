package typecheck

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

const (
	// maxMemberPairs bounds the code for comparing nested types, which can double with each level.
	maxMemberPairs = 200_000

	// maxOrderedLiteral bounds a list literal under < and its like, which nests a branch for each element.
	maxOrderedLiteral = 1_000
)

// memberwise runs a comparison that descends into a and b, unless that would never end.
func (c *checker) memberwise(at syntax.Node, a, b operand, compare func(a, b operand) *ir.Expr) *ir.Expr {
	if c.pairs += 1 + a.literalSize() + b.literalSize(); c.pairs > maxMemberPairs {
		c.errorf(at, diag.Limit, "comparing these member by member takes more than %d tests", maxMemberPairs)
		return ir.False
	}
	outer := c.expanding
	defer func() { c.expanding = outer }()
	for _, o := range []operand{a, b} {
		if o.typ == nil || a.isLiteral() || b.isLiteral() {
			continue
		}
		if slices.ContainsFunc(outer, func(t types.Type) bool { return types.Identical(t, o.typ) }) && o.named() != nil {
			c.report(at, diag.Errorf(diag.Type, "cannot compare values of the recursive type %s", c.typeName(o.typ)).
				WithHint("compare their fields, or give the type an Equal method"))
			return ir.False
		}
		c.expanding = append(slices.Clip(c.expanding), o.typ)
	}
	var s ir.Scope
	a, b = share(&s, a), share(&s, b)
	return s.Wrap(compare(a, b))
}

// literalSize counts the elements of a literal at every depth, as sharing it visits them all.
func (o operand) literalSize() int {
	size := len(o.elems)
	for i := range o.elems {
		size += o.elems[i].literalSize()
	}
	return size
}

// length returns the number of elements of a list, or null if o is not one.
func length(o operand) *ir.Expr {
	switch {
	case o.isLiteral():
		return ir.Int(len(o.elems))
	case o.kind == kindDynamic:
		return ir.ValueListLen.Of(o.x)
	}
	return ir.Len(o.x)
}

func hasIndex(list operand, i *ir.Expr) *ir.Expr {
	if list.isLiteral() || list.kind == kindDynamic {
		return ir.Compare(ir.OpLt, i, length(list))
	}
	return ir.NotNull(ir.Index(list.x, i))
}

// element returns the element of a list at an index that is known to be in range.
func (c *checker) element(list operand, i *ir.Expr) operand {
	switch {
	case list.isLiteral():
		return list.elems[i.Bounds().Lo.Int64()]
	case list.kind == kindDynamic:
		return c.read(list.node, ir.ValueIndex.Of(list.x, i))
	}
	return c.read(list.node, ir.Index(list.x, i))
}

// compareLists applies op to the first pair of elements that are not equal, or
// to the lengths if there is none.
func (c *checker) compareLists(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	return c.memberwise(at, a, b, func(a, b operand) *ir.Expr {
		byLength := ir.Compare(op, length(a), length(b))
		pair := func(op ir.Op, i *ir.Expr) *ir.Expr { return c.lang.compare(at, op, c.element(a, i), c.element(b, i)) }
		inBoth := func(i *ir.Expr) *ir.Expr {
			return ir.And(hasIndex(a, i), hasIndex(b, i))
		}
		if n, ok := literalLength(a, b); ok {
			return c.compareUnrolled(at, op, n, byLength, pair, inBoth)
		}
		loop := ir.NewLoop(length(a), "", "i")
		i := loop.Elem.Ref()
		if op == ir.OpEq {
			return ir.And(byLength, loop.Forall(pair(op, i)))
		}
		differs := ir.And(ir.Compare(ir.OpLt, i, length(b)), ir.Not(pair(ir.OpEq, i)))
		return ir.Coalesce(ir.First(loop.Each(ir.Where(differs, ir.Yield(pair(op, i)))), ir.BoolType), byLength)
	})
}

// arePlainLists reports whether Go itself can tell if two lists are equal.
func arePlainLists(a, b operand) bool {
	if a.isLiteral() || b.isLiteral() || a.kind != kindList || !types.Identical(a.x.Type, b.x.Type) {
		return false
	}
	_, elem := ir.Members(a.x.Type)
	return isPlainMember(elem) && !isOrHoldsWrapper(elem)
}

func equalPlainLists(a, b *ir.Expr) *ir.Expr {
	if ir.CanBeNil(a.Type) {
		return ir.Holds(ir.ListsEqual.Of(a, b))
	}
	return ir.Compare(ir.OpEq, a, b)
}

// literalLength returns the length of the shorter literal among a and b.
func literalLength(a, b operand) (int, bool) {
	if a.isLiteral() && (!b.isLiteral() || len(a.elems) < len(b.elems)) {
		return len(a.elems), true
	}
	return len(b.elems), b.isLiteral()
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

// size returns the number of entries of a map, or null if o is not one.
func size(o operand) *ir.Expr {
	if o.kind == kindDynamic {
		return ir.ValueMapLen.Of(o.x)
	}
	return ir.Len(o.x)
}

// withEntry returns the condition that m has the key, and that test holds of its value.
func (c *checker) withEntry(m, key operand, test func(value operand) *ir.Expr) *ir.Expr {
	if m.kind == kindDynamic {
		if key.kind != kindText {
			c.errorf(m.node, diag.Type, "a dynamic value can only equal a map with string keys")
			return ir.False
		}
		has := ir.ValueHas.Of(m.x, ir.Convert(key.x, ir.StringType))
		return ir.And(ir.Holds(has), test(c.index(m.node, m, key)))
	}
	entry := c.lookup(m, key)
	return ir.And(ir.NotNull(entry), test(c.read(m.node, entry)))
}

// equalMaps tests that two maps, of which one may be dynamic, have equal entries.
func (c *checker) equalMaps(at syntax.Node, a, b operand) *ir.Expr {
	return c.memberwise(at, a, b, func(a, b operand) *ir.Expr {
		if a.kind == kindDynamic {
			a, b = b, a
		}
		if b.kind == kindMap && !c.hashes(keyType(b)) {
			return ir.And(ir.Compare(ir.OpEq, size(a), size(b)), c.hasAllEntries(at, a, b), c.hasAllEntries(at, b, a))
		}
		loop := ir.NewLoop(a.x, "key", ir.Unnamed)
		matched := c.withEntry(b, c.read(a.node, loop.Key.Ref()), func(value operand) *ir.Expr {
			return c.lang.compare(at, ir.OpEq, c.read(a.node, loop.Elem.Ref()), value)
		})
		return ir.And(ir.Compare(ir.OpEq, size(a), size(b)), loop.Forall(matched))
	})
}

// hasAllEntries tests that each entry of the map a equals one of the map b. Looking
// its key up is not enough where several keys can be equal, as times in different zones are.
func (c *checker) hasAllEntries(at syntax.Node, a, b operand) *ir.Expr {
	outer, inner := ir.NewLoop(a.x, "key", ir.Unnamed), ir.NewLoop(b.x, "otherKey", "other")
	equal := func(x, y *ir.Var) *ir.Expr {
		return c.lang.compare(at, ir.OpEq, c.read(a.node, x.Ref()), c.read(b.node, y.Ref()))
	}
	return outer.Forall(inner.Exists(ir.And(equal(outer.Key, inner.Key), equal(outer.Elem, inner.Elem))))
}

// equalStructs tests two structs of one type, field by field.
func (c *checker) equalStructs(at syntax.Node, a, b operand) *ir.Expr {
	fields := slices.Collect(a.x.Type.Underlying().(*types.Struct).Fields())
	isClosed := slices.ContainsFunc(fields, func(f *types.Var) bool { return f.Name() != "_" && !c.accessible(f) })
	if isPlain(a.x.Type) && (isClosed || !holdsWrapper(a.x.Type)) {
		return ir.Compare(ir.OpEq, a.x, b.x)
	}
	return c.memberwise(at, a, b, func(a, b operand) *ir.Expr {
		terms := []*ir.Expr{ir.NotNull(a.x), ir.NotNull(b.x)}
		others := b.x.Type.Underlying().(*types.Struct)
		for i, f := range fields {
			if f.Name() == "_" {
				continue
			}
			if !c.accessible(f) {
				problem := diag.Errorf(diag.Type, "cannot compare values of %s: its field %s is not exported", c.typeName(a.x.Type), f.Name())
				problem.Hint = cmp.Or(c.messageHint(at, a.x.Type), c.accessorHint(a))
				c.report(at, problem)
				return ir.False
			}
			terms = append(terms, c.lang.compare(at, ir.OpEq, c.read(a.node, ir.Field(a.x, f)), c.read(b.node, ir.Field(b.x, others.Field(i)))))
		}
		c.pairs += len(terms)
		return ir.And(terms...)
	})
}

// isPlain reports whether Go's == on t is also ours.
func isPlain(t types.Type) bool {
	if agreesWithGo(t) {
		return true
	}
	switch u := t.Underlying().(type) {
	case *types.Basic:
		return kindOf(t) != kindOpaque
	case *types.Array:
		return isPlainMember(u.Elem())
	case *types.Struct:
		return !isSQLNull(t) && !slices.ContainsFunc(slices.Collect(u.Fields()), func(f *types.Var) bool { return !isPlainMember(f.Type()) })
	}
	return false
}

func isPlainMember(t types.Type) bool {
	custom := findComparison(t, nil) != nil
	return (!custom || agreesWithGo(t)) && isPlain(t)
}

// agreesWithGo recognises the types whose methods call two values equal exactly when == does.
func agreesWithGo(t types.Type) bool {
	return ir.IsAddress(t) || ir.IsNamed(t, "net/netip", "Prefix") || ir.IsNamed(t, "net/netip", "AddrPort") ||
		ir.IsNamed(t, "github.com/google/uuid", "UUID")
}
