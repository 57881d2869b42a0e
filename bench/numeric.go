package main

import "math/rand/v2"

var numericWorkloads = []workload{
	againstHand("numeric/unpredictable", "three comparisons, each true for half the rows",
		alarming, alarmingByHand, readings(evenLevels)),
	againstHand("numeric/predictable", "the same, with the first true for 1% of the rows",
		alarming, alarmingByHand, readings(rareLevels)),
	againstHand("numeric/branchless-unpredictable", "the unpredictable rows, with the option branchless",
		alarmingBranchless, alarmingByHand, readings(evenLevels)).withFloor(handWritten, 2),
	// This has no floor: it shows what the option costs where it does not belong.
	againstHand("numeric/branchless-predictable", "the predictable rows, with the option branchless",
		alarmingBranchless, alarmingByHand, readings(rareLevels)).withFloor(handWritten, 0),
}

// Among this many levels, those below 50 are half, or 1%.
const (
	evenLevels = 100
	rareLevels = 5000
)

type reading struct {
	Level, Load int64
	Score       float64
}

//exprgen:rule alarming(r *reading): level < 50 and load >= 500 and score > 0.5

//exprgen:rule alarmingBranchless(r *reading) branchless: level < 50 and load >= 500 and score > 0.5

func alarmingByHand(r *reading) bool {
	return r.Level < 50 && r.Load >= 500 && r.Score > 0.5
}

func readings(levels int64) func(*rand.Rand) reading {
	return func(r *rand.Rand) reading { return reading{r.Int64N(levels), r.Int64N(1000), r.Float64()} }
}
