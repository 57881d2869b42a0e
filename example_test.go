package exprgen_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"testing/fstest"

	"github.com/exprgen/exprgen"
)

// newModule returns a temporary directory that holds a module with one Go file, user.go.
func newModule(source string) string {
	dir, err := os.MkdirTemp("", "shop")
	if err != nil {
		log.Fatal(err)
	}
	err = os.CopyFS(dir, fstest.MapFS{
		"go.mod":  {Data: []byte("module example.com/shop\n\ngo 1.26\n")},
		"user.go": {Data: []byte(source)},
	})
	if err != nil {
		log.Fatal(err)
	}
	return dir
}

func ExampleGenerate() {
	dir := newModule(`package shop

type User struct{ Age int }

//exprgen:rule Adult(u *User): age >= 18
`)
	defer os.RemoveAll(dir)

	result, err := exprgen.Generate(context.Background(), exprgen.Config{Dir: dir}, "./...")
	if err != nil {
		fmt.Println(err)
	}
	for _, file := range result.Files {
		fmt.Println(filepath.Base(file.Path))
	}
	// Output: user_exprgen.go
}

func ExampleCheck() {
	dir := newModule(`package shop

type User struct{ Age int }

//exprgen:rule Adult(u *User): agee >= 18
`)
	defer os.RemoveAll(dir)

	result, err := exprgen.Check(context.Background(), exprgen.Config{Dir: dir})
	fmt.Println("failed:", err != nil)
	for _, d := range result.Diagnostics {
		fmt.Printf("line %d: %s %s, fixed by %q\n", d.Pos.Line, d.Severity, d.Code, d.Fix)
	}
	// Output:
	// failed: true
	// line 5: error unknown-name, fixed by "age"
}

func ExampleResult_WriteText() {
	dir := newModule(`package shop

//exprgen:rule Adult(age int): age >= "18"
`)
	defer os.RemoveAll(dir)

	result, _ := exprgen.Check(context.Background(), exprgen.Config{Dir: dir})
	if err := result.WriteText(os.Stdout); err != nil {
		fmt.Println(err)
	}
	// Output:
	// user.go:3:32: cannot compare age (int) and "18" (string)
	// 	//exprgen:rule Adult(age int): age >= "18"
	// 	                               ^~~~~~~~~~~
	// 	hint: write a number without quotes
}
