package proptest

import (
	"fmt"
	"slices"
	"strings"
)

// Set is a random rule set over a Row and the parameters of FormSource.
type Set struct {
	Dialect string  // empty for the native language, the only one that the Evaluator knows
	Rules   []*Node // in another dialect, a rule is only its Text
	Pure    bool    // no rule makes a call

	Branchless bool // it has that option
}

// setSizes lie around the limits of a plain set, of one word of bits, and of a table without flips.
var setSizes = []int{1, 3, 8, 9, 12, 20, 30, 63, 65, 260}

// branchlessSizes are those of two plain sets and two indexed ones. One of each makes calls.
var branchlessSizes = []int{5, 8, 12, 20}

const (
	maxSetSubjects = 5  // few enough that the rules share them
	dialectSetSize = 40 // is indexed
	sweepSetSize   = 10 // just enough to be indexed
	gridSetSize    = 70 // just enough for a grid
	gridSets       = 4
)

// sweptFields have every type that a table can be keyed by.
var sweptFields = strings.Fields(`I I8 I16 I32 I64 U U8 U16 U32 U64 Level PP PU NI F32 PF32 F64 NF Heat S PS Label B NB D Any`)

// Sets returns random sets of every size, one of each other dialect, some that
// index every type of field, and some that are branchless.
func Sets(seed uint64) (sets []Set) {
	next := func(pure bool) generator {
		return generator{dice: newDice(seed, uint64(len(sets))+1), pure: pure, tags: new(int), earlier: new([]*Node)}
	}
	for i, size := range setSizes {
		g := next((uint64(i)+seed)%2 == 0)
		sets = append(sets, g.set(size, g.sharedTests()))
	}
	for i := 0; i < len(sweptFields); i += 2 {
		g := next(true)
		sets = append(sets, g.sweep(sweptFields[i], sweptFields[i+1]))
	}
	for range gridSets {
		sets = append(sets, next(true).selective())
	}
	g := next(true)
	sets = append(sets, g.set(dialectSetSize, g.equalities()))
	sets = append(sets, next(true).unindexable())
	sets = append(sets, next(true).dialectSet("milvus", "[%s]"))
	sets = append(sets, next(true).dialectSet("genji", "(%s)"))
	for i, size := range branchlessSizes {
		g := next((uint64(i)+seed)%2 == 0)
		set := g.set(size, g.cheapTests())
		set.Branchless = true
		sets = append(sets, set)
	}
	return sets
}

// Sample returns the sets that are branchless, and one in stride of the others.
func Sample(sets []Set, stride int) (sample []Set) {
	for i, set := range sets {
		if set.Branchless || i%stride == 0 {
			sample = append(sample, set)
		}
	}
	return sample
}

// SetSource returns a rule file that declares the sets as S0, S1 and so on, and each of their rules alone as S0Alone0 and so on.
// It has either the sets that are branchless, or the others.
func SetSource(sets []Set, branchless bool) string {
	var out strings.Builder
	for i, set := range sets {
		if set.Branchless != branchless {
			continue
		}
		header := strings.TrimSpace(fmt.Sprintf("(%s *Row, %s) %s", rowName, formParams, set.Dialect))
		if branchless {
			header += " branchless"
		}
		fmt.Fprintf(&out, "ruleset S%d%s:\n", i, header)
		for j, rule := range set.Rules {
			fmt.Fprintf(&out, "    R%d: %s\n", j, rule)
		}
		for j, rule := range set.Rules {
			fmt.Fprintf(&out, "rule S%dAlone%d%s: %s\n", i, j, header, rule)
		}
	}
	return out.String()
}

func (g generator) set(size int, shared form) Set {
	set := Set{Pure: g.pure}
	for range size {
		set.Rules = append(set.Rules, g.setRule(shared))
	}
	return set
}

func (g generator) setRule(shared form) *Node {
	test := func() *Node {
		return pick(g.dice, shared, shared, shared, shared, shared, shared, g.test, g.paramTest,
			func() *Node { return op("not", shared()) }, func() *Node { return g.call("Flag", shared()) })()
	}
	all := func() *Node { return op("and", g.several(test)...) }
	either := func() *Node { return op("or", test(), test()) }
	return pick(g.dice, test, all, all, all, all, all, all,
		func() *Node { return op("or", all(), all()) },
		func() *Node { return op("and", g.several(either)...) },
		func() *Node { return op("and", test(), op("not", all())) },
		func() *Node {
			x := shared()
			return pick(g.dice, op("and", x, op("not", x)), op("or", x, op("not", x)), constant(g.oneIn(3)))
		},
	)()
}

// sharedTests returns the form of tests about a few subjects.
func (g generator) sharedTests() form {
	tests := []form{g.boolean}
	for range 1 + g.IntN(maxSetSubjects) {
		subject, bound := g.subject()
		tests = append(tests, func() *Node { return g.relation(subject, bound) })
	}
	return func() *Node { return pick(g.dice, tests...)() }
}

// equalities returns the form of tests that need no search: strings are hashed, and close integers counted.
func (g generator) equalities() form {
	word := func() *Node { return quoted(pick(g.dice, "a", "b", "ab", "AB", "é", "k", "\xff", "absent")) }
	return func() *Node {
		text := field(pick(g.dice, "S", "PS"))
		return pick(g.dice, op(pick(g.dice, "==", "!="), text, word()), op(g.maybeNot("in"), text, op("list", g.several(word)...)),
			g.relation(field(pick(g.dice, "I8", "PI", "U64")), func() *Node { return constant(pick(g.dice, smallInts...)) }))
	}
}

// cheapTests returns the form of tests that an index can take, and of those that it leaves to be joined without branches.
func (g generator) cheapTests() form {
	shared := g.sharedTests()
	number := func() *Node { return field(pick(g.dice, "I64", "J64", "I32", "I8", "U8")) }
	return func() *Node { return pick(g.dice, shared(), op(g.comparison(), number(), number())) }
}

func (g generator) paramTest() *Node {
	param := named("var", pick(g.dice, "low", "top", "ratio"))
	return pick(g.dice, g.relation(param, g.numberLiteral), op(g.comparison(), g.leaf(intKind), param))
}

// sweep returns a set of single tests, so that nothing hides a wrong class.
func (g generator) sweep(names ...string) Set {
	set := Set{Pure: true}
	for _, name := range names {
		for range sweepSetSize {
			set.Rules = append(set.Rules, g.constantTest(name))
		}
	}
	return set
}

func (g generator) constantTest(name string) *Node {
	switch x := field(name); name {
	case "F32", "PF32":
		return g.relation(x, g.float32Literal)
	case "S", "PS", "Label":
		return g.relation(x, g.textLiteral)
	case "D":
		return g.relation(x, g.durationLiteral)
	case "B", "NB":
		return pick(g.dice, x, op("not", x), op("is null", x), op(pick(g.dice, "==", "!="), x, constant(g.oneIn(2))))
	default:
		return g.relation(x, g.numberLiteral)
	}
}

// selective returns a set in which two equality tests leave few rules, so that it gets a grid.
func (g generator) selective() Set {
	text, number := field(pick(g.dice, "S", "PS")), field(pick(g.dice, "I8", "PI", "I64"))
	word := func() *Node { return quoted(pick(g.dice, texts...)) }
	small := func() *Node { return constant(pick(g.dice, smallInts...)) }
	spaced := func() *Node { return constant(pick[int64](g.dice, -129, 0, 1, 2, 127, 256, 65535)) }
	wide, others := field(pick(g.dice, "I32", "U32", "NI")), []string{pick(g.dice, sweptFields...), pick(g.dice, sweptFields...)}
	other := func() *Node { return g.constantTest(pick(g.dice, others...)) }
	set := Set{Pure: true}
	for range gridSetSize {
		terms := []*Node{op("==", text, word()), op("==", number, small()), g.relation(wide, spaced), other()}
		switch i := g.IntN(24); i { // half of the rules vary the shape
		case 0:
			terms[0] = op("in", text, op("list", g.several(word)...))
		case 1:
			terms[1] = g.relation(number, small)
		case 2:
			terms[0] = op("is null", text)
		case 3, 4:
			terms[2] = op("or", terms[2], other())
		case 5, 6:
			terms[3] = op(g.comparison(), named("var", "low"), number)
		case 7, 8, 9, 10, 11, 12:
			terms = slices.Delete(terms, 2+i%2, 3+i%2)
		}
		set.Rules = append(set.Rules, op("and", terms...))
	}
	return set
}

// unindexable returns a set that shares no test, and is too long for one function.
func (g generator) unindexable() Set {
	set := Set{Pure: true}
	for range 70 {
		set.Rules = append(set.Rules, op(g.comparison(), g.leaf(intKind), g.leaf(floatKind)))
	}
	return set
}

// dialectSet returns rules in the syntax that Milvus and Genji share, but for the brackets of a list.
func (g generator) dialectSet(dialect, list string) Set {
	test := func() string {
		x, bound := pick(g.dice, "I64", "PI", "NI", "U8", "PF", "F32", "low"), func() string { return fmt.Sprint(pick(g.dice, smallInts...)) }
		if g.oneIn(3) {
			x, bound = pick(g.dice, "S", "PS"), func() string { return pick(g.dice, `'a'`, `'ab'`, `'b'`, `''`) }
		}
		compared := x + " " + g.comparison() + " " + bound()
		return pick(g.dice, compared, compared, x+" "+g.maybeNot("in")+" "+fmt.Sprintf(list, bound()+", "+bound()))
	}
	shapes := []string{"%s and %s and %s", "%s and (%s or %s)", "%s and %s or %s"}
	if dialect == "milvus" {
		shapes = append(shapes, "%s and not (%s and %s)")
	}
	set := Set{Dialect: dialect, Pure: true}
	for range dialectSetSize {
		set.Rules = append(set.Rules, literal(fmt.Sprintf(pick(g.dice, shapes...), test(), test(), test()), nil))
	}
	return set
}
