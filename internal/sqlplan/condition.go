package sqlplan

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/optimize"
)

// maxTests bounds a clause. Each choice in a test doubles it, and so does each level of rules that call the next twice.
const maxTests = 5000

// cond translates a condition. What it cannot translate it reports.
func (t *translator) cond(e *ir.Expr) (c cond) {
	if t.isGo(e) {
		return goCond(e)
	}
	defer t.enter(e)()
	defer func() {
		switch r := recover().(type) {
		case nil:
		case refusal:
			t.report(r)
		default:
			panic(r)
		}
	}()
	if t.tests++; t.tests > maxTests {
		problem := diag.Errorf(diag.Limit, "as SQL, the rule expands to more than %d tests", maxTests)
		panic(refusal{diag.Finding{Span: t.rule.Source.Expr.Extent(), Problem: problem}})
	}
	switch e.Op {
	case ir.OpAnd, ir.OpOr:
		return t.junction(e)
	case ir.OpNot:
		return not(t.cond(e.Args[0]))
	case ir.OpLet:
		return t.let(e)
	case ir.OpIf:
		return t.cond(t.either(e.Args[0], e.Args[1], e.Args[2]))
	}
	if simpler := t.expand(e); simpler != nil {
		return t.cond(simpler)
	}
	return t.test(e)
}

func (t *translator) junction(e *ir.Expr) cond {
	gathered := t.gatherLists(e.Op, e.Args)
	terms := make([]cond, len(gathered))
	for i, term := range gathered {
		terms[i] = t.cond(term)
	}
	if e.Op == ir.OpAnd {
		return and(terms...)
	}
	return or(terms...)
}

// let keeps a variable that Go can compute. SQL has none, so any other is replaced by its value.
func (t *translator) let(e *ir.Expr) cond {
	x := e.Args[0]
	if t.isGo(x) {
		return cond{kind: let, variable: e.Var, expr: x, terms: []cond{t.cond(e.Body())}}
	}
	var s ir.Scope
	return t.cond(s.Wrap(ir.Substitute(e.Body(), e.Var.Ref(), t.callingOnce(&s, x))))
}

// test translates a single test, whose operands have no choices in them.
func (t *translator) test(e *ir.Expr) cond {
	switch {
	case e.Op.IsComparison():
		if solved := optimize.MoveConstant(e); solved != e {
			return t.cond(solved)
		}
		return t.compare(e.Op, e.Args[0], e.Args[1])
	case e.Op == ir.OpIn:
		return t.inConstants(e.Args[0], e.Set)
	case e.Op == ir.OpLike:
		return t.like(e.Args[0], e.Value.(ir.LikePattern))
	case e.Op == ir.OpMatch:
		return t.match(e.Args[0], e.Value.(string))
	case e.Op == ir.OpExists:
		return t.exists(e.Loop(), e.Body())
	case e.Op == ir.OpIsNull:
		return not(t.present(e.Args[0]))
	case e.Op == ir.OpHolds, e.Op == ir.OpConvert:
		return t.holds(e.Args[0])
	}
	return t.holds(e)
}

// holds returns the condition that the boolean x is true.
func (t *translator) holds(x *ir.Expr) cond {
	defer t.enter(x)()
	switch {
	case isCondition(x):
		return t.cond(x)
	case x.Op == ir.OpConvert:
		return t.holds(x.Args[0])
	case textTests[x.Builtin] != textTest{}:
		return t.textTest(textTests[x.Builtin], x.Args[0], x.Args[1])
	case x.Builtin == ir.NetworkContains:
		return t.networkContains(x.Args[0], x.Args[1])
	case x.Builtin == ir.ValueIsNull:
		return and(t.present(x.Args[0]), not(t.isJSONValue(t.value(x.Args[0]))))
	case x.Builtin == ir.ValueContains:
		return t.cond(t.dynamicContains(x.Args[0], x.Args[1]))
	case x.Op == ir.OpField && isValidField(x):
		whole := t.value(x.Args[0])
		t.requirePlain(whole)
		return and(whole.present, notNull(whole.sql))
	}
	v := t.scalar(x)
	if t.isSQLite() { // which uses an index only for =
		return and(v.present, fixedTest(sql("? = 1", v.sql), sql("? = 0", v.sql)))
	}
	return and(v.present, fixedTest(v.sql, sql("NOT ?", v.sql)))
}

// isCondition reports whether e is an operation that is true or false, and never null.
func isCondition(e *ir.Expr) bool { return ir.OpEq <= e.Op && e.Op <= ir.OpExists }

// present returns the condition that x is not null.
func (t *translator) present(x *ir.Expr) cond {
	switch {
	case t.isGo(x):
		return goCond(ir.NotNull(x))
	case !x.Nullable:
		return always
	case x.Op == ir.OpBuiltin && !x.Builtin.Partial, x.Op == ir.OpAddr:
		operands := always
		for _, arg := range x.Args {
			operands = and(operands, t.present(arg))
		}
		return operands
	}
	v := t.value(x)
	if v.isNullForNaN {
		panic(t.refuse("compare the result with <, <=, > or >=", "cannot tell a null from a NaN, which float arithmetic may give"))
	}
	return v.present
}
