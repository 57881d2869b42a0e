package typecheck

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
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
		if op == syntax.Bind {
			clause.Bindings, clause.Given = c.bindings[n], nullFacts(c.bindings[n])
		}
		clause.Guard = op == syntax.Not && clause.Parts[0].Guard
		return clause
	}
	clause.Trap, clause.Bindings, clause.Search = c.nullTrap(n), c.bindings[n], c.searches[n]
	if negation, ok := n.(*syntax.Unary); ok && negation.Op == syntax.Not {
		n = negation.X
	}
	c.warnOfLiterals(n)
	c.noteNullTests(n)
	clause.Operands, clause.Bodies, clause.Guard = c.operandsOf(n), c.bodiesIn(n), c.isGuard(n)
	clause.Advice = c.nullTestAdvice(n)
	clause.Stated = c.isDeliberateConstant(n) || c.neverTrue[n]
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
	case *syntax.Conditional:
		if c.rule.Dialect == syntax.Default {
			op, parts = syntax.If, syntax.Children(n)
		}
	case *syntax.Let:
		op, parts = syntax.Bind, []syntax.Node{n.Body}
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
		if !canBeShown(o) || o.IsConst() || o.Kind == lower.KindNull {
			continue
		}
		if !o.X.Calls || !mayBeSkipped(test, i) {
			operands = append(operands, ir.Operand{Span: syntax.Unparen(n).Extent(), Value: o.X})
		}
	}
	return operands
}

// canBeShown reports whether an explanation can hold a copy of o.
func canBeShown(o operand) bool {
	return !o.IsLiteral() && ir.FindLock(o.X.Type) == nil && !isFunc(o.X.Type)
}

// mayBeSkipped reports whether a test can end without evaluating its operand number i.
func mayBeSkipped(test syntax.Node, i int) bool {
	switch n := test.(type) {
	case *syntax.Binary:
		return n.Op == syntax.Coalesce && i == 1
	case *syntax.Chain, *syntax.Between:
		return i >= 2
	}
	return false
}

// isGuard reports whether a test asks if a value is there: by null, by a key of a map, or by the Valid field of a wrapper.
func (c *checker) isGuard(test syntax.Node) bool {
	switch n := test.(type) {
	case *syntax.Unary:
		return n.Op == syntax.IsNull || n.Op == syntax.Exists
	case *syntax.Binary:
		a, b := c.operands[n.X], c.operands[n.Y]
		return a.Kind == lower.KindNull || b.Kind == lower.KindNull || n.Op == syntax.In && b.Kind == lower.KindMap
	case *syntax.Select:
		base := c.operands[n.X]
		return field.LooseName(n.Name.Name) == "valid" && (base.Wrapper != nil || base.Stored != nil && isSQLNull(base.Stored.Type))
	}
	return false
}

func isSelect(n syntax.Node) bool {
	_, ok := n.(*syntax.Select)
	return ok
}

// bodiesIn returns the outermost conditions within a test: those of its quantifiers and
// conditionals. A quantifier over a literal has no single meaning: it was lowered once for each element.
func (c *checker) bodiesIn(test syntax.Node) (bodies []*ir.Clause) {
	syntax.Inspect(test, func(n syntax.Node) bool {
		var body syntax.Node
		switch n := n.(type) {
		case *syntax.Quantifier:
			if !c.operands[n.Source].IsLiteral() {
				body = n.Body
			}
		case *syntax.Conditional:
			body = n.Cond
		default:
			return true
		}
		if c.truths[body].yes != nil {
			bodies = append(bodies, c.clause(body))
		}
		return false
	})
	return bodies
}

// isDeliberateConstant reports whether the author can be taken to know that a test has a fixed answer.
// That is so for a bare true, and for a test such as MaxRetries > 0, whose names are all Go
// constants. It is not so for 1 > 2, which names nothing and is probably a mistake.
func (c *checker) isDeliberateConstant(test syntax.Node) bool {
	switch test.(type) {
	case *syntax.Bool, *syntax.Empty:
		return true
	}
	named, varies := false, false
	syntax.Inspect(test, func(n syntax.Node) bool {
		if o, ok := c.operands[n]; ok && isPath(n) {
			named, varies = named || o.IsConst(), varies || !o.IsConst()
		}
		return !isPath(n)
	})
	return named && !varies
}
