package main

import (
	"fmt"
	"go/token"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
)

// argumentName stands where a diagnostic would have a file name.
const argumentName = "expr"

// parse shows how an expression is read.
func (c *call) parse() int {
	source := c.operands[0]
	expr, findings := parser.Parse(syntax.Dialect(c.dialect), source)
	problems := argumentText(source).Locate(findings)
	if !diag.HasErrors(problems) {
		fmt.Println(syntax.Dialect(c.dialect).Format(expr))
		fmt.Println(strings.TrimSuffix(syntax.Dialect(c.dialect).Tree(expr), "\n"))
	}
	printer := &diag.Printer{}
	printer.SetSource(argumentName, []byte(source))
	return c.report(printer, problems)
}

func argumentText(source string) rule.Text {
	file := token.NewFileSet().AddFile(argumentName, -1, len(source))
	if source != "" {
		file.SetLinesForContent([]byte(source))
	}
	return rule.Text{Source: source, Position: func(offset int) token.Position { return file.Position(file.Pos(offset)) }}
}
