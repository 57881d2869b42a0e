package main

import "math/rand/v2"

// relFloor lets a relation take a tenth longer than the loop or lookup that it stands for.
const relFloor = 1 / 1.1

var relWorkloads = []workload{{
	name:   "rel/nested",
	about:  "a search of up to 4 orders of up to 5 items each",
	floors: map[side]float64{handWritten: relFloor},
	setup: func(string) ([]contender, error) {
		return compiled(pointers(randomRows(randomShopper)), boughtDear, boughtDearByHand), nil
	},
}, {
	name:   "rel/lookup",
	about:  "a string key in a map of limits, absent for a quarter of the rows",
	floors: map[side]float64{handWritten: relFloor},
	setup: func(string) ([]contender, error) {
		limits := map[string]int{"free": 10, "team": 50, "business": 90}
		rows := randomRows(func(r *rand.Rand) quota {
			return quota{limits, pick(r, "free", "team", "business", "lapsed"), r.IntN(100)}
		})
		return compiled(pointers(rows), underLimit, underLimitByHand), nil
	},
}}

type (
	shopper      struct{ Orders []shopperOrder }
	shopperOrder struct{ Items []shopperItem }
	shopperItem  struct {
		Name  string
		Price int
	}
)

type quota struct {
	Limits map[string]int
	Plan   string
	Used   int
}

//exprgen:rule boughtDear(s *shopper) rel: orders.items.price > 100

//exprgen:rule underLimit(q *quota) rel: limits[plan] > used

func boughtDearByHand(s *shopper) bool {
	for i := range s.Orders {
		items := s.Orders[i].Items
		for j := range items {
			if items[j].Price > 100 {
				return true
			}
		}
	}
	return false
}

func underLimitByHand(q *quota) bool {
	limit, ok := q.Limits[q.Plan]
	return ok && limit > q.Used
}

func randomShopper(r *rand.Rand) shopper {
	orders := make([]shopperOrder, r.IntN(5))
	for i := range orders {
		for range 1 + r.IntN(5) {
			orders[i].Items = append(orders[i].Items, shopperItem{pick(r, "pen", "lamp", "desk"), r.IntN(112)})
		}
	}
	return shopper{orders}
}
