package releasetest

import (
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// If this fails, mend runtime and not the sample: users have committed code like it.
func TestFrozenOutputStillRuns(t *testing.T) {
	// go test notes the folders that are listed, and runs the test again when they change.
	for _, dir := range []string{"testdata", filepath.Join(checkout, "runtime")} {
		require.NoError(t, filepath.WalkDir(dir, func(_ string, _ fs.DirEntry, err error) error { return err }))
	}
	shell{}.run(t, "go", "test", "./testdata/frozen", "./testdata/frozen/v2", "./testdata/frozen/v3")
}
