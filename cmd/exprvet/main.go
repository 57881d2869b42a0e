// Exprvet checks exprgen filters and rules under go vet:
//
//	go vet -vettool="$(command -v exprvet)" ./...
package main

import (
	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/exprgen/exprgen/analyzer"
)

func main() { unitchecker.Main(analyzer.Analyzer) }
