package genji

import (
	"cmp"
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// compareDocuments lowers = and != of two documents. Documents have no order, so any other comparison is false.
func (l genji) compareDocuments(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	if op != ir.OpEq && op != ir.OpNe {
		return ir.False
	}
	isPresent := func(o operand) *ir.Expr {
		if o.Kind == lower.KindDynamic {
			return ir.NotNull(lower.MapLen(o))
		}
		return ir.Not(lower.IsNull(o))
	}
	equal := l.equalDocuments(at, a, b)
	if op == ir.OpNe {
		equal = ir.Not(equal)
	}
	return ir.And(isPresent(a), isPresent(b), equal)
}

// hasFixedKeys reports whether a document's keys are known at generation.
func hasFixedKeys(o operand) bool { return o.IsLiteral() || o.Kind == lower.KindStruct }

func (l genji) equalDocuments(at syntax.Node, a, b operand) *ir.Expr {
	if !hasFixedKeys(a) || b.Kind == lower.KindStruct {
		a, b = b, a
	}
	if !hasFixedKeys(a) {
		return l.EqualMaps(at, a, b)
	}
	return l.Memberwise(at, a, b, func(a, b operand) *ir.Expr {
		entries := l.entries(a)
		if hasFixedKeys(b) {
			return l.equalEntries(at, entries, l.entries(b))
		}
		terms := []*ir.Expr{ir.Compare(ir.OpEq, lower.MapLen(b), ir.Int(len(entries)))}
		for _, e := range entries {
			var spellings []*ir.Expr
			for _, name := range e.names {
				spellings = append(spellings, l.WithEntry(b, lower.Computed(at, lower.KindText, ir.String(name)), func(value operand) *ir.Expr {
					return l.Compare(at, ir.OpEq, e.value, value)
				}))
			}
			terms = append(terms, ir.Or(spellings...))
		}
		return ir.And(terms...)
	})
}

// entry is a field of a document literal or of a struct. A struct's field has several names.
type entry struct {
	names []string
	loose bool // case and underscores do not matter
	value operand
}

func (l genji) entries(doc operand) []entry {
	var entries []entry
	for i, key := range doc.Keys {
		entries = append(entries, entry{names: []string{key}, value: doc.Elems[i]})
	}
	for _, f := range l.documentFields(doc) {
		name := f.Object().Name()
		spellings := append(slices.Clone(f.Names), strings.ToLower(name), field.SnakeCase(name), strings.ToLower(name[:1])+name[1:])
		entries = append(entries, entry{slices.Compact(slices.Sorted(slices.Values(spellings))), true, l.ReadField(doc.Node, doc, f)})
	}
	return entries
}

// documentFields returns the exported fields of a struct, with those of embedded structs in their place.
func (l genji) documentFields(doc operand) []field.Field {
	if doc.Kind != lower.KindStruct {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(l.FieldsOf(doc.X.Type).All), func(f field.Field) bool {
		v := f.Object()
		promoted, _, _ := types.LookupFieldOrMethod(doc.X.Type, true, v.Pkg(), v.Name())
		isFlattened := func(v *types.Var) bool {
			return v.Embedded() && lower.KindOf(ir.BehindPointers(v.Type())) == lower.KindStruct
		}
		return !v.Exported() || promoted != v || isFlattened(v)
	})
}

// equalEntries pairs each entry of b with an entry of a by name, and tests that all pairs are equal.
func (l genji) equalEntries(at syntax.Node, a, b []entry) *ir.Expr {
	if len(a) != len(b) {
		return ir.False
	}
	exact, loose := map[string]int{}, map[string]int{} // the index in a plus 1, so that 0 means none
	for i, e := range a {
		for _, name := range e.names {
			if exact[name] = i + 1; e.loose {
				loose[field.LooseName(name)] = i + 1
			}
		}
	}
	terms := make([]*ir.Expr, len(a))
	for _, e := range b {
		place := 0
		for _, name := range e.names {
			place = cmp.Or(exact[name], place, loose[field.LooseName(name)])
		}
		if place == 0 || terms[place-1] != nil {
			return ir.False
		}
		terms[place-1] = l.Compare(at, ir.OpEq, a[place-1].value, e.value)
	}
	return ir.And(terms...)
}
