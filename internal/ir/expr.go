// Package ir is the typed form that every language is lowered to.
//
// Every expression has an outcome for every input: none panics. Null is an outcome of its own,
// not a Go value: an operation on a null operand is null, and a test of one is false, unless
// its Op says otherwise. Whatever else a language says about null, overflow or truth is
// spelled out with these operations.
//
// For example, for a pointer u, the rule age > 17 and vip is
//
//	and(>((*u).Age, 17), holds((*u).VIP))
//
// If u is nil, then *u is null, so both fields are null and both tests are false.
//
// Some expressions are places: they stand for memory that Go could take the address of, such
// as a field behind a pointer or an element of a slice. A pointer method must run on that
// memory and not on a copy; see place.go.
//
// Expressions are immutable and are built only by this package's constructors, which fold what
// is known. No constructor drops, repeats or reorders a Call.
package ir

import (
	"go/types"
	"reflect"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
)

// Op says what an expression computes. In the comments, x, y and z are its Args.
type Op uint8

// Values.
const (
	OpConst     Op = iota // Value; Object is the Go constant it came from, if any
	OpNull                // null
	OpZero                // the zero value of Type
	OpVar                 // Var
	OpGlobal              // the package-level Object
	OpParsed              // a pointer to the constant that Value, a Parsed, describes; nil if its type refuses it
	OpField               // x.Object
	OpDeref               // *x; null if x is nil
	OpAddr                // &x; if x is not a place, the address of a copy
	OpCopy                // the value of the place x, apart from that place
	OpNonNil              // x; null if x is nil
	OpLookup              // x[y] of a map; null if the key is missing
	OpEntry               // x[y] of a map; zero if the key is missing
	OpIndex               // x[y] of a slice or array; null if out of range
	OpLen                 // len(x)
	OpComposite           // a slice, array or struct whose elements or fields are the Args
	OpConvert             // Type(x), where x is known to fit or Type is a float
	OpAssert              // the interface x as Type; null if it holds something else
	OpBuiltin             // Builtin(Args...)
	OpPureCall            // like OpCall, of Go code that is known to have no effects
	OpCall                // Object(Args...), Go code; a method's receiver comes first. Null if a second result reports failure
	OpIf                  // y if x, else z; evaluates only the one
	OpCoalesce            // x unless it is null, else y
	OpLet                 // y with Var bound to x, which may be null
	OpReduce              // Var, which starts as x and takes each value of the stream y
	OpFirst               // the first value of the stream x; null if it has none
)

// Arithmetic, on operands of the result's type. If that is a Go integer type,
// the result is known to fit. A zero divisor gives null.
const (
	OpAdd Op = iota + OpFirst + 1
	OpSub
	OpMul
	OpDiv
	OpRem
	OpBitAnd
	OpBitOr
	OpBitXor
	OpShl
	OpShr
	OpNeg
)

// Conditions, which are never null. Any other bool that is not Nullable is a condition too.
const (
	OpEq Op = iota + OpNeg + 1 // x and y have one type, as in the next five
	OpNe
	OpLt
	OpLe
	OpGt
	OpGe
	OpIn     // x is in Set
	OpLike   // all of the string x fits Value, a LikePattern
	OpMatch  // the regular expression Value matches the string x
	OpHolds  // x is true
	OpIsNull // x is null
	OpNot    // x is false
	OpAnd    // all Args hold, tried in order
	OpOr     // one of Args holds, tried in order
	OpExists // y holds for some Key and Var of the collection x
)

// Streams, the sequences of values that OpReduce and OpFirst consume. OpLet
// around a stream is a stream too.
const (
	OpYield  Op = iota + OpExists + 1 // x, or nothing if it is null
	OpWhere                           // y if x holds
	OpEach                            // y for each Key and Var of the collection x
	OpConcat                          // each of Args in turn
)

// IsComparison reports whether op is one of the six relations.
func (op Op) IsComparison() bool { return OpEq <= op && op <= OpGe }

// IsArithmetic reports whether op computes a number from numbers.
func (op Op) IsArithmetic() bool { return OpAdd <= op && op <= OpNeg }

// Mirror returns the relation that holds with its operands swapped.
func (op Op) Mirror() Op {
	switch op {
	case OpLt:
		return OpGt
	case OpLe:
		return OpGe
	case OpGt:
		return OpLt
	case OpGe:
		return OpLe
	}
	return op
}

// Expr is a value, a condition or a stream.
type Expr struct {
	Op   Op
	Type types.Type // nil for a stream
	Args []*Expr

	// Span is where the rule's text has this expression. It is empty for the steps
	// that lowering adds, which belong to the nearest expression around them that has one.
	Span diag.Span

	Value   Value
	Set     []*Expr // distinct constants
	Object  types.Object
	Builtin *Builtin

	// Var and Key are what the expression binds in its last operand. For a
	// collection they are the element and its index or key. For OpReduce, Key is
	// optional: it says whether the stream has given a value yet, and makes the
	// result null if it never does.
	Var, Key *Var

	// Fresh asks an OpComposite or OpConvert for memory of its own, because Go
	// code may keep or change the result. See Owned.
	Fresh bool

	Nullable bool // it may be null
	Calls    bool // it may run Go code, whose effects are unknown
	Size     int  // nodes in its tree

	bounds *Interval // narrower than its type's, if known
	id     *ID
}

// Var is a parameter or a local variable.
type Var struct {
	Name     string // a suggestion: code generation avoids clashes
	Type     types.Type
	Nullable bool

	bounds *Interval
}

// Unnamed is the Name of a variable that the rule does not name. Code generation names it after its value.
const Unnamed = "value"

// MaxSize is where Size stops counting. A larger rule is refused: it would take
// Go's compiler many minutes.
const MaxSize = 2_000_000

// node returns e with Size and Calls computed from its operands.
func node(e Expr) *Expr {
	e.Size, e.Calls, e.id = 1, e.Op == OpCall || e.iterates(), nil
	for _, arg := range e.Args {
		e.Size = min(e.Size+arg.Size, MaxSize)
		e.Calls = e.Calls || arg.Calls
	}
	return &e
}

// strict is node for an operation that is null when one of its operands is.
func strict(e Expr) *Expr {
	for _, arg := range e.Args {
		if arg.Op == OpNull {
			return After(e.Args, Null(e.Type))
		}
		e.Nullable = e.Nullable || arg.Nullable
	}
	return node(e)
}

// test is node for a condition that is false when one of its operands is null.
func test(e Expr) *Expr {
	for _, arg := range e.Args {
		if arg.Op == OpNull {
			return After(e.Args, False)
		}
	}
	e.Type = BoolType
	return node(e)
}

// At returns e with the given span. If e has a span already, that is the narrower one and is kept.
func (e *Expr) At(span diag.Span) *Expr {
	if e.Span != (diag.Span{}) || span == e.Span {
		return e
	}
	located := *e
	located.Span = span
	return &located
}

// Tag returns the struct tag of the field that an OpField reads.
func (e *Expr) Tag() reflect.StructTag {
	fields := e.Args[0].Type.Underlying().(*types.Struct)
	i := slices.Index(slices.Collect(fields.Fields()), e.Object.(*types.Var))
	return reflect.StructTag(fields.Tag(i))
}

// Body returns the operand in which e's variables are bound.
func (e *Expr) Body() *Expr { return e.Args[len(e.Args)-1] }
