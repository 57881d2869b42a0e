package main

import (
	"math/rand/v2"

	"cel.dev/cel-go/cel"
)

var dynamicWorkloads = []workload{{
	name:   "dynamic/two-keys",
	about:  "an integer and a string in a map[string]any",
	floors: map[side]float64{interpreter: 2.5},
	setup:  documents(eligible),
}}

//exprgen:rule eligible(doc map[string]any)
const eligibleRule = `age >= 18 && country == "DE"`

// eligibleByHand knows the values' types, where the rule takes any kind of number.
func eligibleByHand(doc map[string]any) bool {
	age, ok := doc["age"].(int)
	return ok && age >= 18 && doc["country"] == "DE"
}

// documents takes eligibleRule as compiled from any language.
func documents(ours func(map[string]any) bool) func(string) ([]contender, error) {
	return func(string) ([]contender, error) {
		rows := randomRows(func(r *rand.Rand) map[string]any {
			return map[string]any{"age": r.IntN(36), "country": pick(r, "DE", "FR")}
		})
		peers, err := interpreters(eligibleRule, []variable{{"age", cel.IntType}, {"country", cel.StringType}}, rows, nil)
		return append(compiled(rows, ours, eligibleByHand), peers...), err
	}
}
