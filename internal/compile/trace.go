package compile

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/codegen"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/optimize"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
)

// Trace shows a rule at each stage: text, syntax, IR, plan and Go. The name has the
// form Rule, Type.Method, Set or Set.Rule, and is sought in those files of the
// package that search accepts. The text is "" if none declares it.
//
// The diagnostics are those of the whole package. If any is an error, the stages
// after syntax are left out.
func Trace(files []*rule.File, search func(*rule.File) bool, name string) (string, []diag.Diagnostic) {
	for _, f := range files {
		if named := namedRules(f, name); search(f) && len(named) > 0 {
			return trace(files, f, named, name)
		}
	}
	return "", nil
}

// namedRules returns the rules of f that a name stands for. Only a set's name gives several.
func namedRules(f *rule.File, name string) []*rule.Rule {
	for _, r := range f.Rules {
		if name == r.FullName() {
			return []*rule.Rule{r}
		}
	}
	for _, set := range f.Sets {
		if name == set.Name {
			return set.Rules
		}
		for _, r := range set.Rules {
			if name == set.Name+"."+r.Func.Name() {
				return []*rule.Rule{r}
			}
		}
	}
	return nil
}

func trace(files []*rule.File, f *rule.File, named []*rule.Rule, name string) (string, []diag.Diagnostic) {
	checked, problems := check(files)
	t := &tracer{labelled: len(named) > 1}
	fmt.Fprintf(t, "%s in %s (%s:%d)\n", name, f.Package.Path(), filepath.Base(named[0].Pos.Filename), named[0].Pos.Line)

	t.stage("text")
	for _, r := range named {
		t.rule(r, r.Text.Source)
	}
	t.stage("syntax")
	for _, r := range named {
		t.rule(r, formatSyntax(r))
	}
	if diag.HasErrors(problems) {
		return t.String(), withoutAllowed(problems, files)
	}

	only := narrow(checked[slices.Index(files, f)], named)
	t.stage("IR")
	for _, r := range only.AllRules() {
		t.rule(r.Source, r.Body.String())
	}
	t.stage("plan")
	t.plan(optimize.File(only))
	source, more := codegen.Generate(only)
	t.stage("Go")
	t.line(string(source))
	return t.String(), withoutAllowed(append(problems, more...), files)
}

// formatSyntax returns the rule with every parenthesis, and then its tree.
func formatSyntax(r *rule.Rule) string {
	parsed := true
	syntax.Inspect(r.Expr, func(n syntax.Node) bool {
		_, isBad := n.(*syntax.Bad)
		parsed = parsed && !isBad
		return parsed
	})
	if !parsed {
		return "(it does not parse)"
	}
	return r.Dialect.Format(r.Expr) + "\n" + r.Dialect.Tree(r.Expr)
}

// narrow returns a copy of f that has only the named rules. A set keeps those of
// its rules that are named, and is dropped if there are none.
func narrow(f *ir.File, named []*rule.Rule) *ir.File {
	isNamed := map[*rule.Rule]bool{}
	for _, r := range named {
		isNamed[r] = true
	}
	keep := func(rules []*ir.Rule) []*ir.Rule {
		return slices.DeleteFunc(slices.Clone(rules), func(r *ir.Rule) bool { return !isNamed[r.Source] })
	}
	only := &ir.File{Source: f.Source, Rules: keep(f.Rules)}
	for _, set := range f.Sets {
		if rules := keep(set.Rules); len(rules) > 0 {
			source := *set.Source
			source.Rules = named
			only.Sets = append(only.Sets, &ir.Set{Source: &source, Params: set.Params, Rules: rules})
		}
	}
	return only
}

// tracer lays out a trace: the name of each stage, and its lines indented below it.
type tracer struct {
	strings.Builder
	labelled bool // there are several rules, so each is shown with its name
}

func (t *tracer) stage(name string) { fmt.Fprintf(t, "\n%s:\n", name) }

func (t *tracer) rule(r *rule.Rule, text string) {
	if t.labelled {
		text = r.Func.Name() + ": " + strings.TrimSpace(text)
	}
	t.line(text)
}

// line indents text, which may have several lines.
func (t *tracer) line(text string) {
	for line := range strings.SplitSeq(strings.TrimSpace(text), "\n") {
		fmt.Fprintln(t, strings.TrimRight("\t"+line, "\t"))
	}
}
