package plan

import (
	"go/types"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// WherePath is the import path of the package that builds WHERE clauses.
const WherePath = ir.RuntimePath + "/where"

// Where is the plan of a function that returns a rule as a WHERE clause.
type Where struct {
	Engine  rule.Engine
	Columns []string // those that it reads
	Body    *ir.Expr // a ClauseType, from the rule's parameters but for the row
}

// The types of package where.
var (
	ClauseType  = whereType("Clause")
	ExprType    = whereType("Expr")
	OperandType = whereType("Operand")
)

func whereType(name string) types.Type {
	return ir.StandIn(WherePath, "where", name, types.NewStruct(nil, nil))
}

// WhereConstant returns a constant of package where. It is only fit to be an argument or a receiver.
func WhereConstant(name string) *ir.Expr {
	return ir.Global(types.NewVar(0, types.NewPackage(WherePath, "where"), name, types.Typ[types.Uint8]))
}

// WhereCall says what a builtin of a Where calls.
type WhereCall struct {
	Name     string
	IsMethod bool // of its first operand
}

// A builtin's name is part of an expression's ID, so that is where the call is kept.
const (
	functionPrefix = "where."
	methodPrefix   = "where method "
)

// WhereFunction returns a call of a function of package where. It is null if an argument is.
func WhereFunction(name string, result types.Type, args ...*ir.Expr) *ir.Expr {
	return (&ir.Builtin{Name: functionPrefix + name, Result: result}).Of(args...)
}

// WhereMethod is WhereFunction for a method.
func WhereMethod(receiver *ir.Expr, name string, result types.Type, args ...*ir.Expr) *ir.Expr {
	return (&ir.Builtin{Name: methodPrefix + name, Result: result}).Of(append([]*ir.Expr{receiver}, args...)...)
}

// AsWhereCall reports whether e is from WhereFunction, WhereMethod or Append.
func AsWhereCall(e *ir.Expr) (WhereCall, bool) {
	if e.Op != ir.OpBuiltin {
		return WhereCall{}, false
	}
	if name, ok := strings.CutPrefix(e.Builtin.Name, methodPrefix); ok {
		return WhereCall{name, true}, true
	}
	name, ok := strings.CutPrefix(e.Builtin.Name, functionPrefix)
	return WhereCall{Name: name}, ok
}

// AppendName is the name in the WhereCall of an Append.
const AppendName = "append"

// Append returns Go's append(list, item).
func Append(list, item *ir.Expr) *ir.Expr { return WhereFunction(AppendName, list.Type, list, item) }
