package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/vm"
	"quamina.net/go/quamina"

	"github.com/exprgen/exprgen/bench/internal/routes"
	"github.com/exprgen/exprgen/bench/internal/routing"
)

var ruleSetWorkloads = []workload{{
	name:   "ruleset/1000",
	about:  "all matches of 1,000 rules that each test a different two or three of three fields for equality, and a range; quamina also parses JSON, and Go tests its ranges",
	size:   routedEvents,
	floors: map[side]float64{handWritten: 30},
	setup:  routers,
}}

const (
	routedEvents = 1 << 14 // each takes several unpredictable branches
	sampleEvents = 1 << 9  // for what is too slow to see them all: expr, and checking whole lists of matches
)

func routers(string) ([]contender, error) {
	rules, events := routing.MixedRules(routing.SmallSet), routing.Events(routedEvents)
	viaExpr, exprErr := exprRouter(rules)
	viaQuamina, quaminaErr := quaminaRouter(rules, events)
	if err := errors.Join(exprErr, quaminaErr); err != nil {
		return nil, err
	}
	ours, oursErr := router(generated, rules, events, routes.RouteAll)
	byHand, byHandErr := router(handWritten, rules, events, routes.ByHand)
	interpreted, exprErr := router(interpreter, rules, events[:sampleEvents], viaExpr)
	interpreted.name = "expr, struct"
	automaton, quaminaErr := router(jsonMatcher, rules, events, viaQuamina)
	return []contender{ours, byHand, interpreted, automaton}, errors.Join(oursErr, byHandErr, exprErr, quaminaErr)
}

// router answers whether an event has any match, having found them all. Like perRow, it is kept out of line.
//
//go:noinline
func router[R ~int](s side, rules []routing.Rule, events []routing.Event, all func([]R, *routing.Event) []R) (contender, error) {
	if err := routing.Check(rules, events[:sampleEvents], all); err != nil {
		return contender{}, fmt.Errorf("%s: %w", s, err)
	}
	dst := make([]R, 0, len(rules))
	return contender{name: string(s), side: s, size: len(events), pass: func(answers []bool) error {
		for i := range events {
			answers[i] = len(all(dst, &events[i])) > 0
		}
		return nil
	}}, nil
}

// noAnswer is what a peer's failure appends. No rule has this number, so checking fails.
const noAnswer = -1

// exprRouter makes one program of all the rules, so that the machine starts once for an event.
func exprRouter(rules []routing.Rule) (func([]int, *routing.Event) []int, error) {
	conditions := convert(rules, func(r *routing.Rule) string { return r.Condition("") })
	program, err := expr.Compile("["+strings.Join(conditions, ",")+"]", expr.Env(&routing.Event{}), expr.MaxNodes(0))
	var machine vm.VM
	return func(dst []int, e *routing.Event) []int {
		out, err := machine.Run(program, e)
		if err != nil {
			return append(dst, noAnswer)
		}
		for i, holds := range out.([]any) {
			if holds == true {
				dst = append(dst, i+1)
			}
		}
		return dst
	}, err
}

// quaminaRouter gives quamina the equality tests. It has no ranges, so Go tests
// them on the few rules that it returns. Events are encoded before the clock starts.
func quaminaRouter(rules []routing.Rule, events []routing.Event) (func([]int, *routing.Event) []int, error) {
	q, err := quaminaOf(rules)
	if err != nil {
		return nil, err
	}
	encoded := make(map[*routing.Event][]byte, len(events))
	for i := range events {
		if encoded[&events[i]], err = json.Marshal(events[i]); err != nil {
			return nil, err
		}
	}
	return func(dst []int, e *routing.Event) []int {
		matches, err := q.MatchesForEvent(encoded[e])
		if err != nil {
			return append(dst, noAnswer)
		}
		for _, match := range matches {
			for _, i := range *match.(*[]int) {
				if rules[i].InRange(e) {
					dst = append(dst, i+1)
				}
			}
		}
		slices.Sort(dst)
		return dst
	}, nil
}

// quaminaOf adds one pattern for all the rules that have the same equality tests, named by a pointer to their indices.
func quaminaOf(rules []routing.Rule) (*quamina.Quamina, error) {
	sharing := map[string][]int{}
	for i, r := range rules {
		var fields []string
		if r.Service != "" {
			fields = append(fields, fmt.Sprintf(`"App": [%q]`, r.Service))
		}
		if r.Region != "" {
			fields = append(fields, fmt.Sprintf(`"Region": [%q]`, r.Region))
		}
		if r.Status != 0 {
			fields = append(fields, fmt.Sprintf(`"Status": [%d]`, r.Status))
		}
		pattern := strings.Join(fields, ", ")
		sharing[pattern] = append(sharing[pattern], i)
	}
	q, err := quamina.New()
	if err != nil {
		return nil, err
	}
	for pattern, indices := range sharing {
		if err := q.AddPattern(&indices, "{"+pattern+"}"); err != nil {
			return nil, err
		}
	}
	return q, nil
}
