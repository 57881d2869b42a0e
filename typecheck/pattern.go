package typecheck

import (
	"errors"
	resyntax "regexp/syntax"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// match lowers like, ilike and matches for a dialect.
func (c *checker) match(op syntax.Op, subject, pattern operand) *ir.Expr {
	return c.matchText(op, c.asSubject(op, subject, noHint), pattern)
}

// matchText is match for a subject that is known to be text.
func (c *checker) matchText(op syntax.Op, subject, pattern operand) *ir.Expr {
	if !c.isValidPattern(op, pattern) {
		return ir.False
	}
	return lower.MatchPattern(op, subject.X, pattern)
}

// isValidPattern reports what is wrong with a pattern, and whether it can be used.
func (c *checker) isValidPattern(op syntax.Op, pattern operand) bool {
	if pattern.Kind != lower.KindText || !pattern.IsConst() {
		if !pattern.IsInvalid() {
			c.errorf(pattern.Node, diag.Type, "the pattern of %s must be a constant string, not %s", op, c.describe(pattern))
		}
		return false
	}
	expression, _ := pattern.X.Text()
	var err error
	if op != syntax.Matches {
		if strings.Contains(expression, "*") && !strings.ContainsAny(expression, `%_\`) {
			c.report(pattern.Node, diag.Warningf(diag.NotAWildcard, "in a like pattern, * is an ordinary character").
				WithHint("for any run of characters write %q", strings.ReplaceAll(expression, "*", "%")))
		}
		c.warnOfEscape(pattern, expression)
		expression, err = ir.LikePattern{Text: expression, IgnoreCase: op == syntax.ILike}.Regexp()
	}
	if err == nil {
		_, err = resyntax.Parse(expression, resyntax.Perl)
	}
	if problem, ok := errors.AsType[*resyntax.Error](err); ok {
		c.errorf(pattern.Node, patternErrorCode(problem), "invalid pattern: %s: %.*s", problem.Code, rule.MaxQuoted, problem.Expr)
	} else if err != nil {
		c.errorf(pattern.Node, diag.Syntax, "invalid pattern: %v", err)
	}
	return err == nil
}

func patternErrorCode(err *resyntax.Error) diag.Code {
	if err.Code == resyntax.ErrLarge || err.Code == resyntax.ErrNestingDepth {
		return diag.Limit
	}
	return diag.Syntax
}
