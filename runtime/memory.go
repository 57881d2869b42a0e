package runtime

import (
	"encoding/binary"
	"reflect"
	"time"
	"unsafe"
)

// All of the package's use of unsafe is in this file. Package reflect cannot do
// the job, because it allocates a copy of each map element that it reads.
//
// Invariants:
//   - Memory is only read, and through a type laid out like its own.
//   - An address is always held as a pointer, so the collector sees it.
//   - An interface is a type word and a data word. The data word is the value
//     itself if that is pointer-shaped, and otherwise its address.
//   - Maps with string keys are laid out alike if their elements are.
//
// The last two are facts about the gc toolchain rather than promises of the
// language, so TestTypedContainers checks them for every shape.

// address locates a value whose type is recorded elsewhere.
type address = unsafe.Pointer

func load[T any](p address) T { return *(*T)(p) }

func addressOf[T any](p *T) address { return address(p) }

// View returns b as a string without copying. The bytes must not change while
// the string is in use.
func View[B ~[]byte](b B) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// quarter returns the four bytes at s[at:], which must exist, as a little-endian
// number. Bounds checks would take as long as the rest of a set lookup.
func quarter(s string, at int) uint64 {
	return uint64(binary.LittleEndian.Uint32((*[4]byte)(unsafe.Add(textData(s), at))[:]))
}

func textData(s string) address { return address(unsafe.StringData(s)) }

func sliceData[E any](s []E) address { return address(unsafe.SliceData(s)) }

// loadSlice reads the data and length of a slice of any type.
func loadSlice(p address) (data address, length int) {
	s := load[[]struct{}](p)
	return sliceData(s), len(s)
}

func mapData(m map[string]any) address { return load[address](address(&m)) }

// The accessors below trust their caller to have checked the Value's kind.

func (v Value) text() string { return unsafe.String((*byte)(v.data), int(v.n)) }

func (v Value) location() *time.Location { return (*time.Location)(v.data) }

func (v Value) anys() []any { return unsafe.Slice((*any)(v.data), int(v.n)) }

func (v Value) elementAddress(i int, size uintptr) address {
	return unsafe.Add(v.data, uintptr(i)*size)
}

func fieldAddress(p address, offset uintptr) address { return unsafe.Add(p, offset) }

// zeroWord stands in for a value that has no address of its own: one of no size,
// or a nil pointer-shaped one. It is never written.
var zeroWord address

// isPointerShaped reports whether an interface holds a t in its data word.
func isPointerShaped(t reflect.Type) bool {
	return t.Size() == unsafe.Sizeof(zeroWord) && dataWord(reflect.Zero(t).Interface()) == nil
}

// viewMap returns a map as if its elements were of type T.
func viewMap[T any](v Value) map[string]T { return load[map[string]T](address(&v.data)) }

// typeWord is a reflect.Type in half the space. It is also the first word of an
// interface that holds a value of the type.
type typeWord struct{ descriptor address }

type interfaceWords struct {
	typ  typeWord
	data address
}

func dataWord(x any) address { return load[interfaceWords](address(&x)).data }

func box(typ typeWord, data address) any { return load[any](address(&interfaceWords{typ, data})) }

func wordOf(t reflect.Type) typeWord { return typeWord{dataWord(t)} }

// reflected undoes wordOf. Escape analysis does not tell a Value's fields apart,
// so it relies on reflect.TypeOf hiding its argument: otherwise each method call
// on the type would move the caller's data to the heap.
func (w typeWord) reflected() reflect.Type { return reflect.TypeOf(box(w, nil)) }

// loadInterface reads a value of the interface type t.
func loadInterface(t reflect.Type, p address) any {
	if t.NumMethod() == 0 {
		return load[any](p)
	}
	// Every interface with methods leads to its dynamic type in the same way.
	return load[error](p)
}
