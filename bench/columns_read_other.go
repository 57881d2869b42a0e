//go:build !amd64

package main

func vectorReaders(_, _ []byte) []contender { return nil }
