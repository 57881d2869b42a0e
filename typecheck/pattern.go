package typecheck

import (
	"errors"
	"regexp"
	resyntax "regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/rule"
	"github.com/exprgen/exprgen/internal/syntax"
)

// match lowers like, ilike and matches, all to a regular expression.
func (c *checker) match(op syntax.Op, subject, pattern operand) *ir.Expr {
	expression, ok := c.regexp(op, pattern)
	if isIP(subject) {
		c.warnOfIPAsText(subject.node, subject)
	}
	switch subject = expecting(kindText, subject); {
	case subject.kind == kindText && ok:
		return ir.Match(subject.x, expression)
	case subject.kind != kindText && subject.kind != kindNull && !subject.isInvalid():
		c.errorf(subject.node, diag.Type, "%s needs a string, not %s", op, c.describe(subject))
	}
	return regardless(ir.False, subject)
}

// regexp returns the valid regular expression that a pattern stands for.
func (c *checker) regexp(op syntax.Op, pattern operand) (string, bool) {
	if pattern.kind != kindText || !pattern.isConst() {
		if !pattern.isInvalid() {
			c.errorf(pattern.node, diag.Type, "the pattern of %s must be a constant string, not %s", op, c.describe(pattern))
		}
		return "", false
	}
	expression, _ := pattern.x.Text()
	var err error
	if op != syntax.Matches {
		if strings.Contains(expression, "*") && !strings.ContainsAny(expression, `%_\`) {
			c.report(pattern.node, diag.Warningf(diag.NotAWildcard, "in a like pattern, * is an ordinary character").
				WithHint("for any run of characters write %q", strings.ReplaceAll(expression, "*", "%")))
		}
		c.warnOfEscape(pattern, expression)
		expression, err = likeToRegexp(expression, op == syntax.ILike)
	}
	if err == nil {
		_, err = resyntax.Parse(expression, resyntax.Perl)
	}
	if problem, ok := errors.AsType[*resyntax.Error](err); ok {
		c.errorf(pattern.node, patternErrorCode(problem), "invalid pattern: %s: %.*s", problem.Code, rule.MaxQuoted, problem.Expr)
	} else if err != nil {
		c.errorf(pattern.node, diag.Syntax, "invalid pattern: %v", err)
	}
	return expression, err == nil
}

func patternErrorCode(err *resyntax.Error) diag.Code {
	if err.Code == resyntax.ErrLarge || err.Code == resyntax.ErrNestingDepth {
		return diag.Limit
	}
	return diag.Syntax
}

func likeToRegexp(pattern string, ignoreCase bool) (string, error) {
	if !utf8.ValidString(pattern) {
		return "", errors.New("it is not valid UTF-8")
	}
	var b strings.Builder
	if ignoreCase {
		b.WriteString("(?i)")
	}
	b.WriteString("(?s)^")
	escaped, afterRun := false, false
	for _, r := range pattern {
		isRun := r == '%' && !escaped
		switch {
		case isRun && afterRun:
		case isRun:
			b.WriteString(".*")
		case r == '_' && !escaped:
			b.WriteString(".")
		case r != '\\' || escaped:
			b.WriteString(regexp.QuoteMeta(string(r)))
		}
		escaped, afterRun = r == '\\' && !escaped, isRun
	}
	if escaped {
		return "", errors.New("it ends in a backslash, which escapes nothing")
	}
	return b.String() + "$", nil
}
