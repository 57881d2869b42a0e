package typecheck

import (
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// call is a rule's use of a function, which may be another rule.
type call struct {
	fn *types.Func
	at syntax.Node
}

// maxRuleCalls bounds the calls of other rules that one evaluation can make,
// loops aside. Rules that each call the next twice double it at every step.
const maxRuleCalls = 1_000_000

// callGraph finds the rules that would never return, or not in useful time.
type callGraph struct {
	rules map[*types.Func]*checker
	cost  map[*checker]int // of the rules that are done
	stack []*checker
	depth map[*checker]int // place on the stack, from 1
}

func checkCallGraph(checkers []*checker) {
	g := &callGraph{rules: map[*types.Func]*checker{}, cost: map[*checker]int{}, depth: map[*checker]int{}}
	for _, c := range checkers {
		g.rules[c.rule.Func] = c
	}
	for _, c := range checkers {
		g.visit(c)
	}
}

// visit returns how many rules one evaluation of c's can run, itself included.
func (g *callGraph) visit(c *checker) int {
	if cost, done := g.cost[c]; done {
		return cost
	}
	g.stack = append(g.stack, c)
	g.depth[c] = len(g.stack)
	cost := 1
	for _, call := range c.calls {
		if callee := g.rules[call.fn]; g.depth[callee] > 0 {
			c.errorf(call.at, diag.Cycle, "rules call each other in a cycle: %s", g.cycleFrom(callee))
		} else if callee != nil {
			cost += g.visit(callee)
		}
		if cost > maxRuleCalls {
			c.errorf(c.rule.Expr, diag.Limit, "%s calls other rules more than %d times in one evaluation", c.rule.Func.Name(), maxRuleCalls)
			cost = 0 // its callers are not at fault
			break
		}
	}
	g.stack, g.depth[c], g.cost[c] = g.stack[:len(g.stack)-1], 0, cost
	return cost
}

func (g *callGraph) cycleFrom(start *checker) string {
	var names []string
	for _, c := range append(slices.Clone(g.stack[g.depth[start]-1:]), start) {
		names = append(names, c.rule.Func.Name())
	}
	return strings.Join(names, " -> ")
}
