package compile_test

import (
	"flag"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the golden output")

// The golden output is there to be read in review. Its package has tests of its own that run it.
func TestGoldenOutput(t *testing.T) {
	dir, outputs, problems := compileFixture(t, "golden")
	require.Empty(t, problems)
	require.NotEmpty(t, outputs)
	for source, got := range outputs {
		path := strings.TrimSuffix(source, ".go") + "_exprgen.go"
		if *update {
			require.NoError(t, os.WriteFile(path, got, 0o600))
		}
		want, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, string(want), string(got), "run go test ./internal/compile -update, and review the change")
	}
	for _, args := range [][]string{{"vet", "."}, {"test", "."}} {
		command := exec.CommandContext(t.Context(), "go", args...)
		command.Dir = dir
		output, err := command.CombinedOutput()
		assert.NoError(t, err, "%s", output)
	}
}
