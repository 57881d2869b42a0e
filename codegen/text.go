package codegen

import (
	"fmt"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/runtime/text"
)

// containsAny returns the test that a text has one of several words.
func (g *function) containsAny(e *ir.Expr) expr {
	return g.wordsTable(g.nameFor(e.Args[0])+"Words", e.Value.(*plan.Words)).method("In", g.value(e.Args[0]))
}

func (f *file) wordsTable(role string, words *plan.Words) expr {
	return f.helper(role, ir.String(fmt.Sprintf("%t %q", words.IgnoreCase, words.List)).ID(), func(name string) jen.Code {
		fields := []jen.Code{keyed("List", f.stringList(words.List))}
		if words.IgnoreCase {
			fields = append(fields, keyed("IgnoreCase", jen.True()))
		}
		return jen.Var().Id(name).Op("=").Add(f.library(plan.TextPath, "Words").code()).Block(fields...)
	})
}

// scanText adds the statements that make many tests of a text, and returns the bits of those that hold.
func (g *function) scanText(e *ir.Expr) expr {
	scan, subject := e.Value.(*plan.TextScan), g.nameFor(e.Args[0])
	x := g.value(e.Args[0])
	table := g.textTable(subject, scan, e.ID())
	found, declare := g.newBits(rule.JoinNames("in", subject), scan.Bits)
	g.do(func() []jen.Code { return append(declare, table.method("Scan", found, x).code()) })
	return found
}

// newBits returns a variable of type text.Bits, and the statements that declare it, empty and on the stack.
func (g *function) newBits(name string, count int) (bits expr, declare []jen.Code) {
	storage, bits := g.newVariable(name+"Bits"), g.newVariable(name)
	return bits, []jen.Code{
		jen.Var().Add(storage.code(), g.typ(types.NewArray(ir.Uint64Type, int64(count+63)/64))),
		bits.code().Op(":=").Add(g.conversion(plan.BitsType, sliceOf(storage)).code()),
	}
}

// textTable returns the text.Index of a scan.
func (f *file) textTable(subject string, scan *plan.TextScan, id ir.ID) expr {
	return f.helper(subject+"Tests", id, func(name string) jen.Code {
		tests := make([]jen.Code, len(scan.Tests))
		for i, t := range scan.Tests {
			tests[i] = jen.Values(f.testFields(t)...).Op(",")
		}
		return comment(name + " holds the tests of " + subject + ", which one pass over it makes. Each sets its bits if it holds.").
			Var().Id(name).Op("=").Add(f.library(plan.TextPath, "Index").code()).
			Values(jen.Id("Tests").Op(":").Index().Add(f.library(plan.TextPath, "Test").code()).Block(tests...))
	})
}

func (f *file) testFields(t text.Test) []jen.Code {
	bits := make([]expr, len(t.Bits))
	for i, bit := range t.Bits {
		bits[i] = integer(int64(bit))
	}
	fields := []jen.Code{jen.Id("Bits").Op(":").Index().Add(f.typ(ir.IntType), values(bits))}
	if t.IgnoreCase {
		fields = append(fields, jen.Id("IgnoreCase").Op(":").True())
	}
	for _, list := range []struct {
		name  string
		words []string
	}{{"Equal", t.Equal}, {"Prefix", t.Prefix}, {"Suffix", t.Suffix}, {"Contains", t.Contains}} {
		if len(list.words) > 0 {
			fields = append(fields, jen.Id(list.name).Op(":").Add(f.stringList(list.words)))
		}
	}
	return fields
}

func (f *file) stringList(words []string) jen.Code {
	spelled := make([]expr, len(words))
	for i, word := range words {
		spelled[i] = readableString(word)
	}
	return jen.Index().Add(f.typ(ir.StringType), values(spelled))
}

// scanTexts returns the statements that scan each indexed text of a set into found,
// and leave only those candidates that it allows.
func (s ruleSet) scanTexts(g *function, candidates expr) []jen.Code {
	index, found := s.Index.Text, g.vars[s.Index.Text.Found].value
	always := s.helper("always", ir.ID{}, func(name string) jen.Code {
		words := make([]expr, len(index.Always))
		for i, word := range index.Always {
			words[i] = hexadecimal(word)
		}
		return comment(name+" marks the candidates that can hold although no word is found.").
			Var().Id(name).Op("=").Add(s.typ(bitmapType), values(words))
	})
	code := []jen.Code{found.method("Reset", always).code()}
	for _, scan := range index.Scans {
		var x expr
		steps := g.branch(func() { x = g.value(scan.Subject) })
		table := s.textTable(g.nameFor(scan.Subject), scan, scan.Subject.ID())
		code = append(code, g.runIfPassed(steps, func() []jen.Code { return []jen.Code{table.method("Scan", found, x).code()} })...)
	}
	if len(s.Index.Fields) == 0 {
		return append(code, s.conversion(plan.BitsType, candidates).method("Reset", found).code())
	}
	return append(code, found.method("Narrow", candidates).code())
}
