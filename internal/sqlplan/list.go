package sqlplan

import (
	"go/types"
	"net/netip"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// This file has the tests against lists that Go knows: literals, and loops over parameters.

// gatherLists turns x == a or x == b back into x in [a, b], and likewise their negations under an and.
func (t *translator) gatherLists(op ir.Op, terms []*ir.Expr) (gathered []*ir.Expr) {
	type list struct {
		index   int
		subject *ir.Expr
		members []*ir.Expr
	}
	lists := map[ir.ID]*list{}
	for _, term := range terms {
		test := term
		if op == ir.OpAnd && term.Op == ir.OpNot {
			test = term.Args[0]
		}
		if (test == term) != (op == ir.OpOr) || !t.isListable(test) {
			gathered = append(gathered, term)
			continue
		}
		id := test.Args[0].ID()
		if lists[id] == nil {
			lists[id] = &list{index: len(gathered), subject: test.Args[0]}
			gathered = append(gathered, term)
		}
		lists[id].members = append(lists[id].members, test.Args[1])
	}
	for _, l := range lists {
		if len(l.members) == 1 {
			continue
		}
		if gathered[l.index] = ir.In(l.subject, l.members); op == ir.OpAnd {
			gathered[l.index] = ir.Not(gathered[l.index])
		}
	}
	return gathered
}

func (t *translator) isListable(test *ir.Expr) bool {
	if test.Op != ir.OpEq || !test.Args[1].IsConst() || test.Calls || t.isGo(test) {
		return false
	}
	subject := test.Args[0]
	return ir.IsString(subject.Type) || ir.IsNumber(subject.Type) && subject.Builtin != ir.Elapsed
}

// maxSpelledList is the length up to which a list of constants is written out. A longer one is one argument.
const maxSpelledList = 32

func (t *translator) inConstants(x *ir.Expr, set []*ir.Expr) cond {
	if ir.IsAddress(x.Type) {
		return t.inNetworks(t.scalar(x), set)
	}
	literals := make([]string, len(set))
	isPlain := len(set) <= maxSpelledList
	if ir.IsString(x.Type) {
		for i, member := range set {
			spelled, ok := literal(member)
			literals[i], isPlain = spelled, isPlain && ok
		}
		return t.byLabel(t.scalar(x), true, func(v value) cond {
			switch {
			case isPlain && v.form == text:
				return and(v.present, among(v.sql, literals), among(t.binary(v), literals))
			case isPlain && v.form == derivedText:
				return and(v.present, among(t.binary(v), literals))
			}
			return chosenBy(v, build("InTexts", t.operand(v), listOf(ir.StringType, set)))
		})
	}
	bounds, isExact := exactBounds(set[0])
	for i, member := range set {
		more, ok := exactBounds(member)
		if isExact = isExact && ok; isExact {
			bounds, literals[i] = bounds.Union(more), more.Lo.String()
		}
	}
	v := t.numberForList(x, bounds, isExact)
	switch isExact = isExact && int64Range.Contains(bounds); {
	case isExact && isPlain && v.form == integer:
		return and(v.present, among(v.sql, literals))
	case isExact:
		return chosenBy(v, build("InIntegers", t.operand(v), listOf(ir.Int64Type, set)))
	}
	return chosenBy(v, build("InNumbers", t.operand(v), listOf(ir.NumType, set)))
}

func (t *translator) numberForList(x *ir.Expr, bounds ir.Interval, isExact bool) value {
	v := t.scalar(ir.Unwidened(x))
	if v.present = t.isNumber(v); v.form == integer {
		return t.forComparison(v, bounds, isExact)
	}
	return v
}

func listOf(elem types.Type, constants []*ir.Expr) *ir.Expr {
	members := make([]*ir.Expr, len(constants))
	for i, c := range constants {
		members[i] = ir.Convert(c, elem)
	}
	return ir.Composite(types.NewSlice(elem), members)
}

func (t *translator) inNetworks(v value, set []*ir.Expr) cond {
	terms := make([]cond, len(set))
	for i, member := range set {
		network := argument(ir.String(member.Value.(netip.Prefix).String()))
		terms[i] = negatedByNot(sql("? <<= CAST(? AS inet)", v.sql, network))
	}
	return and(v.present, or(terms...))
}

// existsInGo translates a search of a collection that Go knows, by a test that reads the row.
func (t *translator) existsInGo(loop ir.Loop, body *ir.Expr) cond {
	defer t.bind(loop.Elem, nil)()
	defer t.bind(loop.Key, nil)()
	if body.Op == ir.OpOr && !body.Calls && !loop.Over.Calls && !ir.IsIterator(loop.Over.Type) {
		terms := make([]cond, len(body.Args))
		for i, term := range body.Args {
			terms[i] = t.cond(loop.Exists(term))
		}
		return or(terms...)
	}
	usesLoop := func(e *ir.Expr) bool { return e.Uses(loop.Elem) || e.Uses(loop.Key) }
	var outside, filter, mixed []*ir.Expr
	for _, term := range ir.Terms(ir.OpAnd, body) {
		switch {
		case body.Calls && body.Op == ir.OpAnd: // its order must be kept
			mixed = append(mixed, term)
		case !usesLoop(term):
			outside = append(outside, term)
		case t.isGo(term):
			filter = append(filter, term)
		default:
			mixed = append(mixed, term)
		}
	}
	if len(outside) > 0 {
		return t.cond(ir.And(ir.And(outside...), loop.Exists(ir.And(slices.Concat(filter, mixed)...))))
	}
	if len(mixed) == 1 && mixed[0].Op == ir.OpEq {
		for i, subject := range mixed[0].Args {
			if item := mixed[0].Args[1-i]; !usesLoop(subject) && t.isGo(item) && isListType(item.Type) {
				defer t.enter(mixed[0])()
				return t.inList(loop, ir.And(filter...), subject, item)
			}
		}
	}
	return cond{kind: anyPass, loop: loop, terms: []cond{t.cond(body)}}
}

func isListType(t types.Type) bool {
	return ir.IsNumber(t) || ir.IsString(t) || ir.IsTime(t) || isUUID(t)
}

// inList translates the test that subject equals item in some pass of a loop that passes a filter.
func (t *translator) inList(loop ir.Loop, filter, subject, item *ir.Expr) cond {
	again := func(part *ir.Expr) *ir.Expr { return loop.Exists(ir.And(filter, ir.Compare(ir.OpEq, part, item))) }
	if simpler := t.expandWithin(subject, false, again); simpler != nil {
		return t.cond(simpler)
	}
	if subject.Builtin == ir.Elapsed || t.isShifted(subject) {
		return cond{kind: anyPass, loop: loop, terms: []cond{t.cond(ir.And(filter, ir.Compare(ir.OpEq, subject, item)))}}
	}
	list := func(item *ir.Expr) *ir.Expr {
		if _, isSlice := loop.Over.Type.Underlying().(*types.Slice); isSlice && item.Op == ir.OpVar && item.Var == loop.Elem && filter.Is(true) {
			return loop.Over
		}
		return collect(loop, filter, item)
	}
	switch {
	case ir.IsTime(item.Type):
		v := t.scalar(subject)
		return chosenBy(v, build("InTimes", t.operand(v), list(item)))
	case !ir.IsNumber(item.Type):
		if item.Op == ir.OpConvert && ir.IsString(item.Args[0].Type) {
			item = item.Args[0]
		} else if isUUID(item.Type) {
			item = goText(item)
		}
		return t.byLabel(t.scalar(subject), true, func(v value) cond { return chosenBy(v, build("InTexts", t.operand(v), list(item))) })
	}
	item = ir.Unwidened(item)
	bounds, isExact := exactBounds(item)
	v := t.numberForList(subject, bounds, isExact)
	if ir.IsInteger(item.Type) && ir.RangeOf(item.Type).Lo.Sign() < 0 {
		return chosenBy(v, build("InIntegers", t.operand(v), list(item)))
	}
	return chosenBy(v, build("InNumbers", t.operand(v), list(ir.Convert(item, ir.NumType))))
}
