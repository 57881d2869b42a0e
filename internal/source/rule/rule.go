// Package rule describes what users declared: the input of type checking,
// with no trace of how it was found.
package rule

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/filter"
	"github.com/exprgen/exprgen/internal/syntax"
)

// File is a Go file that declares rules. It gives one output file, unless it has only filters.
type File struct {
	Path string

	// Package holds what the user wrote and the Func of every rule in the
	// package, but nothing from exprgen's earlier output.
	Package *types.Package

	// Fset locates the objects of Package and of its imports. It may be nil.
	Fset *token.FileSet

	// Constraint is the expression of the output's //go:build line, or "".
	Constraint string

	// Import returns the package that a name stands for in this file, or nil.
	Import func(name string) *types.Package

	// ImportNames gives the names of the packages that the file imports, by path.
	ImportNames map[string]string

	// Scope is the Go file's scope, which holds the names of its dot imports.
	// It may be nil.
	Scope *types.Scope

	// DeclaredElsewhere reports whether a file that this build leaves out, such as
	// a test, declares a name at package level. It may be nil.
	DeclaredElsewhere func(name string) bool

	Rules []*Rule
	Sets  []*Set

	// Filters are checked like rules, and never generated.
	Filters []*Rule
}

// NameOf returns the name by which the file knows a package: the alias of its
// import if it has one, and "" for the file's own package.
func (f *File) NameOf(pkg *types.Package) string {
	if pkg.Path() == f.Package.Path() {
		return ""
	}
	return cmp.Or(f.ImportNames[pkg.Path()], pkg.Name())
}

// AllRules returns the file's rules, then those of its sets, and then its filters.
func (f *File) AllRules() []*Rule {
	all := slices.Clone(f.Rules)
	for _, set := range f.Sets {
		all = append(all, set.Rules...)
	}
	return append(all, f.Filters...)
}

// HasOutput reports whether f declares anything to generate.
func (f *File) HasOutput() bool { return len(f.Rules) > 0 || len(f.Sets) > 0 }

// Set is rules over the same parameters, which are tried together.
type Set struct {
	Name     string
	Pos      token.Position // of its name
	Doc      []string
	Explain  bool    // the same as in each of its rules
	JSON     bool    // likewise
	Messages bool    // each rule's comment is its message
	Rules    []*Rule // one or more, in source order; their Funcs share a signature, and are not in the package
}

// Rule is one named expression.
type Rule struct {
	// Func is the function or method to generate, with a bool result.
	Func *types.Func
	Pos  token.Position // of its name

	Dialect    syntax.Dialect
	Batch      Batch
	Columns    bool
	Engines    []Engine    // those that it gives a WHERE clause for
	Branchless bool        // cheap tests are all made, instead of branching on each
	Explain    bool        // within a set, the same for all rules
	JSON       bool        // within a set, the same for all rules
	Messages   bool        // only on the header of a set
	Doc        []string    // lines of prose, without comment markers
	Allow      []diag.Code // warnings to leave out

	Text Text
	Expr syntax.Node // Text, parsed

	Filter *filter.Filter // nil unless the rule is one of File.Filters

	// Holder is the constant whose value Text is, if there is one and it has a name.
	Holder *types.Const

	// Constants are the named constants that Text was concatenated from.
	Constants []*types.Const

	// Nearby are the comment lines that may have been meant to continue Text.
	Nearby []Text
}

// Batch says whether a rule also gets functions over slices, and of what.
type Batch int

// The batch options.
const (
	NoBatch Batch = iota
	BatchValues
	BatchPointers
)

// Params returns the row, which may be a receiver, and then the further parameters.
func (r *Rule) Params() []*types.Var {
	signature := r.Func.Signature()
	params := slices.Collect(signature.Params().Variables())
	if signature.Recv() != nil {
		return slices.Insert(params, 0, signature.Recv())
	}
	return params
}

// Engine is a database. Its value follows a rule's Stem in the name of the function that gives a
// clause for it. In lower case, it is the option word and the key of a field's tag.
type Engine string

// The engines.
const (
	Postgres Engine = "Postgres"
	SQLite   Engine = "SQLite"
)

// Origin returns where to report a problem with the output of f: at its first rule,
// or at its top if all its rules are in rule files.
func (f *File) Origin() token.Position {
	for _, r := range f.Rules {
		if r.Pos.Filename == f.Path {
			return r.Pos
		}
	}
	return diag.Top(f.Path)
}
