package main

import (
	"bytes"
	"runtime"

	"github.com/apache/arrow-go/v18/arrow"
)

// readers load every byte of both columns and give no answers. Which way is
// fastest depends on the machine, so there are several.
func readers[A amountType, S scoreType](amount []A, score []S) []contender {
	a, b := arrow.GetBytes(amount), arrow.GetBytes(score)
	zero := []byte{0}
	return append(vectorReaders(a, b), memoryReader("read, bytes.Count", func() {
		runtime.KeepAlive(bytes.Count(a, zero) + bytes.Count(b, zero)) // so that the reads are not optimised away
	}))
}

func memoryReader(name string, read func()) contender {
	return contender{name: name, side: memoryRead, work: func() error {
		read()
		return nil
	}}
}
