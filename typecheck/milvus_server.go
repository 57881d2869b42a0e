package typecheck

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// server warns of well-typed text that a Milvus 2.6 server refuses or reads
// differently. A server plans a filter from a few fixed shapes:
//
//   - logic joins tests, never bare values;
//   - a test is about one column, or about two plain ones, and all else in it is constant;
//   - the column may take one step of arithmetic, or array_length, but only in a single comparison;
//   - constants are converted to the column's type, so an integer column takes no float.
//
// Its not and its minus also bind differently.
type server struct{ milvus }

// shape is what a value is to the server's planner.
type shape int

const (
	constantShape shape = iota
	columnShape
	derivedShape // one step of arithmetic on a column, or its array_length
	otherShape   // already reported
)

func (s server) condition(n syntax.Node) {
	if n = syntax.Unparen(n); !isMilvusCondition(n) {
		if shape := s.shapeOf(n); shape == columnShape {
			s.refused(n, s.text(n)+" == true", "the server takes no bare column as a condition")
		} else if shape != otherShape && s.operands[n].isConst() {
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
		if !needsServer(functionName(n)) && !s.hasLooseArguments(n) {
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
		s.refused(n, "not ("+s.text(binary.X)+" like "+s.text(binary.Y)+")", "the server has no not like")
	case isPrefix && !isLike && (isBinary || isChain || isNotIn(n.X)):
		s.refused(n, "not ("+s.text(n.X)+")", "the server applies not to the first operand alone")
	}
	s.condition(n.X)
}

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
	case n.Op == syntax.Exists && isName && (name.Name == metaName || s.rowFields().has(name.Name)):
		s.refused(n, name.Name+" is not null", "on the server, exists needs a key and not a whole column")
	}
}

func (s server) chain(n *syntax.Chain) {
	low, high := s.operands[n.Operands[0]], s.operands[n.Operands[2]]
	if !s.columnAndConstants(n, n.Operands[1], n.Operands[0], n.Operands[2]) || !low.isConst() || !high.isConst() {
		return
	}
	op := relations[n.Ops[0]]
	if second := relations[n.Ops[1]]; second == ir.OpLt || second == ir.OpGt {
		op = second
	}
	switch {
	case low.kind != high.kind && (!low.kind.isNumeric() || !high.kind.isNumeric()):
		s.refused(n, "", "the server refuses a range whose bounds are of different kinds")
	case low.kind != kindBool && ir.Compare(op, low.x, high.x).Is(false):
		s.refused(n, "", "the server refuses a range whose bounds leave it empty")
	}
}

// columnAndConstants checks a test that must be of a plain column against constants, and reports whether it is.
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

// respelled returns a range or a membership in other words, if there are any.
func (s server) respelled(test syntax.Node) string {
	switch n := test.(type) {
	case *syntax.Chain:
		middle := s.text(n.Operands[1])
		return strings.Join([]string{s.text(n.Operands[0]), string(n.Ops[0]), middle, "and", middle, string(n.Ops[1]), s.text(n.Operands[2])}, " ")
	case *syntax.Binary:
		if n.Op == syntax.In && !s.operands[n.Y].isLiteral() && s.operands[n.X].isConst() {
			return "array_contains(" + s.text(n.Y) + ", " + s.text(n.X) + ")"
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
	switch other := s.operands[y]; {
	case left == otherShape || right == otherShape:
	case left == constantShape:
		s.refused(n, "", "the server takes no comparison of two constants as a condition")
	case right != constantShape && (left == derivedShape || right == derivedShape):
		s.refused(n, "", "the server only compares a computed value with a constant")
	case right != constantShape && (s.isJSON(x) || s.isJSON(y) || other.kind == kindList):
		s.refused(n, "", "the server only compares JSON and arrays with constants")
	case other.isLiteral() && len(other.elems) == 0 && !s.isJSON(x):
		s.refused(n, "array_length("+s.text(x)+") "+string(n.Op)+" 0", "the server cannot compare an array with an empty list")
	case right == constantShape:
		s.comparisonFits(n, x, y)
	}
}

// comparisonFits is constantFits, but knows that age > 2.5 is age > 2.
func (s server) comparisonFits(n *syntax.Binary, column, constant syntax.Node) {
	if x, limit := s.operands[column], s.operands[constant]; x.kind == kindInt && ir.IsInteger(x.x.Type) && limit.kind == kindFloat && !s.isJSON(column) {
		test := ir.Compare(relations[n.Op], s.operands[n.X].x, s.operands[n.Y].x)
		for spelling, op := range relations {
			if test.Op == op && test.Args[1].IsConst() {
				s.refused(n, fmt.Sprint(s.text(column), " ", spelling, " ", test.Args[1].Value), floatBesideInteger, s.text(column))
				return
			}
		}
	}
	s.constantFits(column, constant)
}

const floatBesideInteger = "the server takes no float beside the integer %s"

// constantFits warns of a float, or of a list with one, that meets an integer column.
func (s server) constantFits(column, constant syntax.Node) {
	o := s.operands[column]
	holdsIntegers := o.kind == kindInt && !s.isJSON(column)
	if o.kind == kindList && !o.isLiteral() {
		_, elem := ir.Members(o.x.Type)
		holdsIntegers = ir.IsInteger(elem) && !s.isJSON(column)
	}
	value := s.operands[constant]
	for _, v := range append([]operand{value}, value.elems...) {
		if !holdsIntegers || v.kind != kindFloat {
			continue
		}
		portable := ""
		if whole := ir.Narrow(v.x, ir.Int64Type); whole.IsConst() {
			portable = whole.Bounds().Lo.String()
		}
		s.refused(v.node, portable, floatBesideInteger, s.text(column))
		return
	}
}

// shapeOf returns the shape of a value, and warns of what in it has none.
func (s server) shapeOf(n syntax.Node) shape {
	if shape, isGap := s.gapShape(n); isGap {
		return shape
	}
	if isMilvusCondition(n) {
		if s.operands[n].isConst() {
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
		s.refused(n, s.text(n.X)+`["`+n.Name.Name+`"]`, "the server has no dotted paths")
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
	if _, isInt := n.Index.(*syntax.Int); !isInt && (!isString || key.Value == "" && !s.gaps.hasVerb(key)) {
		s.refused(n.Index, "", "the server only takes an unsigned integer, or a string that is not empty, as an index")
		return otherShape
	}
	return s.shapeOf(n.X)
}

func (s server) sign(n *syntax.Unary) shape {
	shape := s.shapeOf(n.X)
	if n.Op == syntax.Sub && (shape == columnShape || shape == derivedShape) {
		s.refused(n, s.text(n.X)+" * -1", "the server cannot negate a column")
		return otherShape
	}
	return shape
}

func (s server) arithmetic(n *syntax.Binary) shape {
	left, right := s.shapeOf(n.X), s.shapeOf(n.Y)
	if sign, ok := n.X.(*syntax.Unary); ok && n.Op == syntax.Pow && sign.Op == syntax.Sub {
		s.refused(n, "("+s.text(n.X)+") ** "+s.text(n.Y), "the server takes the power before the sign")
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
