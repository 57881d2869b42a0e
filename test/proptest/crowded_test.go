package proptest_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// crowdedRows declares a row with so few fields and values that clauses often conflict or overlap.
const crowdedRows = `package p

import (
	"math"
	"math/rand/v2"
)

type Row struct {
	A, B    int64
	U       uint8
	P, Q    *int64
	F, G    float64
	PF      *float64
	S       string
	PS      *string
	Any     any
	Xs      []*int64
	Next    *Row
	On, Off bool
	Log     int64
}

func Bump(r *Row) bool {
	r.A, r.P, r.Q = r.A+1, r.Q, r.P
	r.Log = 3*r.Log + 1
	return r.B > 0
}

var asked int64

func Odd(n int64) bool { asked = 3*asked + n + 5; return n%2 != 0 }

func pick[T any](d *rand.Rand, choices ...T) T { return choices[d.IntN(len(choices))] }

func rows() (list []Row) {
	d := rand.New(rand.NewPCG(1, 2))
	n := func() int64 { return pick[int64](d, -1, 0, 1, 2, 3, 4, math.MinInt64, math.MaxInt64) }
	f := func() float64 { return pick(d, -1, 0, 0.5, 1, 1.5, 2, 3, math.NaN(), math.NaN(), math.Inf(1)) }
	s := func() string { return pick(d, "", "a", "a\x00", "ab", "b", "c") }
	p := func() *int64 { return pick(d, nil, new(n()), new(n())) }
	for range 3000 {
		list = append(list, Row{
			A: n(), B: n(), U: uint8(n()), P: p(), Q: p(), F: f(), G: f(), PF: pick(d, nil, new(f())), S: s(), PS: pick(d, nil, new(s())),
			Any: pick[any](d, nil, n(), f(), s(), true, []any{1}), Xs: []*int64{p(), p()}[:d.IntN(3)], Next: pick(d, nil, &Row{A: n()}), On: true,
		})
	}
	return list
}

// outcome is a rule's answer on a copy of the row, and a trace of its calls.
type outcome struct {
	holds      bool
	log, asked int64
}

func run(rule func(*Row) bool, row Row) outcome {
	asked = 0
	holds := rule(&row)
	return outcome{holds, row.Log, asked}
}
`

var dialects = []string{"", "milvus", "genji"}

// crowded writes rules about two of the row's numbers. Every clause is in parentheses of its own.
type crowded struct {
	*rand.Rand
	dialect string
	numbers []string
}

func newCrowded(seed, index int) crowded {
	c := crowded{Rand: rand.New(rand.NewPCG(uint64(seed), uint64(index))), dialect: dialects[index%len(dialects)]}
	for range 2 {
		c.numbers = append(c.numbers, c.pick("A", "A", "B", "U", "P", "P", "Q", "F", "G", "PF", "Any"))
	}
	return c
}

func (c crowded) pick(choices ...string) string { return choices[c.IntN(len(choices))] }

func (c crowded) cond(depth int) string {
	switch roll := c.IntN(12); {
	case depth == 0 || roll == 0:
		return "(" + c.test() + ")"
	case roll == 1:
		return "(not " + c.cond(depth) + ")"
	case roll == 2 && c.dialect == "":
		return "(" + c.cond(depth-1) + c.pick(" implies ", " iff ", " xor ") + c.cond(depth-1) + ")"
	case roll == 3 && c.dialect == "" && c.numbers[0] != "x":
		c.numbers = []string{"x", c.numbers[1]}
		return "(" + c.pick("exists", "forall") + "(x in Xs: " + c.cond(depth-1) + "))"
	}
	terms := make([]string, 2+c.IntN(2))
	for i := range terms {
		terms[i] = c.cond(c.IntN(depth))
	}
	return "(" + strings.Join(terms, c.pick(" and ", " or ")) + ")"
}

func (c crowded) test() string {
	x, n := c.pick(c.numbers...), c.pick("0", "1", "2", "3")
	op := c.pick("==", "!=", "<", "<=", ">", ">=")
	if op == "==" && c.dialect == "genji" {
		op = "="
	}
	switch roll := c.IntN(16); {
	case roll == 0:
		return x + c.pick(" is null", " is not null")
	case roll == 1:
		return fmt.Sprintf("%s %s [%s, %d]", x, c.pick("in", "not in"), n, c.IntN(4))
	case roll == 2:
		return x + " " + op + " " + c.pick(c.numbers...)
	case roll == 3:
		return c.pick("S", "PS") + " " + op + c.pick(` ''`, ` 'a'`, ` 'b'`)
	case roll == 4:
		return x + c.pick(" + ", " - ", " * ") + "2 " + op + " " + n
	case roll <= 7 && c.dialect == "":
		return c.pick("Bump(r)", "Bump(r)", "Odd(B)", "Odd(P)", "Next.A "+op+" "+n, "Next is null", "(P ?? A) "+op+" "+n)
	}
	return x + " " + op + " " + n
}
