package milvus

import (
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// truth is a condition of three values. When neither yes nor no holds, it is unknown.
type truth struct{ yes, no *ir.Expr }

var unknown = truth{ir.False, ir.False}

// ifKnown returns the truth of a test that is unknown unless known holds. holds must imply known.
func ifKnown(known, holds *ir.Expr) truth { return truth{holds, ir.And(known, ir.Not(holds))} }

func (t truth) not() truth { return truth{t.no, t.yes} }

// kleene joins truths by ir.OpAnd or ir.OpOr, in Kleene's logic: false and unknown is false, true or unknown is true.
func kleene(op ir.Op, terms ...truth) truth {
	yes, no := make([]*ir.Expr, len(terms)), make([]*ir.Expr, len(terms))
	for i, term := range terms {
		yes[i], no[i] = term.yes, term.no
	}
	return truth{ir.Join(op, yes...), ir.Join(op.Dual(), no...)}
}

// containsFunctions gives the operator that joins the tests of the sought values. It is "" for a function that seeks one value.
var containsFunctions = map[string]syntax.Op{
	"json_contains": "", "json_contains_all": syntax.And, "json_contains_any": syntax.Or,
	"array_contains": "", "array_contains_all": syntax.And, "array_contains_any": syntax.Or,
}

// needsServer reports whether a function needs an index or a state that only a server has.
func needsServer(function string) bool {
	return function == "text_match" || function == "phrase_match" || function == "random_sample" || strings.HasPrefix(function, "st_")
}

// isMilvusCondition reports whether n is a test or logic, as opposed to a value.
func isMilvusCondition(n syntax.Node) bool {
	switch n := syntax.Unparen(n).(type) {
	case *syntax.Empty, *syntax.Junction, *syntax.Chain:
		return true
	case *syntax.Unary:
		return n.Op != syntax.Add && n.Op != syntax.Sub && !isTimeLiteral(n)
	case *syntax.Binary:
		_, isRelation := lower.Relations[n.Op]
		return isRelation || n.Op == syntax.In || n.Op == syntax.Like
	case *syntax.Call:
		_, isContains := containsFunctions[functionName(n)]
		return isContains || isTextFunction(functionName(n)) || needsServer(functionName(n))
	}
	return false
}

// truth lowers a condition, and tells the host the result.
func (l milvus) truth(n syntax.Node) truth {
	untypedGaps := l.UntypedGaps()
	t := l.lowerTruth(syntax.Unparen(n))
	if l.UntypedGaps() > untypedGaps && !isLogic(syntax.Unparen(n)) {
		t = anyTruth() // the test has an operand of which nothing is known
	}
	t = truth{t.yes.At(n.Extent()), t.no.At(n.Extent())}
	l.NoteTruth(n, t.yes, t.no)
	l.truths[syntax.Unparen(n)] = t
	return t
}

func (l milvus) lowerTruth(n syntax.Node) truth {
	if !isMilvusCondition(n) {
		return l.boolean(l.Value(n))
	}
	switch n := n.(type) {
	case *syntax.Junction:
		terms := make([]truth, len(n.Terms))
		for i, term := range n.Terms {
			terms[i] = l.truth(term)
		}
		return kleene(lower.Junctions[n.Op], terms...)
	case *syntax.Chain:
		operands := l.Values(n.Operands)
		links := make([]truth, len(n.Ops))
		for i, op := range n.Ops {
			links[i] = l.relation(n, lower.Relations[op], operands[i], operands[i+1])
		}
		return kleene(ir.OpAnd, links...)
	case *syntax.Unary:
		return l.unaryTest(n)
	case *syntax.Binary:
		return l.binaryTest(n, l.Value(n.X), l.Value(n.Y))
	case *syntax.Call:
		return l.contains(n, functionName(n))
	}
	return truth{ir.True, ir.False} // the empty filter
}

// boolean returns the truth of a value that is used as a condition.
func (l milvus) boolean(o operand) truth {
	switch o = lower.Expecting(lower.KindBool, asJSON(o)); o.Kind {
	case lower.KindBool:
		return ifKnown(ir.NotNull(o.X), ir.Holds(o.X))
	case lower.KindInvalid:
	default:
		l.Report(o.Node, diag.Errorf(diag.Type, "%s is not a condition", l.Describe(o)).WithHint("compare it with a value"))
	}
	return unknown
}

// unaryTest lowers not, is null and exists.
func (l milvus) unaryTest(n *syntax.Unary) truth {
	if n.Op == syntax.Not {
		return l.truth(n.X).not()
	}
	o := l.Value(n.X)
	missing := ifKnown(ir.True, lower.IsNull(o))
	if n.Op == syntax.IsNull {
		return missing
	}
	if !o.IsInvalid() && o.Wrapper == nil && !l.isJSON(n.X) {
		l.Report(n.X, diag.Errorf(diag.Type, "exists needs a key of a JSON column, not %s", l.Describe(o)).WithHint("write %s is not null", l.Text(n.X)))
	}
	return missing.not()
}

// isJSON reports whether a node that has been lowered is a JSON column or a path into one.
func (l milvus) isJSON(n syntax.Node) bool {
	if k := l.Lowered(n).Kind; k == lower.KindDynamic || k == lower.KindMap || k == lower.KindStruct {
		return true
	}
	switch n := n.(type) {
	case *syntax.Paren:
		return l.isJSON(n.X)
	case *syntax.Unary:
		return n.Op == syntax.Add && l.isJSON(n.X)
	case *syntax.Index:
		return l.Lowered(n.X).Wrapper != nil || l.isJSON(n.X)
	case *syntax.Select:
		return l.Lowered(n.X).Wrapper != nil || l.isJSON(n.X)
	}
	return false
}

func (l milvus) binaryTest(n *syntax.Binary, a, b operand) truth {
	switch a = asJSON(a); {
	case a.IsInvalid(), b.IsInvalid() && n.Op != syntax.Like:
		return unknown
	case n.Op == syntax.Like:
		text := lower.Expecting(lower.KindText, a)
		return ifKnown(ir.Not(lower.IsAbsent(text)), l.like(text, b))
	case n.Op == syntax.In:
		return l.in(n, a, asJSON(b))
	}
	return l.relation(n, lower.Relations[n.Op], a, b)
}

// in lowers x in list. The result is unknown if x is NULL. Otherwise it is the "or" of one comparison for each element.
func (l milvus) in(at syntax.Node, x, list operand) truth {
	switch {
	case list.Kind != lower.KindList && list.Kind != lower.KindDynamic:
		l.Errorf(list.Node, diag.Type, "in needs a list, not %s", l.Describe(list))
		return unknown
	case !list.IsLiteral():
		loop := ir.NewLoop(list.X, "i", ir.Unnamed)
		loop.Key = nil
		equal := l.relation(at, ir.OpEq, x, l.Read(list.Node, loop.Elem.Ref()))
		isList := ir.NotNull(lower.ListLen(list))
		return truth{ir.And(isList, loop.Exists(equal.yes)), ir.And(isList, ir.Not(lower.IsAbsent(x)), loop.Forall(equal.no))}
	case len(list.Elems) == 0:
		return ifKnown(ir.Not(lower.IsAbsent(x)), ir.False)
	}
	terms := make([]truth, len(list.Elems))
	for i, elem := range list.Elems {
		if l.Fails(func() { terms[i] = l.relation(elem.Node, ir.OpEq, x, elem) }) {
			return unknown
		}
	}
	return kleene(ir.OpOr, terms...)
}

// relation lowers a comparison. The result is unknown if an operand is NULL, or is JSON of another kind than the other operand.
func (l milvus) relation(at syntax.Node, op ir.Op, a, b operand) truth {
	a, b = asJSON(a), asJSON(b)
	switch {
	case lower.AnyInvalid(a, b):
		return unknown
	case op == ir.OpNe:
		return l.relation(at, ir.OpEq, a, b).not()
	case a.Kind == lower.KindDynamic && b.Kind == lower.KindDynamic:
		return ifKnown(areOfOneKind(a.X, b.X), ir.And(ir.Not(lower.IsNull(a)), l.DefaultCompare(at, op, a, b)))
	case (a.Kind == lower.KindList || b.Kind == lower.KindList) && op != ir.OpEq:
		l.Errorf(at, diag.Type, "arrays have no order in Milvus: cannot compare %s and %s", l.Describe(a), l.Describe(b))
		return unknown
	}
	a, b = lower.Expecting(b.Kind, a), lower.Expecting(a.Kind, b)
	a, b = roundedParameter(b, a), roundedParameter(a, b)
	return ifKnown(ir.And(isOfKind(b.Kind, a), isOfKind(a.Kind, b)), l.DefaultComparePresent(at, op, a, b))
}

// isOfKind returns the test that o is not NULL. If o is JSON, it must also hold a list when k is a list, and a map otherwise.
func isOfKind(k lower.Kind, o operand) *ir.Expr {
	switch {
	case o.Kind != lower.KindDynamic:
		return ir.Not(lower.IsAbsent(o))
	case k == lower.KindList:
		return ir.NotNull(lower.ListLen(o))
	}
	return ir.NotNull(lower.MapLen(o))
}

// areOfOneKind returns the test that two dynamic values hold the same kind of value.
func areOfOneKind(a, b *ir.Expr) *ir.Expr {
	var kinds []*ir.Expr
	for _, as := range []*ir.Builtin{ir.ValueNum, ir.ValueText, ir.ValueBool, ir.ValueTime, ir.ValueListLen, ir.ValueMapLen} {
		kinds = append(kinds, ir.And(ir.NotNull(as.Of(a)), ir.NotNull(as.Of(b))))
	}
	return ir.Or(kinds...)
}

// Compare compares the members of arrays. Members of different kinds are unequal, not unknown.
func (l milvus) Compare(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	return l.DefaultCompare(at, op, a, b)
}

// contains lowers the functions that are tests. json_contains and its family are unknown unless the first argument is an array.
func (l milvus) contains(n *syntax.Call, function string) truth {
	switch {
	case l.hasFreeTextArguments(n):
		return anyTruth()
	case needsServer(function) && l.Gaps() != nil:
		return l.serverFunction(n, function)
	case needsServer(function):
		l.Errorf(n.Func, diag.Type, "%s needs a Milvus server, so a rule cannot evaluate it", function)
		return unknown
	case isTextFunction(function):
		return l.textFunction(n, function)
	case len(n.Args) != 2:
		l.Errorf(n, diag.Type, "%s takes two arguments, not %d", function, len(n.Args))
		return unknown
	}
	array, sought := l.array(n.Args[0]), l.Value(n.Args[1])
	if lower.AnyInvalid(array, sought) {
		return unknown
	}
	op, isSeveral := lower.Junctions[containsFunctions[function]]
	if !isSeveral {
		op, sought = ir.OpOr, operand{Kind: lower.KindList, Elems: []operand{sought}}
	}
	found := l.containsEach(op, array, sought)
	isArray := ir.NotNull(lower.ListLen(array))
	return ifKnown(isArray, ir.And(isArray, found))
}

// containsEach tests that an array has all the values of a list (ir.OpAnd), or any of them (ir.OpOr).
func (l milvus) containsEach(op ir.Op, array, list operand) *ir.Expr {
	if list.Kind != lower.KindList {
		l.Errorf(list.Node, diag.Type, "the second argument must be a list, not %s", l.Describe(list))
		return ir.False
	}
	if list.IsLiteral() {
		terms := make([]*ir.Expr, len(list.Elems))
		for i, elem := range list.Elems {
			terms[i] = l.InCollection(elem.Node, elem, array)
		}
		return ir.Join(op, terms...)
	}
	loop := ir.NewLoop(list.X, "i", "sought")
	found := l.InCollection(list.Node, l.Read(list.Node, loop.Elem.Ref()), array)
	if op == ir.OpAnd {
		return loop.Forall(found)
	}
	return loop.Exists(found)
}
