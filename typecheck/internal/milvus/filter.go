package milvus

import (
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// anyTruth returns the truth of a test that cannot be evaluated here. It is made of
// new variables, so warnings assume nothing about its outcome.
func anyTruth() truth {
	flag := func(name string) *ir.Expr { return ir.Holds((&ir.Var{Name: name, Type: ir.BoolType}).Ref()) }
	known := flag("known")
	return ifKnown(known, ir.And(known, flag("holds")))
}

// isLogic reports whether n is an "and", an "or" or a "not".
func isLogic(n syntax.Node) bool {
	_, isJunction := n.(*syntax.Junction)
	unary, isUnary := n.(*syntax.Unary)
	return isJunction || isUnary && unary.Op == syntax.Not
}

// hasFreeTextArguments reports whether the only argument of a call is a verb that may print several arguments.
func (l milvus) hasFreeTextArguments(n *syntax.Call) bool {
	return len(n.Args) == 1 && l.Gaps().IsFreeText(n.Args[0])
}

// serverFunction checks a call, in a filter, that only a server can evaluate.
func (l milvus) serverFunction(n *syntax.Call, function string) truth {
	switch args := n.Args; {
	case function == "random_sample" && len(args) != 1:
		l.Errorf(n, diag.Type, "random_sample takes one argument, not %d", len(args))
	case function == "random_sample":
		l.argumentOfKind(function, args[0], lower.KindFloat, lower.KindInt)
	case strings.HasPrefix(function, "st_") && len(args) > 0:
		l.columnArgument(function, args[0]) // Go has no one type for a geometry
		l.Values(args[1:])
	case strings.HasPrefix(function, "st_"):
		l.Errorf(n, diag.Type, "%s needs a column", function)
	default:
		l.textSearch(n, function)
	}
	return anyTruth()
}

// textSearch checks text_match and phrase_match.
func (l milvus) textSearch(n *syntax.Call, function string) {
	if len(n.Args) < 2 || len(n.Args) > 3 {
		l.Errorf(n, diag.Type, "%s takes a column, a string and perhaps a number", function)
		return
	}
	l.ofKind(function, l.columnArgument(function, n.Args[0]), lower.KindText)
	l.argumentOfKind(function, n.Args[1], lower.KindText)
	for _, option := range n.Args[2:] {
		if named, ok := option.(*syntax.Binary); ok && named.Op == syntax.Eq {
			option = named.Y
		}
		l.argumentOfKind(function, option, lower.KindInt)
	}
}

func (l milvus) columnArgument(function string, n syntax.Node) operand {
	o := l.Value(n)
	if !o.IsInvalid() && !l.Gaps().IsColumn(syntax.Unparen(n)) {
		return l.Errorf(n, diag.Type, "the first argument of %s must be a column, not %s", function, l.Describe(o))
	}
	return o
}

func (l milvus) argumentOfKind(function string, n syntax.Node, kinds ...lower.Kind) {
	l.ofKind(function, l.Value(n), kinds...)
}

func (l milvus) ofKind(function string, o operand, kinds ...lower.Kind) {
	if !o.IsInvalid() && o.Kind != lower.KindDynamic && !slices.Contains(kinds, o.Kind) {
		l.Errorf(o.Node, diag.Type, "this argument of %s must be of kind %s, not %s", function, kinds[0], l.Describe(o))
	}
}
