//go:build unix

package rawjson

import (
	"os"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// Each document ends at a page that faults when touched, and lies in one that faults when written.
func TestScannerOnlyReadsTheDocument(t *testing.T) {
	size := os.Getpagesize()
	pages, err := unix.Mmap(-1, 0, 2*size, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	require.NoError(t, err)
	defer func() { require.NoError(t, unix.Munmap(pages)) }()
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))

	whole := `{"S":"` + strings.Repeat("a", 130) + `\ud83d\ude00","Q":"1","X":"10.0.0.1","A":[-1.5e3,true,null]}`
	for length := range len(whole) + 1 {
		data := pages[size-length : size]
		require.NoError(t, unix.Mprotect(pages[:size], unix.PROT_READ|unix.PROT_WRITE))
		copy(data, whole)
		require.NoError(t, unix.Mprotect(pages[:size], unix.PROT_READ))
		require.Equal(t, length == len(whole), checkAgainstDecoder(t, data))
	}
	require.Panics(t, func() { pool.Open(pages[size-10 : size+1]) }, "the guard must catch one byte too many")
}
