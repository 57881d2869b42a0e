package analyzer_test

import (
	"go/types"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/exprgen/exprgen/analyzer"
)

func TestDiagnostics(t *testing.T) {
	analysistest.Run(t, analysistest.TestData(), analyzer.Analyzer, "./rules", "./unseen", "./files", "./generated", "./user")
}

func TestSuggestedFixes(t *testing.T) {
	results := analysistest.RunWithSuggestedFixes(t, analysistest.TestData(), analyzer.Analyzer, "./fixes")
	require.Len(t, results, 1)
	categories := map[string]bool{}
	for _, d := range results[0].Action.Diagnostics {
		categories[d.Category] = true
	}
	assert.Equal(t, map[string]bool{"unknown-name": true, "syntax": true, "directive": true}, categories)
}

func TestFilters(t *testing.T) {
	analysistest.RunWithSuggestedFixes(t, analysistest.TestData(), analyzer.Analyzer, "./filters")
}

func TestSharedPackageIsUntouched(t *testing.T) {
	results := analysistest.Run(t, analysistest.TestData(), analyzer.Analyzer, "./lib")
	require.Len(t, results, 1)
	scope := results[0].Action.Package.Types.Scope()
	assert.Equal(t, []string{"User"}, scope.Names())
	assert.Zero(t, scope.Lookup("User").Type().(*types.Named).NumMethods())
}
