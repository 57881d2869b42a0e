//go:build unix

package kernel

import (
	"os"
	"runtime/debug"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// guardedPage returns a page of zeros between two that fault when touched.
func guardedPage[T Number](t *testing.T) []T {
	t.Helper()
	size := os.Getpagesize()
	pages, err := unix.Mmap(-1, 0, 3*size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_ANON|unix.MAP_PRIVATE)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, unix.Munmap(pages)) })
	require.NoError(t, unix.Mprotect(pages[:size], unix.PROT_NONE))
	require.NoError(t, unix.Mprotect(pages[2*size:], unix.PROT_NONE))
	return unsafe.Slice((*T)(unsafe.Pointer(&pages[size])), 8*size/Bits[T]())
}

func TestKernelsStayInsideTheirSlices(t *testing.T) {
	t.Run("int8", staysInside[int8])
	t.Run("int16", staysInside[int16])
	t.Run("int32", staysInside[int32])
	t.Run("int64", staysInside[int64])
	t.Run("uint8", staysInside[uint8])
	t.Run("uint16", staysInside[uint16])
	t.Run("uint32", staysInside[uint32])
	t.Run("uint64", staysInside[uint64])
	t.Run("float32", staysInside[float32])
	t.Run("float64", staysInside[float64])
}

func staysInside[T Number](t *testing.T) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	page, masks := guardedPage[T](t), guardedPage[uint64](t)
	for rows := range 301 {
		head, tail := page[:rows], page[len(page)-rows:]
		mask := masks[len(masks)-(rows+WordRows-1)/WordRows:]
		require.NotPanics(t, func() {
			for _, pair := range [][2][]T{{head, tail}, {tail, head}} {
				Within(mask, pair[0], 0, 1, false)
				Equal(mask, pair[0], pair[1], false)
				Less(mask, pair[0], pair[1], false)
				LessEqual(mask, pair[0], pair[1], false)
			}
		}, "%d rows", rows)
	}
	overrun := unsafe.Slice(&page[len(page)-WordRows+1], WordRows-1)
	(*[3]int)(unsafe.Pointer(&overrun))[1]++ // its length and capacity, out of checkptr's sight
	(*[3]int)(unsafe.Pointer(&overrun))[2]++
	require.Panics(t, func() { Within(masks[:1], overrun, 0, 1, false) }, "the guard must catch one row too many")
}
