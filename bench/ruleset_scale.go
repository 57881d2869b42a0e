package main

import (
	"fmt"

	"github.com/exprgen/exprgen/bench/internal/routing"
)

var ruleSetScaleWorkloads = []workload{{
	name:      "ruleset/10000",
	about:     "all matches of 10,000 rules that share two fields against 1,000, for an event; it has ten times the matches too",
	floors:    map[side]float64{smallerSet: 1 / 6.0},
	external:  true,
	maxRounds: 10,
	setup:     atBothSizes(newRoutingSet, scratchSet.matcher),
}, {
	name:      "ruleset/10000-build",
	about:     "generating and compiling those 10,000 rules against 1,000",
	floors:    map[side]float64{smallerSet: 1 / 12.0},
	external:  true,
	maxRounds: 3,
	setup:     atBothSizes(newRoutingSet, scratchSet.builder),
}}

const routingPackage = `package scratch

import "github.com/exprgen/exprgen/bench/internal/routing"

//exprgen:file "set.expr"

type Event = routing.Event
`

const routingProgram = `package main

import (
	"github.com/exprgen/exprgen/bench/internal/routing"
	"github.com/exprgen/exprgen/bench/scratch"
)

func main() { routing.PrintTime(%d, scratch.RouteAll) }
`

func newRoutingSet(dir string, rules int) (scratchSet, error) {
	return newScratchSet(dir, routingPackage, routing.RuleFile(routing.Rules(rules)), fmt.Sprintf(routingProgram, rules))
}
