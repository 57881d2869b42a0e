package directive

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/types"
	"iter"
	"slices"

	"github.com/exprgen/exprgen/internal/source/rule"
)

// The Go SDKs of Milvus.
const (
	milvusClient = "github.com/milvus-io/milvus/client/v2/milvusclient"
	milvusLegacy = "github.com/milvus-io/milvus-sdk-go/v2/client"
)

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
func (f *fileReader) filterArgument(call *ast.CallExpr) ast.Expr {
	fn := f.callee(call)
	if fn == nil {
		return nil
	}
	index, ok := filterParameters[sdkFunc{fn.Pkg().Path(), receiverName(fn), fn.Name()}]
	if !ok && fn.Signature().Recv() != nil {
		index, ok = filterParameters[sdkFunc{fn.Pkg().Path(), anyReceiver, fn.Name()}]
	}
	if args := f.arguments(call); ok && index < len(args) {
		return args[index]
	}
	return nil
}

// arguments leaves out the receiver that a call such as Client.Query(c, ...) starts with.
func (f *fileReader) arguments(call *ast.CallExpr) []ast.Expr {
	if sel, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok && f.Info.Types[sel.X].IsType() && len(call.Args) > 0 {
		return call.Args[1:]
	}
	return call.Args
}

func receiverName(fn *types.Func) string {
	if fn.Signature().Recv() == nil {
		return ""
	}
	return cmp.Or(rule.ReceiverName(fn), anyReceiver)
}

func (f *fileReader) bindsTemplate(call *ast.CallExpr) bool {
	fn := f.callee(call)
	return fn != nil && fn.Pkg().Path() == milvusClient && fn.Name() == "WithTemplateParam" && len(f.arguments(call)) == 2
}

// templates returns the types that a statement binds to names, and the names that
// the chain of calls around taker binds. The chain comes first: a hybrid search
// has several filters, each with its own values.
func (f *fileReader) templates(statement ast.Node, taker *ast.CallExpr) (typeOf map[string]types.Type, bound []string) {
	typeOf = map[string]types.Type{}
	allKnown := true
	for call := range f.callsIn(statement) {
		if !f.bindsTemplate(call) {
			continue
		}
		args, inChain := f.arguments(call), taker != nil && chainStart(call) == chainStart(taker)
		if !f.isString(args[0]) {
			allKnown = allKnown && !inChain
			continue
		}
		switch name, t := constant.StringVal(f.Info.Types[args[0]].Value), f.valueType(args[1]); {
		case slices.Contains(bound, name): // by a later call, which is visited earlier
		case inChain:
			typeOf[name], bound = t, append(bound, name)
		case typeOf[name] == nil:
			typeOf[name] = t
		case !types.Identical(typeOf[name], t):
			typeOf[name] = invalidType
		}
	}
	if !allKnown {
		bound = nil
	}
	return typeOf, bound
}

// valueType is invalid for an expression with errors, such as a call of code that is yet to be generated.
func (f *fileReader) valueType(expr ast.Expr) types.Type {
	if t := f.Info.TypeOf(expr); t != nil {
		return types.Default(t)
	}
	return invalidType
}

// chained returns the call whose result is the receiver of call, or nil.
func chained(call *ast.CallExpr) *ast.CallExpr {
	if sel, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok {
		receiver, _ := ast.Unparen(sel.X).(*ast.CallExpr)
		return receiver
	}
	return nil
}

func chainStart(call *ast.CallExpr) *ast.CallExpr {
	for chained(call) != nil {
		call = chained(call)
	}
	return call
}

// callsIn yields the calls in a statement, but for those under a directive of their own.
func (f *fileReader) callsIn(statement ast.Node) iter.Seq[*ast.CallExpr] {
	return func(yield func(*ast.CallExpr) bool) {
		more := true
		ast.Inspect(statement, func(n ast.Node) bool {
			if call, ok := n.(*ast.CallExpr); ok && more {
				more = yield(call)
			}
			return more && (n == statement || !f.filtered[n])
		})
	}
}
