package parser

import (
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// spellings holds every keyword and symbol, so a new one is tested as a name too.
var spellings = slices.Sorted(maps.Keys(languages[syntax.Default].words))

func pick[T any](t *rapid.T, choices ...T) T { return rapid.SampledFrom(choices).Draw(t, "choice") }

func randomName(t *rapid.T) *syntax.Name {
	return &syntax.Name{Name: pick(t, "a", "r", "count", "é1", "2x", "a b", "NULL", "let", "any", "all", "contains", "iequals", pick(t, spellings...))}
}

func randomLeaf(t *rapid.T) syntax.Node {
	return pick[syntax.Node](t,
		randomName(t),
		&syntax.Null{},
		&syntax.Bool{Value: rapid.Bool().Draw(t, "bool")},
		&syntax.Int{Value: new(big.Int).SetUint64(rapid.Uint64().Draw(t, "int"))},
		&syntax.Float{Value: math.Abs(rapid.Float64().Draw(t, "float"))},
		&syntax.String{Value: string(rapid.SliceOf(rapid.Byte()).Draw(t, "string"))},
		&syntax.Duration{Value: time.Duration(rapid.Int64Min(0).Draw(t, "duration"))},
	)
}

func randomTree(t *rapid.T, depth int) syntax.Node {
	if depth == 0 {
		return randomLeaf(t)
	}
	sub := func() syntax.Node { return randomTree(t, rapid.IntRange(0, depth-1).Draw(t, "depth")) }
	x, y := sub(), sub()
	return pick[syntax.Node](t,
		&syntax.List{Elems: []syntax.Node{x, y}},
		&syntax.Select{X: x, Name: randomName(t)},
		&syntax.Index{X: x, Index: y},
		&syntax.Call{Func: x, Args: []syntax.Node{y}},
		&syntax.Unary{Op: pick(t, syntax.Not, syntax.Sub, syntax.Add, syntax.IsNull), X: x},
		&syntax.Binary{Op: pick(t, syntax.Pow, syntax.Sub, syntax.Shl, syntax.Coalesce, syntax.Lt, syntax.Like, syntax.Implies, syntax.Xor), X: x, Y: y},
		&syntax.Binary{Op: syntax.In, X: x, Y: &syntax.Binary{Op: syntax.Coalesce, X: y, Y: randomLeaf(t)}},
		&syntax.Binary{Op: syntax.In, X: x, Y: &syntax.Select{X: y, Name: randomName(t)}},
		&syntax.Binary{Op: pick(t, syntax.TextTests...), X: x, Y: y},
		&syntax.Binary{Op: pick(t, syntax.Contains, syntax.IEquals, syntax.Like, syntax.Matches), Each: pick(t, syntax.Any, syntax.All), X: x, Y: y},
		&syntax.Conditional{Cond: x, Then: y, Else: sub()},
		&syntax.Binary{Op: syntax.In, X: x, Y: &syntax.Conditional{Cond: randomLeaf(t), Then: y, Else: randomLeaf(t)}},
		&syntax.Let{Name: randomName(t), Value: x, Body: y},
		&syntax.Binary{Op: syntax.In, X: x, Y: &syntax.Let{Name: randomName(t), Value: randomLeaf(t), Body: y}},
		&syntax.Junction{Op: pick(t, syntax.And, syntax.Or), Terms: []syntax.Node{x, y}},
		&syntax.Chain{Ops: []syntax.Op{syntax.Ge, syntax.Gt}, Operands: []syntax.Node{x, y, randomLeaf(t)}},
		&syntax.Between{X: randomLeaf(t), Low: x, High: y},
		&syntax.Quantifier{Op: pick(t, syntax.Exists, syntax.Min), Vars: []*syntax.Name{randomName(t)}, Source: x, Body: y},
	)
}

func TestPrintingThenParsingGivesTheSameTree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := randomTree(t, 4)
		require.Equal(t, syntax.Default.Tree(tree), syntax.Default.Tree(mustParse(t, syntax.Format(tree))))
	})
}

func TestKeywordsArePrintedInBackticks(t *testing.T) {
	for _, spelling := range spellings {
		require.Equal(t, "`"+spelling+"`", syntax.Format(&syntax.Name{Name: spelling}))
	}
}

// randomDialectTree draws from what Milvus and Genji both have, and from the nodes of one alone.
func randomDialectTree(t *rapid.T, dialect syntax.Dialect, depth int) syntax.Node {
	if dialect == syntax.Rel {
		return randomRelTree(t, depth)
	}
	name := &syntax.Name{Name: pick(t, "a", "é1", "xor", "nil", "$meta")}
	if depth == 0 {
		return pick[syntax.Node](t, name, &syntax.Int{Value: big.NewInt(10)}, &syntax.Float{Value: 0.5}, &syntax.String{Value: "\\%\n"})
	}
	sub := func() syntax.Node { return randomDialectTree(t, dialect, rapid.IntRange(0, depth-1).Draw(t, "depth")) }
	x, y := sub(), sub()
	own := map[syntax.Dialect][]syntax.Node{
		syntax.Milvus: {
			&syntax.Placeholder{Name: "p"},
			&syntax.Unary{Op: pick(t, syntax.Exists, syntax.IsNull), X: x},
			&syntax.Binary{Op: pick(t, syntax.Pow, syntax.In), X: x, Y: y},
			&syntax.Chain{Ops: []syntax.Op{syntax.Lt, syntax.Le}, Operands: []syntax.Node{x, name, y}},
		},
		syntax.Genji: {
			&syntax.Document{Keys: []*syntax.Name{randomName(t), {Name: "`"}}, Values: []syntax.Node{x, y}},
			&syntax.Binary{Op: pick(t, syntax.Is, syntax.IsNot, syntax.BitXor), X: x, Y: y},
			&syntax.Between{X: x, Low: y, High: randomLeaf(t)},
		},
	}
	return pick(t, append(own[dialect],
		&syntax.List{Elems: []syntax.Node{x, y}},
		&syntax.Select{X: x, Name: name},
		&syntax.Index{X: x, Index: y},
		&syntax.Unary{Op: pick(t, syntax.Not, syntax.Sub), X: x},
		&syntax.Binary{Op: pick(t, syntax.Sub, syntax.Rem, syntax.Lt, syntax.Eq, syntax.Like), X: x, Y: y},
		&syntax.Junction{Op: pick(t, syntax.And, syntax.Or), Terms: []syntax.Node{x, y}},
	)...)
}

func TestPrintingThenParsingGivesTheSameTreeInADialect(t *testing.T) {
	for _, dialect := range syntax.Dialects {
		rapid.Check(t, func(t *rapid.T) {
			tree := randomDialectTree(t, dialect, 4)
			require.Equal(t, syntax.Default.Tree(tree), syntax.Default.Tree(mustParseIn(t, dialect, dialect.Format(tree))))
		})
	}
}

// mustParseIn allows warnings.
func mustParseIn(t require.TestingT, dialect syntax.Dialect, text string) syntax.Node {
	n, findings := Parse(dialect, text)
	require.False(t, slices.ContainsFunc(findings, diag.Finding.IsError), "%s: %v", text, findings)
	return n
}

// checkInvariants asserts what holds for any text at all, in every language.
func checkInvariants(t require.TestingT, text string) {
	for dialect := range languages {
		checkInvariantsIn(t, dialect, text)
	}
}

func checkInvariantsIn(t require.TestingT, dialect syntax.Dialect, text string) {
	root, findings := Parse(dialect, text)
	for _, f := range findings {
		require.True(t, 0 <= f.Start && f.Start <= f.End && f.End <= len(text), "span of %v", f)
	}
	hasBad := false
	syntax.Inspect(root, func(n syntax.Node) bool {
		_, bad := n.(*syntax.Bad)
		hasBad = hasBad || bad
		span := n.Extent()
		require.True(t, 0 <= span.Start && span.Start <= span.End && span.End <= len(text), "span of %#v", n)
		return true
	})
	require.Equal(t, slices.ContainsFunc(findings, diag.Finding.IsError), hasBad, "a Bad node and an error go together in %q", dialect)
	if !hasBad && len(text) < maxDepth/2 { // printing adds levels
		printed := dialect.Format(root)
		require.Equal(t, printed, dialect.Format(mustParseIn(t, dialect, printed)))
	}
}

func TestRandomTokens(t *testing.T) {
	pieces := append([]string{"a", "a", "1", "'s'", `"`, "f(", "sum(x in", "(", ")", "#", "\n", "010", "exists", "$meta", "{a}", "{a:", "--", "let a =", "let", "contains", "any", "all", ".(T)"}, spellings...)
	rapid.Check(t, func(t *rapid.T) {
		tokens := rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 12).Draw(t, "tokens")
		checkInvariants(t, strings.Join(tokens, pick(t, " ", "")))
	})
}

func FuzzParse(f *testing.F) {
	f.Add(`not a.b[0] in (1, 2.5) and 1h < t - u <= 7d or s like r"x%"`)
	f.Add("exists(k, v in m: v ?? -1 between 0x1 and 2 ** 3) implies `a b`.2 is not null # c")
	f.Add(`let x = a ? [1] : b.(*p.T); s not icontains any x and let contains all[0] or t like all ("a", "b")`)
	f.Add("any(xs, x => x === “a”) and (b ? 1 : 2]")
	f.Add(`not exists $meta["a"][0] Or 1 < b <= {c} && text_match(d, 'e', minimum_should_match=2)`)
	f.Add("{a: (1, 010), 'b': c.0} IS NOT d NOT IN (1h) -- e")
	f.Add("def a:b = {(:c, 'd'); ()} def output = ∀(x in a:b[_], y where r(y): if x.e ⊆ y then 2^-1 else {} end <++ z for z ∈ s)")
	f.Fuzz(func(t *testing.T, text string) { checkInvariants(t, text) })
}
