// Package compile takes the rules of one package through every stage, from text
// to Go source.
package compile

import (
	"go/token"
	"strings"

	"github.com/exprgen/exprgen/codegen"
	"github.com/exprgen/exprgen/internal/analysis/lint"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/filter"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/sqlplan"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck"
)

// Result is what the files of one package compile to.
type Result struct {
	// Sources[i] is the output of file i, or nil if that file has only filters.
	// Sources is nil if any file has an error.
	Sources [][]byte

	// Constants are still to be checked, by package verdict.
	Constants []Constant
}

// Constant is a constant in a rule that a method of its type must parse, such as a UUID.
type Constant struct {
	ir.Parsed
	File     *rule.File
	Pos, End token.Position
}

// Package compiles the files of one package.
func Package(files []*rule.File) (Result, []diag.Diagnostic) {
	checked, problems := check(files)
	result := Result{Constants: parsedConstants(checked)}
	if diag.HasErrors(problems) {
		return result, withoutAllowed(problems, files)
	}
	sources := make([][]byte, len(checked))
	for i, f := range checked {
		if !f.Source.HasOutput() {
			continue
		}
		source, more := codegen.Generate(f)
		sources[i], problems = source, append(problems, more...)
	}
	if !diag.HasErrors(problems) {
		result.Sources = sources
	}
	return result, withoutAllowed(problems, files)
}

func parsedConstants(files []*ir.File) (constants []Constant) {
	for _, f := range files {
		for _, r := range f.AllRules() {
			position := r.Source.Text.Position
			for _, use := range r.Parsed {
				constants = append(constants, Constant{use.Parsed, f.Source, position(use.Start), position(use.End)})
			}
		}
	}
	return constants
}

// Problems returns just the diagnostics of Package.
func Problems(files []*rule.File) []diag.Diagnostic {
	checked, problems := check(files)
	if diag.HasErrors(problems) {
		return withoutAllowed(problems, files)
	}
	for _, f := range checked {
		if f.Source.HasOutput() {
			problems = append(problems, codegen.Check(f)...)
		}
	}
	return withoutAllowed(problems, files)
}

// Check reports the problems that Package would, except those that only code generation finds.
func Check(files []*rule.File) []diag.Diagnostic {
	_, problems := check(files)
	return withoutAllowed(problems, files)
}

func check(files []*rule.File) ([]*ir.File, []diag.Diagnostic) {
	var problems []diag.Diagnostic
	for _, f := range files {
		for _, r := range f.AllRules() {
			problems = append(problems, parse(f, r)...)
		}
	}
	checked, more := typecheck.Check(files)
	for _, f := range checked {
		more = append(more, lint.File(f)...)
		more = append(more, sqlplan.Check(f)...)
	}
	return checked, append(problems, more...)
}

// parse sets r.Expr.
func parse(f *rule.File, r *rule.Rule) []diag.Diagnostic {
	continued := continuations(f, r)
	if diag.HasErrors(continued) {
		// The expression is incomplete, so errors in it would only mislead.
		r.Expr = &syntax.Bad{Span: diag.Span{End: len(r.Text.Source)}}
		return continued
	}
	expr, findings := filter.Parse(r.Filter, r.Dialect, r.Text.Source)
	r.Expr = expr
	if inRuleFile := r.Pos.Filename != f.Path; inRuleFile {
		findings = append(findings, multilineStrings(r)...)
	}
	return append(continued, r.Text.Locate(findings)...)
}

// multilineStrings finds the raw strings that span lines. In a rule file their
// value would depend on indentation and trailing spaces, which carry no meaning there.
func multilineStrings(r *rule.Rule) []diag.Finding {
	var findings []diag.Finding
	syntax.Inspect(r.Expr, func(n syntax.Node) bool {
		if s, ok := n.(*syntax.String); ok && strings.Contains(r.Text.Source[s.Start:s.End], "\n") {
			problem := diag.Errorf(diag.Syntax, "a string in a rule file cannot span lines").WithHint(`write a line break as \n in a quoted string`)
			findings = append(findings, diag.Finding{Span: s.Span, Problem: problem})
		}
		return true
	})
	return findings
}
