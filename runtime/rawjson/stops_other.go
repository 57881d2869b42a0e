//go:build !amd64 || purego

package rawjson

// hasVectors is false, so the kernel below is never called.
var hasVectors = false

func markBlocksAVX2(_, _ []byte) {}
