package main

var batchWorkloads = []workload{{
	name:   "batch/count-unpredictable",
	about:  "count the rows that pass three comparisons, each true for half of them",
	floors: map[side]float64{handWritten: 4},
	setup:  countReadings(evenLevels),
}, {
	name:   "batch/count-predictable",
	about:  "the same, with the first true for 1% of the rows",
	floors: map[side]float64{handWritten: 0.9},
	setup:  countReadings(rareLevels),
}}

//exprgen:rule overloaded(r *reading) batch: level < 50 and load >= 500 and score > 0.5

func countOverloadedByHand(rows []reading) int {
	count := 0
	for i := range rows {
		if r := &rows[i]; r.Level < 50 && r.Load >= 500 && r.Score > 0.5 {
			count++
		}
	}
	return count
}

func countReadings(levels int64) func(string) ([]contender, error) {
	return func(string) ([]contender, error) {
		rows := randomRows(readings(levels))
		return []contender{counter(generated, rows, overloadedCount), counter(handWritten, rows, countOverloadedByHand)}, nil
	}
}

// counter marks the answer whose index is the count, so that contenders agree only if their counts do.
//
//go:noinline
func counter[T any](s side, rows []T, count func([]T) int) contender {
	return contender{name: string(s), side: s, pass: func(answers []bool) error {
		answers[count(rows)%len(answers)] = true
		return nil
	}}
}
