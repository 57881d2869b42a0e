package jsonshape

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// search is a loop that is sure to pass over some elements, as exists(x in items: x.price > 100)
// does over the cheap ones. Those need not be stored. The zero search needs every element.
type search struct {
	ir.Loop
	test *ir.Expr // an element that fails it has no effect; it can be evaluated as soon as the element is read

	stopsAtFirst bool // no element has an effect after the first that passes
}

// searchOf returns what is known of the elements that an OpExists or an OpEach passes over.
func (t *tracer) searchOf(e *ir.Expr) search {
	if e.Op != ir.OpExists && e.Op != ir.OpEach || e.Calls {
		return search{}
	}
	loop, cond := e.Loop(), e.Body()
	if !ir.HasKeys(loop.Over.Type) && loop.Key != nil && cond.Uses(loop.Key) { // dropping an element would move the next
		return search{}
	}
	if e.Op == ir.OpEach {
		if cond.Op != ir.OpWhere {
			return search{}
		}
		cond = cond.Args[0]
	}
	isKnownLater := func(v *ir.Var) bool { return v != loop.Elem && v != loop.Key && !slices.Contains(t.params, v) }
	terms := ir.Terms(ir.OpAnd, cond)
	early := slices.DeleteFunc(slices.Clone(terms), func(term *ir.Expr) bool { return slices.ContainsFunc(ir.FreeVars(term), isKnownLater) })
	if len(early) == 0 {
		return search{}
	}
	return search{Loop: loop, test: ir.And(early...), stopsAtFirst: e.Op == ir.OpExists && len(early) == len(terms)}
}

func (u *use) addSearch(s search) {
	if s.test == nil {
		u.needsEveryOne = true
	} else {
		u.searches = append(u.searches, s)
	}
}

// maxTests is as many as rawjson.Search takes. A set with more would spend longer on them than on storing each element.
const maxTests = 64

// sift makes the shape of a slice or a map drop the elements that no rule needs, if there can be such.
func (s *shaper) sift(shape *ir.Shape, u *use) {
	if s.writes || u.wholeAt != nil || u.needsEveryOne || len(u.searches) == 0 || len(u.searches) > maxTests {
		return
	}
	first := u.searches[0]
	sieve := &ir.Sieve{Elem: &ir.Var{Name: first.Elem.Name, Type: types.NewPointer(shape.Elem.Type)}}
	if m, isMap := shape.Type.Underlying().(*types.Map); isMap {
		sieve.Key = &ir.Var{Name: first.Key.Name, Type: m.Key()}
	}
	for _, loop := range u.searches {
		test := loop.testOn(sieve)
		if !slices.ContainsFunc(sieve.Tests, func(other *ir.Expr) bool { return other.ID() == test.ID() }) {
			sieve.Tests = append(sieve.Tests, test)
		}
	}
	shape.Sieve, shape.Reading = sieve, ir.ReadSearch
	if sieve.Key != nil {
		shape.Reading = ir.ReadFilterMap
	} else if slices.ContainsFunc(u.searches, func(loop search) bool { return !loop.stopsAtFirst }) {
		shape.Reading = ir.ReadFilter
	}
	if shape.Reading != ir.ReadSearch {
		sieve.Tests = []*ir.Expr{ir.Or(sieve.Tests...)}
	}
}

// testOn returns the test in terms of a sieve's variables.
func (s search) testOn(sieve *ir.Sieve) *ir.Expr {
	elem := ir.Target(sieve.Elem.Ref())
	if s.Elem.Type == ir.ValueType {
		elem = ir.ValueOf.Of(elem)
	}
	test := ir.Substitute(s.test, s.Elem.Ref(), elem)
	if sieve.Key != nil {
		test = ir.Substitute(test, s.Key.Ref(), sieve.Key.Ref())
	}
	return test
}
