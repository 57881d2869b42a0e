package directive

import (
	"bytes"
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/exprgen/exprgen/internal/diag"
)

// filterText is a constant string that holds a filter.
type filterText struct {
	text    ast.Expr
	sprintf *ast.CallExpr // the call that it is the format of, if any
	call    *ast.CallExpr // the call of an SDK that takes it, if any
}

// statementUnder returns the statement, or the declaration of constants or
// variables, that starts on the line after a comment group.
func (f *fileReader) statementUnder(comments *ast.CommentGroup) ast.Node {
	start := f.position(comments.Pos())
	if before := f.Source[f.file][start.Offset-start.Column+1 : start.Offset]; len(bytes.TrimSpace(before)) > 0 {
		return nil // it is a remark on the code before it
	}
	if f.statements == nil {
		f.indexStatements()
	}
	return f.statements[f.position(comments.End()).Line+1]
}

func (f *fileReader) markFiltered(groups []*group) {
	f.filtered = map[ast.Node]bool{}
	for _, g := range groups {
		if g.count("filter") > 0 {
			f.filtered[f.statementUnder(g.comments)] = true
		}
	}
}

// indexStatements finds the outermost statement that starts on each line.
func (f *fileReader) indexStatements() {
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

// filtersIn returns the filters of a statement, or reports at the directive that it has none.
func (f *fileReader) filtersIn(statement ast.Node, directive words) []filterText {
	found, callsSDK := f.passedToSDKs(statement)
	if !callsSDK {
		// The body of an if statement is likelier to hold an error message than the filter.
		if found = f.constantStrings(statement, false); len(found) == 0 {
			found = f.constantStrings(statement, true)
		}
	}
	switch {
	case len(found) == 0:
		f.report(directive, diag.Errorf(diag.Directive, "%s finds no constant filter to check", filterDirective).
			WithHint("it checks a constant string, or the format of a fmt.Sprintf; put it above the line where the text is written"))
	case len(found) > 1 && !callsSDK:
		f.report(directive, diag.Errorf(diag.Directive, "%s finds %d constant strings, and cannot tell which is the filter", filterDirective, len(found)).
			WithHint("give the filter a constant or a statement of its own, and put the directive directly above that"))
		return nil
	}
	return found
}

// passedToSDKs returns the filters that a statement passes to a Milvus SDK, and
// whether it passes any at all, constant or not.
func (f *fileReader) passedToSDKs(statement ast.Node) (found []filterText, callsSDK bool) {
	for call := range f.callsIn(statement) {
		if arg := f.filterArgument(call); arg != nil {
			callsSDK = true
			if text, ok := f.asFilterText(arg); ok {
				text.call = call
				found = append(found, text)
			}
		}
	}
	return found, callsSDK
}

// constantStrings returns the whole texts under root: no part of a longer
// string counts, and neither does a value that goes into a filter.
func (f *fileReader) constantStrings(root ast.Node, inBlocks bool) (found []filterText) {
	ast.Inspect(root, func(n ast.Node) bool {
		if expr, ok := n.(ast.Expr); ok {
			if text, ok := f.asFilterText(expr); ok {
				found = append(found, text)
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
			if receiver := chained(n); receiver != nil && f.bindsTemplate(n) {
				found = append(found, f.constantStrings(receiver, inBlocks)...)
			}
			return !f.bindsTemplate(n) && !f.isSprintf(n)
		}
		return true
	})
	return found
}

func (f *fileReader) asFilterText(expr ast.Expr) (filterText, bool) {
	if call, ok := ast.Unparen(expr).(*ast.CallExpr); ok && f.isSprintf(call) {
		return filterText{text: call.Args[0], sprintf: call}, f.isString(call.Args[0])
	}
	return filterText{text: expr}, f.isString(expr)
}

func (f *fileReader) isSprintf(call *ast.CallExpr) bool {
	fn := f.callee(call)
	return fn != nil && fn.FullName() == "fmt.Sprintf" && len(call.Args) > 0
}

// callee returns the function or method of some package that a call names, or nil.
func (f *fileReader) callee(call *ast.CallExpr) *types.Func {
	if fn, ok := typeutil.Callee(f.Info, call).(*types.Func); ok && fn.Pkg() != nil {
		return fn
	}
	return nil
}
