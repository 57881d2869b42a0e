package ir

import (
	"crypto/sha256"
	"fmt"
)

// ID identifies what an expression computes: two expressions with the same ID have the same
// value, unless they make calls. An ID is a digest, so comparing is quick at any size. It
// varies between runs and must not affect the order of the output.
type ID [16]byte

// ID returns the identity of e.
func (e *Expr) ID() ID {
	if e.id != nil {
		return *e.id
	}
	data := []byte{byte(e.Op)}
	switch e.Op {
	case OpConst, OpLike, OpMatch:
		data = fmt.Appendf(data, "%T %q %d;", e.Value, fmt.Sprint(e.Value), BasicKind(e.Type))
		if n, ok := e.Num(); ok && n.IsFloat() {
			data = append(data, '.') // 2.0 divides differently from 2
		}
	case OpParsed:
		data = fmt.Appendf(data, "%s %q;", e.Type, e.Value.(Parsed).Input)
	case OpField, OpGlobal, OpCall, OpPureCall:
		data = fmt.Appendf(data, "%p;", e.Object)
	case OpBuiltin:
		data = fmt.Appendf(data, "%s %p;", e.Builtin.Name, e.Value)
	case OpConvert, OpAssert, OpZero, OpComposite:
		data = fmt.Appendf(data, "%s %t;", e.Type, e.Fresh)
	}
	if e.Var != nil {
		data = fmt.Appendf(data, "%p %p;", e.Var, e.Key)
	}
	for _, operands := range [][]*Expr{e.Args, e.Set} {
		for _, operand := range operands {
			id := operand.ID()
			data = append(data, id[:]...)
		}
	}
	digest := sha256.Sum256(data)
	id := ID(digest[:])
	if len(e.Args) > 0 { // leaves such as True are shared between goroutines
		e.id = &id
	}
	return id
}
