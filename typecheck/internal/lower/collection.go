package lower

import (
	"github.com/exprgen/exprgen/internal/ir"
)

// LiteralSize counts the elements of a literal at every depth. Share visits them all.
func (o Operand) LiteralSize() int {
	size := len(o.Elems)
	for i := range o.Elems {
		size += o.Elems[i].LiteralSize()
	}
	return size
}

// ListLen returns the number of elements of a list. The result is null if a dynamic value holds no list.
func ListLen(o Operand) *ir.Expr {
	switch {
	case o.IsLiteral():
		return ir.Int(len(o.Elems))
	case o.Kind == KindDynamic:
		return ir.ValueListLen.Of(o.X)
	}
	return ir.Len(o.X)
}

// MapLen returns the number of entries of a map. The result is null if a dynamic value holds no map.
func MapLen(o Operand) *ir.Expr {
	if o.Kind == KindDynamic {
		return ir.ValueMapLen.Of(o.X)
	}
	return ir.Len(o.X)
}
