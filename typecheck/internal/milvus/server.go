package milvus

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// server warns of well-typed text that a Milvus 2.6 server refuses or reads
// differently. A server plans a filter from a few fixed shapes:
//
//   - logic joins tests, never bare values;
//   - a test is about one column, or about two plain ones, and all else in it is constant;
//   - the column may take one step of arithmetic, or array_length, but only in a single comparison;
//   - constants are converted to the column's type, so an integer column takes no float.
//
// A server also gives "not" and the minus sign other precedences than this dialect does.
type server struct{ milvus }

// shape is what a value is to the server's planner.
type shape int

const (
	constantShape shape = iota
	columnShape
	derivedShape // one step of arithmetic on a column, or its array_length
	otherShape   // none of these, and needs no further warning
)

// condition checks a node that is used as a condition.
func (s server) condition(n syntax.Node) {
	if n = syntax.Unparen(n); !isMilvusCondition(n) {
		if shape := s.shapeOf(n); shape == columnShape {
			s.refused(n, s.Text(n)+" == true", "the server takes no bare column as a condition")
		} else if shape != otherShape && s.Lowered(n).IsConst() {
			s.refused(n, "", "the server takes no constant as a condition; an empty filter matches everything")
		}
		return
	}
	switch n := n.(type) {
	case *syntax.Junction:
		for _, term := range n.Terms {
			s.condition(term)
		}
	case *syntax.Unary:
		s.unary(n)
	case *syntax.Chain:
		s.chain(n)
	case *syntax.Binary:
		s.binary(n)
	case *syntax.Call:
		if !needsServer(functionName(n)) && !s.hasFreeTextArguments(n) {
			s.columnAndConstants(n, n.Args[0], n.Args[1])
		}
	}
}

func (s server) unary(n *syntax.Unary) {
	if n.Op != syntax.Not {
		s.presence(n)
		return
	}
	binary, isBinary := n.X.(*syntax.Binary)
	_, isChain := n.X.(*syntax.Chain)
	isPrefix := n.Span != n.X.Extent()
	switch isLike := isBinary && binary.Op == syntax.Like; {
	case isLike && !isPrefix:
		s.refused(n, "not ("+s.Text(binary.X)+" like "+s.Text(binary.Y)+")", "the server has no not like")
	case isPrefix && !isLike && (isBinary || isChain || isNotIn(n.X)):
		s.refused(n, "not ("+s.Text(n.X)+")", "the server applies not to the first operand alone")
	}
	s.condition(n.X)
}

// isNotIn reports whether n is written with "not" after its first operand, as x not in y and x not like y are.
func isNotIn(n syntax.Node) bool {
	negation, ok := n.(*syntax.Unary)
	if !ok || negation.Span != negation.X.Extent() {
		return false
	}
	_, isBinary := negation.X.(*syntax.Binary)
	return isBinary
}

// presence checks exists and is null.
func (s server) presence(n *syntax.Unary) {
	name, isName := syntax.Unparen(n.X).(*syntax.Name)
	switch shape := s.shapeOf(n.X); {
	case shape == otherShape:
	case shape != columnShape || !isName && !s.isJSON(n.X):
		s.refused(n, "", "the server only tests a column, or a key of a JSON column, for null")
	case n.Op == syntax.Exists && isName && (name.Name == metaName || s.RowFields().Has(name.Name)):
		s.refused(n, name.Name+" is not null", "on the server, exists needs a key and not a whole column")
	}
}

func (s server) chain(n *syntax.Chain) {
	low, high := s.Lowered(n.Operands[0]), s.Lowered(n.Operands[2])
	if !s.columnAndConstants(n, n.Operands[1], n.Operands[0], n.Operands[2]) || !low.IsConst() || !high.IsConst() {
		return
	}
	op := lower.Relations[n.Ops[0]]
	if second := lower.Relations[n.Ops[1]]; second == ir.OpLt || second == ir.OpGt {
		op = second
	}
	switch {
	case low.Kind != high.Kind && (!low.Kind.IsNumeric() || !high.Kind.IsNumeric()):
		s.refused(n, "", "the server refuses a range whose bounds are of different kinds")
	case low.Kind != lower.KindBool && ir.Compare(op, low.X, high.X).Is(false):
		s.refused(n, "", "the server refuses a range whose bounds leave it empty")
	}
}

// columnAndConstants checks a test that the server only takes of a plain column and
// constants. It reports whether the operands have those shapes.
func (s server) columnAndConstants(test, column syntax.Node, constants ...syntax.Node) bool {
	shapes := []shape{s.shapeOf(column)}
	for _, constant := range constants {
		shapes = append(shapes, s.shapeOf(constant))
	}
	switch {
	case slices.Contains(shapes, otherShape):
	case shapes[0] != columnShape || slices.ContainsFunc(shapes[1:], func(sh shape) bool { return sh != constantShape }):
		s.refused(test, s.respelled(test), "the server only takes this test of a plain column against constants")
	default:
		for _, constant := range constants {
			s.constantFits(column, constant)
		}
		return true
	}
	return false
}

// respelled returns a spelling of a range or of an "in" that a server takes, or "".
func (s server) respelled(test syntax.Node) string {
	switch n := test.(type) {
	case *syntax.Chain:
		middle := s.Text(n.Operands[1])
		return strings.Join([]string{s.Text(n.Operands[0]), string(n.Ops[0]), middle, "and", middle, string(n.Ops[1]), s.Text(n.Operands[2])}, " ")
	case *syntax.Binary:
		if n.Op == syntax.In && !s.Lowered(n.Y).IsLiteral() && s.Lowered(n.X).IsConst() {
			return "array_contains(" + s.Text(n.Y) + ", " + s.Text(n.X) + ")"
		}
	}
	return ""
}

func (s server) binary(n *syntax.Binary) {
	if n.Op == syntax.In || n.Op == syntax.Like {
		s.columnAndConstants(n, n.X, n.Y)
		return
	}
	x, y := n.X, n.Y
	left, right := s.shapeOf(x), s.shapeOf(y)
	if left == constantShape {
		x, y, left, right = y, x, right, left
	}
	switch other := s.Lowered(y); {
	case left == otherShape || right == otherShape:
	case left == constantShape:
		s.refused(n, "", "the server takes no comparison of two constants as a condition")
	case right != constantShape && (left == derivedShape || right == derivedShape):
		s.refused(n, "", "the server only compares a computed value with a constant")
	case right != constantShape && (s.isJSON(x) || s.isJSON(y) || other.Kind == lower.KindList):
		s.refused(n, "", "the server only compares JSON and arrays with constants")
	case other.IsLiteral() && len(other.Elems) == 0 && !s.isJSON(x):
		s.refused(n, "array_length("+s.Text(x)+") "+string(n.Op)+" 0", "the server cannot compare an array with an empty list")
	case right == constantShape:
		s.comparisonFits(n, x, y)
	}
}

// comparisonFits is like constantFits, but can suggest the integer form of a comparison: age > 2 for age > 2.5.
func (s server) comparisonFits(n *syntax.Binary, column, constant syntax.Node) {
	if x, limit := s.Lowered(column), s.Lowered(constant); x.Kind == lower.KindInt && ir.IsInteger(x.X.Type) && limit.Kind == lower.KindFloat && !s.isJSON(column) {
		test := ir.Compare(lower.Relations[n.Op], s.Lowered(n.X).X, s.Lowered(n.Y).X)
		for spelling, op := range lower.Relations {
			if test.Op == op && test.Args[1].IsConst() {
				s.refused(n, fmt.Sprint(s.Text(column), " ", spelling, " ", test.Args[1].Value), floatBesideInteger, s.Text(column))
				return
			}
		}
	}
	s.constantFits(column, constant)
}

const floatBesideInteger = "the server takes no float beside the integer %s"

// constantFits warns of a float, or of a list with one, that meets an integer column.
func (s server) constantFits(column, constant syntax.Node) {
	o := s.Lowered(column)
	holdsIntegers := o.Kind == lower.KindInt && !s.isJSON(column)
	if o.Kind == lower.KindList && !o.IsLiteral() {
		_, elem := ir.Members(o.X.Type)
		holdsIntegers = ir.IsInteger(elem) && !s.isJSON(column)
	}
	value := s.Lowered(constant)
	for _, v := range append([]operand{value}, value.Elems...) {
		if !holdsIntegers || v.Kind != lower.KindFloat {
			continue
		}
		portable := ""
		if whole := ir.Narrow(v.X, ir.Int64Type); whole.IsConst() {
			portable = whole.Bounds().Lo.String()
		}
		s.refused(v.Node, portable, floatBesideInteger, s.Text(column))
		return
	}
}

// shapeOf returns the shape of a value. It warns of each part that a server cannot plan.
func (s server) shapeOf(n syntax.Node) shape {
	if shape, isGap := s.gapShape(n); isGap {
		return shape
	}
	if isMilvusCondition(n) {
		if s.Lowered(n).IsConst() {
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
	case *syntax.Int:
		if !n.Value.IsInt64() {
			s.refused(n, "", "the server reads no integer literal past 9223372036854775807, whatever its sign")
		}
	case *syntax.List:
		return s.list(n)
	case *syntax.Select:
		s.shapeOf(n.X)
		s.refused(n, s.Text(n.X)+`["`+n.Name.Name+`"]`, "the server has no dotted paths")
		return columnShape
	case *syntax.Index:
		return s.path(n)
	case *syntax.Unary:
		return s.sign(n)
	case *syntax.Binary:
		return s.arithmetic(n)
	case *syntax.Call:
		if shape := s.shapeOf(n.Args[0]); shape != columnShape {
			return shape
		}
		return derivedShape
	}
	return constantShape
}

func (s server) list(n *syntax.List) shape {
	for _, elem := range n.Elems {
		if shape := s.shapeOf(elem); shape != constantShape {
			if shape != otherShape {
				s.refused(elem, "", "the server only takes constants in a list; compare the columns with == and join the tests with or")
			}
			return otherShape
		}
	}
	return constantShape
}

func (s server) path(n *syntax.Index) shape {
	key, isString := n.Index.(*syntax.String)
	if _, isInt := n.Index.(*syntax.Int); !isInt && (!isString || key.Value == "" && !s.Gaps().HasVerb(key)) {
		s.refused(n.Index, "", "the server only takes an unsigned integer, or a string that is not empty, as an index")
		return otherShape
	}
	return s.shapeOf(n.X)
}

func (s server) sign(n *syntax.Unary) shape {
	shape := s.shapeOf(n.X)
	if n.Op == syntax.Sub && (shape == columnShape || shape == derivedShape) {
		s.refused(n, s.Text(n.X)+" * -1", "the server cannot negate a column")
		return otherShape
	}
	return shape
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
		return constantShape
	case left == columnShape && right == constantShape && n.Op != syntax.Pow:
		s.constantFits(n.X, n.Y)
		return derivedShape
	case left == constantShape && right == columnShape && (n.Op == syntax.Add || n.Op == syntax.Mul):
		s.constantFits(n.Y, n.X)
		return derivedShape
	}
	s.refused(n, "", "the server only computes one step of the form column + - * / %% constant; move the rest to the other side, or store the result in a column")
	return otherShape
}
