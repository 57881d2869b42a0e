package filter

import (
	"go/types"
	"slices"
	"sort"

	"github.com/exprgen/exprgen/internal/syntax"
)

// Gaps tells which nodes of a parsed filter are gaps, and what is known of each.
// The nil Gaps, which a generated rule has, holds none.
type Gaps struct {
	filter       *Filter
	comparedWith map[syntax.Node]syntax.Node // the column on the other side of a value
	patterns     map[syntax.Node]bool        // the right operands of like, ilike and matches
	written      map[string]bool             // the names of the filter's templates
}

// Gap is what is known of a node that a verb fills in.
type Gap struct {
	// Type is the type of the value. It is nil if the text may be anything, or
	// if only a constant could be checked there.
	Type types.Type

	// Column is the column that a string is compared with, if there is one.
	Column syntax.Node
}

// FindGaps returns the gaps of expr, which is f's text parsed. It returns nil if f is nil.
func FindGaps(f *Filter, expr syntax.Node) *Gaps {
	if f == nil || expr == nil {
		return nil
	}
	g := &Gaps{filter: f, comparedWith: map[syntax.Node]syntax.Node{}, patterns: map[syntax.Node]bool{}, written: map[string]bool{}}
	syntax.Inspect(expr, func(n syntax.Node) bool {
		g.noteRoles(n)
		return true
	})
	return g
}

var relations = []syntax.Op{syntax.Eq, syntax.Ne, syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge}

// noteRoles records what n uses its operands for.
func (g *Gaps) noteRoles(n syntax.Node) {
	switch n := n.(type) {
	case *syntax.Placeholder:
		g.written[n.Name] = true
	case *syntax.Chain:
		for i := range n.Ops {
			g.noteComparison(n.Operands[i], n.Operands[i+1])
		}
	case *syntax.Between:
		g.noteComparison(n.X, n.Low)
		g.noteComparison(n.X, n.High)
	case *syntax.Binary:
		if slices.Contains(relations, n.Op) {
			g.noteComparison(n.X, n.Y)
		} else if list, ok := n.Y.(*syntax.List); ok && n.Op == syntax.In {
			for _, elem := range list.Elems {
				if !g.IsFreeText(elem) { // free text may print many elements
					g.noteComparison(n.X, elem)
				}
			}
		}
		g.patterns[syntax.Unparen(n.Y)] = n.Op.IsPatternTest()
	}
}

func (g *Gaps) noteComparison(a, b syntax.Node) {
	a, b = syntax.Unparen(a), syntax.Unparen(b)
	if g.IsColumn(a) {
		g.comparedWith[b] = a
	} else if g.IsColumn(b) {
		g.comparedWith[a] = b
	}
}

// IsColumn reports whether n is a path, or a name that no verb fills in.
func (g *Gaps) IsColumn(n syntax.Node) bool {
	switch n.(type) {
	case *syntax.Name:
		return !g.HasVerb(n)
	case *syntax.Index, *syntax.Select:
		return true
	}
	return false
}

// firstVerb returns the first verb in the text of n.
func (g *Gaps) firstVerb(n syntax.Node) (formatVerb, bool) {
	if g == nil {
		return formatVerb{}, false
	}
	verbs, span := g.filter.verbs, n.Extent()
	i := sort.Search(len(verbs), func(i int) bool { return verbs[i].End > span.Start })
	if i == len(verbs) || !verbs[i].overlaps(span) {
		return formatVerb{}, false
	}
	return verbs[i], true
}

// HasVerb reports whether there is a verb anywhere in the text of n.
func (g *Gaps) HasVerb(n syntax.Node) bool {
	_, found := g.firstVerb(n)
	return found
}

// IsFreeText reports whether n is a verb that may print any number of values, as the %s in "id in [%s]" does.
func (g *Gaps) IsFreeText(n syntax.Node) bool {
	verb, found := g.firstVerb(n)
	return found && verb.Span == n.Extent() && verb.isFreeText()
}

// At returns the gap that n is. It returns false if n has no verb, or only has verbs in its operands.
func (g *Gaps) At(n syntax.Node) (Gap, bool) {
	verb, found := g.firstVerb(n)
	if !found {
		return Gap{}, false
	}
	isWholeNode := verb.Span == n.Extent()
	switch n := n.(type) {
	case *syntax.Name: // a verb that prints no number and no quotes, or a name with a verb in it
		if isWholeNode && verb.prints == printsBool {
			return Gap{Type: types.Typ[types.Bool]}, true
		}
		if isWholeNode && verb.prints == printsText && g.comparedWith[n] != nil {
			return g.stringAt(n), true
		}
		return Gap{}, true
	case *syntax.String:
		return g.stringAt(n), true
	case *syntax.Int:
		if isWholeNode {
			return Gap{Type: verb.numberType}, true
		}
		return Gap{Type: types.Typ[types.Int64]}, true
	case *syntax.Float:
		return Gap{Type: types.Typ[types.Float64]}, true
	case *syntax.Duration:
		return Gap{}, true
	case *syntax.Call:
		return Gap{}, g.HasVerb(n.Func) || slices.ContainsFunc(n.Args, g.IsFreeText)
	}
	return Gap{}, false
}

func (g *Gaps) stringAt(n syntax.Node) Gap {
	if g.patterns[n] { // only a constant pattern can be checked
		return Gap{}
	}
	return Gap{Type: types.Typ[types.String], Column: g.comparedWith[n]}
}

// TemplateType returns the type of the value that the filter's statement binds to {name}, or nil.
func (g *Gaps) TemplateType(name string) types.Type { return g.filter.templates[name] }

// CanBindTemplates reports whether the filter's templates can be given values, as far as is known.
func (g *Gaps) CanBindTemplates() bool { return !g.filter.cannotBind }

// UnusedBindings returns the names that are bound for the filter, but that its text does not have.
func (g *Gaps) UnusedBindings() []string {
	return slices.DeleteFunc(slices.Clone(g.filter.bound), func(name string) bool { return g.written[name] })
}
