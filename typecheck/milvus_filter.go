package typecheck

import (
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// anyTruth is that of a test which may be true, false or unknown, whatever the other tests are.
func anyTruth() truth {
	flag := func(name string) *ir.Expr { return ir.Holds((&ir.Var{Name: name, Type: ir.BoolType}).Ref()) }
	known := flag("known")
	return ifKnown(known, ir.And(known, flag("holds")))
}

// isLogic reports whether the truth of n is made of that of other tests.
func isLogic(n syntax.Node) bool {
	_, isJunction := n.(*syntax.Junction)
	unary, isUnary := n.(*syntax.Unary)
	return isJunction || isUnary && unary.Op == syntax.Not
}

// hasLooseArguments reports whether a verb leaves it open how many arguments a call has.
func (l milvus) hasLooseArguments(n *syntax.Call) bool {
	return l.gaps != nil && len(n.Args) == 1 && l.gaps.isLoose(n.Args[0])
}

// serverFunction checks a call, in a filter, that only a server can evaluate.
func (l milvus) serverFunction(n *syntax.Call, function string) truth {
	switch args := n.Args; {
	case function == "random_sample" && len(args) != 1:
		l.errorf(n, diag.Type, "random_sample takes one argument, not %d", len(args))
	case function == "random_sample":
		l.argumentOfKind(function, args[0], kindFloat, kindInt)
	case strings.HasPrefix(function, "st_") && len(args) > 0:
		l.columnArgument(function, args[0]) // Go has no one type for a geometry
		l.values(args[1:])
	case strings.HasPrefix(function, "st_"):
		l.errorf(n, diag.Type, "%s needs a column", function)
	default:
		l.textSearch(n, function)
	}
	return anyTruth()
}

// textSearch checks text_match and phrase_match.
func (l milvus) textSearch(n *syntax.Call, function string) {
	if len(n.Args) < 2 || len(n.Args) > 3 {
		l.errorf(n, diag.Type, "%s takes a column, a string and perhaps a number", function)
		return
	}
	l.ofKind(function, l.columnArgument(function, n.Args[0]), kindText)
	l.argumentOfKind(function, n.Args[1], kindText)
	for _, option := range n.Args[2:] {
		if named, ok := option.(*syntax.Binary); ok && named.Op == syntax.Eq {
			option = named.Y
		}
		l.argumentOfKind(function, option, kindInt)
	}
}

func (l milvus) columnArgument(function string, n syntax.Node) operand {
	o := l.value(n)
	if !o.isInvalid() && !l.gaps.isColumn(syntax.Unparen(n)) {
		return l.errorf(n, diag.Type, "the first argument of %s must be a column, not %s", function, l.describe(o))
	}
	return o
}

func (l milvus) argumentOfKind(function string, n syntax.Node, kinds ...kind) {
	l.ofKind(function, l.value(n), kinds...)
}

func (l milvus) ofKind(function string, o operand, kinds ...kind) {
	if !o.isInvalid() && o.kind != kindDynamic && !slices.Contains(kinds, o.kind) {
		l.errorf(o.node, diag.Type, "this argument of %s must be of kind %s, not %s", function, kinds[0], l.describe(o))
	}
}

// gapShape returns the shape of a value that is filled in when the filter is sent.
func (s server) gapShape(n syntax.Node) (result shape, isGap bool) {
	if o, lowered := s.operands[n]; lowered && o.isInvalid() {
		return otherShape, true
	}
	_, isName := n.(*syntax.Name)
	_, isInt := n.(*syntax.Int)
	return constantShape, (isName || isInt) && s.gaps.hasVerb(n)
}
