package analyzer_test

import (
	"fmt"
	"log"
	"os"
	"testing/fstest"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/exprgen/exprgen/analyzer"
)

// Any go/analysis driver can run the analyzer.
func Example() {
	dir, err := os.MkdirTemp("", "shop")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	err = os.CopyFS(dir, fstest.MapFS{
		"go.mod":  {Data: []byte("module example.com/shop\n\ngo 1.26\n")},
		"shop.go": {Data: []byte("package shop\n\n//exprgen:rule Adult(age int): agee >= 18\n")},
	})
	if err != nil {
		fmt.Println(err)
		return
	}

	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: dir}, ".")
	if err != nil {
		fmt.Println(err)
		return
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{analyzer.Analyzer}, loaded, nil)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, d := range graph.Roots[0].Diagnostics {
		fmt.Printf("%s: %s\n", d.Category, d.Message)
	}
	// Output: unknown-name: unknown name agee; did you mean age?
}
