package dialecttest

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/gentest"
)

// Milvus has no comments, so its diagnostics cannot be marked in testdata/errors.
var milvusDiagnostics = []struct {
	text    string
	column  int // in the text, from 1
	code    diag.Code
	message string // part of the message or the hint
}{
	{`plays = 1`, 7, diag.Syntax, "write =="},
	{`rank == null`, 9, diag.Syntax, "is null"},
	{`plays > {limt}`, 10, diag.UnknownName, "no parameter limt"},
	{`array_size(beats) > 1`, 1, diag.UnknownName, "no function array_size"},
	{`plays`, 1, diag.Type, "not a condition"},
	{`gain % 2 == 1`, 1, diag.Type, "needs integers"},
	{`plays in 3`, 10, diag.Type, "needs a list"},
	{`beats < [1]`, 1, diag.Type, "no order"},
	{`exists plays`, 8, diag.Type, "plays is not null"},
	{`array_contains(plays, 1)`, 16, diag.Type, "not an array"},
	{`array_contains(beats)`, 1, diag.Type, "two arguments"},
	{`array_contains_all(beats, 1)`, 27, diag.Type, "must be a list"},
	{`text_match(title, "x")`, 1, diag.Type, "needs a Milvus server"},

	{`not plays > 1`, 1, diag.MilvusServer, "write not (plays > 1)"},
	{`title not like "x%"`, 1, diag.MilvusServer, `write not (title like "x%")`},
	{`plays > -3 ** 2`, 9, diag.MilvusServer, "write (-3) ** 2"},
	{`plays > 2.5`, 1, diag.MilvusServer, "no float beside"},
	{`plays in [1, 2.0]`, 14, diag.MilvusServer, "write 2"},
	{`plays + Year > 1`, 1, diag.MilvusServer, "one step"},
	{`9 - plays > 1`, 1, diag.MilvusServer, "one step"},
	{`-plays > 1`, 1, diag.MilvusServer, "write plays * -1"},
	{`plays + 1 > Year`, 1, diag.MilvusServer, "computed value"},
	{`1 < plays + 1 < 9`, 1, diag.MilvusServer, "write 1 < plays + 1 and plays + 1 < 9"},
	{`4 < plays < 4`, 1, diag.MilvusServer, "leave it empty"},
	{`1 < $meta["a"] < "z"`, 1, diag.MilvusServer, "of different kinds"},
	{`live`, 1, diag.MilvusServer, "write live == true"},
	{`1 < 2`, 1, diag.MilvusServer, "two constants"},
	{`year > 1`, 1, diag.MilvusServer, "write Year"},
	{`plays > limit`, 9, diag.MilvusServer, "write {limit}"},
	{`info.bpm > 1`, 1, diag.MilvusServer, `write info["bpm"]`},
	{`info["bpm"] > plays`, 1, diag.MilvusServer, "JSON and arrays"},
	{`3 in beats`, 1, diag.MilvusServer, "write array_contains(beats, 3)"},
	{`plays in [Year]`, 11, diag.MilvusServer, "constants in a list"},
	{`beats == []`, 1, diag.MilvusServer, "write array_length(beats) == 0"},
	{`beats[plays] == 1`, 7, diag.MilvusServer, "as an index"},
	{`exists info`, 1, diag.MilvusServer, "write info is not null"},
	{`(plays > 1) == live`, 1, diag.MilvusServer, "no condition as a value"},
}

var milvusPortable = lines(`
	not (plays > 1) ; 4 < plays < 6 ; plays > (-3) ** 2 ; gain > 2 ; 2 * plays > 9 ; plays < Year ; plays > {limit} ; live == true
	info["bpm"] > 2.5 ; exists info["bpm"] ; label == "x" ; rank is null ; plays not in [1, 2] ; array_length(beats) > 1`)

func TestMilvusDiagnostics(t *testing.T) {
	t.Parallel()
	s := subject{row: track.row, params: ", limit int"}
	var texts []string
	for _, c := range milvusDiagnostics {
		texts = append(texts, c.text)
	}
	source, textAt, start := header, map[int]string{}, map[string]int{}
	for i, text := range append(texts, milvusPortable...) {
		line := directive("milvus", i, s, text)
		textAt[strings.Count(source, "\n")+1], start[text] = text, strings.LastIndex(line, text)
		source += line
	}
	found := map[string][]gentest.Diagnostic{}
	for _, d := range gentest.New(t, map[string]string{"rules.go": source}).Generate() {
		if d.Code != diag.AlwaysFalse && d.Code != diag.AlwaysTrue { // which an empty range and two constants rightly get as well
			found[textAt[d.Line]] = append(found[textAt[d.Line]], d)
		}
	}
	for _, c := range milvusDiagnostics {
		if assert.Len(t, found[c.text], 1, c.text) {
			d := found[c.text][0]
			assert.Equal(t, c.code, d.Code, c.text)
			assert.Equal(t, c.column, d.Col-start[c.text], c.text)
			assert.Contains(t, d.Message+"\n"+d.Hint, c.message, c.text)
		}
	}
	for _, text := range milvusPortable {
		assert.Empty(t, found[text], text)
	}
}
