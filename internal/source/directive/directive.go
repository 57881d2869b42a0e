// Package directive turns the //exprgen: comments of a type-checked Go package, and the rule
// files that they name, into rule declarations. For
//
//	//exprgen:rule IsAdult(u *User) batch: age >= 18
//
// it adds func IsAdult(u *User) bool to the package's scope, so that other rules can call it,
// and reserves the names that the option batch declares. It returns a rule.Rule with that
// option and the text age >= 18, which it does not parse.
package directive

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/filter"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// Package is a Go package, which may have type errors.
type Package struct {
	Fset  *token.FileSet
	Files []*ast.File // parsed with comments, and without exprgen's own output
	Types *types.Package
	Info  *types.Info // from NewInfo

	// Source holds the bytes that each file was parsed from.
	Source map[*ast.File][]byte

	// RuleFiles, unless nil, receives the decoded text of each rule file by its
	// path. Positions in a rule file refer to that text.
	RuleFiles map[string][]byte

	// Unsaved holds the text that an editor has for some rule files, by path. It may be nil.
	Unsaved map[string][]byte

	// SkipRuleFiles makes Declare read no rule file. It sets SkippedRuleFiles if there was one.
	SkipRuleFiles, SkippedRuleFiles bool

	// Dir, unless empty, is searched for the package's files that are not among Files.
	Dir string

	// Importer finds the packages that rules name, whether or not the Go code
	// imports them. Its types must be identical to those that Types refers to.
	Importer types.Importer
}

// NewInfo asks the type checker for what Declare reads.
func NewInfo() *types.Info {
	return &types.Info{
		Types:  map[ast.Expr]types.TypeAndValue{},
		Defs:   map[*ast.Ident]types.Object{},
		Uses:   map[*ast.Ident]types.Object{},
		Scopes: map[ast.Node]*types.Scope{},
	}
}

// Declare returns the files that hold rules or filters, with their expressions not
// yet parsed, and adds each rule's function or method to pkg.Types. A rule whose
// declaration is wrong is reported and left out, but others can still call it.
func Declare(pkg *Package) ([]*rule.File, []diag.Diagnostic) {
	p := &packageReader{Package: pkg, constants: indexConstants(pkg), namedAt: map[string]token.Pos{}}
	if pkg.Dir != "" {
		p.neighbors = p.readNeighbors(pkg.Dir)
	}
	var files []*rule.File
	for _, file := range pkg.Files {
		if f := p.readFile(file); f.HasOutput() || len(f.Filters) > 0 {
			files = append(files, f)
		}
	}
	return files, p.problems
}

type packageReader struct {
	*Package
	constants constantIndex
	neighbors neighbors
	fileNames map[string]types.Object // what any file imports; made on demand
	namedAt   map[string]token.Pos    // the directive that read each rule file
	problems  []diag.Diagnostic
}

// fileReader reads the directives of one file.
type fileReader struct {
	*packageReader
	file       *ast.File
	constraint string
	inRuleFile bool // while one of its rule files is being read
	scope      *types.Scope
	imports    map[string]imported // by name, as far as they have been looked up
	rules      []*rule.Rule
	sets       []*rule.Set
	filters    []*rule.Rule
	finder     *filter.Finder
}

// handlers says what each directive does. Those of the first pass affect the
// whole file, wherever they stand in it.
var handlers = map[string]struct {
	pass int
	read func(f *fileReader, g *group, args words)
}{
	"import": {0, (*fileReader).readImport},
	"allow":  {0, (*fileReader).readAllow},
	"rule":   {1, (*fileReader).readRule},
	"filter": {1, (*fileReader).readFilter},
	"file":   {1, (*fileReader).readRuleFiles},
}

const passes = 2

func (p *packageReader) readFile(file *ast.File) *rule.File {
	f := &fileReader{packageReader: p, file: file, scope: p.Info.Scopes[file], imports: map[string]imported{}}
	path := p.position(file.FileStart).Filename
	f.constraint = buildConstraint(path, file)
	groups := f.groups(file)
	if len(groups) > 0 && f.scope == nil {
		p.report(words{file.Name.Name, file.Name.Pos()}, diag.Errorf(diag.Load,
			"this file is in package %s, but the others are in package %s", file.Name.Name, p.Types.Name()))
		return &rule.File{}
	}
	f.finder = f.newFinder(groups)
	for pass := range passes {
		for _, g := range groups {
			for _, d := range g.directives {
				if h := handlers[d.name]; h.pass == pass {
					h.read(f, g, d.args)
				}
			}
		}
	}
	for _, g := range groups {
		f.shareProse(g)
	}
	return &rule.File{
		Path: path, Package: p.Types, Fset: p.Fset, Scope: f.scope, Rules: f.rules, Sets: f.sets, Filters: f.filters,
		ImportNames:       f.namesByPath(),
		Constraint:        f.constraint,
		DeclaredElsewhere: func(name string) bool { return len(p.neighbors[name]) > 0 },
		Import:            func(name string) *types.Package { return f.packageNamed(name).pkg },
	}
}

// position ignores //line directives: a diagnostic belongs where the rule is.
func (p *packageReader) position(pos token.Pos) token.Position {
	return p.Fset.PositionFor(pos, false)
}

func (p *packageReader) report(at words, problem diag.Problem) {
	p.problems = append(p.problems, diag.Diagnostic{Pos: p.position(at.pos), End: p.position(at.end()), Problem: problem})
}

// text makes part of a comment into the text of an expression.
func (p *packageReader) text(w words) rule.Text {
	return rule.Text{Source: w.text, Position: func(offset int) token.Position {
		return p.position(w.pos + token.Pos(min(offset, len(w.text))))
	}}
}

// suggesting adds the candidate that name is nearest to, if there is one.
func suggesting(problem diag.Problem, name string, candidates []string) diag.Problem {
	if nearest := diag.Nearest(name, candidates); nearest != "" {
		return problem.WithSuggestion(nearest)
	}
	return problem
}
