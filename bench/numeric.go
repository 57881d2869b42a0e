package main

import "math/rand/v2"

var numericWorkloads = []workload{{
	name:   "numeric/unpredictable",
	about:  "three comparisons, each true for half the rows",
	floors: map[side]float64{handWritten: 2},
	setup:  readings(100),
}, {
	name:  "numeric/predictable",
	about: "the same, with the first true for 1% of the rows",
	setup: readings(5000),
}, {
	name:  "numeric/checked",
	about: "exact int64 arithmetic, against Go's, which wraps",
	setup: orderLines,
}}

type reading struct {
	Level, Load int64
	Score       float64
}

//exprgen:rule alarming(r *reading): level < 50 and load >= 500 and score > 0.5

func alarmingByHand(r *reading) bool {
	return r.Level < 50 && r.Load >= 500 && r.Score > 0.5
}

func readings(levels int64) func(string) ([]contender, error) {
	return func(string) ([]contender, error) {
		rows := randomRows(func(r *rand.Rand) reading { return reading{r.Int64N(levels), r.Int64N(1000), r.Float64()} })
		return compiled(pointers(rows), alarming, alarmingByHand), nil
	}
}

type orderLine struct {
	Price, Quantity, Shipping int64
}

//exprgen:rule costly(l *orderLine): price * quantity + shipping > 10_000

func costlyByHand(l *orderLine) bool {
	return l.Price*l.Quantity+l.Shipping > 10_000
}

// orderLines never overflow, or the two would disagree.
func orderLines(string) ([]contender, error) {
	rows := randomRows(func(r *rand.Rand) orderLine { return orderLine{r.Int64N(1000), r.Int64N(50), r.Int64N(100)} })
	return compiled(pointers(rows), costly, costlyByHand), nil
}
