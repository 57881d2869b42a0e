package main

import "math/rand/v2"

// dialectFloor lets a dialect take a tenth longer than the default language.
const dialectFloor = 1 / 1.1

var dialectWorkloads = []workload{{
	name:   "milvus/typed",
	about:  "a range, a list, a string and arithmetic, on struct fields",
	floors: map[side]float64{defaultLanguage: dialectFloor},
	setup:  listings(offeredInMilvus),
}, {
	name:   "genji/typed",
	about:  "the same rule on the same rows",
	floors: map[side]float64{defaultLanguage: dialectFloor},
	setup:  listings(offeredInGenji),
}, {
	name:   "genji/two-keys",
	about:  "an integer and a string in a map[string]any",
	floors: map[side]float64{interpreter: 2.5},
	setup:  documents(eligibleInGenji),
}}

type listing struct {
	City         string
	Rooms        int32
	Rent, Rating int64
}

//exprgen:rule offered(l *listing): 500 <= Rent < 1500 and Rooms in [2, 3, 5] and (City == "Oslo" or Rating * 2 > 7)

//exprgen:rule offeredInMilvus(l *listing) milvus: 500 <= Rent < 1500 && Rooms in [2, 3, 5] && (City == "Oslo" || Rating * 2 > 7)

//exprgen:rule offeredInGenji(l *listing) genji: rent >= 500 AND rent < 1500 AND rooms IN (2, 3, 5) AND (city = 'Oslo' OR rating * 2 > 7)

//exprgen:rule eligibleInGenji(doc map[string]any) genji: age >= 18 AND country = 'DE'

func listings(inDialect func(*listing) bool) func(string) ([]contender, error) {
	return func(string) ([]contender, error) {
		rows := pointers(randomRows(func(r *rand.Rand) listing {
			return listing{pick(r, "Oslo", "Rome", "Lisbon"), 1 + r.Int32N(6), r.Int64N(2000), r.Int64N(6)}
		}))
		return []contender{perRow(generated, rows, inDialect), perRow(defaultLanguage, rows, offered)}, nil
	}
}
