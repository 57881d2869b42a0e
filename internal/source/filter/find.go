package filter

import (
	"bytes"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/exprgen/exprgen/internal/diag"
)

// Directive is the comment that asks for a filter to be checked.
const Directive = "//exprgen:filter"

// A Finder finds the filters in one Go file.
type Finder struct {
	fset   *token.FileSet
	file   *ast.File
	source []byte
	info   *types.Info

	statements   map[int]ast.Node  // by first line; made on demand
	hasDirective map[ast.Node]bool // the statements that are under a filter directive
}

// NewFinder returns a Finder for a type-checked file that was parsed from source.
// directives are all the file's comment groups that hold a filter directive.
func NewFinder(fset *token.FileSet, file *ast.File, source []byte, info *types.Info, directives []*ast.CommentGroup) *Finder {
	f := &Finder{fset: fset, file: file, source: source, info: info, hasDirective: map[ast.Node]bool{}}
	for _, comments := range directives {
		f.hasDirective[f.statementUnder(comments)] = true
	}
	return f
}

// Site is a place where Go code holds a filter.
type Site struct {
	Text ast.Expr // a constant string

	statement ast.Node
	sprintf   *ast.CallExpr // the call whose format is Text, if any
	sdkCall   *ast.CallExpr // the call of an SDK that takes the filter, if any
}

// Under returns the filters in the statement under a directive's comment group.
// If there are none, it returns a problem to report at the directive.
func (f *Finder) Under(comments *ast.CommentGroup) ([]Site, diag.Problem) {
	statement := f.statementUnder(comments)
	if statement == nil {
		return nil, diag.Errorf(diag.Directive, "%s has nothing to check", Directive).
			WithHint("put it on a line of its own, directly above a string constant or a statement")
	}
	found, callsSDK := f.passedToSDKs(statement)
	if !callsSDK {
		// The body of an if statement is likelier to hold an error message than the filter.
		if found = f.constantStrings(statement, false); len(found) == 0 {
			found = f.constantStrings(statement, true)
		}
	}
	switch {
	case len(found) == 0:
		return nil, diag.Errorf(diag.Directive, "%s finds no constant filter to check", Directive).
			WithHint("it checks a constant string, or the format of a fmt.Sprintf; put it above the line where the text is written")
	case len(found) > 1 && !callsSDK:
		return nil, diag.Errorf(diag.Directive, "%s finds %d constant strings, and cannot tell which is the filter", Directive, len(found)).
			WithHint("give the filter a constant or a statement of its own, and put the directive directly above that")
	}
	for i := range found {
		found[i].statement = statement
	}
	return found, diag.Problem{}
}

// Describe returns the filter at a site, where text is the value of site.Text.
// If the text is a malformed format, it returns findings instead.
func (f *Finder) Describe(site Site, text string) (*Filter, []diag.Finding) {
	filter := &Filter{isFormat: site.sprintf != nil}
	if filter.isFormat {
		verbs, findings := f.verbs(text, site.sprintf)
		if len(findings) > 0 {
			return nil, findings
		}
		filter.verbs = verbs
	}
	filter.templates, filter.bound = f.templates(site.statement, site.sdkCall)
	filter.cannotBind = site.sdkCall != nil && !f.canBindTemplates(site.sdkCall)
	return filter, nil
}

// statementUnder returns the statement, or the declaration of constants or
// variables, that starts on the line after a comment group.
func (f *Finder) statementUnder(comments *ast.CommentGroup) ast.Node {
	start := f.position(comments.Pos())
	if before := f.source[start.Offset-start.Column+1 : start.Offset]; len(bytes.TrimSpace(before)) > 0 {
		return nil // the comment follows code on its line
	}
	if f.statements == nil {
		f.indexStatements()
	}
	return f.statements[f.position(comments.End()).Line+1]
}

// indexStatements finds the outermost statement that starts on each line.
func (f *Finder) indexStatements() {
	f.statements = map[int]ast.Node{}
	for n := range ast.Preorder(f.file) {
		if line := f.position(n.Pos()).Line; isStatement(n) && f.statements[line] == nil {
			f.statements[line] = n
		}
	}
}

func isStatement(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.GenDecl:
		return n.Tok == token.CONST || n.Tok == token.VAR
	case *ast.BlockStmt:
		return false
	case ast.Stmt, *ast.ValueSpec:
		return true
	}
	return false
}

// passedToSDKs returns the constant filters that a statement passes to a Milvus SDK.
// callsSDK is also true if the statement only passes filters that are not constant.
func (f *Finder) passedToSDKs(statement ast.Node) (found []Site, callsSDK bool) {
	for call := range f.callsIn(statement) {
		if arg := f.filterArgument(call); arg != nil {
			callsSDK = true
			if site, ok := f.asSite(arg); ok {
				site.sdkCall = call
				found = append(found, site)
			}
		}
	}
	return found, callsSDK
}

// constantStrings returns the constant strings under root that could be a whole
// filter. It skips the parts of a longer string, and the values that go into a
// filter's gaps. It looks into blocks only if inBlocks is set.
func (f *Finder) constantStrings(root ast.Node, inBlocks bool) (found []Site) {
	ast.Inspect(root, func(n ast.Node) bool {
		if expr, ok := n.(ast.Expr); ok {
			if site, ok := f.asSite(expr); ok {
				found = append(found, site)
				return false
			}
		}
		switch n := n.(type) {
		case *ast.BlockStmt:
			return inBlocks
		case *ast.BinaryExpr:
			return n.Op != token.ADD
		case *ast.AssignStmt:
			return n.Tok != token.ADD_ASSIGN
		case *ast.CallExpr:
			if receiver := receiverCall(n); receiver != nil && f.bindsTemplate(n) {
				found = append(found, f.constantStrings(receiver, inBlocks)...)
			}
			return !f.bindsTemplate(n) && !f.isSprintf(n)
		}
		return true
	})
	return found
}

func (f *Finder) asSite(expr ast.Expr) (Site, bool) {
	if call, ok := ast.Unparen(expr).(*ast.CallExpr); ok && f.isSprintf(call) {
		return Site{Text: call.Args[0], sprintf: call}, f.isString(call.Args[0])
	}
	return Site{Text: expr}, f.isString(expr)
}

func (f *Finder) isSprintf(call *ast.CallExpr) bool {
	fn := f.callee(call)
	return fn != nil && fn.FullName() == "fmt.Sprintf" && len(call.Args) > 0
}

// callee returns the function or method of some package that a call names, or nil.
func (f *Finder) callee(call *ast.CallExpr) *types.Func {
	if fn, ok := typeutil.Callee(f.info, call).(*types.Func); ok && fn.Pkg() != nil {
		return fn
	}
	return nil
}

func (f *Finder) isString(expr ast.Expr) bool {
	value := f.info.Types[expr].Value
	return value != nil && value.Kind() == constant.String
}

// position ignores //line directives.
func (f *Finder) position(pos token.Pos) token.Position { return f.fset.PositionFor(pos, false) }
