package dialecttest

import "testing"

var track = subject{row: "*rows.Track", rows: "rows.Tracks[:1]"}

var milvusKnown = table{
	holds: lines(`
		plays == 12 ; 11 < plays ; plays < Year ; 1 < plays <= 12 ; 13 > plays >= 12 ; gain == 0.1 ; live == true ; live
		plays == 25 / 2 ; plays == 60 / 10 * 2 ; plays == 48 / (1 + 3) ; plays == 2 + 5 * 2 ; plays == 25 % 13 ; plays == +12
		plays == 2 ** 3 ** 2 - 52 ; plays == -2 ** 2 * 3 ; gain < 2 ** -1 ; plays % 5 == 2 ; Year * 1000 == 1999000
		plays in [1, 6 * 2] ; plays not in [] ; plays IN [12] AND NOT (Year < 0) ; !(plays < 1) && live ; not plays > 20
		plays == 12 || plays == 1 && plays == 2 ; title == '50% Blue' ; title like "50\\% B_ue" ; title LIKE "%Blue"
		rank is null ; plays is not null ; rank > 1 or live ; not (rank > 1 and plays == 0)
		info["bpm"] == 120 ; info["moods"][0] == "calm" ; info["disc"]["no"] + 1 == 2 ; exists info["key"] ; info["key"] in [1, "C"]
		json_contains(info["moods"], 2) ; json_contains_all(info["moods"], [2, "calm"]) ; json_contains_any(info["moods"], [9, 2])
		beats[1] == 4 ; beats == [3, 4] ; array_length(beats) == 2 ; ARRAY_CONTAINS(beats, 3) ; array_contains_all(beats, [4, 3])
		label == "indie" ; $meta["label"] == "indie" ; $meta["plays"] == 0
		starts_with(title, "50%") ; starts_with(info["key"], "C") ; starts_with(title, title) ; not empty(title)
		added == ISO '2023-01-31T23:00:00Z' ; ISO '2023-02-01 00:00:00+02' < added ; added + INTERVAL 'P1M' == ISO '2023-03-03T23:00:00Z'
		added - INTERVAL 'P1Y1DT25H1M1S' == ISO '2022-01-29T21:58:59Z' ; added + INTERVAL 'P400Y' == ISO '2423-01-31T23:00:00Z'`),
	fails: lines(`
		plays != 12 ; 1 < plays < 12 ; plays in [] ; title like "%blue" ; title like "5\\%%" ; rank is not null ; exists info["gone"]
		rank > 1 and plays == 0 ; array_contains_any(beats, [1, 2]) ; array_contains_all(beats, [3, 5]) ; beats == [4, 3]
		starts_with(title, "5_") ; empty(title) ; title like "%\xff%" ; added + INTERVAL 'PT1H' > ISO '2023-02-01T00:00:00Z'`),
}

var milvusUnknown = lines(`
	rank == 1 ; rank != 1 ; rank + 1 > 0 ; rank in [1] ; rank in [] ; 0 < rank < 5 ; rank < plays ; album like "%"
	rank > 1 and live ; rank > 1 or plays == 0 ; beats[2] == 0 ; gone == 1
	info["gone"] != 1 ; info["none"] == 1 ; info["key"] > 1 ; info["bpm"] like "%" ; info["moods"][5] == 1
	info["key"] in [1, "D"] ; json_contains(info["key"], "C") ; array_length(info["key"]) == 1
	empty(album) ; starts_with(album, "") ; starts_with(title, album) ; empty(info["bpm"]) ; album like "\xff%"
	pulled + INTERVAL 'P1D' != ISO '2023-01-01T00:00:00Z'`)

var milvusParameters = table{
	holds: lines(`plays > {plays} ; plays in {ids} ; title like "5%" and title != {word} ; gain == {level} ; array_contains_any(beats, {ids})`),
	fails: lines(`plays == {plays} ; plays not in {ids} ; array_contains_all(beats, {ids}) ; rank not in {ids} ; info["key"] not in {ids}`),
}

func TestMilvusRules(t *testing.T) {
	t.Parallel()
	withParameters := track
	withParameters.params, withParameters.args = ", plays int, ids []int64, word string, level float64", `, 5, []int64{4, 12}, "x", 0.1`
	probes := append(milvusKnown.on(track), milvusParameters.on(withParameters)...)
	for _, text := range milvusKnown.fails {
		probes = append(probes, probe{track, "not (" + text + ")", "T"})
	}
	for _, text := range milvusUnknown {
		probes = append(probes, probe{track, text, "F"}, probe{track, "not (" + text + ")", "F"})
	}
	run(t, "milvus", append(probes, probe{track, "", "T"}))
}
