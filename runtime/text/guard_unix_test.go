//go:build unix

package text

import (
	"os"
	"runtime/debug"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// The text lies in a page between two that fault when touched.
func TestSearchesStayInsideTheText(t *testing.T) {
	size := os.Getpagesize()
	pages, err := unix.Mmap(-1, 0, 3*size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_ANON|unix.MAP_PRIVATE)
	require.NoError(t, err)
	defer func() { require.NoError(t, unix.Munmap(pages)) }()
	copy(pages[size:], strings.Repeat("abc", size)[:size])
	require.NoError(t, unix.Mprotect(pages[:size], unix.PROT_NONE))
	require.NoError(t, unix.Mprotect(pages[2*size:], unix.PROT_NONE))
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))

	page, words := unsafe.String(&pages[size], size), &Words{List: []string{"abcd", "cab!"}}
	for length := range 200 {
		for _, s := range []string{page[:length], page[size-length:]} {
			require.False(t, words.In(s))
			for gap := range 70 {
				require.False(t, ContainsFold(s, "a"+strings.Repeat("-", gap)+"a"))
			}
		}
	}
	require.Panics(t, func() { words.In(unsafe.String(&pages[2*size-99], 100)) }, "the guard must catch one byte too many")
}
