package milvus

import (
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/dialect"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// server warns of well-typed text that a Milvus 2.6 server refuses or reads
// differently. A server plans a filter from a few fixed shapes:
//
//   - logic joins tests, never bare values;
//   - a test is about one column, or about two plain ones, and all else in it is constant;
//   - the column may take one step of arithmetic, or array_length, but only in a single comparison;
//   - a template stands for one whole constant, and is filled in after constants are computed;
//   - constants are converted to the column's type, so an integer column takes no float.
//
// A server also gives "not" and the minus sign other precedences than this dialect does.
//
// This file checks the tests. The server_*.go files check their parts.
type server struct {
	milvus
	parents map[syntax.Node]syntax.Node
	negated bool // the node is under an odd number of "not"s
}

func newServer(l milvus, root syntax.Node) server {
	parents := map[syntax.Node]syntax.Node{}
	syntax.Inspect(root, func(n syntax.Node) bool {
		for _, child := range syntax.Children(n) {
			parents[child] = n
		}
		return true
	})
	return server{milvus: l, parents: parents}
}

// user returns the operation that has n as an operand, past any parentheses. It is nil for the whole filter.
func (s server) user(n syntax.Node) syntax.Node {
	for {
		n = s.parents[n]
		if _, isParen := n.(*syntax.Paren); !isParen {
			return n
		}
	}
}

// trialHost notes whether there is a report, and keeps it from the user.
type trialHost struct {
	dialect.Host
	reported *bool
}

func (h trialHost) Report(at syntax.Node, _ diag.Problem) operand {
	*h.reported = true
	return lower.Invalid(at)
}

// passes reports whether check would warn of nothing. It tries a spelling out before that is suggested.
func (s server) passes(check func(server)) bool {
	reported := false
	s.Host = trialHost{s.Host, &reported}
	check(s)
	return !reported
}

// condition checks a node that is used as a condition.
func (s server) condition(n syntax.Node) {
	if n = syntax.Unparen(n); !isMilvusCondition(n) {
		s.bareValue(n)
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
		s.call(n)
	}
	if !isLogic(n) {
		s.omittedKeys(n)
	}
}

// bareValue checks a value that is used as a condition.
func (s server) bareValue(n syntax.Node) {
	switch shape := s.shapeOf(n); {
	case shape == columnShape:
		portable := s.Text(n) + " == true"
		if _, followsNot := s.parents[n].(*syntax.Unary); followsNot {
			portable = "(" + portable + ")"
		}
		s.refused(n, portable, "the server takes no bare column as a condition")
	case shape == templateShape:
		s.refused(n, "", "the server takes no template as a condition; choose the filter in Go")
	case shape != otherShape && s.Lowered(n).IsConst():
		s.refused(n, "", "the server takes no constant as a condition; an empty filter matches everything")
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
	case isBinary && isTimestampTest(binary): // which is one unit in the server's grammar
	case isPrefix && !isLike && (isBinary || isChain || isNotIn(n.X)):
		s.refused(n, "not ("+s.Text(n.X)+")", "the server applies not to the first operand alone")
	}
	s.negated = !s.negated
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
	name, isName := bare(n.X).(*syntax.Name)
	switch shape := s.shapeOf(n.X); {
	case shape == otherShape:
	case shape != columnShape || !isName && !s.isJSON(n.X):
		s.refused(n, "", "the server only tests a column, or a key of a JSON column, for null")
	case n.Op == syntax.IsNull || isName && name.Name == metaName:
		s.needsBareColumn(n.X)
	case isName && s.RowFields().Has(name.Name):
		s.refused(n, name.Name+" is not null", "on the server, exists needs a key and not a whole column")
	}
}

// needsBareColumn checks a column in a place where the server's grammar has a name or a path, and not an expression.
func (s server) needsBareColumn(n syntax.Node) {
	if isMeta(bare(n)) {
		s.refused(n, "", "here the server takes a key of $meta, and not all of it")
	} else if bare(n) != n {
		s.refused(n, s.Text(bare(n)), "here the server takes a column only without parentheses or a sign")
	}
}

func (s server) chain(n *syntax.Chain) {
	low, column, high := s.Lowered(n.Operands[0]), n.Operands[1], s.Lowered(n.Operands[2])
	if slices.ContainsFunc(n.Operands, s.isTimestamp) {
		s.refused(n, s.splitRange(n), "the server takes no range of timestamps")
		return
	}
	if !s.columnAndConstants(n, column, n.Operands[0], n.Operands[2]) {
		return
	}
	if s.needsBareColumn(column); !low.IsConst() || !high.IsConst() {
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

// splitRange returns a range as two comparisons, or "" if a server would refuse one of them.
func (s server) splitRange(n *syntax.Chain) string {
	var links []string
	for i, op := range n.Ops {
		link := &syntax.Binary{Span: n.Span, Op: op, X: n.Operands[i], Y: n.Operands[i+1]}
		if !s.passes(func(s server) { s.binary(link) }) {
			return ""
		}
		links = append(links, s.Text(link.X)+" "+string(op)+" "+s.Text(link.Y))
	}
	return links[0] + " and " + links[1]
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
	case shapes[0] != columnShape || slices.ContainsFunc(shapes[1:], shape.readsRow):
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
		return s.splitRange(n)
	case *syntax.Binary:
		isArray := s.Lowered(n.Y).Kind == lower.KindList || s.isJSON(n.Y)
		if n.Op != syntax.In || !isArray || !s.passes(func(s server) { s.columnAndConstants(n.Y, n.Y, n.X) }) {
			return ""
		}
		call := "array_contains(" + s.Text(n.Y) + ", " + s.Text(n.X) + ")"
		if negation := s.parents[n]; negation != nil && isNotIn(negation) {
			return "not " + call
		}
		return call
	}
	return ""
}

func (s server) binary(n *syntax.Binary) {
	switch {
	case s.isTimestamp(n.X) || s.isTimestamp(n.Y):
		s.timestampTest(n)
	case n.Op == syntax.In:
		s.columnAndConstants(n, n.X, n.Y)
	case n.Op == syntax.Like:
		s.pattern(n)
	default:
		s.comparison(n)
	}
}

func (s server) comparison(n *syntax.Binary) {
	x, y := n.X, n.Y
	left, right := s.shapeOf(x), s.shapeOf(y)
	if left == otherShape || right == otherShape {
		return
	}
	if !left.readsRow() {
		x, y, left, right = y, x, right, left
	}
	switch list, isList := syntax.Unparen(y).(*syntax.List); {
	case !left.readsRow():
		s.refused(n, "", "the server takes no comparison of two constants as a condition")
	case isList:
		s.listComparison(n, x, list)
	case !right.readsRow():
		s.comparisonFits(n, x, y)
	case left == derivedShape || right == derivedShape:
		s.refused(n, "", "the server only compares a computed value with a constant")
	case s.isJSON(x) || s.isJSON(y) || s.Lowered(y).Kind == lower.KindList:
		s.refused(n, "", "the server only compares JSON and arrays with constants")
	}
}
