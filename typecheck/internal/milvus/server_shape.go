package milvus

import (
	"slices"

	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// shape is what a value is to the server's planner.
type shape int

const (
	constantShape shape = iota
	templateShape       // {name}, which has no value yet when constants are computed
	columnShape
	derivedShape // one step of arithmetic on a column, or its array_length
	otherShape   // none of these, and needs no further warning
)

func (sh shape) readsRow() bool { return sh == columnShape || sh == derivedShape }

// bare returns n without parentheses and plus signs, which a server drops from an expression.
func bare(n syntax.Node) syntax.Node {
	for n = syntax.Unparen(n); hasOp(n, syntax.Add); {
		n = syntax.Unparen(n.(*syntax.Unary).X)
	}
	return n
}

func isMeta(n syntax.Node) bool {
	name, ok := n.(*syntax.Name)
	return ok && name.Name == metaName
}

// shapeOf returns the shape of a value. It warns of each part that a server cannot plan.
func (s server) shapeOf(n syntax.Node) shape {
	if shape, isGap := s.gapShape(n); isGap {
		return shape
	}
	if isMilvusCondition(n) {
		if s.isFolded(n) {
			return constantShape
		}
		s.refused(n, "", "the server takes no condition as a value; join conditions with and, or and not")
		return otherShape
	}
	switch n := n.(type) {
	case *syntax.Paren:
		return s.shapeOf(n.X)
	case *syntax.Name:
		return columnShape
	case *syntax.Placeholder:
		s.binding(n)
		return templateShape
	case *syntax.Int:
		if !n.Value.IsInt64() {
			s.refused(n, "", "the server reads no integer literal past 9223372036854775807, whatever its sign")
		}
	case *syntax.List:
		return s.list(n)
	case *syntax.Select, *syntax.Index:
		return s.path(n)
	case *syntax.Unary:
		return s.sign(n)
	case *syntax.Binary:
		return s.arithmetic(n)
	case *syntax.Call:
		return s.length(n)
	}
	return constantShape
}

// gapShape returns the shape of n if a verb fills it in, or if it could not be read.
// A template that has no type still has a shape, and so has an operation on one.
func (s server) gapShape(n syntax.Node) (result shape, isGap bool) {
	if o := s.Lowered(n); o.Node != nil && o.IsInvalid() && (s.Gaps().HasVerb(n) || !hasTemplate(n)) {
		return otherShape, true
	}
	_, isName := n.(*syntax.Name)
	_, isInt := n.(*syntax.Int)
	return constantShape, (isName || isInt) && s.Gaps().HasVerb(n)
}

// isFolded reports whether a server computes a condition to a constant. It does that
// only for logic and for comparisons of two scalars.
func (s server) isFolded(n syntax.Node) bool {
	n = syntax.Unparen(n)
	isComparison := false
	if binary, ok := n.(*syntax.Binary); ok {
		_, isComparison = lower.Relations[binary.Op]
	}
	if negation, ok := n.(*syntax.Unary); ok && isLogic(n) {
		if _, isLoose := negation.X.(*syntax.Binary); isLoose { // the server would negate only its first operand
			return false
		}
	}
	return (isLogic(n) || isComparison) && !slices.ContainsFunc(syntax.Children(n), func(operand syntax.Node) bool {
		isScalar := false
		clean := s.passes(func(s server) {
			isScalar = s.shapeOf(operand) == constantShape && s.Lowered(operand).Kind != lower.KindList
		})
		return !clean || !isScalar
	})
}

func (s server) list(n *syntax.List) shape {
	for _, elem := range n.Elems {
		switch s.shapeOf(elem) {
		case constantShape:
			continue
		case templateShape:
			s.refused(elem, "", "the server takes no template inside a list; bind the whole list to one template")
		case columnShape, derivedShape:
			s.refused(elem, "", "the server only takes constants in a list; compare the columns with == and join the tests with or")
		case otherShape:
		}
		return otherShape
	}
	return constantShape
}

// length checks array_length.
func (s server) length(n *syntax.Call) shape {
	switch s.shapeOf(n.Args[0]) {
	case columnShape:
		s.needsBareColumn(n.Args[0])
		return derivedShape
	case templateShape:
		s.refused(n, "", computesNoTemplate)
	default:
	}
	return otherShape
}

func (s server) sign(n *syntax.Unary) shape {
	if isTimeLiteral(n) {
		s.refused(n, "", "the server only takes a timestamp in a comparison with a column")
		return otherShape
	}
	shape := s.shapeOf(n.X)
	switch {
	case n.Op == syntax.Add || shape == otherShape:
		return shape
	case shape == constantShape:
		s.constantResult(n, n.X)
		return shape
	case shape == templateShape:
		s.refused(n, "", computesNoTemplate)
	case shape == columnShape:
		s.refused(n, s.asProduct(n), "the server cannot negate a column")
	default:
		s.refused(n, "", "the server cannot negate a computed value")
	}
	return otherShape
}

// asProduct returns -column as a product, or "" unless it is compared with a constant.
func (s server) asProduct(n *syntax.Unary) string {
	comparison, ok := s.user(n).(*syntax.Binary)
	if !ok {
		return ""
	}
	other := comparison.X
	if syntax.Unparen(other) == syntax.Node(n) {
		other = comparison.Y
	}
	_, isRelation := lower.Relations[comparison.Op]
	_, isTemplate := bare(other).(*syntax.Placeholder)
	switch {
	case !isRelation || !isTemplate && !s.Lowered(other).IsConst():
		return ""
	case s.isJSON(n.X) && s.Lowered(other).Kind == lower.KindFloat:
		return s.Text(n.X) + " * -1.0"
	}
	return s.Text(n.X) + " * -1"
}

func (s server) arithmetic(n *syntax.Binary) shape {
	left, right := s.shapeOf(n.X), s.shapeOf(n.Y)
	if sign, ok := n.X.(*syntax.Unary); ok && n.Op == syntax.Pow && sign.Op == syntax.Sub {
		s.refused(n, "("+s.Text(n.X)+") ** "+s.Text(n.Y), "the server takes the power before the sign")
	}
	switch {
	case left == otherShape || right == otherShape:
		return otherShape
	case left == constantShape && right == constantShape:
		s.constantResult(n, n.X, n.Y)
		return constantShape
	case !left.readsRow() && !right.readsRow():
		s.refused(n, "", computesNoTemplate)
		return otherShape
	case left == columnShape && !right.readsRow() && n.Op != syntax.Pow:
		s.constantFits(n.X, n.Y)
		return derivedShape
	case !left.readsRow() && right == columnShape && (n.Op == syntax.Add || n.Op == syntax.Mul):
		s.constantFits(n.Y, n.X)
		return derivedShape
	}
	s.refused(n, "", "the server only computes one step of the form column + - * / %% constant; move the rest to the other side, or store the result in a column")
	return otherShape
}
