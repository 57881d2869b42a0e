package ir

import "go/types"

// Builtin is a function of the runtime or of the standard library that has no
// effects and never panics, so that it can be moved, repeated or dropped.
type Builtin struct {
	Path    string // of its package; "" for a method of its first operand
	Name    string
	Result  types.Type
	Partial bool // it also returns a bool, and false means null
}

// Of returns the result of b for the operands.
func (b *Builtin) Of(operands ...*Expr) *Expr {
	return strict(Expr{Op: OpBuiltin, Type: b.Result, Builtin: b, Nullable: b.Partial, Args: operands})
}

// Function returns a builtin that is a function in the package at path.
func Function(path, name string, result types.Type) *Builtin {
	return &Builtin{Path: path, Name: name, Result: result}
}

// Method returns a builtin that is a method of its first operand.
func Method(name string, result types.Type) *Builtin { return &Builtin{Name: name, Result: result} }

// OrNull returns the builtin b, which has a second result.
func (b *Builtin) OrNull() *Builtin {
	return &Builtin{Path: b.Path, Name: b.Name, Result: b.Result, Partial: true}
}

// The builtins that more than one stage knows.
var (
	Bit        = Function(RuntimePath, "Bit", types.Typ[types.Uint8])
	Elapsed    = Function(RuntimePath, "Elapsed", NumType)
	ValueOf    = Function(RuntimePath, "ValueOf", ValueType)
	ValueNum   = Method("Num", NumType).OrNull()
	ValueBool  = Method("Bool", BoolType).OrNull()
	ValueText  = Method("Text", StringType).OrNull()
	JSONNumber = Function(RuntimePath, "JSONNumber", NumType).OrNull()
)

var (
	floatAbs   = Function("math", "Abs", Float64Type)
	floatPow   = Function("math", "Pow", Float64Type)
	floatIsNaN = Function("math", "IsNaN", BoolType)

	toFloat32     = Function(RuntimePath, "Float32", types.Typ[types.Float32]).OrNull()
	valueTextCopy = Method("TextCopy", StringType).OrNull()

	numAbs    = Method("Abs", NumType)
	numPow    = Method("Pow", NumType)
	numIsNaN  = Method("IsNaN", BoolType)
	numInt64  = Method("Int64", Int64Type).OrNull()
	numUint64 = Method("Uint64", Uint64Type).OrNull()
)
