package filter

import (
	"go/ast"
	"go/constant"
	"go/types"
	"iter"
	"slices"
)

// The Go SDKs of Milvus.
const (
	milvusClient   = "github.com/milvus-io/milvus/client/v2/milvusclient"
	milvusClientV3 = "github.com/milvus-io/milvus/client/v3/milvusclient"
	milvusLegacy   = "github.com/milvus-io/milvus-sdk-go/v2/client"
)

// bindTemplate is the method that gives a template its value.
const bindTemplate = "WithTemplateParam"

// sdkPath returns the path of fn's package. Both versions of the client have the same methods, so they get one path.
func sdkPath(fn *types.Func) string {
	if fn.Pkg().Path() == milvusClientV3 {
		return milvusClient
	}
	return fn.Pkg().Path()
}

// sdkFunc names a function, or with a receiver a method.
type sdkFunc struct{ path, receiver, name string }

const anyReceiver = "*"

// filterParameters says which argument of a function is a filter.
var filterParameters = map[sdkFunc]int{
	{milvusClient, anyReceiver, "WithFilter"}:  0,
	{milvusClient, "deleteOption", "WithExpr"}: 0,
	{milvusLegacy, anyReceiver, "WithExpr"}:    0,
	{milvusLegacy, "", "NewANNSearchRequest"}:  2,
	{milvusLegacy, "Client", "Query"}:          3,
	{milvusLegacy, "Client", "Search"}:         3,
	{milvusLegacy, "Client", "Delete"}:         3,
	{milvusLegacy, "GrpcClient", "Query"}:      3,
	{milvusLegacy, "GrpcClient", "Search"}:     3,
	{milvusLegacy, "GrpcClient", "Delete"}:     3,
}

// filterArgument returns the filter that a call passes to an SDK, or nil.
func (f *Finder) filterArgument(call *ast.CallExpr) ast.Expr {
	fn := f.callee(call)
	if fn == nil {
		return nil
	}
	index, ok := filterParameters[sdkFunc{sdkPath(fn), receiverName(fn), fn.Name()}]
	if !ok && fn.Signature().Recv() != nil {
		index, ok = filterParameters[sdkFunc{sdkPath(fn), anyReceiver, fn.Name()}]
	}
	if args := f.arguments(call); ok && index < len(args) {
		return args[index]
	}
	return nil
}

// arguments leaves out the receiver that a call such as Client.Query(c, ...) starts with.
func (f *Finder) arguments(call *ast.CallExpr) []ast.Expr {
	if sel, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok && f.info.Types[sel.X].IsType() && len(call.Args) > 0 {
		return call.Args[1:]
	}
	return call.Args
}

func receiverName(fn *types.Func) string {
	if fn.Signature().Recv() == nil {
		return ""
	}
	t := types.Unalias(fn.Signature().Recv().Type())
	if pointer, ok := t.(*types.Pointer); ok {
		t = types.Unalias(pointer.Elem())
	}
	if named, ok := t.(*types.Named); ok {
		return named.Obj().Name()
	}
	return anyReceiver
}

func (f *Finder) bindsTemplate(call *ast.CallExpr) bool {
	fn := f.callee(call)
	return fn != nil && sdkPath(fn) == milvusClient && fn.Name() == bindTemplate && len(f.arguments(call)) == 2
}

// canBindTemplates reports whether the SDK call that takes a filter has a way to bind its templates.
// The older SDK has none, and neither has every option of the client.
func (f *Finder) canBindTemplates(sdkCall *ast.CallExpr) bool {
	fn := f.callee(sdkCall)
	return sdkPath(fn) == milvusClient && hasMethod(fn.Signature().Recv().Type(), bindTemplate)
}

// templates returns the type that a statement binds to each template name, and the
// names that are bound in the chain of method calls that sdkCall is part of.
// A binding in that chain wins, since a hybrid search has several filters, each
// with its own values.
func (f *Finder) templates(statement ast.Node, sdkCall *ast.CallExpr) (typeOf map[string]types.Type, bound []string) {
	typeOf = map[string]types.Type{}
	allKnown := true
	for call := range f.callsIn(statement) {
		if !f.bindsTemplate(call) {
			continue
		}
		args, inChain := f.arguments(call), sdkCall != nil && chainStart(call) == chainStart(sdkCall)
		if !f.isString(args[0]) {
			allKnown = allKnown && !inChain
			continue
		}
		switch name, t := constant.StringVal(f.info.Types[args[0]].Value), f.valueType(args[1]); {
		case slices.Contains(bound, name): // a later call in the chain has bound it, and that call wins
		case inChain:
			typeOf[name], bound = t, append(bound, name)
		case typeOf[name] == nil:
			typeOf[name] = t
		case !types.Identical(typeOf[name], t):
			typeOf[name] = types.Typ[types.Invalid]
		}
	}
	if !allKnown {
		bound = nil
	}
	return typeOf, bound
}

// valueType is invalid for an expression with errors, such as a call of code that is yet to be generated.
func (f *Finder) valueType(expr ast.Expr) types.Type {
	if t := f.info.TypeOf(expr); t != nil {
		return types.Default(t)
	}
	return types.Typ[types.Invalid]
}

// receiverCall returns the call whose result is the receiver of call, or nil.
func receiverCall(call *ast.CallExpr) *ast.CallExpr {
	if sel, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok {
		receiver, _ := ast.Unparen(sel.X).(*ast.CallExpr)
		return receiver
	}
	return nil
}

// chainStart returns the call a() of a chain such as a().b().c().
func chainStart(call *ast.CallExpr) *ast.CallExpr {
	for receiverCall(call) != nil {
		call = receiverCall(call)
	}
	return call
}

// callsIn yields the calls in a statement. It skips inner statements that have a filter directive of their own.
func (f *Finder) callsIn(statement ast.Node) iter.Seq[*ast.CallExpr] {
	return func(yield func(*ast.CallExpr) bool) {
		more := true
		ast.Inspect(statement, func(n ast.Node) bool {
			if call, ok := n.(*ast.CallExpr); ok && more {
				more = yield(call)
			}
			return more && (n == statement || !f.hasDirective[n])
		})
	}
}
