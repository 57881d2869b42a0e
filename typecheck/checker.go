package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
)

// A language gives a syntax tree its meaning.
type language interface {
	// lowerValue lowers an expression. All callers go through checker.value.
	lowerValue(n syntax.Node) operand

	// predicate lowers a whole rule to a condition.
	predicate(n syntax.Node) *ir.Expr

	// compare lowers one relation, and is how collections compare their members.
	compare(at syntax.Node, op ir.Op, a, b operand) *ir.Expr
}

// checker holds what every language needs while one rule is lowered.
type checker struct {
	file *rule.File
	rule *rule.Rule
	lang language
	pkg  *packageChecker

	params []*ir.Var // the first is the row, whose fields have bare names
	locals []local   // quantifiers' variables, the innermost last
	cache  *typeCache

	columns  *columnSet // nil unless the rule is being lowered over columns
	rowValue *ir.Expr   // the row, if it is not simply the first parameter
	gaps     *gaps      // nil unless the rule is a filter

	operands map[syntax.Node]operand // what each node was last lowered to
	truths   map[syntax.Node]truth   // the same, for the nodes that were used as conditions

	neverTrue map[syntax.Node]bool // the tests that have a warning to that effect

	sawInvalid  bool           // perhaps for a reason that has been reported elsewhere
	ownProblems []diag.Problem // of the rule as a whole, to be shown at its name
	findings    []diag.Finding
	constants   []*types.Const
	parsed      []ir.ParsedUse
	nullTested  []*ir.Var
	calls       []call
	hiding      []hiding
	readFull    map[*types.Var]bool // fields that were read through a selector
	expanding   []types.Type        // the composite types being compared
	pairs       int                 // how many of their members have been
	unrolled    int                 // copies made of quantifiers' bodies
}

type local struct {
	name  string
	value operand
}

func newChecker(file *rule.File, r *rule.Rule, pkg *packageChecker) *checker {
	c := &checker{
		file: file, rule: r, pkg: pkg, cache: pkg.cache, constants: slices.Clone(r.Constants), readFull: map[*types.Var]bool{},
		operands: map[syntax.Node]operand{}, truths: map[syntax.Node]truth{}, neverTrue: map[syntax.Node]bool{},
	}
	signature := r.Func.Signature()
	params := slices.Collect(signature.Params().Variables())
	if signature.Recv() != nil {
		params = slices.Insert(params, 0, signature.Recv())
	}
	for _, param := range params {
		c.params = append(c.params, &ir.Var{Name: param.Name(), Type: param.Type()})
	}
	c.gaps = newGaps(c)
	switch r.Dialect {
	case syntax.Milvus:
		c.lang = newMilvus(c)
	case syntax.Rel:
		c.lang = newRelational(c)
	case syntax.Genji:
		c.lang = genji{c}
	default:
		c.lang = standard{c}
	}
	return c
}

func (c *checker) lower() *ir.Rule {
	body := c.lang.predicate(c.rule.Expr)
	if body.Size >= ir.MaxSize {
		c.tooLarge()
	}
	c.warnOfHiddenFields()
	r := &ir.Rule{Source: c.rule, Params: c.params, Body: body, Parsed: c.parsed}
	if c.failedSince(0) || c.sawInvalid {
		return r
	}
	if c.gaps.mutedSoFar() > 0 && c.rule.Dialect != syntax.Milvus {
		return r // only Milvus gives a truth to the tests that have a muted operand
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
	muted := c.gaps.mutedSoFar()
	if c.gaps != nil {
		o = c.gaps.lowerValue(n)
	} else {
		o = c.lang.lowerValue(n)
	}
	if o.x != nil && o.x.Size >= ir.MaxSize { // at once, as each operation around it could double the work
		o = c.tooLarge().at(n)
	}
	if o.x != nil {
		o.x = o.x.At(n.Extent())
	}
	c.operands[n], c.sawInvalid = o, c.sawInvalid || o.isInvalid() && c.gaps.mutedSoFar() == muted
	c.noteNullTests(n)
	return o
}

func (c *checker) tooLarge() operand {
	return c.errorf(c.rule.Expr, diag.Limit, "the rule expands to more than %d operations", ir.MaxSize)
}

// noted returns cond, which n was lowered to in a logic of two values.
func (c *checker) noted(n syntax.Node, cond *ir.Expr) *ir.Expr {
	cond = cond.At(n.Extent())
	c.truths[n] = truth{yes: cond}
	return cond
}

// report records a problem and returns the operand that mutes those that would follow from it.
func (c *checker) report(at syntax.Node, p diag.Problem) operand {
	finding := diag.Finding{Span: at.Extent(), Problem: p}
	if p.Code == diag.AlwaysFalse {
		c.neverTrue[at] = true
	}
	// Comparing collections member by member can meet one fault many times.
	if n := len(c.findings); n == 0 || c.findings[n-1].Span != finding.Span || c.findings[n-1].Code != p.Code {
		c.findings = append(c.findings, finding)
	}
	return invalid(at)
}

func (c *checker) errorf(at syntax.Node, code diag.Code, format string, args ...any) operand {
	return c.report(at, diag.Errorf(code, format, args...))
}

// failedSince reports whether there is an error among the findings from the given index on.
func (c *checker) failedSince(index int) bool {
	return slices.ContainsFunc(c.findings[index:], diag.Finding.IsError)
}

// peek lowers n, and leaves its faults to be reported in their turn.
func (c *checker) peek(n syntax.Node) operand {
	defer func(before int) { c.findings = c.findings[:before] }(len(c.findings))
	if o, lowered := c.operands[n]; lowered {
		return o
	}
	return c.value(n)
}

// try returns what lower gives, if it reports no error. Otherwise it leaves no trace.
func (c *checker) try(lower func() *ir.Expr) (*ir.Expr, bool) {
	findings, parsed, calls := len(c.findings), len(c.parsed), len(c.calls)
	result := lower()
	if !c.failedSince(findings) {
		return result, true
	}
	c.findings, c.parsed, c.calls = c.findings[:findings], c.parsed[:parsed], c.calls[:calls]
	return nil, false
}

// invalid returns the result of an operation on an operand that has been reported.
func invalid(at syntax.Node) operand { return operand{node: at, x: ir.Null(ir.AnyType)} }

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
	switch o = o.whole(); {
	case o.kind == kindNull:
		return "null"
	case o.isElement:
		return "an element of " + c.describe(operand{node: o.node, kind: o.kind, typ: o.typ})
	case o.typ != nil:
		return c.text(o.node) + " (" + c.typeName(o.typ) + ")"
	}
	return c.text(o.node) + " (" + string(o.kind) + ")"
}

// unknown reports a name that means nothing, with the candidate that it may be a misspelling of.
func (c *checker) unknown(name *syntax.Name, candidates []string, format string, args ...any) operand {
	problem := diag.Errorf(diag.UnknownName, format, args...)
	if nearest := diag.Nearest(name.Name, candidates); nearest != "" {
		problem = problem.WithSuggestion(spell(nearest))
	}
	return c.report(name, problem)
}
