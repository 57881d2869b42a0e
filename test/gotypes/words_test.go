package gotypes

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/gentest"
)

//go:embed testdata/words.go.txt
var wordTypes string

// Each line of these lists is a rule that holds for newRow. After " → " come the steps that it logs.
const (
	textFacts = `
s contains "nan" and s startsWith "ban" and s endsWith "ana" and s not contains "NAN" and s not startsWith "ana"
s not contains "%" and s not contains "_" and s not startsWith "b%" and s not icontains "." and s not iequals "b%"
s contains empty and empty contains empty and empty iequals "" and empty not contains s
noText not contains "" and s not contains noText and noText not iequals noText and noText not iequals "" and s not contains null
s contains text and s startsWith label and label iequals "BAN" and raw contains text and s contains raw and raw iequals s
s contains note and s not contains noNote and noNote not contains "" and s endsWith pg and s not endsWith noPg and pg icontains "N"
noRaw contains "" and s contains noRaw and noRaw iequals empty
kelvin istartsWith "kel" and kelvin iendsWith "S" and kelvin icontains "N s" and kelvin iequals "KELVIN S" and kelvin not startsWith "K"
broken contains "\xff" and broken endsWith "\xa9" and broken not iendsWith "\xa9" and broken icontains "\ufffdÉ" and broken not contains "\ufffd"
doc.s contains "nan" and doc.n not contains "1" and doc.n not contains "" and doc.list not contains "nan" and doc.absent not contains ""
s contains any words and s contains all words and s startsWith any words and s not startsWith all words
s endsWith any labels and s startsWith all chunks and s startsWith any gaps and s not startsWith all gaps and s not startsWith any notes
s contains all noWords and s not contains any noWords and s contains all [] and s not contains any [] and s contains all null
noText not contains all noWords and noText not contains all [] and doc.n not contains all noWords and noText not contains all null
s startsWith all counts and s contains any doc.list and s not contains all doc.list and s contains all doc.absent
s like any ["x%", "b%a"] and s not like all ["x%", "b%a"] and s ilike all ["B%", "%A"] and noText not like all []
Say(1, s) contains any [Say(2, "ban"), Say(3, "x")] → 1 2 3
Say(1, s) contains all words → 1
Say(1, s) contains "" and noText not contains Say(2, s) → 1 2
Say(1, s) not contains any [] and Say(2, s) contains all [] and Say(3, s) not contains null → 1 2 3
`

	conditionalFacts = `
(yes ? 1 : 2) == 1 and (no ? 1 : 2) == 2 and (noFlag ? 1 : 2) == 2 and (no ? 1 : no ? 2 : 3) == 3
(yes ? Step(1) : Step(2)) + (no ? Step(3) : Step(4)) == 5 → 1 4
(Step(1) > n ? 5 : 5) == 5 and (Step(2) > n ? null : null) is null → 1 2
(Step(1) < n ? 3 : 4) between 2 and 3 and (Step(2) < n ? 3 : 4) in [1, n, 3] and 1 < (Step(3) < n ? 3 : 4) < 4 → 1 2 3
(yes ? ptr : noPtr) == 5 and (no ? ptr : noPtr) is null and (yes ? noPtr : 1) is null and ((yes ? noPtr : n) ?? 2) == 2
(yes ? tiny : huge) < 0 and (no ? tiny : huge) == 18446744073709551615 and (yes ? tiny : 1000) == -3 and (no ? tiny : 1000) == 1000
(no ? n : 0.5) == 0.5 and (yes ? 1 : 2) / 2 == 0 and (yes ? tiny : 1) * 100 == -300
n / (yes ? 0 : 1) is null and n % (no ? 1 : 0) is null and ints[yes ? -1 : 0] is null and ints[yes ? 1 : 7] == 5
(yes ? node : noNode).next.id == 2 and (no ? node : noNode).id is null and Same(yes ? node : null, node)
(yes ? size : noSize) == 9 and (no ? size : noSize) is null and (yes ? noSize : 1) is null and (no ? size : ptr) == 5
(yes ? pg : note) == "ana" and (yes ? noPg : note) is null and (no ? pg : noNote) is null and (no ? pg : "x") == "x"
(yes ? narrow : 0.2) == 0.1 and (no ? narrow : 0.2) == 0.2 and (yes ? 0.1 : 0.2) == narrow and (yes ? 0.1 : 0.2) == exact
(yes ? narrow : exact) == 0.1 and (no ? narrow : exact) == 0.1 and (yes ? narrow : exact) != exact and (no ? narrow : 0.1) == exact
(yes ? narrowPtr : 1) in [0.3, 2] and narrow in [yes ? 0.1 : 0.2] and narrow between (yes ? 0.1 : 1) and (yes ? 0.1 : 0)
(yes ? narrow : doc.n) == 0.1 and (yes ? 0.1 : 0.2) == (yes ? narrow : narrowPtr) and (no ? narrow : 1e39) > 1e38
Wide(yes ? 1 : 2) == 1 and Wide(no ? 1 : 0.1) == exact and Hours(yes ? 1h : wait) == 1
at > (yes ? "2030-01-01" : "2031-01-01") and at < (no ? "2030-01-01" : "2031-01-01") and (no ? at : "2020-01-01") == seen
(yes ? noSeen : at) is null and (yes ? seen : at).Year() == 2020 and (no ? "2020-01-01" : at) + 1d == "2030-01-08"
wait < (yes ? 1h : 1s) and (no ? wait : 0) == 0 and at + (yes ? 1d : 2d) == "2030-01-08"
addr == (yes ? "10.1.2.3" : "::1") and (no ? addr : "::1").IsLoopback() and (yes ? addr : "::1") in ["10.0.0.0/8"]
addr in (yes ? ["10.0.0.0/8"] : ["::1"]) and addr not in (no ? ["10.0.0.0/8"] : ["::1"])
(yes ? build : "1") > "99" and build > (yes ? "99" : "999") and (yes ? build : doc.s) > "99" and (no ? build : "100") > "99"
(yes ? amount : 0) > 9 and (no ? doc.n : amount) > 9 and amount > (yes ? 9 : 11)
(yes ? raw : s) == "banana" and (no ? raw : label) == "ban" and len(yes ? raw : empty) == 6 and (no ? s : raw) contains "nan"
(yes ? noRaw : s) is null and (no ? s : noRaw) is null and (yes ? noRaw : raw) is null and (yes ? empty : raw) is not null
(yes ? noRaw : s) == "" and (no ? s : noRaw) == "" and (yes ? noRaw : raw) == ""
(yes ? noRaw : s) contains "" and s contains (no ? s : noRaw) and (yes ? noRaw : s) like "%"
len(yes ? noRaw : s) == 0 and len(no ? s : noRaw) < 1 and ((yes ? noRaw : s) ?? "x") == "x" and (yes ? (no ? s : noRaw) : null) is null
let x = Step(1) > 0 ? noRaw : Say(2, s); x is null and len(x) == 0 and (Step(3) > 0 ? noRaw : label) is null → 1 3
5 in (yes ? ints : noInts) and 5 not in (no ? ints : noInts) and n in (yes ? [7, 8] : [1]) and n not in (no ? [7] : [])
n in (no ? ints : [7]) and n not in (yes ? null : [7]) and narrow in (yes ? [0.1] : [0.2]) and "ban" in (yes ? counts : null)
narrows == (yes ? [0.1] : [0.2]) and (yes ? 0.1 : 0.2) in narrows and (yes ? 0.1 : 0.2) in doc.narrows and (yes ? "2030-01-07" : "") in doc.days
Step(1) in (Step(2) > 0 ? [Step(3), 1] : [Step(4), 0]) and addr in (yes ? "10.0.0.0/8" : "::1") → 1 2 3
len(yes ? [1, 2] : [3]) == 2 and (no ? [1, 2] : [3])[0] == 3 and sum(x in (yes ? [1, 2.5] : [3]): x) == 3.5 and (yes ? pair : other)[1] == 2
s contains any (yes ? ["nan"] : ["x"]) and s not contains any (no ? words : ["x"]) and s contains all (no ? words : null)
(yes ? shape : noShape).Area() == 4 and (no ? shape : noShape).Area() is null and (no ? shape : noShape) is null
(no ? shape : circle).Area() == 3 and (yes ? circle : shape).(*Circle) is not null and (yes ? shape : null).(Square).Side == 2
IsEOF(yes ? err : noErr) and (no ? err : noErr) is null and (yes ? noErr : err) is null and (yes ? hook : noHook)() and not (no ? hook : noHook)()
(yes ? doc.n : "x") == 12 and (no ? doc.n : "x") == "x" and (no ? doc.n : at) == "2030-01-07" and (doc.s ? 1 : 2) == 2
(yes ? noFlag : true) is null and not (yes ? noFlag : true) and (no ? false : n > 1) and (yes ? null : true) != true
(yes ? left : right).Add() == 1 and left.N == 1 and right.N == 0
(no ? quota : reserve).Take() and reserve.Left == 7 and quota.Left == 3
(no ? counter : spare).Next() == 1 and spare == 1 and counter == 0
(r.Change() ? n : 0) == 8
`

	letFacts = `
let x = n + 1; let y = x * x; y == 64 and x == 8
let n = n + 1; (let n = n * 2; n == 16) and n == 8 and r.N == 7
(let x = 1; x + n) + (let x = 2; x + n) == 17 and exists(x in ints: let x = x * 2; x == 18)
let x = Step(1); Step(2) > x and x + x == 2 → 1 2
let x = Step(1); no and x > 0 or yes → 1
let _ = Step(1); yes → 1
no and (let x = Step(1); x > 0) or yes
let x = Step(1); count(y in ints: y > x) == 2 → 1
count(y in ints: let x = Step(y); x > 1 and x < 9) == 1 → 1 5 9
let xs = [Step(1), Step(2)]; 2 in xs and 1 in xs and len(xs) == 2 → 1 2
let x = yes ? Step(1) : Step(2); x == 1 and x != narrow → 1
let x = Step(1) > 0 ? 0.1 : 0.2; x == narrow and x == exact → 1
let x = no ? 0.3 : Step(1) > 0 ? 0.1 : 0.2; x == narrow and x == exact → 1
let x = noPtr ?? Step(1); x == 1 and x + x == 2 → 1
(let x = Step(1); x > 0 ? 0.1 : 0.2) == narrow and (let x = Step(2); x > 0 ? 1 : 2) between 1 and 1 → 1 2
(let x = Step(1); null) is null and (let x = Step(2); 3) == 3 and (let x = Step(3); size) == 9 → 1 2 3
(let x = Step(1); 0.1) == narrow and at > (let x = Step(2); "2030-01-01") → 1 2
n in (let x = Step(7); [x, 1]) and 5 in (let x = ints; x) → 7
let xs = yes ? [Wide(Step(1)), 0.1] : [Wide(Step(2)), 0.2]; narrow in xs and 1 in xs and len(xs) == 2 → 1
let xs = yes ? [n ?? 0, 1] : [2]; r.Change() and 7 in xs
narrow in (let x = Step(1); [0.1]) and 2 in (let x = Step(2); [Step(3), x]) and (let x = Step(4); 1) + (let x = n; 2) == 3 → 1 2 3 4
sum(x in (yes ? [tiny ?? 0, 1] : [2]): x) == -2 and sum(x in (no ? [Step(1), 1] : [2]): x) == 2
let x = yes ? raw : s; len(x) == 6
let xs = yes ? [0.1] : [0.2]; Step(1) > 0 and narrow in xs → 1
(let x = size; r.Change() ? x : 0) == 9
(let x = ptr; let _ = r.Change(); x) == 5
let x = Pointer(1, ptr); r.Change() and x == 5 → 1
let x = yes ? ptr : noPtr; r.Change() and x == 5
let x = [ptr]; r.Change() and 5 in x
let x = yes ? size : noSize; r.Change() and x == 9
let x = yes ? pg : noPg; r.Change() and x == "ana"
let x = yes ? at : seen; r.Change() and x == "2030-01-07"
let x = yes ? counter : spare; counter.Next() == 1 and x == 0
let x = size ?? 1; r.Change() and x == 9
let x = ptr; r.Change() and exists(y in [x]: y == 5)
let x = ptr; r.Change() and (no ? x : 0) == 0 and (no ? 0 : x) == 5 and (no ? null : x) == 5 and (x ?? 0) == 5 and x + 1 == 6
exists(x in [yes ? 0.1 : 0.2]: x == narrow)
((yes ? 0.1 : null) ?? 0.2) == narrow
let x = 0.1; x == narrow and x == exact
let day = "2030-01-07"; at == day and day contains "-"
let x = noPtr; x is null and (x ?? 3) == 3 and not (x > 0)
let x = noNode.next; x is null and x.id is null
let x = noSize; x is null and not x.Valid and x.Int64 is null
let x = null; x is null and (x ?? n) == 7
let x = build; x > "99"
let x = noRaw; x is null and x == "" and len(x) == 0
let x = node; Same(x, node)
let f = hook; f()
let x = strconv.Atoi(port); x > 1024 and x < 9000
let x = shape.(Square); x.Side == 2 and (let y = shape.(*Circle); y is null)
let x = n; r.Change() and x == 7 and n == 8
let x = n + 1; r.Change() and x == 8
let x = ptr; r.Change() and x == 5 and ptr == 6
let x = noPtr; r.Change() and x is null and noPtr == 6
let x = s; r.Change() and x == "banana" and s == ""
let x = size; r.Change() and x == 9 and size is null
let x = noNote; r.Change() and x is null and noNote == "nan"
let x = pg; r.Change() and x == "ana" and x.Valid and pg is null
let x = due; r.Change() and x == "2030-01-07" and due != "2030-01-07"
let x = ptr; r.Change() and (let y = x; Step(1) > 0 and y == 5) → 1
let x = ptr; r.Change() and Peek(x) == 6
let c = shared; c.Next() == 1 and c == 1 and shared == 1
let c = counter; (yes ? c : spare).Next() == 1 and counter == 1
let c = counter; exists(d in [c]: d.Next() == 1) and counter == 1
let x = at; r.Change() and x == "2030-01-07"
let x = node; r.Change() and x.id == 1 and node.id == 2
let x = node.id; r.Change() and x == 1
let x = ints; r.Change() and len(x) == 3 and ints is null
let x = shape; r.Change() and x.Area() == 4
let x = counts["ban"]; let y = doc.n; r.Change() and x == 1 and y == 12
let x = pair[0]; r.Change() and x == 1
let x = [n, 1]; r.Change() and 7 in x
let x = yes; r.Change() and x and not yes
let x = yes ? 0.1 : 0.2; r.Change() and x == exact
let x = yes ? narrow : exact; r.Change() and x == 0.1
let x = noPtr ?? n; r.Change() and x == 7
let x = Global; Raise() and x == Global - 1
let x = pair; r.Change() and x[0] == 100
let q = quota; q.Take() and q.Left == 2 and quota.Left == 2
let c = counter; c.Next() == 1 and c == 1 and counter == 1
let c = counter; counter.Next() == 1 and c == 0
let c = counter; let d = c; d.Next() == 1 and counter == 1
let c = counter; (let c = spare; c.Next() == 1) and counter.Next() == 1 and c == 0
let g = left; g.Add() == 1 and g.Add() == 2 and left.N == 2
let g = no ? left : right; g.Add() == 1 and right.N == 1
let q = yes ? quota : reserve; r.Change() and q.Take() and quota.Left == 2
`

	// These may allocate, as a range over a function or a regular expression does.
	iteratorFacts = `
5 in seq → 1 2
4 not in seq and 5 in plain → 1 2 3 1 2
exists(x in seq: x > 0) and not forall(x in seq: x < 5) → 1 1 2
count(x in seq: x > 1) == 2 → 1 2 3
count(x in seq: x > 0) > 0 → 1 2 3
count(x in seq: true) == 3 and count(x in seq: false) == 0 → 1 2 3 1 2 3
sum(x in seq: x) == 15 and min(x in seq: x) == 1 and max(x in seq: x) == 9 → 1 2 3 1 2 3 1 2 3
min(x in seq: x) is not null → 1 2 3
exists(x in seq: true) and not exists(x in seq: false) and forall(x in seq: true) → 1 1 2 3 1 2 3
1 in seq and 1 in seq → 1 1
(1 in seq or yes) and not (1 in seq and no) → 1 1
9 in seq and n > 100 or yes → 1 2 3
4 in seq or 1 in seq → 1 2 3 1
noPtr not in seq → 1 2 3
0.5 not in seq and huge not in seq → 1 2 3 1 2 3
exists(x in seq: exists(y in seq: x > y)) → 1 1 2 3 2 1
count(x in ints: 1 in seq) == 3 → 1 1 1
let xs = seq; 1 in xs and 5 in xs → 1 1 2
let x = sum(y in seq: y); yes or x > 0 → 1 2 3
1 in (yes ? seq : noSeq) and 1 not in (no ? seq : noSeq) and 1 in noSeq ?? seq → 1 1
1 not in noSeq and forall(x in noSeq: false) and count(x in noSeq: true) == 0 and sum(x in noSeq: x) == 0 and min(x in noSeq: x) is null
noSeq is null and seq is not null and "x" not in noPairs and not exists(k, v in noPairs: v > 0)
"ban" in pairs and exists(k in pairs: k == "x") and sum(k, v in pairs: v) == 3 and forall(k, v in pairs: len(k) + v > 2) and s startsWith any pairs
s contains any parts and s not contains all parts and s contains all noParts and s not contains any noParts → 1 2 1
empty not contains any parts and s not iequals any parts → 1 2 3 1 2 3
exists(x in nodes: x.id == 4) and null in nodes and count(x in nodes: x is null) == 1 and max(x in nodes: x.id) == 4
2 in mixed and "ban" in mixed and null in mixed and s startsWith any mixed and s not startsWith all mixed
"nan" in strings.SplitSeq("ba,nan", ",") and exists(i, x in slices.All(ints): i == 2 and x == 9) and "ban" in maps.Keys(counts)
n == 7 and forall(x in r.Rising(): x == n) and n == 9
node.id == 1 and forall(x in r.Rising(): node.id == 1) and node.id is null
let before = n; forall(x in r.Rising(): x > before) and before == 7
s matches any ["^x", "(na)+$"] and s not matches all ["^x", "(na)+$"]
TypeOf(yes ? node : noNode) == "*main.Node" and TypeOf(yes ? 1 : 2) == "int" and TypeOf(let x = size; x) == "sql.NullInt64"
TypeOf(let x = ptr; x) == "*int" and TypeOf(no ? shape : square) == "main.Square"
`
)

const factDriver = `package main

import (
	"fmt"
	"testing"

	"github.com/exprgen/exprgen/runtime"
)

func outcome(rule func(*Row) bool) string {
	steps = steps[:0]
	return fmt.Sprint(rule(newRow()), steps)
}

func report(rule, negated func(*Row) bool, explain func(*Row) runtime.Explanation) {
	const runs = 3
	rows := make([]*Row, runs+1)
	for i := range rows {
		rows[i] = newRow()
	}
	allocations := testing.AllocsPerRun(runs, func() { steps = steps[:0]; rule(rows[0]); rows = rows[1:] })
	fmt.Printf("%%s;%%s;%%s;%%v\n", outcome(rule), outcome(negated), outcome(func(r *Row) bool { return explain(r).Holds }), allocations)
}

func main() {
	steps = make([]int, 0, 100)
%s}
`

func lines(text string) []string { return strings.Split(strings.TrimSpace(text), "\n") }

// Each rule is also negated, which is lowered in another way, and explained.
func TestFactsOfTheWords(t *testing.T) {
	frugal := lines(textFacts + conditionalFacts[1:] + letFacts[1:])
	facts := slices.Concat(frugal, lines(iteratorFacts))
	var rules, calls strings.Builder
	rules.WriteString("package main\n")
	for i, fact := range facts {
		rule, _, _ := strings.Cut(fact, " → ")
		fmt.Fprintf(&rules, "//exprgen:rule R%d(r *Row) explain: %s\n//exprgen:rule N%[1]d(r *Row): not (%[2]s)\n", i, rule)
		fmt.Fprintf(&calls, "\treport(R%d, N%[1]d, R%[1]dExplain)\n", i)
	}
	m := gentest.New(t, map[string]string{"types.go": wordTypes, "rules.go": rules.String(), "main.go": fmt.Sprintf(factDriver, &calls)})
	for _, d := range m.Generate() {
		if d.Severity == diag.Error {
			t.Errorf("%s\ncolumn %d: %s", facts[d.Line/2-1], d.Col, d.Message)
		}
	}
	require.False(t, t.Failed())
	m.Vet()
	reports := lines(m.Run())
	require.Len(t, reports, len(facts))
	for i, fact := range facts {
		_, steps, _ := strings.Cut(fact, " → ")
		want := fmt.Sprintf("true [%s];false [%[1]s];true [%[1]s];", steps)
		if i < len(frugal) {
			want += "0"
		}
		assert.True(t, strings.HasPrefix(reports[i], want), "%s\ngot  %s\nwant %s", fact, reports[i], want)
	}
}
