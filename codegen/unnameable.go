package codegen

import (
	"go/types"
	"strings"

	"github.com/dave/jennifer/jen"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/exprgen/exprgen/internal/ir"
)

// A rule can read a field whose type has no name in this package, such as another
// package's unexported one. Go can still infer that type from its zero value,
// reached through a type that can be named, as in lib.Job{}.Level.

// needsInferredZero reports whether t cannot be named, but its zero value can be reached.
func (f *file) needsInferredZero(t types.Type) bool {
	return !f.canName(t) && f.findZeroWriter(t) != nil
}

// inferredZero returns the zero value of a type for which needsInferredZero holds.
func (f *file) inferredZero(t types.Type) expr {
	return primary(maxNameLength, func() *jen.Statement {
		return f.helper("zero", ir.String(t.String()).ID(), func(name string) jen.Code {
			return comment(name + " is the zero value of a type that this package cannot name.").
				Var().Id(name).Op("=").Add(f.findZeroWriter(t)())
		}).code()
	})
}

// inferredConversion returns x, which is assignable to t, as a t.
func (f *file) inferredConversion(t types.Type, x expr) expr {
	result := call(primary(maxNameLength, func() *jen.Statement {
		return f.helper("like", ir.ID{}, func(name string) jen.Code {
			return comment(name + " returns v, with the type of its first argument.").
				Func().Id(name).Types(jen.Id("T").Add(f.anyType())).Id("(_, v T) T").Block(jen.Return(jen.Id("v")))
		}).code()
	}), f.inferredZero(t), x)
	result.key = keyOf(t.String(), x)
	return result
}

// zeroWriter writes an expression for the zero value of a type. It is nil if none is known.
type zeroWriter func() *jen.Statement

// findZeroWriter searches for want among the types that the parameters lead to, breadth first.
func (f *file) findZeroWriter(want types.Type) zeroWriter {
	type place struct {
		typ  types.Type
		zero zeroWriter
	}
	var queue []place
	var seen typeutil.Map
	visit := func(t types.Type, zero zeroWriter) {
		if isComposite(t) && f.canName(t) {
			zero = func() *jen.Statement { return f.typ(t).Values() }
		}
		if seen.Set(t, true) == nil {
			queue = append(queue, place{t, zero})
		}
	}
	for _, t := range f.paramTypes {
		visit(t, nil)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if types.Identical(queue[0].typ, want) {
			return queue[0].zero
		}
		f.visitParts(queue[0].typ, queue[0].zero, visit)
		f.visitGetters(queue[0].typ, visit)
	}
	return nil
}

func isComposite(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Struct, *types.Slice, *types.Array, *types.Map:
		return true
	}
	return false
}

// visitParts visits the types of t's fields, or that of its element. whole writes the zero value of t.
func (f *file) visitParts(t types.Type, whole zeroWriter, visit func(types.Type, zeroWriter)) {
	part := func(t types.Type, take func(whole *jen.Statement) *jen.Statement) {
		if whole == nil {
			visit(t, nil)
		} else {
			visit(t, func() *jen.Statement { return take(whole()) })
		}
	}
	switch u := t.Underlying().(type) {
	case *types.Struct:
		for field := range u.Fields() {
			if f.canAccess(field) && field.Name() != "_" {
				part(field.Type(), func(x *jen.Statement) *jen.Statement { return x.Dot(field.Name()) })
			}
		}
	case *types.Pointer:
		part(u.Elem(), func(x *jen.Statement) *jen.Statement { return f.zeroElement("*T").code().Call(x) })
	case *types.Slice:
		part(u.Elem(), func(x *jen.Statement) *jen.Statement { return f.zeroElement("[]T").code().Call(x) })
	case *types.Array:
		if u.Len() > 0 {
			part(u.Elem(), func(x *jen.Statement) *jen.Statement { return x.Index(jen.Lit(0)) })
		}
	case *types.Map:
		if ir.BasicKind(u.Key()) != types.Invalid {
			part(u.Elem(), func(x *jen.Statement) *jen.Statement { return x.Index(f.zero(u.Key()).code()) })
		}
	}
}

// visitGetters visits the results of t's methods that take no arguments.
func (f *file) visitGetters(t types.Type, visit func(types.Type, zeroWriter)) {
	for method := range types.NewMethodSet(t).Methods() {
		signature := method.Type().(*types.Signature)
		if signature.Params().Len() == 0 && signature.Results().Len() == 1 && f.canAccess(method.Obj()) && f.canName(t) {
			visit(signature.Results().At(0).Type(), func() *jen.Statement {
				return f.zeroElement("func(R) T", "R").code().Call(jen.Parens(f.typ(t)).Dot(method.Obj().Name()))
			})
		}
	}
}

// zeroElement returns a function from a source of Ts, such as []T, to the zero T.
// others are the source's further type parameters.
func (f *file) zeroElement(source string, others ...string) expr {
	return f.helper("element", ir.String(source).ID(), func(name string) jen.Code {
		params := jen.Id(strings.Join(append(others, "T"), ", ")).Add(f.anyType())
		return jen.Func().Id(name).Types(params).Params(jen.Id(source)).Id("(zero T)").Block(jen.Return(jen.Id("zero")))
	})
}
