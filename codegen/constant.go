package codegen

import (
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"math/bits"
	"strconv"
	"strings"
	"time"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/runtime"
)

func integer(n int64) expr { return literal(strconv.FormatInt(n, 10)) }

func literal(text string) expr {
	x := ident(text)
	x.constant = true
	if strings.HasPrefix(text, "-") {
		x.prec = token.UnaryPrec
	}
	return x
}

// constant spells a constant: by its name if it has one.
func (f *file) constant(e *ir.Expr) expr {
	if n, ok := e.Num(); ok && e.Type == ir.NumType {
		plain := ir.Number(n)
		return f.toNum(plain.Type, f.constant(plain))
	}
	var x expr
	inferred := e.Type
	switch v := e.Value.(type) {
	case bool:
		x, inferred = boolean(v), ir.BoolType
	case string:
		x, inferred = readableString(v), ir.StringType
	case runtime.Num:
		x, inferred = f.number(v, e.Type)
	case time.Time:
		x = f.instant(v, e.ID())
	}
	if name, ok := e.Object.(*types.Const); ok && isExact(name) {
		x, inferred = f.qualified(name.Pkg(), name.Name()), types.Default(name.Type())
	}
	x.simple, x.constant, x.needsConversion = true, true, !ir.SameType(inferred, e.Type)
	return x
}

// isExact reports whether a constant's name can stand for the value that rules
// use. Go keeps more digits of an untyped float than a float64 has.
func isExact(name *types.Const) bool {
	if ir.BasicKind(name.Type()) != types.UntypedFloat {
		return true
	}
	_, exact := constant.Float64Val(name.Val())
	return exact
}

// minShifted is the least power of two that is easier to read as 1 << n.
const minShifted = 1 << 31

// number spells n, a value of type t, and returns the type that Go would infer for it.
func (f *file) number(n runtime.Num, t types.Type) (expr, types.Type) {
	if d, _ := n.Int64(); ir.IsDuration(t) && d != 0 && d%int64(time.Microsecond) == 0 {
		return f.duration(time.Duration(d)), t
	}
	if u, ok := n.Uint64(); ok && !ir.IsFloat(t) && u >= minShifted && bits.OnesCount64(u) == 1 {
		return binary(integer(1), token.SHL, integer(int64(bits.TrailingZeros64(u)))), ir.IntType
	}
	if !ir.IsFloat(t) {
		return literal(ir.BigInt(n).String()), ir.IntType
	}
	var special expr
	switch v := n.Float64(); {
	case math.IsNaN(v):
		special = call(f.library("math", "NaN"))
	case math.IsInf(v, 0):
		special = call(f.library("math", "Inf"), integer(int64(math.Copysign(1, v))))
	case v == 0 && math.Signbit(v):
		special = call(f.library("math", "Copysign"), integer(0), integer(-1))
	default:
		text := strconv.FormatFloat(v, 'g', -1, int(sizes.Sizeof(t))*8)
		if !strings.ContainsAny(text, ".e") {
			return literal(text), ir.IntType
		}
		return literal(text), ir.Float64Type
	}
	return f.converted(t, ir.Float64Type, special), t
}

var units = []struct {
	name string
	size time.Duration
}{
	{"Hour", time.Hour}, {"Minute", time.Minute}, {"Second", time.Second},
	{"Millisecond", time.Millisecond}, {"Microsecond", time.Microsecond},
}

func (f *file) duration(d time.Duration) expr {
	i := 0
	for d%units[i].size != 0 {
		i++
	}
	unit := f.library("time", units[i].name)
	if d == units[i].size {
		return unit
	}
	return binary(integer(int64(d/units[i].size)), token.MUL, unit)
}

// instant returns a time constant, as a call that Go inlines. A variable would not
// do: a rule can run during package initialisation, before that variable is set.
func (f *file) instant(t time.Time, id ir.ID) expr {
	role, about := "time", t.Format(time.RFC3339Nano)
	switch {
	case t.Unix() >= ir.FarSeconds:
		role, about = "infinity", "a time after all real ones"
	case t.Unix() <= -ir.FarSeconds:
		role, about = "minusInfinity", "a time before all real ones"
	}
	fn := f.helper(role, id, func(name string) jen.Code {
		value := call(f.library("time", "Unix"), integer(t.Unix()), integer(int64(t.Nanosecond()))).method("UTC")
		return comment(name + " returns " + about + ".").
			Func().Id(name).Params().Add(f.typ(ir.TimeType)).Block(jen.Return(value.code()))
	})
	return call(fn)
}

// parsedPath is the import path of the package that parses constants on first use.
const parsedPath = ir.RuntimePath + "/parsed"

// parsed returns a pointer to a constant that its type reads from text.
func (f *file) parsed(p ir.Parsed, id ir.ID) expr {
	holder := f.library(parsedPath, strings.TrimPrefix(string(p.Method), "Unmarshal"))
	return f.helper(nameOfType(p.Type), id, func(name string) jen.Code {
		return jen.Var().Id(name).Op("=").Add(holder.code()).Types(f.typ(p.Type)).
			Values(jen.Id("Source").Op(":").Add(readableString(p.Input).code()))
	}).method("Value")
}

// readableString spells a string in backquotes if that saves escapes, and hides no character from a reviewer.
func readableString(text string) expr {
	isInvisible := func(r rune) bool { return !strconv.IsPrint(r) }
	if strings.ContainsAny(text, `"\`) && strconv.CanBackquote(text) && !strings.ContainsFunc(text, isInvisible) {
		return ident("`" + text + "`")
	}
	return ident(strconv.Quote(text))
}

func (f *file) zero(t types.Type) expr {
	var x expr
	switch {
	case ir.CanBeNil(t):
		x = ident("nil")
	case ir.IsBool(t):
		x = boolean(false)
	case ir.IsString(t):
		x = ident(`""`)
	case ir.BasicKind(t) != types.Invalid:
		x = integer(0)
	case f.needsInferredZero(t):
		return f.inferredZero(t)
	default: // as an operand it needs parentheses, which keep it whole in the header of an if
		return expr{prec: token.LowestPrec, code: func() *jen.Statement { return f.typ(t).Values() }}
	}
	x.needsConversion = t != ir.IntType && t != ir.StringType && t != ir.BoolType
	return x
}

// composite returns a slice, array or struct. A slice of literals that is only
// read is built once, by the linker.
func (g *function) composite(e *ir.Expr) expr {
	members := g.operands(e)
	if fields, ok := e.Type.Underlying().(*types.Struct); ok {
		for i, member := range members {
			members[i] = primary(member.width, func() *jen.Statement { return jen.Id(fields.Field(i).Name()).Op(":").Add(member.code()) })
		}
	}
	x := primary(widthOf(members), func() *jen.Statement { return g.typ(e.Type).Add(values(members)) })
	x.prec = token.LowestPrec // as an operand it needs parentheses, which keep it whole in the header of an if
	if e.Fresh || !ir.CanBeNil(e.Type) || ir.Contains(e, needsInitializer) {
		return x
	}
	return g.helper("list", e.ID(), func(name string) jen.Code { return jen.Var().Id(name).Op("=").Add(x.code()) })
}

// needsInitializer reports whether e, as a part of a package-level variable, would only be set
// once the package's initialisers have run.
func needsInitializer(e *ir.Expr) bool {
	if n, isNumber := e.Num(); isNumber {
		return n.IsNaN() || !hasLiteral(n.Float64())
	}
	isLiteral := e.Op == ir.OpConst || e.Op == ir.OpZero || e.Op == ir.OpComposite || e.Op == ir.OpConvert
	return !isLiteral || e.Nullable || ir.IsTime(e.Type)
}

// values returns the braces of a composite literal, with its elements wrapped into lines.
func values(elems []expr) *jen.Statement {
	if widthOf(elems) <= maxLineWidth {
		return jen.Values(codes(elems)...)
	}
	return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, wrapped(elems)...)
}

// keyed returns one line of a struct literal.
func keyed(field string, value jen.Code) jen.Code { return jen.Id(field).Op(":").Add(value).Op(",") }

// wrapped groups a list into lines.
func wrapped(elems []expr) []jen.Code {
	var lines []jen.Code
	for len(elems) > 0 {
		n, width := 1, elems[0].width
		for n < len(elems) && width+elems[n].width+2 <= maxLineWidth {
			width += elems[n].width + 2
			n++
		}
		lines = append(lines, jen.List(codes(elems[:n])...))
		elems = elems[n:]
	}
	return lines
}
