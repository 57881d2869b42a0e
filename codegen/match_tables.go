package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/table/automaton"
	"github.com/exprgen/exprgen/runtime"
)

// automaton returns a matcher's tables as a literal that the linker lays out.
func (f *file) automaton(m automaton.Matcher) jen.Code {
	switch {
	case m.Words != nil:
		return f.patternStruct("ShiftAnd", f.alphabet(m.Words.Alphabet),
			patternColumn(f, "Places", jen.Index(), "%#x", m.Words.Places),
			jen.Id("First").Op(":").Id(fmt.Sprintf("%#x", m.Words.First)),
			jen.Id("Last").Op(":").Id(fmt.Sprintf("%#x", m.Words.Last)))
	case m.Small != nil: // in octal, each state is two digits
		return f.patternStruct("ShiftDFA", f.alphabet(m.Small.Alphabet),
			patternColumn(f, "Next", jen.Index(), "%O", m.Small.Next),
			jen.Id("Start").Op(":").Lit(int(m.Small.Start)))
	}
	return f.patternStruct("DFA", f.alphabet(m.Table.Alphabet),
		patternColumn(f, "Next", jen.Index(), "%d", m.Table.Next),
		jen.Id("Start").Op(":").Lit(int(m.Table.Start)))
}

func (f *file) alphabet(a runtime.Alphabet) jen.Code {
	return jen.Id("Alphabet").Op(":").Add(f.patternStruct("Alphabet",
		patternColumn(f, "ASCII", jen.Index(jen.Lit(len(a.ASCII))), "%d", a.ASCII[:]),
		patternColumn(f, "Wide", jen.Index(), "%#x", a.Wide)))
}

func (f *file) patternStruct(name string, fields ...jen.Code) jen.Code {
	return f.runtime(name).code().Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, fields...)
}

// patternColumn returns a field that holds an array or a slice of numbers.
func patternColumn[T uint8 | uint16 | uint32 | uint64](f *file, field string, brackets jen.Code, format string, numbers []T) jen.Code {
	elems := make([]expr, len(numbers))
	for i, n := range numbers {
		elems[i] = literal(fmt.Sprintf(format, n))
	}
	return jen.Id(field).Op(":").Add(brackets, f.predeclared(fmt.Sprintf("%T", T(0))).code(), values(elems))
}
