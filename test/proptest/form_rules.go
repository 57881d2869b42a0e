package proptest

import (
	"fmt"
	"slices"
	"strings"
)

// formParams follow the row in every rule of FormSource.
const formParams = "low int64, top uint64, ratio float64"

// numberColumns are grouped by type, since only columns of one type are compared by a kernel.
var numberColumns = [][]string{
	{"I64", "J64", "PI", "NI", "Item.N"}, {"I64", "J64"}, {"U64", "V64", "PU"}, {"F64", "G64", "PF", "NF", "PPt.Y"}, {"F64", "G64"},
	{"I32", "E"}, {"F32", "PF32"}, {"I8", "PP"}, {"U8", "Item.W"}, {"I", "I16", "U", "U16", "U32", "Level"},
}

// fixedRules are in the other languages, or start with a test that reads no row.
var fixedRules = []string{
	`: low > 0 and I64 > 1 and F64 > 1`,
	`milvus: 0 < I64 <= low && (F64 > ratio || U8 not in [0, 1])`,
	`milvus: not (PI > 1) || PF != 0.5 && S like "a%"`,
	`milvus: I64 != J64 && not (F32 >= 0.1 || NI == low)`,
	`genji: I64 >= low AND (PF < 2.5 OR S = 'a')`,
	`genji: PI != 1 OR NF IS NULL OR I32 IN (1, 2, 3)`,
	`genji: PI NOT IN (0, 1) AND F64 <= G64 AND U64 > 1`,
}

// FormRules returns the fixed rules and n random ones, most of them about
// numeric columns. Each is the text that follows the options of a directive.
func FormRules(seed uint64, n int) []string {
	rules := slices.Clone(fixedRules)
	for i := range n {
		g := generator{dice: newDice(seed, uint64(i)+1), tags: new(int), earlier: new([]*Node)}
		g.pure = g.oneIn(2)
		rules = append(rules, ": "+g.columnCond(i%(maxRuleDepth+1)).String())
	}
	return rules
}

// FormSource returns a file of package p that declares each rule over rows and
// columns as R0, R1 and so on, and over pointers as P0, P1 and so on.
func FormSource(rules []string) string {
	var out strings.Builder
	out.WriteString(Source(nil))
	for i, rule := range rules {
		if !strings.HasPrefix(rule, ":") {
			rule = " " + rule
		}
		fmt.Fprintf(&out, "//exprgen:rule R%d(%s *Row, %s) batch columns%s\n\n", i, rowName, formParams, rule)
		fmt.Fprintf(&out, "//exprgen:rule P%d(%s %s, %s) batch-pointers%s\n\n", i, rowName, []string{"*Row", "Row"}[i%2], formParams, rule)
	}
	return out.String()
}

func (g generator) columnCond(depth int) *Node {
	if depth == 0 {
		return g.columnTest()
	}
	inner := func() *Node { return g.columnCond(g.IntN(depth)) }
	term := func() *Node { return pick(g.dice, inner, inner, inner, inner, g.fieldTest)() }
	cond := op(pick(g.dice, "and", "and", "or"), append(g.several(term)[1:], inner())...)
	g.Shuffle(len(cond.Args), func(i, j int) { cond.Args[i], cond.Args[j] = cond.Args[j], cond.Args[i] })
	return pick(g.dice, cond, cond, cond, op("not", cond))
}

func (g generator) columnTest() *Node {
	group := pick(g.dice, numberColumns...)
	x := field(pick(g.dice, group...))
	param := func() *Node { return named("var", pick(g.dice, "low", "top", "ratio")) }
	test := pick(g.dice,
		g.relation(x, g.numberLiteral), g.relation(x, g.numberLiteral),
		op(g.comparison(), x, param()), op(g.comparison(), op("+", param(), constant(1)), x),
		op(g.comparison(), x, field(pick(g.dice, group...))), op(g.comparison(), x, field(pick(g.dice, group...))),
		op(g.comparison(), x, g.leaf(pick(g.dice, intKind, floatKind))),
	)
	return pick(g.dice, test, test, test, op("not", test))
}

// fieldTest returns a clause of any kind that columns allow.
func (g generator) fieldTest() *Node {
	for {
		if test := pick(g.dice, g.test(), g.call("Flag", g.columnTest())); !usesWholeRow(test) {
			return test
		}
	}
}

func usesWholeRow(n *Node) bool {
	if n.Op == "field" && n.Args[0].Op == "var" {
		return false
	}
	return n.Op == "var" && n.Text == rowName || slices.ContainsFunc(n.Args, usesWholeRow)
}
