package codegen

import (
	"go/token"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// access returns the field, address, length, pointee or non-nil value that e takes of its
// operand, whose value is x.
func (g *function) access(e *ir.Expr, x expr) expr {
	operand := e.Args[0]
	switch e.Op {
	case ir.OpField:
		if !g.canAccess(e.Object) {
			return x // an embedded struct, whose members Go promotes
		}
		return x.dot(e.Object.Name())
	case ir.OpAddr:
		if x.pointer != nil {
			return *x.pointer
		}
		return addressOf(g.addressable(operand, x))
	case ir.OpLen:
		return g.length(operand.Type, x)
	}
	x = g.repeatableLink(operand, g.exactly(operand.Type, x))
	if e.Nullable {
		g.check(relation(x, token.NEQ, ident("nil")))
	}
	if e.Op == ir.OpDeref {
		x = dereference(x, operand.Type)
	}
	return g.facts.learn(e, x)
}

// promotedFrom returns the outermost struct that the field e can be selected from:
// pod, for pod.ObjectMeta.Labels.
func (f *file) promotedFrom(e *ir.Expr) *ir.Expr {
	owner := e.Args[0]
	for owner.Op == ir.OpField && owner.Object.(*types.Var).Embedded() && f.canAccess(e.Object) {
		promoted, _, throughPointer := types.LookupFieldOrMethod(owner.Args[0].Type, false, f.pkg, e.Object.Name())
		if promoted != e.Object || throughPointer {
			break
		}
		owner = owner.Args[0]
	}
	return owner
}

// repeatableLink is repeatable for a link of a chain such as a.b.c. Each link's nil check
// repeats the links before it, so a long prefix goes into a variable. Otherwise the code would
// grow with the square of the chain's length.
func (g *function) repeatableLink(e *ir.Expr, x expr) expr {
	if x.width > maxLineWidth && !x.local {
		return g.store(e, x)
	}
	return g.repeatable(e, x)
}

func dereference(pointer expr, t types.Type) expr {
	x := unary("*", pointer)
	x.simple, x.addressable = true, true
	_, unnamed := types.Unalias(t).(*types.Pointer)
	if pointee := ir.Pointee(t); unnamed && ir.Pointee(pointee) == nil && !types.IsInterface(pointee) {
		x.pointer = &pointer
	}
	return x
}

func addressOf(x expr) expr {
	pointer := unary("&", x)
	pointer.target = &x
	return pointer
}

func (g *function) addressable(e *ir.Expr, x expr) expr {
	if x.addressable && !x.needsConversion {
		return x
	}
	return g.store(e, x)
}

func (f *file) length(t types.Type, x expr) expr {
	fn := ident("len")
	if f.redeclares("len") {
		switch u := t.Underlying().(type) {
		case *types.Array:
			return integer(u.Len())
		case *types.Map:
			fn = f.runtime("MapLen")
		case *types.Slice:
			fn = f.runtime("Len")
		default:
			fn = f.runtime("TextLen")
		}
	}
	result := call(fn, x)
	result.simple, result.key = x.simple, keyOf("len", x)
	return result
}

func (g *function) assert(e *ir.Expr) expr {
	x := g.exactly(e.Args[0].Type, g.value(e.Args[0]))
	asserted := primary(x.width+maxNameLength, func() *jen.Statement { return x.within(token.HighestPrec).Assert(g.typ(e.Type)) })
	return g.facts.learn(e, g.unpack(e, asserted))
}

func (g *function) lookup(e *ir.Expr) expr {
	args := g.operands(e)
	if e.Op == ir.OpEntry {
		return args[0].index(args[1])
	}
	if ir.FindLock(e.Type) == nil {
		return g.facts.learn(e, g.unpack(e, args[0].index(args[1])))
	}
	// The element must not be copied to a variable, so each use looks it up again.
	m, key := g.repeatable(e.Args[0], args[0]), g.repeatable(e.Args[1], args[1])
	g.check(call(g.hasKeyHelper(), m, key))
	element := m.index(key)
	element.simple = true
	return g.facts.learn(e, element)
}

// hasKeyHelper returns a function that tests a map for a key. It is generic,
// because go vet takes even _, ok := m[key] for a copy of a lock.
func (f *file) hasKeyHelper() expr {
	return f.helper("hasKey", ir.ID{}, func(name string) jen.Code {
		return jen.Func().Id(name).Types(jen.Id("K").Add(f.predeclared("comparable").code()), jen.Id("V").Add(f.anyType())).
			Id("(m map[K]V, key K)").Add(f.typ(ir.BoolType)).Block(jen.Id("_, ok := m[key]"), jen.Return(jen.Id("ok")))
	})
}

func (g *function) index(e *ir.Expr) expr {
	args, at := g.operands(e), e.Args[1]
	list, i := g.repeatable(e.Args[0], args[0]), g.repeatableLink(at, args[1])
	length, bounds := g.length(e.Args[0].Type, list), at.Bounds()
	isArray := ir.IsArray(e.Args[0].Type)
	switch isInt := at.Type == ir.IntType || at.IsConst() && ir.PortableRangeOf(ir.IntType).Contains(bounds); {
	case isArray && bounds.Lo.Sign() >= 0 && bounds.Hi.Cmp(ir.Len(e.Args[0]).Bounds().Lo) < 0: // always in range
	case isInt && at.IsConst():
		if _, named := at.Object.(*types.Const); named {
			i = integer(bounds.Lo.Int64())
		}
		g.check(relation(length, token.GTR, i))
	case isInt:
		if bounds.Lo.Sign() < 0 {
			g.check(relation(i, token.GEQ, integer(0)))
		}
		g.check(relation(i, token.LSS, length))
	default: // a negative index becomes a huge one
		if at.IsConst() {
			i = g.store(at, i)
		}
		g.check(relation(g.conversion(ir.Uint64Type, i), token.LSS, g.conversion(ir.Uint64Type, length)))
	}
	element := list.index(i)
	element.simple, element.addressable = true, !isArray || list.addressable
	return g.facts.learn(e, element)
}
