package typecheck

import (
	"errors"
	resyntax "regexp/syntax"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
)

// match lowers like, ilike and matches.
func (c *checker) match(op syntax.Op, subject, pattern operand) *ir.Expr {
	ok := c.isValidPattern(op, pattern)
	if isIP(subject) {
		c.warnOfIPAsText(subject.node, subject)
	}
	switch subject = expecting(kindText, subject); {
	case subject.kind == kindText && ok:
		return matchPattern(op, subject.x, pattern)
	case subject.kind != kindText && subject.kind != kindNull && !subject.isInvalid():
		c.errorf(subject.node, diag.Type, "%s needs a string, not %s", op, c.describe(subject))
	}
	return regardless(ir.False, subject)
}

// matchPattern returns the test of a string against a valid pattern.
func matchPattern(op syntax.Op, subject *ir.Expr, pattern operand) *ir.Expr {
	text, _ := pattern.x.Text()
	if op == syntax.Matches {
		return ir.Match(subject, text)
	}
	return ir.Like(subject, ir.LikePattern{Text: text, IgnoreCase: op == syntax.ILike})
}

// isValidPattern reports what is wrong with a pattern, and whether it can be used.
func (c *checker) isValidPattern(op syntax.Op, pattern operand) bool {
	if pattern.kind != kindText || !pattern.isConst() {
		if !pattern.isInvalid() {
			c.errorf(pattern.node, diag.Type, "the pattern of %s must be a constant string, not %s", op, c.describe(pattern))
		}
		return false
	}
	expression, _ := pattern.x.Text()
	var err error
	if op != syntax.Matches {
		if strings.Contains(expression, "*") && !strings.ContainsAny(expression, `%_\`) {
			c.report(pattern.node, diag.Warningf(diag.NotAWildcard, "in a like pattern, * is an ordinary character").
				WithHint("for any run of characters write %q", strings.ReplaceAll(expression, "*", "%")))
		}
		c.warnOfEscape(pattern, expression)
		expression, err = ir.LikePattern{Text: expression, IgnoreCase: op == syntax.ILike}.Regexp()
	}
	if err == nil {
		_, err = resyntax.Parse(expression, resyntax.Perl)
	}
	if problem, ok := errors.AsType[*resyntax.Error](err); ok {
		c.errorf(pattern.node, patternErrorCode(problem), "invalid pattern: %s: %.*s", problem.Code, rule.MaxQuoted, problem.Expr)
	} else if err != nil {
		c.errorf(pattern.node, diag.Syntax, "invalid pattern: %v", err)
	}
	return err == nil
}

func patternErrorCode(err *resyntax.Error) diag.Code {
	if err.Code == resyntax.ErrLarge || err.Code == resyntax.ErrNestingDepth {
		return diag.Limit
	}
	return diag.Syntax
}
