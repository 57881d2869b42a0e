package ir

import (
	"go/types"
	"slices"
)

// Builtin is a function that has no effects and never panics, so that it can be moved,
// repeated or dropped. Its result is null if an operand is.
//
// This file lists every builtin that a checked rule can hold, so that a back end can translate
// or refuse each of them.
type Builtin struct {
	Name    string
	Result  types.Type
	Partial bool // it can be null although its operands are not
}

// Of returns the result of b for the operands, which must have the types that its Go function takes.
func (b *Builtin) Of(operands ...*Expr) *Expr {
	return strict(Expr{Op: OpBuiltin, Type: b.Result, Builtin: b, Nullable: b.Partial, Args: operands})
}

// OfTable is Of for a builtin of a plan that also needs a table, such as a list of words.
// The expression keeps the table, which must be a pointer, in its field Value.
func (b *Builtin) OfTable(table Value, operands ...*Expr) *Expr {
	return strict(Expr{Op: OpBuiltin, Type: b.Result, Builtin: b, Value: table, Args: operands})
}

var builtins []*Builtin

// Builtins returns every Builtin that a checked rule can hold.
func Builtins() []*Builtin { return slices.Clone(builtins) }

func total(name string, result types.Type) *Builtin   { return declare(Builtin{name, result, false}) }
func partial(name string, result types.Type) *Builtin { return declare(Builtin{name, result, true}) }

func declare(b Builtin) *Builtin {
	builtins = append(builtins, &b)
	return &b
}

// Numbers. The Num ones work on exact numbers, and the Float ones on float64.
var (
	Bit         = total("Bit", types.Typ[types.Uint8]) // 1 for true and 0 for false
	FloatAbs    = total("FloatAbs", Float64Type)
	FloatPow    = total("FloatPow", Float64Type)
	FloatTrunc  = total("FloatTrunc", Float64Type)
	FloatIsNaN  = total("FloatIsNaN", BoolType)
	FloatNarrow = partial("FloatNarrow", types.Typ[types.Float32]) // null past the range of float32
	NumAbs      = total("NumAbs", NumType)
	NumPow      = total("NumPow", NumType)
	NumIsNaN    = total("NumIsNaN", BoolType)
	NumInt64    = partial("NumInt64", Int64Type)   // null unless it is that integer exactly
	NumUint64   = partial("NumUint64", Uint64Type) // likewise
	JSONNumber  = partial("JSONNumber", NumType)   // the number that a json.Number spells
)

// Text and lists. The Fold ones ignore case, by Unicode's simple folding.
var (
	TextContains      = total("TextContains", BoolType)
	TextHasPrefix     = total("TextHasPrefix", BoolType)
	TextHasSuffix     = total("TextHasSuffix", BoolType)
	TextContainsFold  = total("TextContainsFold", BoolType)
	TextHasPrefixFold = total("TextHasPrefixFold", BoolType)
	TextHasSuffixFold = total("TextHasSuffixFold", BoolType)
	TextEqualFold     = total("TextEqualFold", BoolType)
	TextLikeBytes     = total("TextLikeBytes", BoolType) // like, for a pattern that is not UTF-8
	ListsEqual        = total("ListsEqual", BoolType)    // for elements that Go's == suits
)

// Times.
var (
	Elapsed     = total("Elapsed", NumType)      // x - y in nanoseconds, exactly
	TimeAdd     = total("TimeAdd", TimeType)     // x plus the duration y
	TimeAddDate = total("TimeAddDate", TimeType) // x plus years, months and days, as time.Time.AddDate does it
	TimeShift   = partial("TimeShift", TimeType) // x plus the exact number y of nanoseconds; null if no time is that far off
	TimeUnix    = total("TimeUnix", TimeType)    // from seconds and nanoseconds
	TimeUTC     = total("TimeUTC", TimeType)
	TimeIsZero  = total("TimeIsZero", BoolType)
)

// Addresses.
var (
	AddressFromBytes = partial("AddressFromBytes", AddressType) // null unless there are 4 or 16
	AddressUnmap     = total("AddressUnmap", AddressType)
	AddressCompare   = total("AddressCompare", IntType)
	NetworkContains  = total("NetworkContains", BoolType)
)

// Dynamic values, made from static ones.
var (
	ValueOf      = total("ValueOf", ValueType)
	ValueOfNum   = total("ValueOfNum", ValueType)
	ValueOfText  = total("ValueOfText", ValueType)
	ValueOfBool  = total("ValueOfBool", ValueType)
	ValueOfTime  = total("ValueOfTime", ValueType)
	ValueOfSlice = total("ValueOfSlice", ValueType)
)

// Dynamic values, examined. Each means what the method of runtime.Value does.
var (
	ValueIsNull   = total("ValueIsNull", BoolType)
	ValueNum      = partial("ValueNum", NumType)
	ValueBool     = partial("ValueBool", BoolType)
	ValueText     = partial("ValueText", StringType)
	ValueTextCopy = partial("ValueTextCopy", StringType)
	ValueTime     = partial("ValueTime", TimeType)
	ValueLen      = partial("ValueLen", IntType)
	ValueListLen  = partial("ValueListLen", IntType)
	ValueMapLen   = partial("ValueMapLen", IntType)
	ValueKey      = total("ValueKey", ValueType)
	ValueHas      = total("ValueHas", BoolType)
	ValueIndex    = total("ValueIndex", ValueType)
	ValueAt       = total("ValueAt", ValueType)
	ValueRound    = total("ValueRound", NumType)
	ValueContains = total("ValueContains", BoolType)
	ValueCompare  = total("ValueCompare", OrderType)
)

// Tests of the order that a comparison of dynamic values gives.
var (
	OrderEq = total("OrderEq", BoolType)
	OrderNe = total("OrderNe", BoolType)
	OrderLt = total("OrderLt", BoolType)
	OrderLe = total("OrderLe", BoolType)
	OrderGt = total("OrderGt", BoolType)
	OrderGe = total("OrderGe", BoolType)
)

// Genji's rules. Each means what the runtime's function of that name does.
var (
	GenjiTruthy      = total("GenjiTruthy", BoolType)
	GenjiDocument    = total("GenjiDocument", ValueType)
	GenjiElem        = total("GenjiElem", ValueType)
	GenjiNum         = partial("GenjiNum", NumType)
	GenjiCompare     = total("GenjiCompare", OrderType)
	GenjiCompareNums = total("GenjiCompareNums", OrderType)
	GenjiAdd         = total("GenjiAdd", NumType)
	GenjiSub         = total("GenjiSub", NumType)
	GenjiMul         = total("GenjiMul", NumType)
	GenjiDiv         = partial("GenjiDiv", NumType)
	GenjiRem         = partial("GenjiRem", NumType)
	GenjiAnd         = partial("GenjiAnd", NumType)
	GenjiOr          = partial("GenjiOr", NumType)
	GenjiXor         = partial("GenjiXor", NumType)
)

// OrderTests gives the test of an order for each relation.
var OrderTests = map[Op]*Builtin{OpEq: OrderEq, OpNe: OrderNe, OpLt: OrderLt, OpLe: OrderLe, OpGt: OrderGt, OpGe: OrderGe}
