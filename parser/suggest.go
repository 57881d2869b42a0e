package parser

import (
	"fmt"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// suggestDialect adds to the hint of f, an error in text, if the text is valid
// in another language and typical of it.
func suggestDialect(f *diag.Finding, current syntax.Dialect, text string) {
	if f.Code != diag.Syntax {
		return
	}
	for _, other := range append([]syntax.Dialect{syntax.Default}, syntax.Dialects...) {
		if other == current || !languages[other].isTypicalText(text) {
			continue
		}
		if f.Hint != "" {
			f.Hint += "; "
		}
		f.Hint += switchHint(current, other)
		return
	}
}

func switchHint(from, to syntax.Dialect) string {
	switch {
	case to == syntax.Default:
		return fmt.Sprintf("if this is the default language, drop the option %s", from)
	case from == syntax.Default:
		return fmt.Sprintf("if this is the %s dialect, add the option %[1]s", to)
	}
	return fmt.Sprintf("if this is the %s dialect, write the option %[1]s in place of %s", to, from)
}

// isTypicalText reports whether text is valid in l and has something typical of it.
func (l *language) isTypicalText(text string) bool {
	root, findings := l.parse(text)
	typical := false
	syntax.Inspect(root, func(n syntax.Node) bool {
		typical = typical || l.typical(n)
		return !typical
	})
	return typical && len(findings) == 0
}

var defaultOnlyOps = []syntax.Op{
	syntax.Coalesce, syntax.Implies, syntax.Iff, syntax.Xor, syntax.ILike, syntax.Matches, syntax.Shl, syntax.Shr,
}

func typicalOfDefault(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Quantifier, *syntax.Between, *syntax.Duration, *syntax.Conditional, *syntax.Let:
		return true
	case *syntax.Binary:
		return slices.Contains(defaultOnlyOps, n.Op) || n.Op.IsTextTest()
	}
	return false
}

func typicalOfMilvus(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Placeholder:
		return true
	case *syntax.Name:
		return n.Name == metaName
	case *syntax.Unary:
		_, likeCall := n.X.(*syntax.Paren)
		return n.Op == syntax.Exists && !likeCall
	}
	return false
}

func typicalOfGenji(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Document:
		return true
	case *syntax.Binary:
		_, null := n.Y.(*syntax.Null)
		return (n.Op == syntax.Is || n.Op == syntax.IsNot) && !null
	}
	return false
}

var relOnlyOps = []syntax.Op{
	syntax.Quo, syntax.Intersect, syntax.Subset, syntax.Superset, syntax.ProperSubset, syntax.ProperSuperset,
	syntax.ImpliedBy, syntax.PrefixJoin, syntax.SuffixJoin, syntax.LeftOverride, syntax.RightOverride,
}

// typicalOfRel does not count a comma or a semicolon outside brackets, which is more often a
// typing mistake.
func typicalOfRel(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Definitions, *syntax.Conditional:
		return true
	case *syntax.Paren:
		junction, ok := n.X.(*syntax.Junction)
		return ok && junction.Op == syntax.Union
	case *syntax.Binary:
		return slices.Contains(relOnlyOps, n.Op)
	}
	return false
}
