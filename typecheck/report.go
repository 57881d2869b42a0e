package typecheck

import (
	"cmp"
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// report records a problem and returns an invalid operand, which causes no further errors.
func (c *checker) report(at syntax.Node, p diag.Problem) operand {
	finding := diag.Finding{Span: at.Extent(), Problem: p}
	if p.Code == diag.AlwaysFalse {
		c.neverTrue[at] = true
	}
	// Comparing collections member by member can meet one fault many times.
	if n := len(c.findings); n == 0 || c.findings[n-1].Span != finding.Span || c.findings[n-1].Code != p.Code {
		c.findings = append(c.findings, finding)
	}
	return lower.Invalid(at)
}

func (c *checker) errorf(at syntax.Node, code diag.Code, format string, args ...any) operand {
	return c.report(at, diag.Errorf(code, format, args...))
}

// unknown reports an unknown-name error, and suggests the candidate that is spelled most like the name, if any is close.
func (c *checker) unknown(name *syntax.Name, candidates []string, format string, args ...any) operand {
	problem := diag.Errorf(diag.UnknownName, format, args...)
	if nearest := diag.Nearest(name.Name, candidates); nearest != "" {
		problem = problem.WithSuggestion(c.replacement(name, nearest))
	}
	return c.report(name, problem)
}

// replacement returns what to write in the place of a name, to mean another. A field of the row may
// be named like a keyword, and then needs backticks or the row before it: `like`, or row.like.
func (c *checker) replacement(at *syntax.Name, name string) string {
	isMember := strings.HasSuffix(strings.TrimSpace(c.rule.Text.Source[:at.Start]), ".")
	if isMember || c.rule.Dialect == syntax.Milvus || !c.rowFields().Has(name) {
		return field.Spell(name)
	}
	return cmp.Or(c.spell(name, true), c.params[0].Name+"."+field.Spell(name))
}

// failedSince reports whether there is an error among the findings from the given index on.
func (c *checker) failedSince(index int) bool {
	return slices.ContainsFunc(c.findings[index:], diag.Finding.IsError)
}

// peek returns the operand for n, for a caller that only wants to know its kind or type.
// It drops any findings about n, which are reported when n is lowered for use.
func (c *checker) peek(n syntax.Node) operand {
	defer func(before int) { c.findings = c.findings[:before] }(len(c.findings))
	if o, lowered := c.operands[n]; lowered {
		return o
	}
	return c.value(n)
}

// try returns what attempt gives, if attempt reports no error. Otherwise it leaves no trace.
func (c *checker) try(attempt func() *ir.Expr) (*ir.Expr, bool) {
	findings, parsed, calls := len(c.findings), len(c.parsed), len(c.calls)
	result := attempt()
	if !c.failedSince(findings) {
		return result, true
	}
	c.findings, c.parsed, c.calls = c.findings[:findings], c.parsed[:parsed], c.calls[:calls]
	return nil, false
}

// text returns the source of n for a message.
func (c *checker) text(n syntax.Node) string { return c.rule.Text.Excerpt(n.Extent(), rule.MaxQuoted) }

// source returns the text of n in full, for a fix.
func (c *checker) source(n syntax.Node) string {
	return c.rule.Text.Excerpt(n.Extent(), len(c.rule.Text.Source))
}

// withFix returns p with a hint that ends in fix, which can replace the marked text.
func withFix(p diag.Problem, lead, fix string) diag.Problem {
	p = p.WithHint("%s %s", lead, fix)
	p.Fix = fix
	return p
}

// typeName spells t as the rule's author would.
func (c *checker) typeName(t types.Type) string {
	if _, anonymous := t.(*types.Struct); anonymous {
		return "struct{...}"
	}
	return types.TypeString(t, c.file.NameOf)
}

// describe names an operand and its type for a message, as in `age (int)`.
func (c *checker) describe(o operand) string {
	switch o = o.Whole(); {
	case o.Kind == lower.KindNull:
		return "null"
	case o.IsElement:
		return "an element of " + c.describe(operand{Node: o.Node, Kind: o.Kind, Type: o.Type})
	case o.Type != nil:
		return c.text(o.Node) + " (" + c.typeName(o.Type) + ")"
	}
	return c.text(o.Node) + " (" + string(o.Kind) + ")"
}
