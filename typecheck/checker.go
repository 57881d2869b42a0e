package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/filter"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/dialect"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// operand is a lowered expression.
type operand = lower.Operand

// checker holds what every language needs while one rule is lowered.
type checker struct {
	file *rule.File
	rule *rule.Rule
	lang dialect.Dialect
	pkg  *packageChecker

	params []*ir.Var // the first is the row, whose fields have bare names
	locals []local   // the variables of quantifiers and lets, the innermost last
	cache  *typeCache

	columns  *columnSet // nil unless the rule is being lowered over columns
	rowValue *ir.Expr   // the row, if it is not simply the first parameter

	gaps        *filter.Gaps       // nil unless the rule is a filter
	templates   map[string]*ir.Var // the variable for each {name} of a filter
	untypedGaps int                // how many gaps of unknown type have been lowered

	operands map[syntax.Node]operand // what each node was last lowered to
	truths   map[syntax.Node]truth   // the same, for the nodes that were used as conditions

	bindings map[syntax.Node][]ir.Binding // what each let, and each quantifier over a literal, binds
	searches map[syntax.Node]*ir.Search   // of each exists and forall

	notes *notes // nil unless an editor is asking

	neverTrue map[syntax.Node]bool // the tests that have a warning to that effect

	// sawInvalid says that some part could not be lowered. findings may still be empty,
	// as when it was the parser that reported the mistake.
	sawInvalid bool

	ownProblems []diag.Problem // of the rule as a whole, to be shown at its name
	findings    []diag.Finding
	constants   []*types.Const
	parsed      []ir.ParsedUse
	nullTested  []*ir.Var
	calls       []call

	hiddenFields   []hiddenField
	selectedFields map[*types.Var]bool // those written in full, as in o.status, which get no hidden-name warning

	expanding   []types.Type // the composite types being compared
	memberPairs int          // the pairs of members compared so far, which maxMemberPairs bounds
	unrolled    int          // the copies of quantifiers' bodies so far, one for each element of a list literal
}

// truth holds the tests for a condition being true and being false. Only a dialect with
// a third value, unknown, needs both; in the others, no is nil.
type truth struct{ yes, no *ir.Expr }

type local struct {
	name  string
	value operand
	used  *bool // set when the rule reads the variable; nil for a quantifier's
}

func newChecker(file *rule.File, r *rule.Rule, pkg *packageChecker) *checker {
	c := &checker{
		file: file, rule: r, pkg: pkg, cache: pkg.cache, constants: slices.Clone(r.Constants), selectedFields: map[*types.Var]bool{},
		operands: map[syntax.Node]operand{}, truths: map[syntax.Node]truth{}, neverTrue: map[syntax.Node]bool{},
		bindings: map[syntax.Node][]ir.Binding{}, searches: map[syntax.Node]*ir.Search{},
		gaps: filter.FindGaps(r.Filter, r.Expr), templates: map[string]*ir.Var{},
	}
	for _, param := range r.Params() {
		c.params = append(c.params, &ir.Var{Name: param.Name(), Type: param.Type()})
	}
	c.lang = standard{c}
	if newDialect, ok := dialects[r.Dialect]; ok {
		c.lang = newDialect(host{c})
	}
	return c
}

func (c *checker) lower() *ir.Rule {
	body := c.lang.Predicate(c.rule.Expr)
	if body.Size >= ir.MaxSize {
		c.tooLarge()
	}
	c.warnOfHiddenFields()
	r := &ir.Rule{Source: c.rule, Params: c.params, Body: body, Parsed: c.parsed}
	if c.failedSince(0) || c.sawInvalid {
		return r
	}
	if c.untypedGaps > 0 && c.rule.Dialect != syntax.Milvus {
		return r // only Milvus gives a truth to the tests that have an untyped gap
	}
	r.Clause = c.clause(c.rule.Expr)
	r.NullTested = c.nullTested
	if c.rule.Batch != rule.NoBatch {
		r.Batch = c.lowerBatch(r)
	}
	if c.rule.Columns {
		r.Columns = c.lowerColumns()
	}
	return r
}

// value lowers an expression.
func (c *checker) value(n syntax.Node) operand {
	var o operand
	untypedGaps := c.untypedGaps
	if c.gaps != nil {
		o = c.valueInFilter(n)
	} else {
		o = c.lang.LowerValue(n)
	}
	if o.X != nil && o.X.Size >= ir.MaxSize { // at once, as each operation around it could double the work
		o = c.tooLarge().At(n)
	}
	if o.X != nil {
		o.X = o.X.At(n.Extent())
	}
	c.operands[n], c.sawInvalid = o, c.sawInvalid || o.IsInvalid() && c.untypedGaps == untypedGaps
	c.noteNullTests(n)
	return o
}

func (c *checker) tooLarge() operand {
	return c.errorf(c.rule.Expr, diag.Limit, "the rule expands to more than %d operations", ir.MaxSize)
}

// noted records that n is true when cond is and false otherwise, and returns cond.
func (c *checker) noted(n syntax.Node, cond *ir.Expr) *ir.Expr {
	cond = cond.At(n.Extent())
	c.truths[n] = truth{yes: cond}
	return cond
}
