package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/analysis/valueset"
	"github.com/exprgen/exprgen/internal/ir"
)

// gatherSets turns x == a or x == b into one membership test, and x != a and x != b into its negation.
func gatherSets(op ir.Op, terms []*ir.Expr) []*ir.Expr {
	key := func(term *ir.Expr) (ir.ID, bool) {
		if subject, members := membership(op, term); members != nil {
			return subject.ID(), true
		}
		return ir.ID{}, false
	}
	return regroup(terms, key, func(group []*ir.Expr) *ir.Expr {
		subject, _ := membership(op, group[0])
		var set []*ir.Expr
		for _, term := range group {
			_, members := membership(op, term)
			set = append(set, members...)
		}
		test := membershipTest(subject, distinct(set))
		if op == ir.OpAnd {
			return ir.Not(test)
		}
		return test
	})
}

// membership reads a term of the junction op as a test of a number or a string against
// constants: x == a or x in [a, b] under an or, and their negations under an and. For any
// other term, members is nil.
func membership(op ir.Op, term *ir.Expr) (subject *ir.Expr, members []*ir.Expr) {
	test, negated := withoutNot(term)
	if negated != (op == ir.OpAnd) || test.Op != ir.OpIn && (test.Op != ir.OpEq || !test.Args[1].IsConst()) {
		return nil, nil
	}
	subject = valueset.Subject(test.Args[0])
	switch {
	case !ir.IsNumber(subject.Type) && !ir.IsString(subject.Type):
		return nil, nil
	case test.Op == ir.OpIn:
		return subject, test.Set
	}
	return subject, test.Args[1:]
}

// distinct keeps the first of each group of equal constants.
func distinct(set []*ir.Expr) []*ir.Expr {
	byValue := func(a, b *ir.Expr) int { return ir.CompareValues(a.Value, b.Value) }
	sorted := slices.SortedStableFunc(slices.Values(set), byValue)
	first := map[*ir.Expr]bool{}
	for _, member := range slices.CompactFunc(sorted, func(a, b *ir.Expr) bool { return byValue(a, b) == 0 }) {
		first[member] = true
	}
	return slices.DeleteFunc(set, func(member *ir.Expr) bool {
		isFirst := first[member]
		delete(first, member) // the same pointer may come again
		return !isFirst
	})
}

// membershipTest returns a membership test. An exact number is first narrowed to a type that Go can compare directly.
func membershipTest(subject *ir.Expr, set []*ir.Expr) *ir.Expr {
	if len(set) == 1 {
		return ir.Compare(ir.OpEq, subject, set[0])
	}
	if subject.Type != ir.NumType {
		return ir.In(subject, set)
	}
	var whole, others []*ir.Expr
	for _, member := range set {
		if narrowed := ir.Narrow(member, ir.Int64Type); narrowed.IsConst() {
			whole = append(whole, narrowed)
		} else {
			others = append(others, member)
		}
	}
	return ir.Or(ir.In(ir.Narrow(subject, ir.Int64Type), whole), ir.In(subject, others))
}
