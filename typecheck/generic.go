package typecheck

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// instantiate returns the signature that Go infers for a call of a generic
// function, or nil after an error. Inference is only offered for Go source, so
// the call is spelled out in a scratch package.
func (c *checker) instantiate(at syntax.Node, fn *types.Func, args []operand) *types.Signature {
	// Arguments are tried as they are stored, then behind their pointers, and then out of their wrappers.
	for attempt := range 3 {
		asStored, view := attempt == 0, operand.Whole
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
	literals := map[lower.Kind]ast.Expr{
		lower.KindInt:   &ast.BasicLit{Kind: token.INT, Value: "0"},
		lower.KindFloat: &ast.BasicLit{Kind: token.FLOAT, Value: "0.0"},
		lower.KindText:  &ast.BasicLit{Kind: token.STRING, Value: `""`},
	}
	var t types.Type
	switch {
	case arg.IsBareConst() && literals[arg.Kind] != nil:
		return literals[arg.Kind]
	case arg.IsLiteral() && len(arg.Elems) > 0 && !arg.Elems[0].IsLiteral():
		t = types.NewSlice(concrete(arg.Elems[0]).Type)
	case arg.IsLiteral() || arg.Kind == lower.KindNull:
		return ast.NewIdent("nil")
	case arg.Stored != nil && asStored:
		t = arg.Stored.Type
	default:
		t = concrete(arg).Type
	}
	scratch.Scope().Insert(types.NewVar(token.NoPos, scratch, name, t))
	return ast.NewIdent(name)
}
