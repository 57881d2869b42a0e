// Package typecheck resolves the names in parsed rules against Go's types, and
// lowers every language to one intermediate form, in which null, overflow and
// truth are explicit.
//
// To lower an expression is to check it and build its [ir.Expr], in one walk from the
// leaves up. Each rule has a checker, which asks the rule's dialect what each node means.
// The answer is an operand: the expression, with its kind and its Go type. The default
// language is in this package; the other dialects are under internal, and call back
// through host. Take this rule, where Address is a pointer:
//
//	//exprgen:rule Local(u *User): address.country == "DE"
//
// Its parts are lowered in this order:
//
//   - address is no variable or parameter, so it is sought among the fields of the first
//     parameter, which the code calls the row (names.go). It is null if u or u.Address is nil.
//   - .country selects a string field, which is null whenever address is (path.go).
//   - "DE" is a constant, which has no Go type of its own.
//   - == finds that both sides are strings (compare.go). Only the left can be null,
//     and then the test is false.
//
// Later stages turn the result into u != nil && u.Address != nil && u.Address.Country == "DE".
// Had address been misspelt, the first step would have reported it and given an invalid
// operand. The steps above pass that on in silence, so one mistake gives one error.
//
// Beside the expression, a lowered rule has a tree of its clauses for warnings and
// explanations (clause.go), and a body for each of the options batch and columns.
//
// It is a stage of the generator, and works on internal types. To check rules from another
// module, use [github.com/exprgen/exprgen.Check].
package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// Check lowers the rules of one package. The results match files one to one,
// and mean nothing if there is an error, here or from the parser.
func Check(files []*rule.File) ([]*ir.File, []diag.Diagnostic) {
	p := newPackageChecker()
	for _, file := range files {
		for _, r := range file.Rules {
			p.callable[r.Func] = newChecker(file, r, p)
		}
	}
	lowered := make([]*ir.File, len(files))
	for i, file := range files {
		lowered[i] = p.lowerFile(file)
	}
	checkCallGraph(p.checkers)
	p.prepareSQL()
	var diagnostics []diag.Diagnostic
	for _, c := range p.checkers {
		diagnostics = append(diagnostics, c.rule.Text.Locate(c.findings)...)
		for _, problem := range c.ownProblems {
			diagnostics = append(diagnostics, diag.Diagnostic{Pos: c.rule.Pos, Problem: problem})
		}
	}
	return lowered, diagnostics
}

// packageChecker holds what the rules of one package share.
type packageChecker struct {
	cache    *typeCache
	checkers []*checker               // of all rules, in source order
	callable map[*types.Func]*checker // of the rules that others can call
	lowered  map[*checker]*ir.Rule    // nil while that rule is being lowered
}

func newPackageChecker() *packageChecker {
	return &packageChecker{cache: newTypeCache(), callable: map[*types.Func]*checker{}, lowered: map[*checker]*ir.Rule{}}
}

// lower lowers a rule once. It returns nil if it is asked again meanwhile, which takes a cycle of calls.
func (p *packageChecker) lower(c *checker) *ir.Rule {
	if _, started := p.lowered[c]; !started {
		p.lowered[c] = nil
		p.lowered[c] = c.lower()
	}
	return p.lowered[c]
}

// ruleOf returns the rule of this package that fn is generated from, or nil.
func (p *packageChecker) ruleOf(fn *types.Func) *ir.Rule {
	if c, isRule := p.callable[fn]; isRule {
		return p.lower(c)
	}
	return nil
}

// isPureRule reports whether fn is a rule of this package that runs no Go code, even through other rules.
func (p *packageChecker) isPureRule(fn *types.Func) bool {
	r := p.ruleOf(fn)
	return r != nil && r.Clause != nil && !r.Body.Calls
}

func (p *packageChecker) lowerFile(file *rule.File) *ir.File {
	out := &ir.File{Source: file}
	lowerRule := func(c *checker) *ir.Rule {
		lowered := p.lower(c)
		p.checkers = append(p.checkers, c)
		if c.rule.Filter == nil { // a filter has no output to rely on its constants
			out.Constants = append(out.Constants, c.constants...)
		}
		return lowered
	}
	for _, r := range file.Rules {
		lowered := lowerRule(p.callable[r.Func])
		lowered.JSON = p.document(p.callable[r.Func])
		out.Rules = append(out.Rules, lowered)
	}
	for _, source := range file.Sets {
		set := &ir.Set{Source: source}
		var members []*checker
		for i, r := range source.Rules {
			c := newChecker(file, r, p)
			if i == 0 {
				set.Params = c.params
			}
			c.params = set.Params // shared, so that tests of one field are seen to be that
			set.Rules, members = append(set.Rules, lowerRule(c)), append(members, c)
		}
		set.JSON = p.document(members...)
		out.Sets = append(out.Sets, set)
	}
	for _, r := range file.Filters {
		out.Filters = append(out.Filters, lowerRule(newChecker(file, r, p)))
	}
	out.Constants = distinct(out.Constants)
	return out
}

// Resolves reports whether name would mean something of the user's in r.
// Every name is a key of a map, so that alone does not count.
func Resolves(file *rule.File, r *rule.Rule, name string) bool {
	c := newChecker(file, r, newPackageChecker())
	return c.paramNamed(name) != nil || c.rowFields().Has(name) || c.packageMember(name) != nil
}

// distinct keeps the first of equal items.
func distinct[T comparable](items []T) []T {
	seen := map[T]bool{}
	return slices.DeleteFunc(items, func(item T) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}
