package typecheck

import (
	"cmp"
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// compareDocuments has only = and its negation.
func (l genji) compareDocuments(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	if op != ir.OpEq && op != ir.OpNe {
		return ir.False
	}
	isThere := func(o operand) *ir.Expr {
		if o.kind == kindDynamic {
			return ir.NotNull(size(o))
		}
		return ir.Not(isNull(o))
	}
	equal := l.equalDocuments(at, a, b)
	if op == ir.OpNe {
		equal = ir.Not(equal)
	}
	return ir.And(isThere(a), isThere(b), equal)
}

func hasFixedKeys(o operand) bool { return o.isLiteral() || o.kind == kindStruct }

func (l genji) equalDocuments(at syntax.Node, a, b operand) *ir.Expr {
	if !hasFixedKeys(a) || b.kind == kindStruct {
		a, b = b, a
	}
	if !hasFixedKeys(a) {
		return l.equalMaps(at, a, b)
	}
	return l.memberwise(at, a, b, func(a, b operand) *ir.Expr {
		entries := l.entries(a)
		if hasFixedKeys(b) {
			return l.equalEntries(at, entries, l.entries(b))
		}
		terms := []*ir.Expr{ir.Compare(ir.OpEq, size(b), ir.Int(len(entries)))}
		for _, e := range entries {
			var spellings []*ir.Expr
			for _, name := range e.names {
				spellings = append(spellings, l.withEntry(b, computed(at, kindText, ir.String(name)), func(value operand) *ir.Expr {
					return l.compare(at, ir.OpEq, e.value, value)
				}))
			}
			terms = append(terms, ir.Or(spellings...))
		}
		return ir.And(terms...)
	})
}

// entry is a field of a document literal, or of a struct, which has several names.
type entry struct {
	names []string
	loose bool // case and underscores do not matter
	value operand
}

func (l genji) entries(doc operand) []entry {
	var entries []entry
	for i, key := range doc.keys {
		entries = append(entries, entry{names: []string{key}, value: doc.elems[i]})
	}
	for _, f := range l.documentFields(doc) {
		name := f.object().Name()
		spellings := append(slices.Clone(f.names), strings.ToLower(name), snakeCase(name), strings.ToLower(name[:1])+name[1:])
		entries = append(entries, entry{slices.Compact(slices.Sorted(slices.Values(spellings))), true, l.readField(doc.node, doc, f)})
	}
	return entries
}

// documentFields returns the exported fields of a struct, with those of embedded structs in their place.
func (l genji) documentFields(doc operand) []field {
	if doc.kind != kindStruct {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(l.fieldsOf(doc.x.Type).all), func(f field) bool {
		v := f.object()
		promoted, _, _ := types.LookupFieldOrMethod(doc.x.Type, true, v.Pkg(), v.Name())
		isFlattened := func(v *types.Var) bool { return v.Embedded() && kindOf(behindPointers(v.Type())) == kindStruct }
		return !v.Exported() || promoted != v || isFlattened(v)
	})
}

// equalEntries pairs each entry of b with one of a.
func (l genji) equalEntries(at syntax.Node, a, b []entry) *ir.Expr {
	if len(a) != len(b) {
		return ir.False
	}
	exact, loose := map[string]int{}, map[string]int{} // places in a, from 1
	for i, e := range a {
		for _, name := range e.names {
			if exact[name] = i + 1; e.loose {
				loose[loosely(name)] = i + 1
			}
		}
	}
	terms := make([]*ir.Expr, len(a))
	for _, e := range b {
		place := 0
		for _, name := range e.names {
			place = cmp.Or(exact[name], place, loose[loosely(name)])
		}
		if place == 0 || terms[place-1] != nil {
			return ir.False
		}
		terms[place-1] = l.compare(at, ir.OpEq, a[place-1].value, e.value)
	}
	return ir.And(terms...)
}
