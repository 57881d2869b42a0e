package typecheck

import (
	"go/types"
	"slices"
	"sort"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
)

// gaps are the parts of a filter that are only filled in when it is sent: the
// verbs of a format, and templates. One of a known type is a variable. Any other
// is muted: it is invalid without an error, so nothing is said of what it is in.
type gaps struct {
	*checker
	opposite  map[syntax.Node]syntax.Node // the column that a value is compared with
	patterns  map[syntax.Node]bool
	written   map[string]bool // the names of the filter's templates
	templates map[string]*ir.Var
	muted     int
}

// newGaps returns nil for a rule, which has none.
func newGaps(c *checker) *gaps {
	if c.rule.Filter == nil || c.rule.Expr == nil {
		return nil
	}
	g := &gaps{
		checker: c, opposite: map[syntax.Node]syntax.Node{}, patterns: map[syntax.Node]bool{},
		written: map[string]bool{}, templates: map[string]*ir.Var{},
	}
	syntax.Inspect(c.rule.Expr, func(n syntax.Node) bool {
		g.noteRoles(n)
		return true
	})
	return g
}

func (g *gaps) noteRoles(n syntax.Node) {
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
		if _, isRelation := relations[n.Op]; isRelation {
			g.noteComparison(n.X, n.Y)
		} else if list, ok := n.Y.(*syntax.List); ok && n.Op == syntax.In {
			for _, elem := range list.Elems {
				if !g.isLoose(elem) { // which may be many elements
					g.noteComparison(n.X, elem)
				}
			}
		}
		g.patterns[syntax.Unparen(n.Y)] = n.Op == syntax.Like || n.Op == syntax.ILike || n.Op == syntax.Matches
	}
}

func (g *gaps) noteComparison(a, b syntax.Node) {
	if a, b = syntax.Unparen(a), syntax.Unparen(b); g.isColumn(a) {
		g.opposite[b] = a
	} else if g.isColumn(b) {
		g.opposite[a] = b
	}
}

func (g *gaps) isColumn(n syntax.Node) bool {
	switch n.(type) {
	case *syntax.Name:
		return !g.hasVerb(n)
	case *syntax.Index, *syntax.Select:
		return true
	}
	return false
}

// verbIn returns the first verb in the text of n.
func (g *gaps) verbIn(n syntax.Node) (rule.Verb, bool) {
	verbs, span := g.rule.Filter.Verbs, n.Extent()
	if i := sort.Search(len(verbs), func(i int) bool { return verbs[i].End > span.Start }); i < len(verbs) && verbs[i].Overlaps(span) {
		return verbs[i], true
	}
	return rule.Verb{}, false
}

// hasVerb is false of every node of a rule.
func (g *gaps) hasVerb(n syntax.Node) bool {
	if g == nil {
		return false
	}
	_, found := g.verbIn(n)
	return found
}

// isLoose reports whether n is a verb that may print any number of values.
func (g *gaps) isLoose(n syntax.Node) bool {
	verb, found := g.verbIn(n)
	return found && verb.Span == n.Extent() && verb.IsLoose()
}

// lowerValue lowers any expression of a filter.
func (g *gaps) lowerValue(n syntax.Node) operand {
	if placeholder, ok := n.(*syntax.Placeholder); ok {
		return g.template(placeholder)
	}
	if !g.hasVerb(n) {
		return g.lang.lowerValue(n)
	}
	switch n := n.(type) {
	case *syntax.Name:
		return g.word(n)
	case *syntax.String:
		return g.quoted(n)
	case *syntax.Int:
		return g.digits(n)
	case *syntax.Float:
		return g.anyValue(n, types.Typ[types.Float64])
	case *syntax.Duration:
		return g.mute(n)
	case *syntax.Index:
		return g.subscript(n)
	case *syntax.Select:
		if g.hasVerb(n.Name) {
			g.value(n.X)
			return g.mute(n)
		}
	case *syntax.Call:
		if g.hasVerb(n.Func) || slices.ContainsFunc(n.Args, g.isLoose) {
			return g.mute(n)
		}
	}
	return g.lang.lowerValue(n)
}

// mute returns an invalid operand that cannot be taken for a constant.
func (g *gaps) mute(n syntax.Node) operand {
	g.muted++
	return invalid(n).with(g.anyValue(n, ir.AnyType).x)
}

// mutedSoFar counts the operands that have been muted.
func (g *gaps) mutedSoFar() int {
	if g == nil {
		return 0
	}
	return g.muted
}

// anyValue returns a value of which only the type is known. Like a literal, it has no declared type.
func (g *gaps) anyValue(n syntax.Node, t types.Type) operand {
	return computed(n, kindOf(t), (&ir.Var{Name: "value", Type: t}).Ref())
}

// word lowers a verb that prints no number and no quotes, or a name with a verb in it.
func (g *gaps) word(n *syntax.Name) operand {
	switch verb, _ := g.verbIn(n); {
	case verb.Span != n.Span:
	case verb.Prints == rule.PrintsBool:
		return g.anyValue(n, ir.BoolType)
	case verb.Prints == rule.PrintsText && g.opposite[n] != nil:
		return g.quoted(n)
	}
	return g.mute(n)
}

// quoted lowers an unknown string. As a pattern or a time, only a constant could be checked.
func (g *gaps) quoted(n syntax.Node) operand {
	if g.patterns[n] || g.opposite[n] != nil && g.peek(g.opposite[n]).kind == kindTime {
		return g.mute(n)
	}
	return g.anyValue(n, ir.StringType)
}

func (g *gaps) digits(n *syntax.Int) operand {
	if verb, _ := g.verbIn(n); verb.Span == n.Span {
		return g.anyValue(n, verb.Type)
	}
	return g.anyValue(n, ir.Int64Type)
}

// subscript mutes an unknown key of a struct, which may be any of its fields.
func (g *gaps) subscript(n *syntax.Index) operand {
	if g.hasVerb(n.Index) && g.peek(n.X).kind == kindStruct {
		return g.mute(n)
	}
	return g.lang.lowerValue(n)
}

// template lowers {name}. Its value may well be bound in a later statement, so
// it is only wrong if it looks like a slip for a name that is bound in vain.
func (g *gaps) template(n *syntax.Placeholder) operand {
	t := g.rule.Filter.Templates[n.Name]
	if t == nil && !g.hasVerb(n) {
		unused := slices.DeleteFunc(slices.Clone(g.rule.Filter.Bound), func(name string) bool { return g.written[name] })
		if diag.Nearest(n.Name, unused) != "" {
			return g.unknown(placeholderName(n), unused, "no WithTemplateParam binds %s", n.Name)
		}
	}
	if t == nil || isBroken(t) || types.IsInterface(t) {
		return g.mute(n)
	}
	if g.templates[n.Name] == nil {
		g.templates[n.Name] = &ir.Var{Name: n.Name, Type: t}
	}
	return g.read(n, g.templates[n.Name].Ref())
}
