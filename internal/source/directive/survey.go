package directive

import (
	"bytes"
	"go/ast"
	"go/scanner"
	"go/token"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/source/rulefile"
)

// Survey reads a Go file of dir without parsing it. It reports whether Declare has work
// to do there, and guesses which packages it will ask its importer for, so that
// they can be loaded together with the file's own imports.
func Survey(dir string, src []byte) (found bool, imports []string) {
	found, texts := skim(src)
	if !found {
		return false, nil
	}
	for _, text := range texts {
		imports = append(imports, namedPackages(dir, text)...)
	}
	return true, imports
}

// IsIn reports whether Declare has work to do in a Go file, without parsing it.
func IsIn(src []byte) bool {
	found, _ := skim(src)
	return found
}

// skim returns what IsIn does, and the texts where an expression or a signature may be.
func skim(src []byte) (found bool, texts []string) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(src)), src, nil, scanner.ScanComments)
	for _, tok, text := s.Scan(); tok != token.EOF; _, tok, text = s.Scan() {
		if tok == token.STRING || tok == token.COMMENT && strings.HasPrefix(text, prefix) {
			texts = append(texts, text)
		}
		if tok == token.COMMENT && !found {
			found = isMeant(text)
		}
	}
	return found, texts
}

// RuleFiles returns the paths of the rule files that a Go file of dir names.
func RuleFiles(dir string, src []byte) (paths []string) {
	for line := range bytes.Lines(src) {
		if name, args, _ := cutDirective(words{text: string(bytes.TrimSpace(line))}); name.text == "file" {
			pattern, _ := parsePath(args)
			found, _ := rulefile.Find(dir, pattern) // Declare reports a mistake
			paths = append(paths, found...)
		}
	}
	return paths
}

// Mentioned reports whether Declare has work to do in a parsed file.
func Mentioned(file *ast.File) bool {
	return slices.ContainsFunc(file.Comments, func(g *ast.CommentGroup) bool {
		return slices.ContainsFunc(g.List, func(c *ast.Comment) bool { return isMeant(c.Text) })
	})
}

// isMeant reports whether a comment is a directive, or was meant as one.
func isMeant(comment string) bool {
	_, meant := nearMiss(comment)
	return meant != "" || strings.HasPrefix(comment, prefix)
}

func namedPackages(dir, text string) []string {
	switch name, args, _ := cutDirective(words{text: text}); name.text {
	case "file":
		return packagesInRuleFiles(dir, args)
	case "import":
		if _, importPath, ok := parseImport(args); ok {
			return []string{importPath}
		}
	}
	return standardPackagesIn(text)
}

// packagesInRuleFiles returns the standard packages that some rule files seem to name. It
// ignores errors, which Declare reports.
func packagesInRuleFiles(dir string, args words) []string {
	pattern, _ := parsePath(args)
	names, _ := rulefile.Find(dir, pattern)
	var paths []string
	for _, name := range names {
		if file, err := rulefile.Read(dir, name); err == nil {
			paths = append(paths, standardPackagesIn(file.Text)...)
		}
	}
	return paths
}

func standardPackagesIn(text string) []string {
	var paths []string
	for _, m := range QualifiedName.FindAllStringSubmatch(text, -1) {
		if importPath, ok := standardPackages[m[1]]; ok {
			paths = append(paths, importPath)
		}
	}
	return paths
}
