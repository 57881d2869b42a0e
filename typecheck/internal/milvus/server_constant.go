package milvus

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

const floatBesideInteger = "the server takes no float beside the integer %s"

// comparisonFits is like constantFits, but can suggest the integer form of a comparison: age > 2 for age > 2.5.
func (s server) comparisonFits(n *syntax.Binary, column, constant syntax.Node) {
	x := s.Lowered(column)
	if s.Lowered(constant).Kind != lower.KindFloat || s.isJSON(column) {
		s.constantFits(column, constant)
		return
	}
	if x.Kind == lower.KindInt && ir.IsInteger(x.X.Type) {
		test := ir.Compare(lower.Relations[n.Op], s.Lowered(n.X).X, s.Lowered(n.Y).X)
		for spelling, op := range lower.Relations {
			if test.Op == op && test.Args[1].IsConst() {
				s.refused(n, fmt.Sprint(s.Text(column), " ", spelling, " ", test.Args[1].Value), floatBesideInteger, s.Text(column))
				return
			}
		}
	}
	if step, ok := bare(column).(*syntax.Binary); ok && x.Kind != lower.KindInt {
		s.jsonArithmeticFits(step, constant)
	}
	s.constantFits(column, constant)
}

// jsonArithmeticFits checks a step of arithmetic that is compared with a float.
// The server gives arithmetic on JSON the type of its constant.
func (s server) jsonArithmeticFits(step *syntax.Binary, float syntax.Node) {
	key, number := step.X, step.Y
	if !s.isJSON(key) {
		key, number = number, key
	}
	if !s.isJSON(key) || s.isOfUnknownType(key) || s.Lowered(number).Kind != lower.KindInt {
		return
	}
	const reason = "arithmetic on JSON and an integer is an integer to the server, which takes no float beside it"
	switch {
	case step.Op != syntax.Div && step.Op != syntax.Rem && s.Lowered(number).IsConst(): // a float would change those two
		s.refused(number, s.asFloat(number), reason)
	case s.asInteger(float) != "":
		s.refused(float, s.asInteger(float), reason)
	default:
		s.refused(step, "", reason)
	}
}

// isOfUnknownType reports whether n is a column of a row that is a map, which says nothing of the columns' types.
func (s server) isOfUnknownType(n syntax.Node) bool {
	_, isName := bare(n).(*syntax.Name)
	return isName && s.RowHasKeys()
}

// asFloat spells a numeric constant as a float.
func (s server) asFloat(n syntax.Node) string {
	value, _ := s.Lowered(n).X.Num()
	return syntax.Format(&syntax.Float{Value: value.Float64()})
}

// asInteger spells a numeric constant as an integer. It returns "" if no literal has that value.
func (s server) asInteger(n syntax.Node) string {
	if whole := ir.Narrow(s.Lowered(n).X, ir.Int64Type); whole.IsConst() && whole.Bounds().Lo.Int64() != math.MinInt64 {
		return whole.Bounds().Lo.String()
	}
	return ""
}

// constantFits warns of a float, or of a list with one, that meets an integer column.
func (s server) constantFits(column, constant syntax.Node) {
	o := s.Lowered(column)
	holdsIntegers := o.Kind == lower.KindInt
	if o.Kind == lower.KindList && !o.IsLiteral() {
		_, elem := ir.Members(o.X.Type)
		holdsIntegers = ir.IsInteger(ir.BehindPointers(elem))
	}
	if !holdsIntegers || s.isJSON(column) {
		return
	}
	value := s.Lowered(constant)
	if value.Kind == lower.KindList && !value.IsLiteral() {
		if _, elem := ir.Members(value.X.Type); ir.IsFloat(elem) {
			s.refused(constant, "", floatBesideInteger, s.Text(column))
		}
	}
	division, isBinary := s.user(constant).(*syntax.Binary)
	for _, v := range append([]operand{value}, value.Elems...) {
		switch {
		case v.Kind != lower.KindFloat:
			continue
		case isBinary && division.Op == syntax.Div: // an integer would truncate
			s.refused(v.Node, "", floatBesideInteger, s.Text(column))
		default:
			s.refused(v.Node, s.asInteger(v.Node), floatBesideInteger, s.Text(column))
		}
		return
	}
}

// listComparison checks column == [...]. The server compares the type of the list's elements with
// the column's, unless JSON stands on the left. A list that is empty, mixed or nested has no such type.
func (s server) listComparison(n *syntax.Binary, column syntax.Node, list *syntax.List) {
	elems := s.Lowered(list).Elems
	hasType := len(elems) > 0 && !slices.ContainsFunc(elems, func(o operand) bool { return o.Kind != elems[0].Kind || o.Kind == lower.KindList })
	switch {
	case s.isJSON(column) && !hasType && column == n.Y:
		s.refused(n, s.Text(n.Y)+" "+string(n.Op)+" "+s.Text(n.X), "the server only takes an empty, mixed or nested list on the right of JSON")
	case s.isJSON(column):
	case len(elems) == 0:
		s.refused(n, "array_length("+s.Text(bare(column))+") "+string(n.Op)+" 0", "the server cannot compare an array with an empty list")
	case hasType || !s.passes(func(s server) { s.constantFits(column, list) }):
		s.constantFits(column, list)
	default:
		s.refused(list, s.asFloats(list), "the server only compares an array with a list of scalars of one type")
	}
}

// asFloats spells a list of numeric constants as floats. It returns "" for any other list.
func (s server) asFloats(list *syntax.List) string {
	floats := make([]string, len(list.Elems))
	for i, elem := range list.Elems {
		if o := s.Lowered(elem); !o.Kind.IsNumeric() || !o.IsConst() {
			return ""
		}
		floats[i] = s.asFloat(elem)
	}
	return "[" + strings.Join(floats, ", ") + "]"
}

// constantResult checks arithmetic on integer constants. It is exact here, while a
// server computes in an int64, and a power in a float64.
func (s server) constantResult(n syntax.Node, operands ...syntax.Node) {
	var values []float64
	for _, operand := range operands {
		o := s.Lowered(operand)
		if !o.IsConst() || !lower.FitsInt64(o.X) {
			return
		}
		value, _ := o.X.Num()
		values = append(values, value.Float64())
	}
	result := s.Lowered(n)
	if !result.IsConst() {
		return
	}
	wraps := !lower.FitsInt64(result.X)
	if power, ok := n.(*syntax.Binary); ok && power.Op == syntax.Pow {
		rounded := math.Pow(values[0], values[1])
		if values[1] < 0 || rounded > 1<<63 { // a float to the server too
			return
		}
		if exact, _ := result.X.Num(); !wraps && ir.BigInt(exact).Int64() != int64(rounded) {
			s.differs(n, s.asInteger(n), "the server rounds this power to a float64")
		}
	}
	if wraps {
		s.differs(n, "", "this is past the range of int64, so it wraps around on the server")
	}
}
