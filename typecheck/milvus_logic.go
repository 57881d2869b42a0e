package typecheck

import (
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// truth is a condition of three values. If it is neither yes nor no, it is unknown.
type truth struct{ yes, no *ir.Expr }

var unknown = truth{ir.False, ir.False}

// ifKnown returns the truth of a test that can only hold when known does.
func ifKnown(known, holds *ir.Expr) truth { return truth{holds, ir.And(known, ir.Not(holds))} }

func (t truth) not() truth { return truth{t.no, t.yes} }

// kleene joins truths by and or by or.
func kleene(op ir.Op, terms ...truth) truth {
	yes, no := make([]*ir.Expr, len(terms)), make([]*ir.Expr, len(terms))
	for i, term := range terms {
		yes[i], no[i] = term.yes, term.no
	}
	return truth{ir.Join(op, yes...), ir.Join(op.Dual(), no...)}
}

// containsFunctions says how each function joins the tests for its values.
var containsFunctions = map[string]syntax.Op{
	"json_contains": "", "json_contains_all": syntax.And, "json_contains_any": syntax.Or,
	"array_contains": "", "array_contains_all": syntax.And, "array_contains_any": syntax.Or,
}

func needsServer(function string) bool {
	return function == "text_match" || function == "phrase_match" || function == "random_sample" || strings.HasPrefix(function, "st_")
}

// isMilvusCondition reports whether n is a test or logic, as opposed to a value.
func isMilvusCondition(n syntax.Node) bool {
	switch n := syntax.Unparen(n).(type) {
	case *syntax.Empty, *syntax.Junction, *syntax.Chain:
		return true
	case *syntax.Unary:
		return n.Op != syntax.Add && n.Op != syntax.Sub
	case *syntax.Binary:
		_, isRelation := relations[n.Op]
		return isRelation || n.Op == syntax.In || n.Op == syntax.Like
	case *syntax.Call:
		_, isContains := containsFunctions[functionName(n)]
		return isContains || needsServer(functionName(n))
	}
	return false
}

func (l milvus) truth(n syntax.Node) truth {
	muted := l.gaps.mutedSoFar()
	t := l.lowerTruth(syntax.Unparen(n))
	if l.gaps.mutedSoFar() > muted && !isLogic(syntax.Unparen(n)) {
		t = anyTruth()
	}
	t = truth{t.yes.At(n.Extent()), t.no.At(n.Extent())}
	l.truths[n] = t
	return t
}

func (l milvus) lowerTruth(n syntax.Node) truth {
	if !isMilvusCondition(n) {
		return l.boolean(l.value(n))
	}
	switch n := n.(type) {
	case *syntax.Junction:
		terms := make([]truth, len(n.Terms))
		for i, term := range n.Terms {
			terms[i] = l.truth(term)
		}
		return kleene(junctions[n.Op], terms...)
	case *syntax.Chain:
		operands := l.values(n.Operands)
		links := make([]truth, len(n.Ops))
		for i, op := range n.Ops {
			links[i] = l.relation(n, relations[op], operands[i], operands[i+1])
		}
		return kleene(ir.OpAnd, links...)
	case *syntax.Unary:
		return l.unaryTest(n)
	case *syntax.Binary:
		return l.binaryTest(n, l.value(n.X), l.value(n.Y))
	case *syntax.Call:
		return l.contains(n, functionName(n))
	}
	return truth{ir.True, ir.False} // the empty filter
}

func (l milvus) boolean(o operand) truth {
	switch o = expecting(kindBool, asJSON(o)); o.kind {
	case kindBool:
		return ifKnown(ir.NotNull(o.x), ir.Holds(o.x))
	case kindInvalid:
	default:
		l.report(o.node, diag.Errorf(diag.Type, "%s is not a condition", l.describe(o)).WithHint("compare it with a value"))
	}
	return unknown
}

func (l milvus) unaryTest(n *syntax.Unary) truth {
	if n.Op == syntax.Not {
		return l.truth(n.X).not()
	}
	o := l.value(n.X)
	missing := ifKnown(ir.True, isNull(o))
	if n.Op == syntax.IsNull {
		return missing
	}
	if !o.isInvalid() && o.wrapper == nil && !l.isJSON(n.X) {
		l.report(n.X, diag.Errorf(diag.Type, "exists needs a key of a JSON column, not %s", l.describe(o)).WithHint("write %s is not null", l.text(n.X)))
	}
	return missing.not()
}

// isJSON reports whether a node that has been lowered is a JSON column or a path into one.
func (l milvus) isJSON(n syntax.Node) bool {
	if k := l.operands[n].kind; k == kindDynamic || k == kindMap || k == kindStruct {
		return true
	}
	switch n := n.(type) {
	case *syntax.Paren:
		return l.isJSON(n.X)
	case *syntax.Index:
		return l.operands[n.X].wrapper != nil || l.isJSON(n.X)
	case *syntax.Select:
		return l.operands[n.X].wrapper != nil || l.isJSON(n.X)
	}
	return false
}

func (l milvus) binaryTest(n *syntax.Binary, a, b operand) truth {
	switch a = asJSON(a); {
	case a.isInvalid(), b.isInvalid() && n.Op != syntax.Like:
		return unknown
	case n.Op == syntax.Like:
		text := expecting(kindText, a)
		return ifKnown(ir.Not(isAbsent(text)), l.match(n.Op, text, b))
	case n.Op == syntax.In:
		return l.in(n, a, asJSON(b))
	}
	return l.relation(n, relations[n.Op], a, b)
}

// in is unknown of NULL, and otherwise the or of one comparison for each element.
func (l milvus) in(at syntax.Node, x, list operand) truth {
	switch {
	case list.kind != kindList && list.kind != kindDynamic:
		l.errorf(list.node, diag.Type, "in needs a list, not %s", l.describe(list))
		return unknown
	case !list.isLiteral():
		loop := ir.NewLoop(list.x, "i", ir.Unnamed)
		loop.Key = nil
		equal := l.relation(at, ir.OpEq, x, l.read(list.node, loop.Elem.Ref()))
		isList := ir.NotNull(length(list))
		return truth{ir.And(isList, loop.Exists(equal.yes)), ir.And(isList, ir.Not(isAbsent(x)), loop.Forall(equal.no))}
	case len(list.elems) == 0:
		return ifKnown(ir.Not(isAbsent(x)), ir.False)
	}
	terms := make([]truth, len(list.elems))
	for i, elem := range list.elems {
		before := len(l.findings)
		if terms[i] = l.relation(elem.node, ir.OpEq, x, elem); l.failedSince(before) {
			return unknown
		}
	}
	return kleene(ir.OpOr, terms...)
}

// relation is unknown if an operand is NULL, or JSON of another kind than the other.
func (l milvus) relation(at syntax.Node, op ir.Op, a, b operand) truth {
	a, b = asJSON(a), asJSON(b)
	switch {
	case anyInvalid(a, b):
		return unknown
	case op == ir.OpNe:
		return l.relation(at, ir.OpEq, a, b).not()
	case a.kind == kindDynamic && b.kind == kindDynamic:
		return ifKnown(areOfOneKind(a.x, b.x), ir.And(ir.Not(isNull(a)), standard{l.checker}.compare(at, op, a, b)))
	case (a.kind == kindList || b.kind == kindList) && op != ir.OpEq:
		l.errorf(at, diag.Type, "arrays have no order in Milvus: cannot compare %s and %s", l.describe(a), l.describe(b))
		return unknown
	}
	a, b = expecting(b.kind, a), expecting(a.kind, b)
	a, b = roundedParameter(b, a), roundedParameter(a, b)
	return ifKnown(ir.And(isOfKind(b.kind, a), isOfKind(a.kind, b)), standard{l.checker}.comparePresent(at, op, a, b))
}

// isOfKind is the test that o is not NULL and, if it is JSON, that it is a list or a map as k is.
func isOfKind(k kind, o operand) *ir.Expr {
	switch {
	case o.kind != kindDynamic:
		return ir.Not(isAbsent(o))
	case k == kindList:
		return ir.NotNull(length(o))
	}
	return ir.NotNull(size(o))
}

func areOfOneKind(a, b *ir.Expr) *ir.Expr {
	var kinds []*ir.Expr
	for _, as := range []*ir.Builtin{ir.ValueNum, ir.ValueText, ir.ValueBool, ir.ValueTime, ir.ValueListLen, ir.ValueMapLen} {
		kinds = append(kinds, ir.And(ir.NotNull(as.Of(a)), ir.NotNull(as.Of(b))))
	}
	return ir.Or(kinds...)
}

// compare is for the members of arrays, which are simply unequal if their kinds differ.
func (l milvus) compare(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	return standard{l.checker}.compare(at, op, a, b)
}

// contains lowers json_contains and its family, which are unknown of anything but an array.
func (l milvus) contains(n *syntax.Call, function string) truth {
	switch {
	case l.hasLooseArguments(n):
		return anyTruth()
	case needsServer(function) && l.gaps != nil:
		return l.serverFunction(n, function)
	case needsServer(function):
		l.errorf(n.Func, diag.Type, "%s needs a Milvus server, so a rule cannot evaluate it", function)
		return unknown
	case len(n.Args) != 2:
		l.errorf(n, diag.Type, "%s takes two arguments, not %d", function, len(n.Args))
		return unknown
	}
	array, sought := l.array(n.Args[0]), l.value(n.Args[1])
	if anyInvalid(array, sought) {
		return unknown
	}
	op, isSeveral := junctions[containsFunctions[function]]
	if !isSeveral {
		op, sought = ir.OpOr, operand{kind: kindList, elems: []operand{sought}}
	}
	found := l.containsEach(op, array, sought)
	isArray := ir.NotNull(length(array))
	return ifKnown(isArray, ir.And(isArray, found))
}

// containsEach tests an array for all the values of a list if op is and, and for any if it is or.
func (l milvus) containsEach(op ir.Op, array, list operand) *ir.Expr {
	if list.kind != kindList {
		l.errorf(list.node, diag.Type, "the second argument must be a list, not %s", l.describe(list))
		return ir.False
	}
	if list.isLiteral() {
		terms := make([]*ir.Expr, len(list.elems))
		for i, elem := range list.elems {
			terms[i] = l.inCollection(elem.node, elem, array)
		}
		return ir.Join(op, terms...)
	}
	loop := ir.NewLoop(list.x, "i", "sought")
	found := l.inCollection(list.node, l.read(list.node, loop.Elem.Ref()), array)
	if op == ir.OpAnd {
		return loop.Forall(found)
	}
	return loop.Exists(found)
}
