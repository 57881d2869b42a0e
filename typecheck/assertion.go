package typecheck

import (
	"errors"
	"go/ast"
	goparser "go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// assertion lowers x.(T).
func (c *checker) assertion(n *syntax.Assertion) operand {
	o, t := c.value(n.X), c.namedType(n)
	if o.IsInvalid() || t == nil {
		return lower.Invalid(n)
	}
	x := c.interfaceOf(o)
	switch {
	case x == nil && o.Kind == lower.KindDynamic:
		return c.report(n.X, diag.Errorf(diag.Type, "%s lies inside a dynamic value, so its Go type is not known", c.text(n.X)).
			WithHint("assert each step on the way, as in meta.a.(map[string]any).b.(%s)", n.Type))
	case x == nil:
		return c.errorf(n.X, diag.Type, "%s is not an interface, so it holds no other type", c.describe(o))
	}
	if methods := x.Type.Underlying().(*types.Interface); !canHold(methods, t) {
		problem := diag.Errorf(diag.Type, "%s can never hold a %s", c.describe(o), c.typeName(t))
		if canHold(methods, types.NewPointer(t)) {
			problem = withFix(problem, "only a pointer has the methods: write", "*"+n.Type)
		}
		return c.report(&syntax.Name{Span: n.TypeSpan}, problem)
	}
	return c.read(n, ir.Assert(x, t))
}

// canHold is types.AssertableTo, but like go vet it also rules out an interface whose methods conflict.
func canHold(methods *types.Interface, t types.Type) bool {
	if !types.IsInterface(t) {
		return types.AssertableTo(methods, t)
	}
	_, conflicts := types.MissingMethod(t, methods, false)
	return !conflicts
}

// interfaceOf returns the Go interface that o is held in, or nil if there is none.
func (c *checker) interfaceOf(o operand) *ir.Expr {
	switch {
	case o.IsLiteral() || o.Kind == lower.KindNull:
		return nil
	case o.Kind == lower.KindDynamic && o.Choice != nil:
		return c.convertSides(o, ir.AnyType)
	case o.X.Builtin == ir.ValueOf && types.IsInterface(o.X.Args[0].Type):
		return o.X.Args[0]
	case types.IsInterface(o.X.Type):
		return o.X
	}
	return nil
}

// namedType returns the type of an assertion, or nil after an error. Go's checker
// reads it, in a scratch package that holds just the names that it uses.
func (c *checker) namedType(n *syntax.Assertion) types.Type {
	at := &syntax.Name{Span: n.TypeSpan, Name: n.Type}
	fset, scratch := token.NewFileSet(), types.NewPackage(c.file.Package.Path(), c.file.Package.Name())
	spelled, err := goparser.ParseExprFrom(fset, "", n.Type, goparser.SkipObjectResolution)
	if err != nil {
		c.errorf(at, diag.Syntax, "%s is not a Go type", c.text(at))
		return nil
	}
	for node := range ast.Preorder(spelled) {
		if name, ok := node.(*ast.Ident); ok {
			c.declareIn(scratch, name.Name)
		}
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	err = types.CheckExpr(fset, scratch, token.NoPos, &ast.StarExpr{X: spelled}, info) // behind a pointer, as only a complete type can be
	switch problem, ok := errors.AsType[types.Error](err); {
	case ok && strings.HasPrefix(problem.Msg, "undefined"):
		c.unknown(at, c.typeNames(), "unknown type %s", n.Type)
	case ok:
		c.errorf(at, diag.Type, "%s is not a type that a value can have: %s", c.text(at), problem.Msg)
	case !info.Types[spelled].IsType():
		c.errorf(at, diag.Type, "%s is not a type", c.text(at))
	default:
		return info.Types[spelled].Type
	}
	return nil
}

// declareIn gives a name the meaning in scratch that it has in the rule's file.
func (c *checker) declareIn(scratch *types.Package, name string) {
	object := c.file.Package.Scope().Lookup(name)
	if object == nil && c.file.Scope != nil && isType(c.file.Scope.Lookup(name)) {
		object = c.file.Scope.Lookup(name) // from a dot import
	}
	if object != nil {
		scratch.Scope().Insert(object)
	} else if pkg := c.file.Import(name); pkg != nil {
		scratch.Scope().Insert(types.NewPkgName(token.NoPos, scratch, name, pkg))
	}
}

func (c *checker) typeNames() []string {
	scope := c.file.Package.Scope()
	return slices.DeleteFunc(scope.Names(), func(name string) bool { return !isType(scope.Lookup(name)) })
}
