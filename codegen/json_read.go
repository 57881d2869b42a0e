package codegen

import (
	"fmt"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// readInto returns the call that reads the next value of a document into what target points to.
// subject names that value in helpers.
func (f *file) readInto(scanner, target expr, shape *ir.Shape, subject string) expr {
	if shape.Reading == ir.ReadStruct {
		return call(f.reader(shape, subject), scanner, target)
	}
	args := []expr{scanner, target}
	switch shape.Reading {
	case ir.ReadPointer:
		if _, isNamed := types.Unalias(shape.Type).(*types.Named); isNamed {
			target = f.conversion(types.NewPointer(shape.Type.Underlying()), target)
		}
		args = []expr{scanner, target, f.reader(shape.Elem, subject)}
	case ir.ReadSlice, ir.ReadKeyedMap:
		args = append(args, f.reader(shape.Elem, elementOf(subject)))
	case ir.ReadArray:
		args = []expr{scanner, sliceOf(target), f.reader(shape.Elem, elementOf(subject))}
	case ir.ReadMap:
		args = append(args, f.keyList(shape, shape.Keys, subject), f.reader(shape.Elem, elementOf(subject)))
	case ir.ReadAnyMap:
		args = append(args, f.keyList(shape, shape.Keys, subject))
	}
	return call(f.library(rawJSONPath, string(shape.Reading)), args...)
}

func elementOf(subject string) string {
	if one := singular(subject); one != subject {
		return one
	}
	return subject + "Elem"
}

func shapeID(shape *ir.Shape) ir.ID { return ir.String(fmt.Sprintf("%p", shape)).ID() }

// keyList returns a variable that holds the keys. A literal in the call would be allocated each time.
func (f *file) keyList(shape *ir.Shape, keys []string, subject string) expr {
	if keys == nil {
		return ident("nil")
	}
	return f.helper(subject+"Keys", shapeID(shape), func(name string) jen.Code { return jen.Var().Id(name).Op("=").Add(f.stringList(keys)) })
}

// reader returns a function that reads a value of some shape.
func (f *file) reader(shape *ir.Shape, subject string) expr {
	if shape.Elem == nil && shape.Reading != ir.ReadStruct {
		return f.library(rawJSONPath, string(shape.Reading))
	}
	role := rule.JoinNames("read", subject)
	if shape.Reading == ir.ReadPointer {
		role += "Pointer" // its target has the same subject
	}
	return f.helper(role, shapeID(shape), func(name string) jen.Code {
		g := f.newFunction(nil)
		scanner, target := g.newVariable("s"), g.newVariable(subject)
		var body jen.Code
		if shape.Reading == ir.ReadStruct {
			body = g.readMembers(scanner, target, shape, subject)
		} else {
			body = f.readInto(scanner, target, shape, subject).code()
		}
		return jen.Func().Id(name).Params(
			scanner.code().Op("*").Add(f.library(rawJSONPath, "Scanner").code()),
			target.code().Add(f.typ(types.NewPointer(shape.Type))),
		).Block(body)
	})
}

// readMembers returns the loop that reads an object into a struct.
func (g *function) readMembers(scanner, target expr, shape *ir.Shape, subject string) jen.Code {
	object := g.newVariable("o")
	var names []string
	var cases []jen.Code
	for _, m := range shape.Members {
		names = append(names, m.Name)
		cases = append(cases, jen.Case(readableString(m.Name).code()).Block(g.readMember(scanner, target, shape.Type, m).code()))
	}
	// In the header of the loop, Go would copy the variable in each pass.
	start := object.code().Op(":=").Add(scanner.method("Object", g.keyList(shape, names, subject)).code()).Line()
	if len(names) == 0 {
		return start.Add(object.method("Next").code()).Comment("no member is wanted, so this passes them all")
	}
	return start.For(object.method("Next").code()).Block(jen.Switch(object.dot("Name").code()).Block(cases...))
}

func (f *file) readMember(scanner, owner expr, ownerType types.Type, m ir.Member) expr {
	field, fieldType, depth := owner, ownerType, 0
	for i, step := range m.Path {
		isLast := i == len(m.Path)-1
		if isLast && !f.canAccess(step) {
			f.errorf(diag.Output, "generated code cannot fill %s, which is not exported from package %s", step.Name(), step.Pkg().Name())
		}
		if depth++; f.canAccess(step) { // else it is an embedded struct, whose members Go promotes
			if found, index, _ := types.LookupFieldOrMethod(fieldType, true, f.pkg, step.Name()); found != step || len(index) != depth {
				f.errorf(diag.Output, "generated code cannot fill %s, which another %[1]s hides, in a struct that is not exported from package %s",
					step.Name(), step.Pkg().Name())
			}
			field, fieldType, depth = field.dot(step.Name()), step.Type(), 0
		}
		if !isLast && ir.Pointee(step.Type()) != nil {
			field = call(f.library(rawJSONPath, "Target"), scanner, addressOf(field))
		}
	}
	subject := identifier(m.Path[len(m.Path)-1].Name())
	switch {
	case m.IsQuoted:
		return call(f.library(rawJSONPath, "Quoted"), scanner, addressOf(field), f.reader(m.Shape, subject))
	case m.Reading == ir.ReadArray: // slicing it takes its address
		return f.readInto(scanner, field, m.Shape, subject)
	}
	return f.readInto(scanner, addressOf(field), m.Shape, subject)
}
