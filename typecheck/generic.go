package typecheck

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// instantiate returns the signature that Go infers for a call of a generic
// function, or nil after an error. Inference is only offered for Go source, so
// the call is spelled out in a scratch package.
func (c *checker) instantiate(at syntax.Node, fn *types.Func, args []operand) *types.Signature {
	// Arguments are tried as they are stored, then behind their pointers, and then out of their wrappers.
	for attempt := range 3 {
		asStored, view := attempt == 0, operand.whole
		if attempt == 2 {
			view = func(o operand) operand { return o }
		}
		scratch := types.NewPackage("scratch", "scratch")
		scratch.Scope().Insert(types.NewFunc(token.NoPos, scratch, "f", fn.Signature()))
		name := ast.NewIdent("f")
		call := &ast.CallExpr{Fun: name}
		for i, arg := range args {
			call.Args = append(call.Args, standInFor(view(arg), scratch, fmt.Sprint("arg", i), asStored))
		}
		info := &types.Info{Instances: map[*ast.Ident]types.Instance{}}
		_ = types.CheckExpr(token.NewFileSet(), scratch, token.NoPos, call, info) // mismatched arguments are reported later, one by one
		if signature, ok := info.Instances[name].Type.(*types.Signature); ok {
			return signature
		}
	}
	c.errorf(at, diag.Type, "cannot infer the type arguments of %s from these arguments", fn.Name())
	return nil
}

// standInFor returns Go source for some value of arg's type.
func standInFor(arg operand, scratch *types.Package, name string, asStored bool) ast.Expr {
	literals := map[kind]ast.Expr{
		kindInt:   &ast.BasicLit{Kind: token.INT, Value: "0"},
		kindFloat: &ast.BasicLit{Kind: token.FLOAT, Value: "0.0"},
		kindText:  &ast.BasicLit{Kind: token.STRING, Value: `""`},
	}
	var t types.Type
	switch {
	case arg.isBare() && literals[arg.kind] != nil:
		return literals[arg.kind]
	case arg.isLiteral() && len(arg.elems) > 0 && !arg.elems[0].isLiteral():
		t = types.NewSlice(concrete(arg.elems[0]).Type)
	case arg.isLiteral() || arg.kind == kindNull:
		return ast.NewIdent("nil")
	case arg.stored != nil && asStored:
		t = arg.stored.Type
	default:
		t = concrete(arg).Type
	}
	scratch.Scope().Insert(types.NewVar(token.NoPos, scratch, name, t))
	return ast.NewIdent(name)
}
