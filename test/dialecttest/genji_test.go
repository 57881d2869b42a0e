package dialecttest

import (
	"slices"
	"testing"
)

var genjiConstants = table{
	holds: lines(`
		NULL = NULL ; NULL >= NULL ; NULL <= NULL ; 4 != NULL ; NULL IS NULL ; NOT NULL
		true > false ; 'x' > false ; {k: 0} = true ; [0] = true ; {} = [] = 0 = true
		2 + 3 * 4 = 14 ; 1 | 2 & 4 = 1 ; 2 ^ 3 ^ 2 = 3 ; 1 OR 0 AND 0 ; 9 < 8 < 5 ; (5 AND 'x') + 1 = 2
		.5 + 1. == 1.5 ; 010 = 10 ; 1 <> 2 ; [1, 2,] = (1, 2) ; (3) = 3 ; 3 in (3) ; 1 /* c */ = 1 -- c ; 1 # c
		1h = 60m ; 1us = 1000 ; 1µs = 1000ns ; 1s = 1000ms ; 9223372036854775808 = 9223372036854775809`),
	fails: lines(`NULL ; NULL != NULL ; NULL < NULL ; 4 > NULL ; '' ; [] ; {} ; 0.0 ; 4 != "x" ; {} <= {}`),
}

var genjiFields = table{
	holds: lines(`
		count ; label ; seal ; stops ; size ; wait ; sent ; extra ; NOT floor ; NOT inner
		floor = NULL ; floor <= NULL ; floor != 1 ; floor IS NULL ; count IS NOT NULL ; count IS 7.0 ; note IS NULL ; inner.w IS NULL
		paid = 9 ; paid = label ; paid > '' ; paid = size ; paid >= stops ; label > false
		label = 'Oslo' ; label < "oslo" ; seal = 'wax' ; seal > label ; count > weight ; serial > 9223372036854775807 ; serial = serial - 1
		size = {h: 3, w: 7} ; size = {w: count, h: 1 + 2} ; size != {w: 7} ; extra = {w: 7, h: 3} ; extra = size ; extra.h = 3
		stops = [4, count] ; stops > [4] ; stops < [5] ; stops > [3, 99, 99] ; [size, stops] = [{w: 7, h: 3}, [4, 7]]
		stops.1 = 7 ; stops[0] = 4 ; stops.2 IS NULL ; ` + "`size`.`w` = 7" + `
		count IN stops ; count IN [1, size.w] ; count NOT IN (1, 2) ; count NOT IN 7 ; (count IN floor) IS NULL ; (count NOT IN floor) IS NULL
		count / 2 = 3 ; count / 2.0 = 3.5 ; count / 0 IS NULL ; count % 0 IS NULL ; weight / 0 IS NULL ; weight % 2 = 0.5 ; floor + 1 IS NULL
		count-1 = 6 ; -count = -7 ; small + small = 200 ; paid + paid = 2 ; count & 5 = 5 ; count | 8 = 15 ; count ^ 1 = 6 ; (weight | 1) / 2 = 1.5
		count * 9223372036854775807 > 9223372036854775807 ; -9223372036854775808 - small * 100 < -9223372036854775808
		wait = 1h30m ; wait = 5400000000000 ; wait / 2 = 45m ; sent > '2021-01-01T00:00:00Z' ; extra + 1 IS NULL
		label LIKE 'os_O' ; label NOT LIKE 'x%' ; (count LIKE '7') IS NULL ; count BETWEEN 7 AND 8 ; paid aNd count`),
	fails: lines(`
		floor ; inner ; note ; floor < 1 ; floor >= 1 ; floor = false ; note = '' ; count IN 7 ; count NOT IN floor
		count != 'x' ; count < label ; stops != size ; size >= size ; size = {w: 7, d: 3} ; size = {w: 7, h: 3, d: 1}
		stops = [4] ; stops < [4, 'x'] ; count NOT LIKE '7' ; count BETWEEN 8 AND 9`),
}

// A nil slice or map is NULL, and so is not the empty array, blob or document.
var genjiZeros = table{
	holds: lines(`
		stops IS NULL ; seal IS NULL ; marks IS NULL ; extra IS NULL ; NOT sent ; size ; stops != [] ; seal != '' ; marks != {}
		(1 IN stops) IS NULL ; (seal LIKE '%') IS NULL ; [stops, seal] = [NULL, NULL] ; seal IN [NULL, 'a']
		extra = seal ; extra = stops ; extra = marks ; extra = inner ; extra = note ; [extra] = [seal]`),
	fails: lines(`
		label ; count ; stops = [] ; stops < [1] ; marks = {} ; seal = '' ; seal < 'a' ; seal = label ; seal = false
		1 NOT IN stops ; seal IN ['', 'a'] ; seal IN [''] ; seal LIKE '%' ; [stops] = [[]] ; stops IN [[], [1]]`),
}

func TestGenjiRules(t *testing.T) {
	t.Parallel()
	typed := subject{row: "*rows.Parcel", rows: "rows.Parcels[:1]"}
	dynamic := subject{row: "map[string]any", rows: "rows.Documents()[:1]"}
	run(t, "genji", slices.Concat(
		genjiConstants.on(typed), genjiFields.on(typed), genjiFields.on(dynamic),
		table{holds: lines(`absent IS NULL ; absent.a.0 IS NULL ; label + 1 IS NULL`)}.on(dynamic),
		genjiZeros.on(subject{row: typed.row, rows: "rows.Parcels[1:2]"}),
		genjiZeros.on(subject{row: dynamic.row, rows: "rows.Documents()[1:2]"}),
	))
}
