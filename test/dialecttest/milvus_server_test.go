package dialecttest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/gentest"
)

const serverRow = `package main

import (
	"encoding/json"
	"time"
)

type Maker struct{ City string }

type Owner struct{ Nick string }

type Spec struct {
	Maker
	Owner  "json:\"owner\""
	Weight float64         "json:\"kg\""
	Secret int             "json:\"-\""
	Serial int64           "json:\"serial,string\""
	Doors  int             "json:\"doors,omitempty\""
	Trim   string          "json:\"trim,omitempty\""
	Extras []string        "json:\"extras,omitempty\""
	Seats  *int            "json:\"seats,omitempty\""
	Built  time.Time       "json:\"built\""
	Notes  json.RawMessage "json:\"notes\""
	hidden int
}

type Car struct {
	Maker
	*Owner
	Miles    int64           "milvus:\"name:miles\""
	Price    float64         "milvus:\"name:price\""
	Model    string          "milvus:\"name:model\""
	Used     bool            "milvus:\"name:used\""
	Years    []int64         "milvus:\"name:years\""
	Rates    []float64       "milvus:\"name:rates\""
	Tags     []string        "milvus:\"name:tags\""
	Doc      map[string]any  "milvus:\"name:doc\""
	Spec     Spec            "milvus:\"name:spec\""
	Blob     []byte          "milvus:\"name:blob\""
	Message  json.RawMessage "milvus:\"name:message\""
	Sold     time.Time       "milvus:\"name:sold\""
	Place    string          "milvus:\"name:place\""
	Vector   []float32       "milvus:\"name:vector;dim:8\""
	Scratch  int             "milvus:\"-\""
	Rest     map[string]any  "expr:\"$meta\""
	internal int
}
`

const (
	asRule   = "rule Rule%d(c *Car, n int, f float64, s string, b bool, ns []int, fs []float64, at time.Time) milvus"
	asFilter = "filter Car milvus"
)

// serverCases lists texts by the one diagnostic that each gets. After " => " stands the
// text with the diagnostic's fix applied, which must get none. Without it there is no fix.
var serverCases = []struct {
	name, directive string
	code            diag.Code
	texts           string
}{
	{"templates", asRule, diag.MilvusServer, `
		miles > {n} * 2 ; miles > -{n} ; miles + (1 + {n}) > 0 ; miles in [1, {n}] ; {b} ; miles > 1 and {b} ; used == ({n} > 1)
		miles > {f} ; miles in {fs} ; array_contains_any(years, {fs}) ; miles > {ns}[0] ; miles > array_length({ns}) ; 3 in {ns}
		doc["a"] + {n} > 0.5 ; starts_with(model, {s}) ; sold > {at}`},
	{"templates", asRule, "", `
		miles > {n} ; {n} <= miles < 9 ; miles > +({n}) ; miles % {n} == {n} ; miles in {ns} ; price in {ns} ; used == {b}
		doc["a"] * {f} > 0.5 ; array_contains(tags, {s})`},
	{"unbound templates", asFilter, diag.MilvusServer, `miles > {x} + 1 ; miles in [{x}] ; {x} ; model like {x} ; {x} == {y} ; sold > {x}`},
	{"unbound templates", asFilter, "", `miles + {x} > {y} ; {x} < miles < {y} ; years == {x} ; not (miles in {x})`},

	{"columns", asRule, diag.MilvusServer, `
		Scratch > 1 ; scratch > 1 ; internal > 1 ; Nick == "a" ; Maker["City"] == "a" ; vector[0] > 1 ; array_length(vector) > 1
		blob[0] == 1 ; interval == 1 ; ISO == 1 ; phrase_match == 1 ; st_touches is null`},
	{"columns", asRule, "", `City == "a" ; Interval == 1 ; iso["a"] == 1 ; $meta["iso"] == 1 ; st_other == 1 ; empty == 1 ; blob is null`},
	{"raw JSON", asFilter, "", `blob["a"] == 1 ; message["a"][0] like "b%" ; json_contains(blob, 1) ; exists blob["a"] ; spec["notes"]["a"] > 1`},
	{"raw JSON", asRule, diag.Type, `blob["a"] == 1`},

	{"keys of a struct", asRule, diag.MilvusServer, `
		spec["Weight"] > 1 => spec["kg"] > 1 ; spec.Weight > 1 => spec["kg"] > 1 ; spec["city"] == "a" => spec["City"] == "a"
		spec["Nick"] == "a" => spec["owner"]["Nick"] == "a" ; spec["Maker"]["City"] == "a" ; spec["Secret"] > 1 ; spec["hidden"] > 1
		spec["serial"] > 1 ; spec["doors"] < 3 ; not (spec["doors"] > 3) ; spec["doors"] > {n} ; spec["trim"] != "a"
		exists spec["trim"] ; array_length(spec["extras"]) == 0 ; not array_contains(spec["extras"], "a")`},
	{"keys of a struct", asRule, "", `
		spec["doors"] > 3 ; spec["doors"] in [2, 4] ; not (spec["doors"] < 3) ; spec["trim"] like "a%" ; spec["seats"] < 3
		array_contains(spec["extras"], "a") ; array_length(spec["extras"]) > 0 ; spec["extras"][0] != "a"
		spec["built"] > "2020-01-01T00:00:00Z"`},

	{"JSON arithmetic", asRule, diag.MilvusServer, `
		doc["a"] * 10 > 0.5 => doc["a"] * 10.0 > 0.5 ; 0.5 < 1 + other => 0.5 < 1.0 + other ; doc["a"] / 2 > 0.5
		doc["a"] % 2 == 1.0 => doc["a"] % 2 == 1 ; spec["kg"] - 1 > 0.5 => spec["kg"] - 1.0 > 0.5`},
	{"JSON arithmetic", asRule, "", `doc["a"] * 10 > 5 ; doc["a"] / 2.0 > 5 ; price * 10 > 0.5 ; +doc["a"] > 0.5`},

	{"timestamps", asRule, diag.MilvusServer, `
		sold > "2024-05-06" => sold > ISO '2024-05-06T00:00:00Z' ; "2024-05-06T07:00:00+02:00" < sold => ISO '2024-05-06T07:00:00+02:00' < sold
		sold > ISO '2024-05-06' => sold > ISO '2024-05-06T00:00:00Z' ; sold > Iso '2024-05-06T00:00:00Z' => sold > iso '2024-05-06T00:00:00Z'
		sold > ISO '2024-05-06T15:00:00+15:00' => sold > ISO '2024-05-06T00:00:00Z'
		ISO '2024-01-01T00:00:00Z' < sold < ISO '2025-01-01T00:00:00Z' => ISO '2024-01-01T00:00:00Z' < sold and sold < ISO '2025-01-01T00:00:00Z'
		(sold) > ISO '2024-05-06T00:00:00Z' ; sold in [ISO '2024-05-06T00:00:00Z'] ; other > ISO '2024-05-06T00:00:00Z'
		sold > ISO '2024-05-06T00:00:00Z' - INTERVAL 'P1D' ; spec["built"] > ISO '2024-05-06T00:00:00Z'`},
	{"timestamps", asRule, diag.MilvusDiffers, `
		sold > ISO '2024-05-06 07:00:00' => sold > ISO '2024-05-06T07:00:00Z'
		sold > ISO '2024-05-06T07:00:00.0000011Z' => sold > ISO '2024-05-06T07:00:00.000001Z'`},
	{"timestamps", asFilter, "", `
		sold - interval "PT1H" != iso "2024-05-06 07:00:00" ; ISO '2024-05-06T07:00:00Z' <= sold + INTERVAL 'P1Y2M'
		not sold > ISO '2024-05-06T07:00:00Z' ; sold is not null`},
	{"timestamps", asRule, diag.Type, `
		sold > ISO 'noon' ; sold + INTERVAL '1 day' > ISO '2024-05-06T07:00:00Z' ; miles > ISO '2024-05-06T07:00:00Z'
		miles + INTERVAL 'P1D' > 1 ; sold > INTERVAL 'P1D'`},
	{"timestamps", asRule, diag.Limit, `sold + INTERVAL 'P99999999999999999999D' > ISO '2024-05-06T07:00:00Z'`},

	{"bare names", asRule, diag.MilvusServer, `
		(model) is null => model is null ; 1 < (+miles) < 5 => 1 < miles < 5 ; array_length((tags)) > 1 => array_length(tags) > 1
		(years)[0] > 1 => years[0] > 1 ; (doc["a"])["b"] > 1 => doc["a"]["b"] > 1 ; doc.a.b > 1 => doc["a"]["b"] > 1
		$meta is null ; exists $meta ; 1 < $meta < 5 ; array_length($meta) > 1`},
	{"bare names", asRule, "", `(miles) > 1 ; +miles in [1] ; exists (doc["a"]) ; array_contains((tags), "a") ; $meta["a"] is null`},

	{"lexing and lists", asRule, diag.MilvusServer, `
		miles not IN[7] => miles not in [7] ; model in["a"] => model in ["a"] ; array_contains(tags, "a", ) => array_contains(tags, "a")
		model like ("a_") => model like "a_" ; doc["]["] > 1 ; doc[9999999999999999999] > 1 ; used == (2 in [2]) ; used == (1 < 2 < 3)
		rates == [1, 2.5] => rates == [1.0, 2.5] ; years == [1, 2.0] => years == [1, 2] ; [[1]] != doc["a"] => doc["a"] != [[1]]
		[1, 2.5] == other => other == [1, 2.5] ; (tags) == [] => array_length(tags) == 0`},
	{"lexing and lists", asRule, "", `
		miles in[1, 2] ; miles in[-1] ; miles in [1,] ; empty(model,) ; doc["[0]"] > 1 ; [1, 2] == doc["a"] ; rates == [1, 2]
		used == (not (1 < 2 or false))`},

	{"fixes that depend on their place", asRule, diag.MilvusServer, `
		not used => not (used == true) ; used => used == true ; -miles > 1 => miles * -1 > 1 ; -miles + 1 > 0 ; -(miles + 1) > 0
		miles / 2.0 > 1 ; 1 not in years => not array_contains(years, 1) ; 1.5 in years ; 1 < miles < price => 1 < miles and miles < price
		1 < doc["a"] < price ; -other > 0.5 => other * -1.0 > 0.5`},

	{"server functions", asFilter, diag.MilvusServer, `
		random_sample(1) ; random_sample(0.0) ; random_sample(price) ; random_sample({x}) ; not random_sample(0.5)
		random_sample(0.5) and used == true ; miles > 1 or random_sample(0.5) ; miles > 1 and (price > 1 and random_sample(0.5))
		text_match(other, "a") ; text_match(tags[0], "a") ; text_match(model, place) ; text_match(model, {x})
		text_match(model, ("a")) => text_match(model, "a") ; text_match(model, "a", 2) => text_match(model, "a", minimum_should_match=2)
		text_match(model, "a", minimum_should_match=0) ; phrase_match(model, "a", -1) ; phrase_match(model, "a", miles)
		st_within(miles, "POINT(1 2)") ; st_within(doc, "POINT(1 2)") ; st_within(place, "Oslo") ; st_within(place, "POLYGON(1 2)")
		st_within(place) ; st_near(place, "POINT(1 2)") ; st_dwithin(place, "POINT(1 2)", -1) ; st_dwithin(place, "LINESTRING(1 2, 3 4)", 1)
		starts_with(doc["a"], "b") => doc["a"] like "b%" ; empty(tags[0]) => tags[0] like ""`},
	{"server functions", asFilter, "", `
		(random_sample(1 / 4.0)) ; (miles > 1 or price > 1) and (random_sample(0.5)) ; phrase_match(model, "a b", 1 + 1)
		ST_CONTAINS(place, 'polygon ((0 0, 1 0, 1 1.5e0, 0 0))') ; st_equals(blob, "POINT EMPTY") ; st_dwithin(place, "POINT Z (1 2 -3)", 2.5)
		st_isvalid(place) ; st_crosses(place, "MULTIPOINT((1 2), (3 4))") ; Starts_With(model, place) ; not empty(model)`},

	{"read differently", asRule, diag.MilvusDiffers, `
		model like "9\\%" => model == "9%" ; not model like "9\\%" => not (model == "9%") ; model like "%9\\%"
		model like "c:\\\\%" => starts_with(model, "c:\\") ; doc["\x41"] > 1 => doc["A"] > 1 ; doc['a\tb\\'] > 1 => doc["a\u0009b\u005c"] > 1
		price > 4611686018427387904 * 2 ; price > -9223372036854775807 - 2 ; price > 2 ** 63 ; miles > 7 ** 21 => miles > 558545864083284007`},
	{"read differently", asRule, "", `
		model like "9\\%a%" ; model like "a\\_b" ; model like "a\\\\_b_" ; doc["\u00e9"] > 1 ; miles > 2 ** 62 ; price > 2 ** 64 ; model like "\xfe%"`},
}

func TestMilvusServerRules(t *testing.T) {
	t.Parallel()
	type expectation struct {
		name, text, fixed string
		code              diag.Code
		start             int // of the text, in the file
	}
	source, byLine := "package main\n\nimport \"time\"\n\nvar _ time.Time\n", map[int]expectation{}
	add := func(directive string, e expectation) {
		id := len(byLine)
		source += fmt.Sprintf("\n//exprgen:%s\nconst text%d = `", strings.ReplaceAll(directive, "%d", fmt.Sprint(id)), id)
		e.start = len(source)
		byLine[strings.Count(source, "\n")+1] = e
		source += e.text + "`\n"
	}
	for _, group := range serverCases {
		for _, entry := range lines(group.texts) {
			text, fixed, hasFix := strings.Cut(entry, " => ")
			add(group.directive, expectation{name: group.name, text: text, fixed: fixed, code: group.code})
			if hasFix {
				add(group.directive, expectation{name: group.name, text: fixed})
			}
		}
	}
	m := gentest.New(t, map[string]string{"row.go": serverRow, "rules.go": source})
	result, _ := exprgen.Check(t.Context(), exprgen.Config{Dir: m.Dir})
	found := map[int][]exprgen.Diagnostic{}
	for _, d := range result.Diagnostics {
		if code := diag.Code(d.Code); code != diag.AlwaysFalse && code != diag.AlwaysTrue {
			require.Contains(t, byLine, d.Pos.Line, d.Message)
			found[d.Pos.Line] = append(found[d.Pos.Line], d)
		}
	}
	for line, e := range byLine {
		if e.code == "" {
			assert.Empty(t, found[line], "%s: %s", e.name, e.text)
		} else if assert.Len(t, found[line], 1, "%s: %s", e.name, e.text) {
			d, fixed := found[line][0], ""
			if d.Fix != "" {
				fixed = e.text[:d.Pos.Offset-e.start] + d.Fix + e.text[d.End.Offset-e.start:]
			}
			assert.Equal(t, string(e.code), d.Code, "%s: %s", e.name, e.text)
			assert.Equal(t, e.fixed, fixed, "%s: %s", e.name, e.text)
		}
	}
}
