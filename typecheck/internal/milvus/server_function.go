package milvus

import (
	"math"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// call checks a function that is a test. Lowering has checked how many arguments it has, except for the st_ functions.
func (s server) call(n *syntax.Call) {
	switch function := functionName(n); {
	case s.hasFreeTextArguments(n):
	case function == "random_sample":
		s.sample(n)
	case function == "text_match" || function == "phrase_match":
		s.search(n, function)
	case strings.HasPrefix(function, "st_"):
		s.spatial(n, function)
	case isTextFunction(function):
		s.textArguments(n, function)
	default:
		s.columnAndConstants(n, n.Args[0], n.Args[1])
	}
}

// isStringColumn reports whether n is the bare name of a column that may hold strings.
func (s server) isStringColumn(n syntax.Node) bool {
	_, isName := n.(*syntax.Name)
	return isName && !isMeta(n) && (s.Lowered(n).Kind == lower.KindText && !isBytes(s.Lowered(n)) || s.RowHasKeys())
}

// textArguments checks empty and starts_with.
func (s server) textArguments(n *syntax.Call, function string) {
	for _, arg := range n.Args {
		switch shape := s.shapeOf(arg); {
		case shape == templateShape:
			s.refused(arg, "", "the server fills in no template inside %s", function)
		case shape == columnShape && !s.isStringColumn(bare(arg)):
			s.refused(n, s.asOperator(n, function), "on the server, %s takes a string column, and no JSON or element of an array", function)
		}
	}
}

// asOperator returns a call of empty or starts_with as a test that a server takes of any string, or "".
func (s server) asOperator(n *syntax.Call, function string) string {
	subject := s.Text(n.Args[0])
	if function == "empty" {
		return subject + ` like ""`
	}
	prefix, isString := n.Args[1].(*syntax.String)
	if !isString || strings.ContainsAny(prefix.Value, `%_\`) {
		return ""
	}
	return subject + " like " + syntax.Format(&syntax.String{Value: prefix.Value + "%"})
}

// sampleMargin is how far inside 0 and 1 a server wants the fraction of random_sample.
const sampleMargin = 1e-10

func (s server) sample(n *syntax.Call) {
	s.numberBetween(n.Args[0], math.Nextafter(sampleMargin, 1), math.Nextafter(1-sampleMargin, 0), "a constant fraction above 0 and below 1")
	depth := 0
	for term := syntax.Node(n); s.user(term) != nil; depth++ {
		junction, ok := s.user(term).(*syntax.Junction)
		if !ok || junction.Op != syntax.And || syntax.Unparen(junction.Terms[len(junction.Terms)-1]) != term {
			s.refused(n, "", "the server only takes random_sample alone, or as the last term of an and")
			return
		}
		term = junction
	}
	if depth > 1 {
		s.refused(n, "", "the server drops the tests that share parentheses with random_sample; remove the parentheses")
	}
}

// numberBetween checks an argument that must be a constant from least to most.
func (s server) numberBetween(n syntax.Node, least, most float64, wanted string) {
	shape, o := s.shapeOf(n), s.Lowered(n)
	fits := shape == otherShape || shape == constantShape && o.Kind.IsNumeric()
	if fits && o.IsConst() {
		value, _ := o.X.Num()
		fits = least <= value.Float64() && value.Float64() <= most
	}
	if !fits {
		s.refused(n, "", "here the server takes %s", wanted)
	}
}

// search checks text_match and phrase_match.
func (s server) search(n *syntax.Call, function string) {
	if column := n.Args[0]; s.isStringColumn(bare(column)) {
		s.needsBareColumn(column)
	} else if s.shapeOf(column) != otherShape {
		s.refused(column, "", "on the server, %s takes a string column, and no JSON or element of an array", function)
	}
	s.stringLiteral(n.Args[1])
	if len(n.Args) < 3 {
		return
	}
	option := n.Args[2]
	named, isNamed := option.(*syntax.Binary)
	isNamed = isNamed && named.Op == syntax.Eq
	switch {
	case function == "phrase_match":
		s.numberBetween(option, 0, math.MaxUint32, "a constant slop from 0 to 4294967295")
	case s.Gaps().IsFreeText(option):
	case !isNamed || s.Text(named.OpSpan) != "=":
		s.refused(option, s.asMinimum(option), "on the server, the third argument of text_match is minimum_should_match=N")
	case s.asMinimum(named.Y) == "" && !s.Gaps().HasVerb(named.Y):
		s.refused(named.Y, "", "here the server takes an integer literal above 0")
	}
}

// asMinimum returns the option of text_match that has the value n, or "" if a server takes no such value.
func (s server) asMinimum(n syntax.Node) string {
	if count, ok := n.(*syntax.Int); ok && count.Value.Sign() > 0 && count.Value.IsInt64() {
		return "minimum_should_match=" + s.Text(n)
	}
	return ""
}

// stringLiteral checks an argument that must be one. It returns the string, if no verb has a part in it.
func (s server) stringLiteral(n syntax.Node) (string, bool) {
	literal, isString := syntax.Unparen(n).(*syntax.String)
	switch {
	case s.Gaps().HasVerb(n):
	case !isString:
		s.refused(n, "", "here the server only takes a string literal")
	case n != syntax.Node(literal):
		s.refused(n, s.Text(literal), "here the server takes a string only without parentheses")
	default:
		return literal.Value, true
	}
	return "", false
}

// spatialArity says how many arguments each st_ function takes: a column, then a geometry, then a distance.
var spatialArity = map[string]int{
	"st_isvalid": 1, "st_dwithin": 3,
	"st_contains": 2, "st_crosses": 2, "st_equals": 2, "st_intersects": 2, "st_overlaps": 2, "st_touches": 2, "st_within": 2,
}

func (s server) spatial(n *syntax.Call, function string) {
	switch arity := spatialArity[function]; {
	case arity == 0:
		s.refused(n.Func, "", "the server has no function %s", function)
		return
	case slices.ContainsFunc(n.Args, s.Gaps().IsFreeText):
		return
	case len(n.Args) != arity:
		s.refused(n, "", "on the server, %s takes %s", function, [...]string{"a column", "a column and a geometry", "a column, a point and a distance"}[arity-1])
		return
	}
	if column := n.Args[0]; s.mayBeGeometry(bare(column)) {
		s.needsBareColumn(column)
	} else if s.shapeOf(column) != otherShape {
		s.refused(column, "", "on the server, %s takes a geometry column", function)
	}
	if len(n.Args) > 1 {
		s.geometry(n.Args[1], function)
	}
	if len(n.Args) > 2 {
		s.numberBetween(n.Args[2], 0, math.Inf(1), "a constant distance that is not negative")
	}
}

// mayBeGeometry reports whether n names a column that can be a geometry.
// Go has no one type for that: it may be text, bytes, or a type of some library.
func (s server) mayBeGeometry(n syntax.Node) bool {
	f, isField := s.fieldOf(n)
	if !isField {
		return s.isOfUnknownType(n)
	}
	t := ir.BehindPointers(f.Object().Type())
	switch lower.KindOf(t) {
	case lower.KindText, lower.KindStruct, lower.KindOpaque:
		return true
	case lower.KindList:
		return t != t.Underlying() // a named one, such as a point or a ring
	default:
		return false
	}
}

func (s server) geometry(n syntax.Node, function string) {
	text, isKnown := s.stringLiteral(n)
	switch kind := wktKind(text); {
	case !isKnown:
	case kind == "":
		s.refused(n, "", "the server takes a geometry as well-known text, such as 'POINT(1 2)' or 'POLYGON((0 0, 1 0, 1 1, 0 0))'")
	case function == "st_dwithin" && kind != "POINT":
		s.refused(n, "", "on the server, st_dwithin takes a POINT")
	}
}
