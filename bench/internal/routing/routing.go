// Package routing makes seeded alert rules and the events that they route.
package routing

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// SmallSet and LargeSet are the sizes of set that are measured.
const (
	SmallSet = 1_000
	LargeSet = 10_000
)

// With this many values an event matches between one and two of 1,000 [Rules],
// and few rules share a threshold.
const (
	serviceCount = 32
	maxLatency   = 1_000_000
)

var (
	regions  = []string{"us-east", "us-west", "eu-west", "eu-central", "ap-south", "ap-northeast"}
	statuses = []int{200, 301, 404, 429, 500, 503}
)

// An Event is a request that has been served.
type Event struct {
	Service string `json:"App"` // quamina takes fields in the order of their names, and gains from the most selective first
	Region  string
	Status  int
	Latency int
}

// A Rule accepts a latency from Low up to High, and those of Service, Region and Status that are not zero.
type Rule struct {
	Service, Region   string
	Status, Low, High int
}

// Rules returns the same n rules on every run. All test the service and the region, and half the status too.
func Rules(n int) []Rule {
	r, rules := rand.New(rand.NewPCG(3, 4)), make([]Rule, n)
	for i := range rules {
		e := randomEvent(r)
		low := e.Latency / 2
		rules[i] = Rule{e.Service, e.Region, e.Status * r.IntN(2), low, low + 1 + r.IntN(maxLatency)}
	}
	return rules
}

// MixedRules is like [Rules], but each rule tests any two of the three fields, or all of them.
// No field is in every rule, so an index cannot start from just one.
func MixedRules(n int) []Rule {
	r, rules := rand.New(rand.NewPCG(7, 8)), Rules(n)
	for i := range rules {
		rule := &rules[i]
		rule.Status = statuses[r.IntN(len(statuses))]
		switch r.IntN(4) {
		case 0:
			rule.Service = ""
		case 1:
			rule.Region = ""
		case 2:
			rule.Status = 0
		}
	}
	return rules
}

// Events returns the same n events on every run.
func Events(n int) []Event {
	r, events := rand.New(rand.NewPCG(5, 6)), make([]Event, n)
	for i := range events {
		events[i] = randomEvent(r)
	}
	return events
}

func randomEvent(r *rand.Rand) Event {
	return Event{
		Service: fmt.Sprint("service-", r.IntN(serviceCount)),
		Region:  strings.Clone(regions[r.IntN(len(regions))]), // as if decoded, so that no comparison stops at equal pointers
		Status:  statuses[r.IntN(len(statuses))],
		Latency: r.IntN(maxLatency),
	}
}

// InRange reports whether the rule accepts e's latency.
func (r *Rule) InRange(e *Event) bool {
	return e.Latency >= r.Low && e.Latency < r.High
}

func (r *Rule) accepts(e *Event) bool {
	return (r.Service == "" || r.Service == e.Service) &&
		(r.Region == "" || r.Region == e.Region) &&
		(r.Status == 0 || r.Status == e.Status) &&
		r.InRange(e)
}

// Check returns an error unless all appends the numbers, from 1, of just the rules that accept each event.
func Check[R ~int](rules []Rule, events []Event, all func([]R, *Event) []R) error {
	for i := range events {
		e := &events[i]
		var want []R
		for j := range rules {
			if rules[j].accepts(e) {
				want = append(want, R(j+1))
			}
		}
		if got := all(nil, e); !slices.Equal(got, want) {
			return fmt.Errorf("event %d matches %v, not %v", i, want, got)
		}
	}
	return nil
}
