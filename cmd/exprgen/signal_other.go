//go:build !unix

package main

import (
	"os"
	"syscall"
)

// stopSignals returns the signals that end a run.
func stopSignals() []os.Signal { return []os.Signal{os.Interrupt, syscall.SIGTERM} }

// surviveClosedPipes has nothing to do where a write to a closed pipe is just an error.
func surviveClosedPipes() {}
