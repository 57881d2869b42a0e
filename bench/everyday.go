package main

import (
	"math/rand/v2"
	"slices"
	"strings"
	"time"
)

// exactFloor allows for the checks that make arithmetic exact, which Go's does without.
const exactFloor = 0.8

var everydayWorkloads = slices.Concat(
	onBothRows("everyday/product", "price * count + fee > 40000, exact on int64, against Go's, which wraps",
		exactFloor, costly, costlyByHand, randomOrderLine),
	onBothRows("everyday/sum", "a sum of such products over a slice",
		exactFloor, costlyBasket, costlyBasketByHand, randomBasket),
	onBothRows("everyday/quotient", "fee * 100 / price > 20, likewise",
		exactFloor, steepFee, steepFeeByHand, randomOrderLine),
	onBothRows("everyday/age", "now - placed > 72h",
		parity, overdue, overdueByHand, randomShipment),
	onBothRows("everyday/ilike", "ilike with no wildcard, against strings.EqualFold",
		parity, isPending, isPendingByHand, randomTicket),
)

// onBothRows measures a rule on predictable rows and on unpredictable ones.
// The function row makes one that passes the rule, or one that fails it.
func onBothRows[T any](name, about string, floor float64, ours, byHand func(*T) bool, row func(r *rand.Rand, passes bool) T) []workload {
	oneIn := func(n int) func(*rand.Rand) T {
		return func(r *rand.Rand) T { return row(r, r.IntN(n) == 0) }
	}
	return []workload{
		againstHand(name+"-unpredictable", about+"; true for half the rows", ours, byHand, oneIn(2)).withFloor(handWritten, floor),
		againstHand(name+"-predictable", "the same, true for 1% of the rows", ours, byHand, oneIn(100)).withFloor(handWritten, floor),
	}
}

// between returns a number from low up to, but not including, high.
func between(r *rand.Rand, low, high int64) int64 { return low + r.Int64N(high-low) }

type orderLine struct {
	Price, Count, Fee int64
}

//exprgen:rule costly(l *orderLine): price * count + fee > 40000

func costlyByHand(l *orderLine) bool {
	return l.Price*l.Count+l.Fee > 40000
}

//exprgen:rule steepFee(l *orderLine): fee * 100 / price > 20

// A rule does not panic on a zero price, so neither may its rival.
func steepFeeByHand(l *orderLine) bool {
	return l.Price != 0 && l.Fee*100/l.Price > 20
}

// randomOrderLine passes both rules or neither. Nothing overflows, or the contenders would disagree.
func randomOrderLine(r *rand.Rand, passes bool) orderLine {
	price := between(r, 1000, 3000)
	if passes {
		return orderLine{price, between(r, 41, 80), between(r, price/4, price)}
	}
	return orderLine{price, between(r, 1, 13), between(r, 0, price/5)}
}

type basket struct{ Lines []orderLine }

//exprgen:rule costlyBasket(b *basket): sum(l in lines: l.price * l.count) > 160000

func costlyBasketByHand(b *basket) bool {
	var total int64
	for i := range b.Lines {
		total += b.Lines[i].Price * b.Lines[i].Count
	}
	return total > 160000
}

// randomBasket always has four lines, so that the end of the loop does not make predictable rows unpredictable.
func randomBasket(r *rand.Rand, passes bool) basket {
	lines := make([]orderLine, 4)
	for i := range lines {
		lines[i] = randomOrderLine(r, passes)
	}
	return basket{lines}
}

// A shipment carries the time of asking, so that what is measured is not the clock.
type shipment struct{ Now, Placed time.Time }

//exprgen:rule overdue(s *shipment): now - placed > 72h

func overdueByHand(s *shipment) bool {
	return s.Now.Sub(s.Placed) > 72*time.Hour
}

func randomShipment(r *rand.Rand, passes bool) shipment {
	now := time.Unix(between(r, 1.7e9, 1.8e9), r.Int64N(1e9))
	age := time.Duration(r.Int64N(int64(72 * time.Hour)))
	if passes {
		age += 73 * time.Hour
	}
	return shipment{now, now.Add(-age)}
}

type ticket struct{ Status string }

//exprgen:rule isPending(t *ticket): status ilike "pending"

func isPendingByHand(t *ticket) bool {
	return strings.EqualFold(t.Status, "pending")
}

func randomTicket(r *rand.Rand, passes bool) ticket {
	if passes {
		return ticket{pick(r, "pending", "Pending", "PENDING")}
	}
	return ticket{pick(r, "shipped", "Open", "CANCELLED", "returned")}
}
