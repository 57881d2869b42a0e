package gentest

import (
	"os"
	"strings"
	"testing"
)

// Wide reports whether EXPRGEN_WIDE=1 asks for the thorough runs, which take minutes.
func Wide() bool { return os.Getenv("EXPRGEN_WIDE") == "1" }

// Size chooses between the size of a test in a plain go test, and in a wide run.
func Size[T any](quick, wide T) T {
	if Wide() {
		return wide
	}
	return quick
}

// WideOnly skips a test or a script that is slow and has no smaller size, except in a wide run.
func WideOnly(t interface{ Skip(...any) }) {
	if !Wide() {
		t.Skip("slow; EXPRGEN_WIDE=1 runs it")
	}
}

// Thrift returns settings of the environment that save time for a test which runs the
// go command in a new folder without a Module.
func Thrift() []string { return []string{"GOFLAGS=" + goFlags, lazyCollector} }

// BeThrifty puts Thrift into the environment of the test's own process.
func BeThrifty(t testing.TB) {
	for _, setting := range Thrift() {
		name, value, _ := strings.Cut(setting, "=")
		t.Setenv(name, value)
	}
}
