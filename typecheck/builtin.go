package typecheck

import (
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// builtin is a function of the default language.
type builtin struct {
	name  string
	arity int

	// lower gets arity arguments, of which none is invalid or the literal null.
	lower func(c *checker, call *syntax.Call, args []operand) operand

	// isReserved makes the name mean the built-in even if the user has a function of
	// that name. Never set it on a new entry: that would change what stored rules mean.
	isReserved bool
}

// builtins lists the built-in functions. To add one, add an entry here, its node
// to internal/ir/builtin.go, and its Go spelling to codegen/builtin.go.
//
// A node does not convert its operands, so each must have exactly the type that the Go
// function takes. For a string, asText checks the argument and ir.Convert gives it that type:
//
//	func lowerTrim(c *checker, call *syntax.Call, args []operand) operand {
//		text := c.asText("trim", args[0], noHint)
//		return lower.Computed(call, lower.KindText, ir.TextTrim.Of(ir.Convert(text.X, ir.StringType)))
//	}
//
// For a float64, lower.Expecting(lower.KindNumber, arg) reads a dynamic value as a number first.
var builtins = []builtin{
	{name: "len", arity: 1, lower: lowerLen, isReserved: true},
	{name: "abs", arity: 1, lower: lowerAbs, isReserved: true},
}

func lowerLen(c *checker, call *syntax.Call, args []operand) operand {
	switch o := args[0]; {
	case o.IsLiteral(): // a list such as [a, f()] has a known length, but its calls must still be made
		return lower.Computed(call, lower.KindInt, lower.AfterCalls(ir.Int(len(o.Elems)), o))
	case o.Kind == lower.KindDynamic:
		return lower.Computed(call, lower.KindInt, ir.ValueLen.Of(o.X))
	case o.Kind == lower.KindText || o.Kind == lower.KindList || o.Kind == lower.KindMap:
		return lower.Computed(call, lower.KindInt, ir.Len(o.X))
	}
	return c.errorf(args[0].Node, diag.Type, "len needs a string, a list or a map, not %s", c.describe(args[0]))
}

func lowerAbs(c *checker, call *syntax.Call, args []operand) operand {
	return c.unaryNumber(call, "abs", args[0], ir.Abs)
}

// findBuiltin returns the built-in function that a call calls, if it calls one.
func (c *checker) findBuiltin(call *syntax.Call) (builtin, bool) {
	name, isName := call.Func.(*syntax.Name)
	if !isName {
		return builtin{}, false
	}
	i := slices.IndexFunc(builtins, func(b builtin) bool { return b.name == name.Name })
	if i < 0 || !builtins[i].isReserved && c.isUsersCallee(name.Name) {
		return builtin{}, false
	}
	return builtins[i], true
}

// isUsersCallee reports whether callee would resolve name to something that the user declared.
func (c *checker) isUsersCallee(name string) bool {
	return c.isOwnName(name) || c.packageMember(name) != nil || c.hasMethod(c.rowType(), name) || c.hasFuncField(c.rowType(), name)
}

// callBuiltin checks what all built-in functions have in common, and then lowers the call.
func (c *checker) callBuiltin(call *syntax.Call, b builtin) operand {
	args := c.values(call.Args)
	switch {
	case len(args) != b.arity && b.arity == 1:
		return c.errorf(call, diag.Type, "%s takes one argument, not %d", b.name, len(args))
	case len(args) != b.arity:
		return c.errorf(call, diag.Type, "%s takes %d arguments, not %d", b.name, b.arity, len(args))
	}
	if i := slices.IndexFunc(args, operand.IsInvalid); i >= 0 {
		return args[i].At(call)
	}
	if slices.ContainsFunc(args, func(arg operand) bool { return arg.Kind == lower.KindNull }) {
		if len(args) == 1 {
			return args[0].At(call)
		}
		return lower.Null(call).With(lower.AfterCalls(ir.Null(ir.AnyType), args...))
	}
	return b.lower(c, call, args)
}

func builtinNames() []string {
	names := make([]string, len(builtins))
	for i, b := range builtins {
		names[i] = b.name
	}
	return names
}
