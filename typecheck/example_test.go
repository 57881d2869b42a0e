package typecheck_test

import (
	"fmt"
	"go/token"
	"go/types"

	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/parser"
	"github.com/exprgen/exprgen/typecheck"
)

func ExampleCheck() {
	pkg := types.NewPackage("example.com/shop", "shop")
	age := types.NewParam(token.NoPos, pkg, "age", types.Typ[types.Int])
	adult := &rule.Rule{
		Func: types.NewFunc(token.NoPos, pkg, "Adult", types.NewSignatureType(nil, nil, nil, types.NewTuple(age), nil, false)),
		Text: rule.Text{
			Source:   `age >= "18" and agee < 130`,
			Position: func(offset int) token.Position { return token.Position{Line: 1, Column: offset + 1} },
		},
	}
	adult.Expr, _ = parser.Parse(adult.Dialect, adult.Text.Source)

	_, diagnostics := typecheck.Check([]*rule.File{{Package: pkg, Rules: []*rule.Rule{adult}}})
	for _, d := range diagnostics {
		fmt.Printf("%v: %s\n", d.Pos, d.Message)
	}
	// Output:
	// 1:1: cannot compare age (int) and "18" (string)
	// 1:17: unknown name agee; did you mean age?
}
