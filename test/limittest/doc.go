// Package limittest tests the generator on input that is very large, very deep,
// or past a limit.
package limittest
