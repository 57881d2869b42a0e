package dialecttest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exprgen/exprgen/test/dialecttest/rows"
)

// set is a relation that is really built. A tuple is a string with a byte for each
// column: a small number, or one of the values of another kind below.
type set map[string]bool

const symbolA, textA, charA = "\xf0", "\xf1", "\xf2"

func number(n int) string { return string([]byte{byte(n)}) }

func setOf(tuples ...string) set {
	s := set{}
	for _, t := range tuples {
		s[t] = true
	}
	return s
}

// pairs collects the results that combine accepts, for each tuple of a with each of b.
func pairs(a, b set, combine func(t, u string) (string, bool)) set {
	s := set{}
	for t := range a {
		for u := range b {
			if result, ok := combine(t, u); ok {
				s[result] = true
			}
		}
	}
	return s
}

func overridden(main, fallback set, key func(string) string) set {
	s, keys := set{}, set{}
	for t := range main {
		s[t], keys[key(t)] = true, true
	}
	for t := range fallback {
		if !keys[key(t)] {
			s[t] = true
		}
	}
	return s
}

// world has the value of each name.
type world map[string]set

func worldOf(g *rows.Graph) world {
	w := world{"root": setOf(number(g.Root)), "goal": {}, "nodes": {}, "seen": {}, "next": {}, "edges": {}}
	if g.Goal != nil {
		w["goal"][number(int(*g.Goal))] = true
	}
	for _, n := range g.Nodes {
		w["nodes"][number(n)] = true
	}
	for n, seen := range g.Seen {
		if seen {
			w["seen"][number(int(n))] = true
		}
	}
	for from, to := range g.Next {
		w["next"][number(from)+number(to)] = true
	}
	for from, targets := range g.Edges {
		for _, to := range targets {
			w["edges"][number(int(from))+number(int(to))] = true
		}
	}
	return w
}

// relTerm is a Rel text and its plain meaning.
type relTerm struct {
	text string
	eval func(world) set
}

func relName(name string) relTerm { return relTerm{name, func(w world) set { return w[name] }} }

func relConstant(text string, tuples ...string) relTerm {
	return relTerm{text, func(world) set { return setOf(tuples...) }}
}

func relBinary(format string, a, b relTerm, apply func(a, b set) set) relTerm {
	return relTerm{"(" + fmt.Sprintf(format, a.text, b.text) + ")", func(w world) set { return apply(a.eval(w), b.eval(w)) }}
}

func relPairs(format string, a, b relTerm, combine func(t, u string) (string, bool)) relTerm {
	return relBinary(format, a, b, func(a, b set) set { return pairs(a, b, combine) })
}

func relTest(format string, a, b relTerm, test func(a, b set) bool) relTerm {
	return relBinary(format, a, b, func(a, b set) set {
		if test(a, b) {
			return setOf("")
		}
		return nil
	})
}

// relGenerator makes relations of numbers only, or else of mixed kinds and with no arithmetic.
type relGenerator struct {
	*rand.Rand
	mixed     bool
	variables []string
}

func (g relGenerator) leaf(arity int) relTerm {
	switch {
	case arity == 0:
		return relPairs("%s(%s)", g.leaf(1), g.leaf(1), func(t, u string) (string, bool) { return "", t == u })
	case arity == 2:
		return pick(g.Rand, relName("next"), relName("edges"), relConstant("{(1, 2); (1, 0); (3, 2)}", "\x01\x02", "\x01\x00", "\x03\x02"))
	case len(g.variables) > 0 && g.IntN(2) == 0:
		return relName(pick(g.Rand, g.variables...))
	case g.mixed && g.IntN(2) == 0:
		return pick(g.Rand, relConstant(":a", symbolA), relConstant(`"a"`, textA), relConstant("{'a'; 1}", charA, "\x01"))
	}
	return pick(g.Rand, relName("root"), relName("goal"), relName("nodes"), relName("seen"), relConstant("2", "\x02"), relConstant("{0; 3}", "\x00", "\x03"))
}

// relation returns one of arity 0, 1 or 2.
func (g relGenerator) relation(arity, depth int) relTerm {
	if depth == 0 {
		return g.leaf(arity)
	}
	of := func(arity int) relTerm { return g.relation(arity, g.IntN(depth)) }
	a, split := g.relation(arity, depth-1), g.IntN(arity+1)
	switch choice := g.IntN(12); {
	case choice == 0:
		return relBinary("%s; %s", a, of(arity), func(a, b set) set { return overridden(a, b, func(t string) string { return t }) })
	case choice == 1:
		return relBinary("%s <++ %s", a, of(arity), func(a, b set) set { return overridden(a, b, func(t string) string { return t[:max(0, arity-1)] }) })
	case choice == 2:
		return relPairs("%s ∩ %s", a, of(arity), func(t, u string) (string, bool) { return t, t == u })
	case choice == 3:
		return relPairs("%s <: %s", of(split), a, func(t, u string) (string, bool) { return u, u[:split] == t })
	case choice == 4:
		return relPairs("%s :> %s", a, of(split), func(t, u string) (string, bool) { return t, t[arity-split:] == u })
	case choice == 5:
		return relPairs("%s, %s", of(split), of(arity-split), func(t, u string) (string, bool) { return t + u, true })
	case choice == 6 && arity > 0:
		return relPairs("%s . %s", a, of(2), func(t, u string) (string, bool) { return t[:arity-1] + u[1:], t[arity-1] == u[0] })
	case choice == 7 && arity < 2:
		return relPairs("%s[%s]", of(arity+1), of(1), func(t, u string) (string, bool) { return t[1:], t[:1] == u })
	case choice < 10 && arity > 0:
		return g.abstraction(arity, depth)
	case arity == 0:
		return g.formula(depth)
	case arity == 1 && !g.mixed:
		return relPairs("(%s + %s) %% 4", a, of(1), func(t, u string) (string, bool) { return number(int(t[0]+u[0]) % 4), true })
	}
	return a
}

func (g relGenerator) abstraction(arity, depth int) relTerm {
	name, domain := fmt.Sprint("x", len(g.variables)), g.relation(1, g.IntN(depth))
	g.variables = append(slices.Clone(g.variables), name)
	body := g.relation(arity-1, depth-1)
	format := pick(g.Rand, "(%s in %s: %s)", "(%[1]s where %s(%[1]s): %[3]s)")
	return relTerm{fmt.Sprintf(format, name, domain.text, body.text), func(w world) set {
		s := set{}
		for x := range domain.eval(w) {
			w[name] = setOf(x)
			for t := range body.eval(w) {
				s[x+t] = true
			}
		}
		return s
	}}
}

func (g relGenerator) formula(depth int) relTerm {
	arity := 1 + g.IntN(2)
	a, b := g.relation(arity, depth-1), g.relation(arity, g.IntN(depth))
	switch {
	case arity == 1 && g.IntN(2) == 0:
		return relPairs("%s < %s", a, b, func(t, u string) (string, bool) { return "", t < u && u < symbolA })
	case g.IntN(2) == 0:
		return relTest("exists %s xor exists %s", a, b, func(a, b set) bool { return (len(a) > 0) != (len(b) > 0) })
	}
	return relTest("%s ⊆ %s", a, b, func(a, b set) bool {
		return len(pairs(a, b, func(t, u string) (string, bool) { return t, t == u })) == len(a)
	})
}

// rule is a formula, or else shows the parity of an aggregate, which one tuple too many or too few changes.
func (g relGenerator) rule() (text string, holds func(world) bool) {
	if g.IntN(3) == 0 {
		f := g.formula(3)
		return f.text, func(w world) bool { return len(f.eval(w)) > 0 }
	}
	r := g.relation(1+g.IntN(2), 2)
	if g.mixed || g.IntN(2) == 0 {
		return "count[" + r.text + "] % 2 = 1", func(w world) bool { return len(r.eval(w))%2 == 1 }
	}
	return "sum[" + r.text + "] % 2 = 1", func(w world) bool {
		sum := 0
		for t := range r.eval(w) {
			sum += int(t[len(t)-1])
		}
		return sum%2 == 1
	}
}

func TestRelAgreesWithBuiltSets(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(3, 4))
	var probes []probe
	for i := range randomRules() {
		text, holds := relGenerator{Rand: r, mixed: i%3 == 0}.rule()
		want := ""
		for _, graph := range rows.Graphs() {
			want += letter(holds(worldOf(graph)))
		}
		probes = append(probes, probe{subject{row: "*rows.Graph", rows: "rows.Graphs()"}, text, want})
	}
	run(t, "rel", probes)
}
