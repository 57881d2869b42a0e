package parser_test

import (
	"fmt"

	"github.com/exprgen/exprgen/parser"
)

func ExampleParse() {
	const rule = `age === 18 and country in ["DE", "FR"`
	_, findings := parser.Parse("", rule)
	for _, f := range findings {
		fmt.Printf("%d: %s (%s)\n", f.Start, f.Message, f.Hint)
	}
	// Output:
	// 4: expected an operator, found "===" (write ==)
	// 26: "[" is never closed (add the missing "]")
}
