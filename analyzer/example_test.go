package analyzer_test

import (
	"fmt"
	"log"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/exprgen/exprgen/analyzer"
)

// Any go/analysis driver can run the analyzer. This package has a rule with the text "agee > 1".
func Example() {
	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: "testdata"}, "./user")
	if err != nil {
		log.Fatal(err)
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{analyzer.Analyzer}, loaded, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range graph.Roots[0].Diagnostics {
		fmt.Printf("%s: %s\n", d.Category, d.Message)
	}
	// Output: unknown-name: lib.User has no field agee; did you mean age?
}
