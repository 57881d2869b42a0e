package codegen

import (
	"go/token"
	"math"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/runtime"
)

// sortedSet returns a function that searches a plain set. It serves floats, and
// any set for which no hash was found.
func (f *file) sortedSet(s set) expr {
	listed, computed := set{typ: s.typ}, set{typ: s.typ}
	for _, member := range s.members {
		switch n, isNumber := member.Num(); {
		case isNumber && n.IsNaN(): // equals nothing, yet a binary search would find it
		case isNumber && !hasLiteral(n.Float64()):
			computed.members = append(computed.members, member)
		default:
			listed.members = append(listed.members, member)
		}
	}
	return f.setFunc(s, "by binary search", func(g *function, v expr) []jen.Code {
		table := f.setArray(s, "sorted", "the members in order", s.typ, f.constants(listed.plain().members))
		found := g.newVariable("found")
		return []jen.Code{
			jen.List(jen.Id("_"), found.code()).Op(":=").Add(f.library("slices", "BinarySearch").code()).Call(sliceOf(table).code(), v.code()),
			jen.Return(join(token.LOR, found, f.comparisons(computed, v)).code()),
		}
	})
}

// hasLiteral reports whether Go has a literal for x. Infinities and -0 need a call, which a
// static table cannot hold.
func hasLiteral(x float64) bool { return !math.IsInf(x, 0) && (x != 0 || !math.Signbit(x)) }

// numSet returns the function that tests for a set of exact numbers. A number is
// looked up as the first of int64, uint64 and float64 that holds it.
func (f *file) numSet(s set) expr {
	signed, unsigned, floats := set{typ: ir.Int64Type}, set{typ: ir.Uint64Type}, set{typ: ir.Float64Type}
	for _, member := range s.members {
		n, _ := member.Num()
		if i, ok := n.Int64(); ok {
			signed.add(runtime.Int(i))
		} else if u, ok := n.Uint64(); ok {
			unsigned.add(runtime.Uint(u))
		} else {
			floats.add(n)
		}
	}
	return f.setFunc(s, "each as the type that holds it exactly", func(g *function, v expr) []jen.Code {
		n := g.newVariable("n")
		whole := func(method string, part set) jen.Code {
			if len(part.members) == 0 {
				return jen.Null()
			}
			return jen.If(jen.List(n.code(), jen.Id(g.ok)).Op(":=").Add(v.method(method).code()), jen.Id(g.ok)).
				Block(jen.Return(f.memberOf(part, n).code()))
		}
		asFloat := v.method("Float64")
		isFloat := join(token.LAND, v.method("IsFloat"), f.memberOf(floats, asFloat))
		if len(floats.members) == 0 {
			isFloat = boolean(false)
		}
		return []jen.Code{whole("Int64", signed), whole("Uint64", unsigned), jen.Return(isFloat.code())}
	})
}

func (s *set) add(n runtime.Num) { s.members = append(s.members, ir.Const(n, s.typ)) }
