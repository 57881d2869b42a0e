package load

import (
	"cmp"
	"go/ast"
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/directive"
	"github.com/exprgen/exprgen/internal/source/rule"
)

var word = regexp.MustCompile(`[\pL_][\pL\d_]*`)

// brokenFile is a Go file with a syntax error.
type brokenFile struct {
	first       diag.Diagnostic
	hasRules    bool   // it has directives, or an output file shows that it once had
	suspectText []byte // from the faulty declaration to the end; the parser may have lost any declaration in it
}

func newBrokenFile(file *token.File, decls []ast.Decl, src []byte, errs scanner.ErrorList) brokenFile {
	first := slices.MinFunc(errs, func(a, b *scanner.Error) int { return cmp.Compare(a.Pos.Offset, b.Pos.Offset) })
	pos := file.PositionFor(file.Pos(first.Pos.Offset), false)
	lost := src
	for _, decl := range decls {
		if start := file.Offset(decl.Pos()); start < pos.Offset {
			lost = src[start:]
		}
	}
	hasDirectives, _ := directive.Survey(filepath.Dir(file.Name()), src)
	_, statErr := os.Stat(output.Path(file.Name()))
	return brokenFile{
		first:       diag.Diagnostic{Pos: pos, Problem: diag.Errorf(diag.Load, "Go syntax error: %s", first.Msg)},
		hasRules:    hasDirectives || statErr == nil,
		suspectText: lost,
	}
}

// blockingErrors returns the syntax errors that may have hidden a rule, or something that a
// rule uses. They cannot be left for later stages to notice: in a rule over a map, the name of
// a lost constant would silently become a key.
func blockingErrors(broken []brokenFile, files []*rule.File, directivesFailed bool) []diag.Diagnostic {
	if len(broken) == 0 {
		return nil
	}
	used := wordsOf(files)
	isUsed := func(w []byte) bool { return used[strings.ToLower(string(w))] }
	var list []diag.Diagnostic
	for _, b := range broken {
		if b.hasRules || directivesFailed || slices.ContainsFunc(word.FindAll(b.suspectText, -1), isUsed) {
			list = append(list, b.first)
		}
	}
	return list
}

func wordsOf(files []*rule.File) map[string]bool {
	words := map[string]bool{}
	for _, f := range files {
		for _, r := range f.AllRules() {
			for _, w := range word.FindAllString(r.Text.Source, -1) {
				words[strings.ToLower(w)] = true
			}
		}
	}
	return words
}
