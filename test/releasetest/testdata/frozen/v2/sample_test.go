package v2

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func yes(t *testing.T, answers ...bool) {
	t.Helper()
	assert.NotContains(t, answers, false)
}

func no(t *testing.T, answers ...bool) {
	t.Helper()
	assert.NotContains(t, answers, true)
}

func named(name string) *Row { return &Row{Name: name} }

func TestText(t *testing.T) {
	padding, bs := strings.Repeat("-", 70), strings.Repeat("b", 70)
	yes(t, Folded(named("AB k\u212a é")), Few(named(padding+"GAMMA")), Few(named("Beta")), Many(named("a.exe")), Many(named("w2")))
	no(t, Folded(named("AB k é")), Few(named(padding+"gamm")), Many(named("P29.exe")), Many(named("w2 never")), Many(named("w3")))
	yes(t, Huge(named("a"+bs+"c"+bs+"a")), Bytes(named("\xffa")))
	no(t, Huge(named("a"+bs+"c"+bs+"b")), Bytes(named("\xfea")))
}

func TestSets(t *testing.T) {
	assert.Equal(t, []WordsRule{WordsListed, WordsOther}, WordsAll(nil, named("a WORD19")))
	assert.Equal(t, []WordsRule{WordsExact, WordsOther}, WordsAll(nil, &Row{Name: "Two", Path: "/p39/a"}))
	assert.Empty(t, WordsAll(nil, &Row{Name: "two x3", Path: "/p1"}))
	assert.Equal(t, "Some word.", WordsListed.Message())
	assert.Equal(t, []KeyedRule{KeyedR2, KeyedR8}, KeyedAll(nil, &Row{Level: 2, Name: "a2 b3 c8"}))
}

func TestNumbers(t *testing.T) {
	lines := func(all ...Line) *Row { return &Row{Lines: all} }
	yes(t, Product(&Line{11, 10}), Product(&Line{1 << 32, 1 << 32}), Total(lines(Line{60, 0}, Line{41, 0})), Total(lines(Line{math.MaxInt64, 0}, Line{1, 0})))
	no(t, Product(&Line{10, 10}), Product(&Line{-1 << 32, 1 << 32}), Total(lines(Line{101, 0}, Line{-1, 0})))
	yes(t, Cost(lines(Line{10, 10}, Line{1, 1})), Cost(lines(Line{1 << 32, 1 << 32})), Cost(lines(Line{-11, -10})))
	no(t, Cost(lines(Line{10, 10})), Cost(nil))
	yes(t, Large(&Row{Amount: "1.1e1"}), Half(&Row{Ratio: 0.5}), Recent(&Row{Version: Version{2}, Grade: Grade{51}}))
	no(t, Large(&Row{Amount: "10"}), Half(&Row{Ratio: 1e300}), Recent(&Row{Version: Version{1}, Grade: Grade{51}}), Recent(&Row{Version: Version{2}, Grade: Grade{50}}))
}

func TestCopiedText(t *testing.T) {
	id := []byte("old")
	yes(t, Copied(&Row{Meta: map[string]any{"id": id}}))
	copy(id, "new")
	assert.Equal(t, "old", Kept[len(Kept)-1])
}

func TestExplanation(t *testing.T) {
	e := BranchExplain(&Row{Lines: []Line{{1, 1}, {1, 0}}})
	no(t, e.Holds, BranchExplain(&Row{Level: 2, Name: "ab"}).Holds)
	yes(t, BranchExplain(&Row{Level: 2, Name: "abc"}).Holds)
	assert.Contains(t, e.String(), "l.count = 0")
}

func TestJSON(t *testing.T) {
	for document, rule := range map[string]func([]byte) bool{
		`{"name":"needed","id":"7","ok":true,"small":200,"ratio":0.5,"amount":2,"blob":"YWJj"}`:                                           ScalarsJSON,
		`{"next":{"price":1},"lines":[{},{"count":2}],"pair":[0,3],"labels":{"a":"b"},"meta":{"c":{"d":4}},"byID":{"5":"e"},"value":[6]}`: NestedJSON,
		`{"at":"2026-02-01T00:00:00Z","addr":"10.1.2.3","whole":{"count":1},"name":"a"}`:                                                  CustomJSON,
	} {
		yes(t, rule([]byte(document)))
		no(t, rule([]byte(document+"}")), rule([]byte("{}")))
	}
}
