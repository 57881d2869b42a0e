package directive

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// buildConstraint returns the condition under which a file is built, or "".
// The output has another name and no cgo, so it must spell all of it out.
func buildConstraint(path string, file *ast.File) string {
	terms := writtenConstraints(file)
	tags := nameTags(filepath.Base(path))
	if slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"C"` }) {
		tags = append(tags, "cgo")
	}
	for _, tag := range tags {
		if !slices.ContainsFunc(terms, func(term constraint.Expr) bool { return requires(term, tag) }) {
			terms = append(terms, &constraint.TagExpr{Tag: tag})
		}
	}
	if len(terms) == 0 {
		return ""
	}
	all := terms[0]
	for _, term := range terms[1:] {
		all = &constraint.AndExpr{X: all, Y: term}
	}
	return all.String()
}

// writtenConstraints returns the //go:build line, or else the // +build lines,
// which do not count in the package's doc comment.
func writtenConstraints(file *ast.File) []constraint.Expr {
	var legacy []constraint.Expr
	for _, g := range file.Comments {
		if g.Pos() > file.Package {
			break
		}
		for _, c := range g.List {
			expr, err := constraint.Parse(c.Text)
			if err == nil && constraint.IsGoBuild(c.Text) {
				return []constraint.Expr{expr}
			}
			if err == nil && g != file.Doc {
				legacy = append(legacy, expr)
			}
		}
	}
	return legacy
}

// requires reports whether tag is one of the terms that expr joins with &&.
func requires(expr constraint.Expr, tag string) bool {
	if and, ok := expr.(*constraint.AndExpr); ok {
		return requires(and.X, tag) || requires(and.Y, tag)
	}
	return expr.String() == tag
}

// nameTags returns the system and architecture that a file's name restricts it to, as
// x_linux_amd64.go does. go/build does not export its lists of them. So this sets more and
// more of the name's last words as build tags, until go/build accepts the file.
func nameTags(name string) []string {
	stem, _, _ := strings.Cut(name, ".")
	parts := strings.Split(strings.TrimSuffix(stem, "_test"), "_")
	context := build.Context{OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	for n := range parts {
		context.BuildTags = parts[len(parts)-n:]
		if match, _ := context.MatchFile("", name); match {
			return context.BuildTags
		}
	}
	return nil
}
