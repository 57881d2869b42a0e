package typecheck

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// clause returns the structure of a node that has been lowered as a condition.
func (c *checker) clause(n syntax.Node) *ir.Clause {
	t := c.truths[n]
	n = syntax.Unparen(n)
	clause := &ir.Clause{Span: n.Extent(), Cond: t.yes, Fails: t.no}
	if op, parts := c.logicalParts(n); op != "" {
		clause.Op = op
		for _, part := range parts {
			clause.Parts = append(clause.Parts, c.clause(part))
		}
		return clause
	}
	if negation, ok := n.(*syntax.Unary); ok && negation.Op == syntax.Not {
		n = negation.X
	}
	c.warnOfLiterals(n)
	clause.Operands, clause.Bodies, clause.Tests = c.operandsOf(n), c.bodiesIn(n), c.parameterTested(n)
	clause.Stated = c.isStated(n) || c.neverTrue[n]
	return clause
}

// logicalParts returns the operator and the operands of n if it is logic, and "" if it is a single test.
func (c *checker) logicalParts(n syntax.Node) (op syntax.Op, parts []syntax.Node) {
	switch n := n.(type) {
	case *syntax.Junction:
		op, parts = n.Op, n.Terms
	case *syntax.Unary:
		if n.Op == syntax.Not && n.Span != n.X.Extent() { // x not in y is one test
			op, parts = n.Op, []syntax.Node{n.X}
		}
	case *syntax.Binary:
		if n.Op == syntax.Implies || n.Op == syntax.Iff || n.Op == syntax.Xor {
			op, parts = n.Op, []syntax.Node{n.X, n.Y}
		}
	}
	if slices.ContainsFunc(parts, func(part syntax.Node) bool { return c.truths[part].yes == nil }) {
		return "", nil
	}
	return op, parts
}

// operandsOf returns the values that a single test looks at.
func (c *checker) operandsOf(test syntax.Node) (operands []ir.Operand) {
	nodes := syntax.Children(test)
	switch n := test.(type) {
	case *syntax.Name, *syntax.Select, *syntax.Index:
		nodes = []syntax.Node{n}
	case *syntax.Quantifier:
		nodes = []syntax.Node{n.Source}
	case *syntax.Call:
		if nodes = n.Args; isSelect(n.Func) {
			nodes = append([]syntax.Node{n.Func.(*syntax.Select).X}, nodes...)
		}
	}
	for i, n := range nodes {
		o := c.operands[n]
		if o.isLiteral() || o.isConst() || o.kind == kindNull || findLock(o.x.Type) != nil || isFunc(o.x.Type) {
			continue
		}
		if isLazy := i == 2; !isLazy || !o.x.Calls { // the far end of a range may not be evaluated
			operands = append(operands, ir.Operand{Span: syntax.Unparen(n).Extent(), Value: o.x})
		}
	}
	return operands
}

func isSelect(n syntax.Node) bool {
	_, ok := n.(*syntax.Select)
	return ok
}

// bodiesIn returns the conditions of the outermost quantifiers in a test. One
// over a literal has no single meaning: it was lowered once for each element.
func (c *checker) bodiesIn(test syntax.Node) (bodies []*ir.Clause) {
	syntax.Inspect(test, func(n syntax.Node) bool {
		q, ok := n.(*syntax.Quantifier)
		if ok && c.truths[q.Body].yes != nil && !c.operands[q.Source].isLiteral() {
			bodies = append(bodies, c.clause(q.Body))
		}
		return !ok
	})
	return bodies
}

// isStated reports whether a test is made of nothing but Go constants and literals, and is more than a slip among literals.
func (c *checker) isStated(test syntax.Node) bool {
	switch test.(type) {
	case *syntax.Bool, *syntax.Empty:
		return true
	}
	named, varies := false, false
	syntax.Inspect(test, func(n syntax.Node) bool {
		if o, ok := c.operands[n]; ok && isPath(n) {
			named, varies = named || o.isConst(), varies || !o.isConst()
		}
		return !isPath(n)
	})
	return named && !varies
}

// parameterTested returns the parameter in "p is null" or "p == null".
func (c *checker) parameterTested(test syntax.Node) *ir.Var {
	var param *ir.Var
	unary, ofNull := test.(*syntax.Unary)
	ofNull = ofNull && unary.Op == syntax.IsNull
	for _, n := range syntax.Children(test) {
		o := c.operands[n]
		if ofNull = ofNull || o.kind == kindNull; o.stored != nil && slices.Contains(c.params, o.stored.Var) {
			param = o.stored.Var
		}
	}
	if !ofNull {
		return nil
	}
	return param
}
