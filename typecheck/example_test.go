package typecheck_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"testing/fstest"

	"github.com/exprgen/exprgen"
)

// Other modules reach the type checker through exprgen.Check.
func Example() {
	dir, err := os.MkdirTemp("", "shop")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	err = os.CopyFS(dir, fstest.MapFS{
		"go.mod":  {Data: []byte("module example.com/shop\n\ngo 1.26\n")},
		"shop.go": {Data: []byte("package shop\n\n" + `//exprgen:rule Adult(age int): age >= "18" and agee < 130`)},
	})
	if err != nil {
		fmt.Println(err)
		return
	}

	result, _ := exprgen.Check(context.Background(), exprgen.Config{Dir: dir})
	for _, d := range result.Diagnostics {
		fmt.Printf("%d:%d: %s\n", d.Pos.Line, d.Pos.Column, d.Message)
	}
	// Output:
	// 3:32: cannot compare age (int) and "18" (string)
	// 3:48: unknown name agee; did you mean age?
}
