package directive

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/filter"
	"github.com/exprgen/exprgen/internal/source/rule"
)

const filterExample = "write it as " + filter.Directive + " User milvus"

// NeedsBodies reports whether Declare looks into the functions of file, which
// must then have been type-checked.
func NeedsBodies(file *ast.File) bool {
	return slices.ContainsFunc(file.Comments, func(g *ast.CommentGroup) bool {
		return slices.ContainsFunc(g.List, func(c *ast.Comment) bool { return strings.HasPrefix(c.Text, filter.Directive) })
	})
}

// readFilter reads "//exprgen:filter TYPE [dialect]".
func (f *fileReader) readFilter(g *group, args words) {
	row, dialect := f.readRowType(args)
	if isInvalid(row) {
		return
	}
	params := types.NewTuple(types.NewParam(args.pos, f.Types, "_", row))
	header := rule.Rule{
		Func:  types.NewFunc(args.pos, f.Types, "filter", types.NewSignatureType(nil, nil, nil, params, boolResult, false)),
		Pos:   f.position(args.pos),
		Allow: g.allow,
	}
	if !f.readDialect(&header, dialect) {
		return
	}
	sites, problem := f.finder.Under(g.comments)
	if len(sites) == 0 {
		f.report(args, problem)
	}
	for _, site := range sites {
		if r := header; f.readFilterText(&r, site) {
			f.filters = append(f.filters, &r)
		}
	}
}

// newFinder returns the finder for the file whose directives are in groups.
func (f *fileReader) newFinder(groups []*group) *filter.Finder {
	var directives []*ast.CommentGroup
	for _, g := range groups {
		if g.count("filter") > 0 {
			directives = append(directives, g.comments)
		}
	}
	return filter.NewFinder(f.Fset, f.file, f.Source[f.file], f.Info, directives)
}

// readRowType reads the type that args start with, and returns the words after it.
func (f *fileReader) readRowType(args words) (row types.Type, rest words) {
	s := &signatureReader{fileReader: f, source: args, fset: token.NewFileSet(), local: f.scope.Innermost(args.pos)}
	parse := func(text string) (ast.Expr, error) {
		return parser.ParseExprFrom(s.fset, "", strings.Repeat(" ", len(signaturePreamble))+text, parser.SkipObjectResolution)
	}
	expr, err := parse(args.text)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		// Go's parser stops at the first word that is no part of the type.
		written := s.between(0, list[0].Pos.Offset)
		rest = args.from(len(written.text))
		expr, err = parse(written.text)
	}
	if err != nil {
		f.report(args, diag.Errorf(diag.Directive, "%s needs the Go type of the rows", filter.Directive).WithHint(filterExample))
		return invalidType, rest
	}
	return s.resolve(expr), rest
}

func (f *fileReader) readDialect(r *rule.Rule, text words) bool {
	for _, word := range text.fields() {
		if _, known := dialectOptions[word.text]; !known {
			problem := diag.Errorf(diag.Directive, "a filter takes only a dialect after its type, not %s", word.text)
			f.report(word, suggesting(problem, word.text, slices.Sorted(maps.Keys(dialectOptions))).WithHint(filterExample))
			return false
		}
	}
	return f.readOptions(r, text, dialectOptions)
}

func (f *fileReader) readFilterText(r *rule.Rule, site filter.Site) bool {
	joined := &concatenation{packageReader: f.packageReader}
	if !joined.add(site.Text) {
		f.report(words{pos: site.Text.Pos()}, diag.Errorf(diag.Limit, "the filter is larger than %d MiB or has more than %d parts", maxTextBytes>>20, maxTextParts))
		return false
	}
	r.Text = joined.ruleText()
	var findings []diag.Finding
	if r.Filter, findings = f.finder.Describe(site, r.Text.Source); len(findings) > 0 {
		f.problems = append(f.problems, r.Text.Locate(findings)...)
		return false
	}
	return f.importsAreSound(r.Text)
}
