package ir

import (
	"fmt"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

var opNames = map[Op]string{
	OpNull: "null", OpZero: "zero", OpParsed: "parsed", OpField: "field", OpDeref: "deref", OpAddr: "addr", OpCopy: "copy",
	OpNonNil: "nonnil", OpLookup: "lookup", OpEntry: "entry", OpIndex: "index", OpLen: "len", OpComposite: "composite",
	OpConvert: "convert", OpAssert: "assert", OpPureCall: "purecall", OpCall: "call", OpIf: "if", OpCoalesce: "coalesce",
	OpLet: "let", OpReduce: "reduce", OpFirst: "first",
	OpAdd: "+", OpSub: "-", OpMul: "*", OpDiv: "/", OpRem: "%", OpBitAnd: "&", OpBitOr: "|", OpBitXor: "^", OpShl: "<<", OpShr: ">>", OpNeg: "neg",
	OpEq: "==", OpNe: "!=", OpLt: "<", OpLe: "<=", OpGt: ">", OpGe: ">=",
	OpIn: "in", OpLike: "like", OpMatch: "matches", OpHolds: "holds", OpIsNull: "isnull", OpNot: "not", OpAnd: "and", OpOr: "or", OpExists: "exists",
	OpYield: "yield", OpWhere: "where", OpEach: "each", OpConcat: "concat",
}

// String spells e on one line, for tests and for tracing. Each operation stands in
// front of its operands, but fields and pointers are as in Go: and(>((*u).Age, 17), (*u).VIP).
func (e *Expr) String() string {
	var operands []string
	for _, v := range []*Var{e.Key, e.Var} {
		if v != nil {
			operands = append(operands, v.Name)
		}
	}
	for _, arg := range slices.Concat(e.Args, e.Set) {
		operands = append(operands, arg.String())
	}
	name := opNames[e.Op]
	switch e.Op {
	case OpConst:
		if text, ok := e.Text(); ok {
			return strconv.Quote(text)
		}
		return fmt.Sprint(e.Value)
	case OpVar:
		return e.Var.Name
	case OpGlobal:
		return e.Object.Name()
	case OpNull, OpZero:
		return name
	case OpField:
		return operands[0] + "." + e.Object.Name()
	case OpDeref:
		return "(*" + operands[0] + ")"
	case OpBuiltin:
		name = e.Builtin.Name
	case OpConvert, OpAssert, OpComposite:
		name += "[" + types.TypeString(e.Type, (*types.Package).Name) + "]"
	case OpCall, OpPureCall:
		if e.Object != nil {
			name += "[" + e.Object.Name() + "]"
		}
	case OpParsed:
		operands = append(operands, strconv.Quote(e.Value.(Parsed).Input))
	case OpMatch:
		operands = append(operands, strconv.Quote(e.Value.(string)))
	case OpLike:
		pattern := e.Value.(LikePattern)
		operands = append(operands, strconv.Quote(pattern.Text))
		if pattern.IgnoreCase {
			name = "ilike"
		}
	}
	return name + "(" + strings.Join(operands, ", ") + ")"
}
