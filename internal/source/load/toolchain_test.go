package load

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A newer compiler is played by real export data with its version raised.
func TestExportDataFromTheFuture(t *testing.T) {
	l := newLoader(&Build{}, nil)
	roots, err := l.list(false, []string{"unicode/utf8"})
	require.NoError(t, err)
	data, err := os.ReadFile(roots[0].ExportFile)
	require.NoError(t, err)
	const unifiedFormat = "$$B\nu"
	_, version, found := bytes.Cut(data, []byte(unifiedFormat))
	require.True(t, found)
	version[0] = 99
	roots[0].ExportFile = filepath.Join(t.TempDir(), "future.a")
	require.NoError(t, os.WriteFile(roots[0].ExportFile, data, 0o600))

	_, err = l.load(roots[0])
	require.Error(t, err)
	assert.ErrorContains(t, l.fatal, "upgrade exprgen and golang.org/x/tools")
	assert.NotContains(t, l.fatal.Error(), "\n")
}
