package typecheck

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

var textTests = map[syntax.Op]*ir.Builtin{
	syntax.Contains:    ir.TextContains,
	syntax.StartsWith:  ir.TextHasPrefix,
	syntax.EndsWith:    ir.TextHasSuffix,
	syntax.IContains:   ir.TextContainsFold,
	syntax.IStartsWith: ir.TextHasPrefixFold,
	syntax.IEndsWith:   ir.TextHasSuffixFold,
	syntax.IEquals:     ir.TextEqualFold,
}

// textTest lowers contains, like and their kin, with any or all or without.
func (l standard) textTest(n *syntax.Binary) *ir.Expr {
	l.preferNameToEach(n)
	left := l.value(n.X)
	subject, other := l.asSubject(n.Op, left, func() string { return l.subjectHint(n, left) }), l.value(n.Y)
	if left.Kind != lower.KindText && left.Kind != lower.KindDynamic && isCollection(left) {
		return ir.False // the hint for that error has a use for a right side of any type
	}
	if n.Each == "" {
		return l.testText(n, subject, other)
	}
	var s ir.Scope
	subject = lower.Share(&s, subject)
	var passes *ir.Expr
	if other.IsLiteral() {
		passes = l.testEachListed(n, subject, lower.Share(&s, other))
	} else {
		passes = l.testEachElement(n, subject, lower.Sequence(&s, other))
	}
	if n.Each == syntax.All || !other.IsLiteral() { // all of no texts is false for a null too
		passes = ir.And(ir.NotNull(subject.X), passes)
	}
	return s.Wrap(passes)
}

// preferNameToEach corrects the tree of s contains any[0], if the user has something called any.
// The parser knows no names, so it has taken any for the word.
func (c *checker) preferNameToEach(n *syntax.Binary) {
	name := c.rule.Text.Source[n.EachSpan.Start:n.EachSpan.End]
	if n.Each == "" {
		return
	}
	isIndexed := c.rule.Text.Source[n.Y.Extent().Start] == '[' // a field that is no function cannot be called
	if !c.isUsersCallee(name) && (!isIndexed || len(c.findField(c.rowFields(), name)) == 0) {
		return
	}
	if y := syntax.EachAsName(n, c.rule.Text.Source); y != nil {
		n.Y, n.Each, n.EachSpan = y, "", diag.Span{}
	}
}

// asSubject returns the left operand of a text test as text. After an error it is a null.
func (c *checker) asSubject(op syntax.Op, subject operand, hint func() string) operand {
	if isIP(subject) {
		c.warnOfIPAsText(subject.Node, subject)
	}
	return c.asText(op, subject, hint)
}

// asText returns o as text, which is null if o is a dynamic value that holds something else.
func (c *checker) asText(op syntax.Op, o operand, hint func() string) operand {
	switch text := lower.Expecting(lower.KindText, o); text.Kind {
	case lower.KindText:
		return text
	case lower.KindNull, lower.KindInvalid:
	default:
		problem := diag.Errorf(diag.Type, "%s needs a string, not %s", op, c.describe(o))
		problem.Hint = hint()
		o = c.report(o.Node, problem)
	}
	return lower.Computed(o.Node, lower.KindText, lower.AfterCalls(ir.Null(ir.StringType), o))
}

// testText tests the text subject against one text or pattern.
func (c *checker) testText(n *syntax.Binary, subject, other operand) *ir.Expr {
	if !n.Op.IsPatternTest() {
		other = c.asText(n.Op, other, func() string { return c.soughtHint(n, other) })
		return ir.TestText(textTests[n.Op], subject.X, other.X)
	}
	if n.Each == "" && other.IsLiteral() {
		c.report(other.Node, diag.Errorf(diag.Type, "the pattern of %s must be a constant string, not a list", n.Op).WithHint("%s", c.soughtHint(n, other)))
		return ir.False
	}
	return c.matchText(n.Op, subject, other)
}

func (c *checker) testEachListed(n *syntax.Binary, subject, list operand) *ir.Expr {
	terms := make([]*ir.Expr, len(list.Elems))
	for i, elem := range list.Elems {
		before := len(c.findings)
		if terms[i] = c.testText(n, subject, elem).At(elem.Node.Extent()); c.failedSince(before) {
			return ir.False // the rest of the list is likely wrong in the same way
		}
	}
	if n.Each == syntax.All {
		return ir.And(terms...)
	}
	return ir.Or(terms...)
}

func (c *checker) testEachElement(n *syntax.Binary, subject, list operand) *ir.Expr {
	switch {
	case list.IsInvalid():
		return ir.False
	case list.Kind == lower.KindNull:
		return ir.Bool(n.Each == syntax.All)
	case list.Kind == lower.KindText || !isCollection(list):
		problem := diag.Errorf(diag.Type, "%s %s needs a list, not %s", n.Op, n.Each, c.describe(list))
		if list.Kind == lower.KindText {
			problem = problem.WithHint("for one text, write %s %s", c.throughOperator(n), c.source(n.Y))
		}
		c.report(list.Node, problem)
		return ir.False
	case n.Op.IsPatternTest():
		c.report(list.Node, diag.Errorf(diag.Type, "%s %s needs a list of constant patterns, in brackets, not %s", n.Op, n.Each, c.describe(list)).
			WithHint("contains, startsWith and endsWith take texts that are only known at run time"))
		return ir.False
	}
	loop, elem := c.loopOverMembers(list, list.X)
	passes := c.testText(n, subject, elem)
	if n.Each == syntax.All {
		return loop.Forall(passes)
	}
	return loop.Exists(passes)
}
