package main

import (
	"encoding/json"
	"math/rand/v2"
	"strings"
)

var setWorkloads = []workload{{
	name:   "sets/sparse",
	about:  "300 sparse integers against a map, half of the rows members",
	floors: map[side]float64{handWritten: 6},
	setup:  againstMap(sparseIDRule, sparseID, func(r *rand.Rand) int64 { return r.Int64N(1e9) }),
}, {
	name:  "sets/dense",
	about: "the same, with 300 of 1,000 consecutive integers",
	setup: againstMap(denseIDRule, denseID, func(r *rand.Rand) int64 { return r.Int64N(3000) }),
}, {
	name:   "sets/strings8",
	about:  "8 strings of 4 to 16 bytes against a map, half of the rows members",
	floors: map[side]float64{handWritten: 3},
	setup:  againstMap(word8Rule, word8, randomSetWord),
}, {
	name:   "sets/strings64",
	about:  "the same, with 64 strings",
	floors: map[side]float64{handWritten: 3},
	setup:  againstMap(word64Rule, word64, randomSetWord),
}, {
	name:   "sets/strings500",
	about:  "the same, with 500 strings",
	floors: map[side]float64{handWritten: 3},
	setup:  againstMap(word500Rule, word500, randomSetWord),
}}

func randomSetWord(r *rand.Rand) string {
	letters := make([]byte, 4+r.IntN(13))
	for i := range letters {
		letters[i] = byte('a' + r.IntN(26))
	}
	return string(letters)
}

// againstMap races a rule of the form "v in [...]" against a map of its members.
func againstMap[T comparable](rule string, ours func(T) bool, other func(*rand.Rand) T) func(string) ([]contender, error) {
	return func(string) ([]contender, error) {
		var members []T
		if err := json.Unmarshal([]byte(strings.TrimPrefix(rule, "v in ")), &members); err != nil {
			return nil, err
		}
		set := make(map[T]struct{}, len(members))
		for _, member := range members {
			set[member] = struct{}{}
		}
		rows := randomRows(func(r *rand.Rand) T { return pick(r, pick(r, members...), other(r)) })
		return compiled(rows, ours, func(v T) bool {
			_, ok := set[v]
			return ok
		}), nil
	}
}
