// Package codegen writes checked rules as Go source. It knows nothing of the languages that
// they were written in.
//
// It is a stage of the generator, and works on internal types. To generate code from another
// module, use [github.com/exprgen/exprgen.Generate].
//
// # Steps
//
// Go has no null, and no loop inside an expression. So a condition is first lowered to a list
// of steps, and holds if they all pass. A step is a test (a Go expression), some statements
// (which always pass), or a search (a loop or an or that needs statements). A value that may
// be null is a list of steps too, with an expression that is valid once they pass.
//
// For a pointer u, the rule vip and limits["daily"] > 3 has these steps:
//
//	test        u != nil
//	test        u.VIP
//	statements  daily, ok := u.Limits["daily"]
//	test        ok
//	test        daily > 3
//
// The list is then written in the form that suits its place (steps.go): as nested ifs, as
// early returns, or into a flag. As the body of a predicate, it becomes:
//
//	if u == nil || !u.VIP {
//		return false
//	}
//	daily, ok := u.Limits["daily"]
//	return ok && daily > 3
//
// # Facts
//
// While lowering, a function remembers which values its steps have shown not to be null, and
// the Go expression for each (facts.go). That is why u is tested only once above, although two
// fields are read through it. A fact ends with the branch that established it, or at a call
// that may change memory.
//
// # Writing from last to first
//
// Go refuses an unused variable or import, and what is used is only known once tests have been
// folded. So expressions and statements are closures that write their code when called, and
// writing a variable marks it as used. Steps are written from the last to the first. By the
// time a declaration is written, all its readers have been, and an unread variable becomes _.
package codegen

import (
	"bytes"
	"go/build/constraint"
	"go/format"
	"go/token"
	"go/types"
	"go/version"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/optimize"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/sqlplan"
)

// Generate plans the rules of one output file, and returns its formatted source.
func Generate(source *ir.File) ([]byte, []diag.Diagnostic) {
	f := declareAll(source)
	if len(f.problems) > 0 {
		return nil, f.problems
	}

	out := jen.NewFile(source.Source.Package.Name())
	out.HeaderComment(output.Header)
	if line := f.buildLine(source.Source.Constraint); line != "" {
		out.HeaderComment(line)
	}
	out.Add(f.importDecl())
	for _, decl := range f.decls {
		out.Add(decl)
	}
	text, err := render(out, hasProse(source.Source))
	if err != nil {
		f.errorf(diag.Output, "exprgen wrote Go that does not parse, which is a fault in exprgen: %.200v", err)
	}
	return text, f.problems
}

// Check reports what Generate would, in much less time, since it formats nothing.
func Check(source *ir.File) []diag.Diagnostic { return declareAll(source).problems }

func declareAll(source *ir.File) *file {
	planned := optimize.File(source)
	f := newFile(planned)
	for i, r := range planned.Rules {
		r.Where, _ = sqlplan.Rule(source.Rules[i]) // checking has reported its findings
		f.rule(r)
	}
	for _, set := range planned.Sets {
		f.ruleSet(set)
	}
	f.declareStaleChecks(planned)
	return f
}

// rangeOverFuncVersion is the first version of Go whose loops can range over a function.
const rangeOverFuncVersion = "go1.23"

// buildLine returns the output's //go:build line, or "" if it needs none.
//
// A constraint such as go1.21 also sets the language version of its file, so it is raised if
// the output ranges over a function. That excludes the file from no build, since an older Go
// could not compile the loop anyway.
func (f *file) buildLine(expression string) string {
	if expression == "" {
		return ""
	}
	line := "//go:build " + expression
	parsed, err := constraint.Parse(line)
	if err != nil || !f.rangesOverFunc {
		return line
	}
	if least := constraint.GoVersion(parsed); least != "" && version.Compare(least, rangeOverFuncVersion) < 0 {
		parsed = &constraint.AndExpr{X: parsed, Y: &constraint.TagExpr{Tag: rangeOverFuncVersion}}
	}
	return "//go:build " + parsed.String()
}

// render formats a file. gofmt only rewrites the lists and headings of a doc
// comment that is already in column 1, so users' prose takes a second pass.
func render(out *jen.File, twice bool) ([]byte, error) {
	var text bytes.Buffer
	if err := out.Render(&text); err != nil || !twice {
		return text.Bytes(), err
	}
	return format.Source(text.Bytes())
}

func hasProse(source *rule.File) bool {
	return slices.ContainsFunc(source.Rules, func(r *rule.Rule) bool { return len(r.Doc) > 0 }) ||
		slices.ContainsFunc(source.Sets, func(s *rule.Set) bool { return len(s.Doc) > 0 })
}

// file is an output file in the making.
type file struct {
	source     *rule.File
	pkg        *types.Package
	elsewhere  func(name string) bool // whether another build of the package declares it; may be nil
	paramTypes []types.Type           // of all the rules
	imports    map[string]importName  // by path
	taken      map[string]bool        // names of imports and of helpers
	locals     map[string]bool        // every name that some function declares
	decls      []jen.Code
	problems   []diag.Diagnostic

	rangesOverFunc bool // some loop of the output ranges over a function

	// The rule being written, and what it has put at package level.
	pos         token.Position
	owner       string
	helpers     map[helperKey]string
	roles       map[string]int // how many helpers have each role
	helperDecls []jen.Code
}

func newFile(source *plan.File) *file {
	f := &file{source: source.Source, pkg: source.Source.Package, imports: map[string]importName{}, taken: map[string]bool{}, locals: map[string]bool{}}
	f.elsewhere = source.Source.DeclaredElsewhere
	var params []*ir.Var
	for _, r := range source.Rules {
		params = append(params, r.Params...)
	}
	for _, set := range source.Sets {
		params = append(params, set.Params...)
	}
	for _, param := range params {
		f.paramTypes = append(f.paramTypes, param.Type)
		f.locals[param.Name] = true // a parameter keeps its name, so an import must not take it
	}
	return f
}

func (f *file) errorf(code diag.Code, format string, args ...any) {
	if problem := (diag.Diagnostic{Pos: f.pos, Problem: diag.Errorf(code, format, args...)}); !slices.Contains(f.problems, problem) {
		f.problems = append(f.problems, problem)
	}
}

// writeFor calls write to declare the functions of one rule or set, and puts their helpers
// after them. owner goes into the helpers' names.
func (f *file) writeFor(owner string, pos token.Position, write func()) {
	f.owner, f.pos, f.helperDecls = owner, pos, nil
	f.helpers, f.roles = map[helperKey]string{}, map[string]int{}
	write()
	f.decls = append(f.decls, f.helperDecls...)
}

func (f *file) rule(r *plan.Rule) {
	name, receivers := r.Source.Func.Name(), 0
	owner := escapeName(name)
	if receiver := r.Source.Receiver(); receiver != "" {
		owner, receivers = escapeName(receiver)+"_"+owner, 1
	}
	f.writeFor(owner, r.Source.Pos, func() {
		g := f.newFunction(r.Params)
		decl := ruleComment(r.Source).Func()
		if receivers > 0 {
			decl.Params(g.params(r.Params[:receivers])...)
		}
		decl.Id(name).Params(g.params(r.Params[receivers:])...).Add(f.typ(ir.BoolType))
		f.declare(decl.Block(slices.Concat(branchlessNote(r.Source), overflowNote(r.Body), g.predicate(r.Body))...))
		if r.Batch != nil {
			f.batch(r)
		}
		if r.Columns != nil {
			f.columns(r)
		}
		if r.JSON != nil {
			f.ruleOnJSON(r)
		}
		for _, clause := range r.Where {
			f.whereClause(r, clause)
		}
		if r.Source.Explain {
			f.declare(f.explain(r.Source.Stem()+rule.ExplainSuffix, r))
		}
	})
}

func (f *file) declare(decl *jen.Statement) { f.decls = append(f.decls, decl.Line()) }
