package dialecttest

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

var library = subject{row: "*rows.Library", rows: "rows.Libraries[:1]"}

// sameSet is the formula that two relations have the same tuples.
func sameSet(a, b string) string { return fmt.Sprintf("{%s} ⊆ {%s} and {%[1]s} ⊇ {%[2]s}", a, b) }

// values reads a table whose entries are "expression ↦ value".
func values(texts string) table {
	var tb table
	for _, entry := range lines(texts) {
		text, value, _ := strings.Cut(entry, " ↦ ")
		tb.holds = append(tb.holds, sameSet(text, value))
	}
	return tb
}

// relLevels has a line for each pair of neighbouring levels, the tightest first. Grouped the other way, each
// line has another value or an error, except that no grouping of iff with xor changes a value.
var relLevels = values(`
	{(1, 2); (3, 2)} . (2, 5) ↦ (1, 5); (3, 5)
	(1, 2) . (2, 5)[1] ↦ 5
	2 ^ (1, 3)[1] ↦ 8 ; 2 ^ 3 ^ 2 ↦ 512
	-2 ^ 2 ↦ -4
	-1 × 2 ↦ (-1, 2)
	1 + 2 * 3 ↦ 7 ; 1 × 2 ∩ 1 × 2 ↦ (1, 2) ; 8 - 2 - 1 ↦ 5 ; 8 / 4 / 2 ↦ 1
	1 + 2 ∪ 5 ↦ 3; 5 ; 1 ∪ 2 ∩ 2 ↦ 1; 2
	1 ∪ 2 = 2 ↦ true ; 1 ⊆ 2 ∪ 1 ↦ true
	not 1 = 2 ↦ true ; ¬ 1 ⊆ 1 ↦ false
	exists not true ↦ false ; not exists 1 ↦ false
	exists 1 and true ↦ true ; ∃ 1 ∧ false ↦ false
	true or true and false ↦ true ; false ∧ true ∨ true ↦ true
	true or false implies false ↦ false ; false ⇒ false ⇒ false ↦ true
	true ⇐ true implies false ↦ true
	true ⇐ false <: 1 ↦ 1
	1 <: (1, 2) <++ (3, 4) ↦ (1, 2); (3, 4) ; (3, 4) ++> (1, 2) :> 2 ↦ (1, 2); (3, 4)
	1 <++ 2, 3 ↦ (1, 3)
	1, 2; 3, 4 ↦ (1, 2); (3, 4)
	true; false iff false ↦ false
	true xor true iff false ↦ true ; true ≡ false ⊻ false ↦ false
	x in {1; 2}: x = 1 xor true ↦ 2 ; x in {1; 2}: y in 3: x + y ↦ (1, 3, 4); (2, 3, 5)`)

// relOutputs applies a composition in each way that it can be grouped.
func relOutputs() (tb table) {
	const defs = `def P = (1, 2) def Q = {("a", 1); ("a", 2)}`
	for _, output := range [][3]string{
		{"A", `Q . P`, `"a", 2`},
		{"B", `Q . P["a"]`, `2`}, {"BB", `(Q . P)["a"]`, `2`}, {"BBB", `Q . (P["a"])`, `false`},
		{"C", `Q . P[1]`, `false`}, {"CC", `(Q . P)[1]`, `false`}, {"CCC", `Q . (P[1])`, `"a"`},
		{"D", `Q . P("a", 2)`, `true`}, {"DD", `(Q . P)("a", 2)`, `true`}, {"DDD", `Q . (P("a", 2))`, `false`},
	} {
		name := "output:" + output[0]
		tb.holds = append(tb.holds, fmt.Sprintf("%s def %s = %s def output = %s", defs, name, output[1], sameSet(name, output[2])))
	}
	return tb
}

// relInclusion pins down the operators that the other tables are stated with.
var relInclusion = table{
	holds: lines(`1 ⊆ {1; 2} ; {} ⊆ 1 ; shelf ⊃ 1 ; 1 ⊂ shelf ; empty ⊆ {} ; shelf ⊇ {1; 2; 3}`),
	fails: lines(`{1; 2} ⊆ 1 ; true ⊆ false ; false ⊇ true ; shelf ⊂ shelf ; shelf ⊆ {1; 2} ; shelf ⊇ {1; 4} ; 1 ⊆ (1, 1) ; limits ⊆ {}`),
}

var relData = values(`
	dues = 0.1 ↦ true ; dues <= 0.1 ↦ true
	open ↦ true ; full ↦ false ; floors ↦ 3 ; annex ↦ 2 ; attic ↦ {} ; genre ↦ "crime" ; stamp ↦ "crime" ; stamp ↦ genre
	motto ↦ "read" ; note ↦ {} ; staff ↦ 4 ; shelf ↦ 1; 2; 3 ; empty ↦ {} ; grid ↦ 1; 2; 5 ; corners ↦ 100; 200 ; gaps ↦ 6
	fines ↦ 0.5; 3 ; visits ↦ built; moved ; built < moved ↦ true ; visits < built ↦ false ; max[visits] ↦ moved
	hall.w ↦ 7 ; r.hall.h ↦ 3 ; hall = study ↦ false ; hall != study ↦ true ; rooms(hall) ↦ true ; rooms(study) ↦ false
	books.pages ↦ 90; 300 ; books.genres ↦ "crime"; "verse" ; books.lent ↦ true ; books.cover ↦ hall ; books.cover.w ↦ 7
	lost.pages ↦ 12 ; lost.lent ↦ false ; picks.pages ↦ "a", 12 ; (hall; study).w ↦ 7; 2
	limits ↦ ("crime", 5); ("verse", 5); ("maps", 0) ; limits[genre] ↦ 5 ; limits[stamp] ↦ 5 ; limits["maps"] ↦ 0 ; limits["x"] ↦ {}
	loans ↦ ("a", 1); ("a", 2); ("b", 2) ; loans["c"] ↦ {} ; members ↦ "a" ; members("b") ↦ false ; members("z") ↦ false
	seats[1] ↦ ("a", 4); ("b", 4) ; seats[2, "a"] ↦ 4 ; seats[257] ↦ {} ; seats[floors + 254] ↦ {} ; seats[1.0, "b"] ↦ 4 ; seats[fines] ↦ {}
	rates[floors] ↦ 2 ; rates[fines] ↦ 1; 2 ; doors[_] ↦ 2 ; rents[hall] ↦ 40 ; rents[study] ↦ {} ; rooms . rents ↦ 40`)

var relOperators = values(`
	books.genres . limits ↦ 5 ; loans . rates ↦ {} ; loans . 1 ↦ "a" ; shelf . shelf ↦ true ; open . shelf ↦ {}
	loans(_, 1) ↦ true ; loans("b", 1) ↦ false ; loans("a") ↦ false ; loans["a", 1, 1] ↦ {} ; seats[_, _] ↦ 4 ; 5 ∈ grid ↦ true
	floors, annex ↦ 3, 2 ; shelf × attic ↦ {} ; open, floors ↦ 3 ; shelf ∪ grid ↦ 1; 2; 3; 5 ; shelf ∩ grid ↦ 1; 2 ; shelf ∩ loans ↦ {}
	members <: loans ↦ "a", {1; 2} ; loans :> annex ↦ {"a"; "b"}, 2 ; (1, "b") <: seats ↦ 1, "b", 4
	attic <++ 9 ↦ 9 ; annex <++ 9 ↦ 2 ; 9 ++> attic ↦ 9 ; attic <++ 0.5 ↦ 0.5 ; empty <++ shelf ↦ shelf ; limits["maps"] <++ 9 ↦ 0
	loans <++ {("b", 7); ("c", 8)} ↦ loans; ("c", 8) ; loans ++> ("a", 7) ↦ ("a", 7); ("b", 2) ; full <++ open ↦ true
	shelf > 2 ↦ true ; shelf != shelf ↦ true ; attic != 1 ↦ false ; 2 < shelf < 2 ↦ true ; 1 < floors ≤ 2 ↦ false ; fines = floors ↦ true
	floors / 2 ↦ 1.5 ; -floors ÷ 2 ↦ -1 ; -floors % 2 ↦ -1 ; floors / 0 ↦ {} ; 6 ÷ (shelf - 1) ↦ 3; 6 ; floors % limits[_] ↦ 3
	corners + corners ↦ 200; 300; 400 ; annex ^ floors ↦ 8 ; attic + 1 ↦ {} ; 7.5 ÷ annex ↦ 3
	open implies full ↦ false ; open ⇐ full ↦ true ; open iff full ↦ false ; open xor full ↦ true ; members("z") iff full ↦ true
	if open then shelf else 9 end ↦ shelf ; if full then shelf else 9 end ↦ 9 ; if full then 1 else {} end ↦ {}`)

var relVariables = values(`
	exists(b in books: b.lent and b.pages > 100) ↦ false ; exists(b in books: b.lent and b.pages < 100) ↦ true
	forall(x in shelf: x < 4) ↦ true ; ∀(x ∈ shelf: x < 3) ↦ false ; forall(x in empty: false) ↦ true ; forall(x in shelf where x > 2: x = 3) ↦ true
	x in shelf where x > 1: x * 2 ↦ (2, 4); (3, 6) ; x + 1 for x in annex ↦ 2, 3 ; (x in shelf: x * x)[3] ↦ 9
	b in books, g in b.genres where g = "verse": b.pages ↦ (b in books where b.lent: "verse", 90)
	k where loans(k, _): true ↦ "a"; "b" ; k: loans(k, 1) ↦ "a" ; n, k: loans(k, n) ↦ (1, "a"); (2, "a"); (2, "b")
	x: shelf(x) and not grid(x) ↦ 3 ; x: shelf(x) or grid(x) ↦ 1; 2; 3; 5 ; k: limits[k] > 1 ↦ "crime"; "verse"
	x: exists(k: seats(x, k, _) and not members(k)) ↦ 1 ; x in shelf: exists(x in grid: x = 5) ↦ shelf
	floors in floors + 1: floors ↦ 4, 4 ; x: (shelf, shelf)(x, x) ↦ shelf ; k: count[loans[k]] ↦ ("a", 2); ("b", 1)
	x: (x in shelf: x > 1)(x) ↦ 2; 3 ; x: (1, 2, 3)((1, 2), x) ↦ 3 ; x: shelf(x) and exists(y in grid where y = x + 2: true) ↦ 3`)

var relAggregates = values(`
	count[shelf] ↦ 3 ; sum[shelf] ↦ 6 ; min[shelf] ↦ 1 ; max[grid] ↦ 5 ; sum[corners] ↦ 300 ; sum[fines] ↦ 3.5 ; count[gaps] ↦ 1
	count[empty] ↦ {} ; sum[empty] ↦ {} ; min[empty] ↦ {} ; sum[empty] <++ 0 ↦ 0 ; sum[limits["maps"]] ↦ 0 ; count[open] ↦ 1 ; count[full] ↦ {}
	count[limits] ↦ 3 ; sum[limits] ↦ 10 ; sum[limits[_]] ↦ 5 ; count[loans] ↦ 3 ; sum[loans] ↦ 5 ; sum[loans[_]] ↦ 3
	sum[seats] ↦ 12 ; sum[seats[_]] ↦ 8 ; sum[seats[_, _]] ↦ 4 ; sum[doors] ↦ 4 ; sum[doors[_]] ↦ 2 ; count[members] ↦ 1
	count[shelf ∪ grid] ↦ 4 ; sum[shelf ∪ fines] ↦ 6.5 ; count[limits ∪ limits] ↦ 3 ; count[{1; 1.0; 2}] ↦ 2 ; sum[floors ∪ 3] ↦ 3
	count[shelf × grid] ↦ 9 ; sum[shelf % 2] ↦ 1 ; count[visits] ↦ 2 ; count[rooms] ↦ 2 ; count[books] ↦ 3
	sum[books.pages] ↦ 390 ; sum[b in books: b.pages] ↦ 480 ; min[books.genres] ↦ "crime" ; max[genre ∪ stamp ∪ motto] ↦ "read"
	max[fines ∪ annex] ↦ 3 ; min[corners ∪ -1] ↦ -1 ; max[rents] ↦ 40`)

var relKinds = values(`
	genre = 3 ↦ false ; genre != 3 ↦ false ; :crime = genre ↦ false ; 'a' = 97 ↦ false ; 'a' = "a" ↦ false ; 'a' < 'b' ↦ true
	limits[:crime] ↦ {} ; limits[floors] ↦ {} ; seats['a'] ↦ {} ; (floors; genre) > 2 ↦ true ; (floors; genre) ∩ stamp ↦ "crime"
	if open then :yes else :no end ↦ :yes ; if full then 'y' else 'n' end ↦ 'n' ; if full then 1 else genre end ↦ "crime"
	(full, :a) <++ :b ↦ :b ; (open, :a) <++ :b ↦ :a ; (open, 'a') <++ 'b' ↦ 'a' ; attic <++ :none ↦ :none ; note <++ 4 ↦ 4
	{(3, :top); (1, :low)}[floors] ↦ :top ; {(:a, 1); (:b, 2)}[(full, :a) <++ :b] ↦ 2 ; ((full, 'a') <++ 'b') > 'a' ↦ true
	count[{:a; "a"; 'a'; 97; :a}] ↦ 4 ; count[{floors; genre; :crime; (open, :crime)}] ↦ 3 ; max[{'a'; 'c'}] ↦ 'c'
	max[if open then 'a' else 'b' end] ↦ 'a' ; min[{(full, :a); (open, :b); :c}] ↦ :b ; max[shelf × {'a'; 'b'}] ↦ 'b'
	(full, hall) <++ study ↦ study ; note <++ stamp ↦ "crime" ; genre <++ motto ↦ "crime" ; (full, built) <++ moved ↦ moved`)

func TestRelPrecedence(t *testing.T) {
	t.Parallel()
	run(t, "rel", slices.Concat(relLevels.on(library), relOutputs().on(library), relInclusion.on(library)))
}

func TestRelOverGoData(t *testing.T) {
	t.Parallel()
	run(t, "rel", slices.Concat(relData.on(library), relOperators.on(library), relVariables.on(library)))
}

func TestRelAggregatesAndKinds(t *testing.T) {
	t.Parallel()
	run(t, "rel", slices.Concat(relAggregates.on(library), relKinds.on(library)))
}
