package main

import (
	"math/rand/v2"

	"cel.dev/cel-go/cel"
)

var filterWorkloads = []workload{{
	name:   "filter/codes",
	about:  "two string and two integer tests, on strings of one length",
	floors: map[side]float64{handWritten: parity},
	setup:  bookings(promoted, originCodes, countryCodes),
}, {
	name:   "filter/mixed",
	about:  "the same, on strings of mixed length",
	floors: map[side]float64{handWritten: parity},
	setup:  bookings(promoted, []string{"MOW", "Oslo", "Berlin", "LED"}, []string{"RU", "Norway", "DE", "USA"}),
}, {
	name:   "filter/branchless",
	about:  "the first with the option branchless; its rows are unpredictable",
	floors: map[side]float64{handWritten: 2, interpreter: 20},
	setup:  bookings(promotedBranchless, originCodes, countryCodes),
}}

var (
	originCodes  = []string{"MOW", "LED", "BER", "PAR"}
	countryCodes = []string{"RU", "DE", "FR", "US"}
)

type booking struct {
	Origin, Country string
	Value, Adults   int
}

//exprgen:rule promoted(b *booking)
const promotedRule = `(Origin == "MOW" || Country == "RU") && (Value >= 100 || Adults == 1)`

//exprgen:rule promotedBranchless(b *booking) branchless: (Origin == "MOW" || Country == "RU") && (Value >= 100 || Adults == 1)

func promotedByHand(b *booking) bool {
	return (b.Origin == "MOW" || b.Country == "RU") && (b.Value >= 100 || b.Adults == 1)
}

func bookings(ours func(*booking) bool, origins, countries []string) func(string) ([]contender, error) {
	return func(string) ([]contender, error) {
		rows := randomRows(func(r *rand.Rand) booking {
			return booking{pick(r, origins...), pick(r, countries...), r.IntN(200), 1 + r.IntN(4)}
		})
		vars := []variable{{"Origin", cel.StringType}, {"Country", cel.StringType}, {"Value", cel.IntType}, {"Adults", cel.IntType}}
		maps := convert(rows, func(b *booking) map[string]any {
			return map[string]any{"Origin": b.Origin, "Country": b.Country, "Value": b.Value, "Adults": b.Adults}
		})
		peers, err := interpreters(promotedRule, vars, maps, convert(rows, func(b *booking) any { return b }))
		return append(compiled(pointers(rows), ours, promotedByHand), peers...), err
	}
}
