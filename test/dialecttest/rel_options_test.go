package dialecttest

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/test/gentest"
)

const relOptionRules = `//exprgen:file "desk.expr"

//exprgen:rule Long(r *rows.Library, least int) rel batch-pointers explain: books.pages > least and (limits[genre] <++ 10) > floors

//exprgen:rule Marked(r *rows.Library) rel explain: (open, :a) = :a and ((full, 'a') <++ 'b') > 'a' and (open, (annex <++ 1) + 1) > 2

//exprgen:rule Tall(r *rows.Library) rel columns: {(3, 1); (0, 7)}[floors] < (annex <++ 5)
`

const relRuleSet = `ruleset Desk(r *rows.Library) rel:
    Stocked: def Wanted = {"crime"; "verse"} // a def is private to its rule
             def output = books.genres ⊇ Wanted
    Busy:    count[loans] > 2
    Closed:  not open
`

const relOptionCalls = `package main

import (
	"fmt"

	"github.com/exprgen/exprgen/test/dialecttest/rows"
)

func main() {
	fmt.Println(LongCount(rows.Libraries, 100), LongSelect(nil, rows.Libraries, 100), LongCount(rows.Libraries, 300))
	fmt.Println(TallMask(nil, &TallColumns{Floors: []int{3, 3, 0, 0, 1}, Annex: []int{1, 1, 8, 8, 9}, AnnexValid: []uint64{0b10101}}))
	fmt.Println(DeskAll(nil, rows.Libraries[0]), DeskAll(nil, rows.Libraries[1]))
	fmt.Println(MarkedExplain(rows.Libraries[0]).Holds, MarkedExplain(rows.Libraries[1]).Holds)
	fmt.Println(LongExplain(rows.Libraries[0], 300))
}
`

func TestRelWithOptionsAndRuleSets(t *testing.T) {
	t.Parallel()
	m := gentest.New(t, map[string]string{"rules.go": header + relOptionRules, "desk.expr": relRuleSet, "main.go": relOptionCalls})
	m.MustGenerate()
	m.Vet()
	out := m.Run()
	assert.Contains(t, out, "1 [0] 0\n[6]\n[Stocked Busy] [Closed]\ntrue false\n")
	assert.Contains(t, out, "\n  false: books.pages > least  where least = 300\n")
	assert.Contains(t, out, "\n  true: (limits[genre] <++ 10) > floors  where ")
}
