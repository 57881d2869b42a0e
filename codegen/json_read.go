package codegen

import (
	"fmt"
	"go/token"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// jsonReader is a function that reads a document, or a part of one.
type jsonReader struct {
	*function
	plan *plan.JSON
}

// readInto returns the call that reads the next value of a document into what target points to.
// subject names that value in helpers.
func (r jsonReader) readInto(scanner, target expr, shape *ir.Shape, subject string) expr {
	if shape.Reading == ir.ReadStruct {
		return call(r.readerHelper(shape, subject), append([]expr{scanner, target}, r.arguments(sieveParams(shape))...)...)
	}
	args := []expr{scanner, target}
	switch shape.Reading {
	case ir.ReadPointer:
		if _, isNamed := types.Unalias(shape.Type).(*types.Named); isNamed {
			target = r.conversion(types.NewPointer(shape.Type.Underlying()), target)
		}
		args = []expr{scanner, target, r.reader(shape.Elem, subject)}
	case ir.ReadSlice, ir.ReadSearch, ir.ReadFilter, ir.ReadKeyedMap:
		args = append(args, r.reader(shape.Elem, elementOf(subject)))
	case ir.ReadArray:
		args = []expr{scanner, sliceOf(target), r.reader(shape.Elem, elementOf(subject))}
	case ir.ReadMap, ir.ReadFilterMap:
		args = append(args, r.keyList(shape, shape.Keys, subject), r.reader(shape.Elem, elementOf(subject)))
	case ir.ReadAnyMap, ir.ReadEntries:
		args = append(args, r.keyList(shape, shape.Keys, subject))
		for i, entry := range shape.Entries {
			args = append(args, r.reader(entry, identifier(shape.Keys[i])))
		}
	case ir.ReadParts:
		args = append(args, r.reader(shape.Object, subject), r.reader(shape.Array, subject))
	}
	return call(r.library(rawJSONPath, string(shape.Reading)), append(args, r.sieveTests(shape.Sieve, subject)...)...)
}

func elementOf(subject string) string {
	if one := singular(subject); one != subject {
		return one
	}
	return subject + "Elem"
}

func shapeID(shape *ir.Shape) ir.ID { return ir.String(fmt.Sprintf("%p", shape)).ID() }

// keyList returns a variable that holds the keys. A literal in the call would be allocated each time.
func (r jsonReader) keyList(shape *ir.Shape, keys []string, subject string) expr {
	if keys == nil || len(keys) == 0 && shape.Reading == ir.ReadFilterMap {
		return ident("nil")
	}
	return r.helper(subject+"Keys", shapeID(shape), func(name string) jen.Code { return jen.Var().Id(name).Op("=").Add(r.stringList(keys)) })
}

// reader returns a function that reads a value of some shape, or nil if there is no shape.
func (r jsonReader) reader(shape *ir.Shape, subject string) expr {
	switch {
	case shape == nil:
		return ident("nil")
	case isReadByRuntime(shape):
		return r.library(rawJSONPath, string(shape.Reading))
	case len(sieveParams(shape)) == 0:
		return r.readerHelper(shape, subject)
	}
	helper, further := r.readerHelper(shape, subject), r.arguments(sieveParams(shape))
	literal := r.newLiteral(further)
	scanner, target := literal.newVariable("s"), literal.newVariable(subject)
	read := call(helper, append([]expr{scanner, target}, further...)...)
	return primary(maxLineWidth, func() *jen.Statement {
		return jen.Func().Params(r.readerParams(scanner, target, shape)...).Block(read.code())
	})
}

// isReadByRuntime reports whether a function of the runtime reads shape with no help.
func isReadByRuntime(shape *ir.Shape) bool {
	return len(shape.Parts()) == 0 && shape.Reading != ir.ReadStruct
}

func (r jsonReader) readerParams(scanner, target expr, shape *ir.Shape) []jen.Code {
	return []jen.Code{
		scanner.code().Op("*").Add(r.library(rawJSONPath, "Scanner").code()),
		target.code().Add(r.typ(types.NewPointer(shape.Type))),
	}
}

// readerHelper declares a function that takes a scanner, a target, and the sieveParams of shape.
func (r jsonReader) readerHelper(shape *ir.Shape, subject string) expr {
	role := rule.JoinNames("read", subject)
	if shape.Reading == ir.ReadPointer || shape.Reading == ir.ReadParts {
		role += string(shape.Reading) // what it reads in turn has the same subject
	}
	return r.helper(role, shapeID(shape), func(name string) jen.Code {
		params := sieveParams(shape)
		g := jsonReader{r.newFunction(params), r.plan}
		scanner, target := g.newVariable("s"), g.newVariable(subject)
		var body jen.Code
		if shape.Reading == ir.ReadStruct {
			body = g.readMembers(scanner, target, shape, subject)
		} else {
			body = g.readInto(scanner, target, shape, subject).code()
		}
		return jen.Func().Id(name).Params(append(g.readerParams(scanner, target, shape), g.params(params)...)...).Block(body)
	})
}

// reportAt gives errors a position, until the result is called.
func (f *file) reportAt(pos token.Position) (restore func()) {
	outer := f.pos
	if pos.IsValid() {
		f.pos = pos
	}
	return func() { f.pos = outer }
}

// readMembers returns the loop that reads an object into a struct.
func (r jsonReader) readMembers(scanner, target expr, shape *ir.Shape, subject string) jen.Code {
	object := r.newVariable("o")
	var names []string
	var cases []jen.Code
	for _, m := range shape.Members {
		names = append(names, m.Name)
		cases = append(cases, jen.Case(readableString(m.Name).code()).Block(r.readMember(scanner, target, shape.Type, m).code()))
	}
	// In the header of the loop, Go would copy the variable in each pass.
	start := object.code().Op(":=").Add(scanner.method("Object", r.keyList(shape, names, subject)).code()).Line()
	if len(names) == 0 {
		return start.Add(object.method("Next").code()).Comment("no member is wanted, so this passes them all")
	}
	return start.For(object.method("Next").code()).Block(jen.Switch(object.dot("Name").code()).Block(cases...))
}

func (r jsonReader) readMember(scanner, owner expr, ownerType types.Type, m ir.Member) expr {
	defer r.reportAt(m.Pos)()
	field, fieldType, depth := owner, ownerType, 0
	for i, step := range m.Path {
		isLast := i == len(m.Path)-1
		if isLast && !r.canAccess(step) {
			r.errorf(diag.Output, "generated code cannot fill %s, which is not exported from package %s", step.Name(), step.Pkg().Name())
		}
		if depth++; r.canAccess(step) { // else it is an embedded struct, whose members Go promotes
			if found, index, _ := types.LookupFieldOrMethod(fieldType, true, r.pkg, step.Name()); found != step || len(index) != depth {
				r.errorf(diag.Output, "generated code cannot fill %s, which another %[1]s hides, in a struct that is not exported from package %s",
					step.Name(), step.Pkg().Name())
			}
			field, fieldType, depth = field.dot(step.Name()), step.Type(), 0
		}
		if !isLast && ir.Pointee(step.Type()) != nil {
			field = call(r.library(rawJSONPath, "Target"), scanner, addressOf(field))
		}
	}
	subject := identifier(m.Path[len(m.Path)-1].Name())
	switch {
	case m.IsQuoted:
		return call(r.library(rawJSONPath, "Quoted"), scanner, addressOf(field), r.reader(m.Shape, subject))
	case m.Reading == ir.ReadArray: // slicing it takes its address
		return r.readInto(scanner, field, m.Shape, subject)
	}
	return r.readInto(scanner, addressOf(field), m.Shape, subject)
}
