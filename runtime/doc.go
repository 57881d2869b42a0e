// Package runtime holds the rules that exprgen cannot settle when it generates
// code: arithmetic that might leave the range of int64 ([Num]), and values whose
// type is known only when a predicate runs ([Value]). The functions named
// Genji apply that dialect's rules to both. It also runs the tables that exprgen
// builds for sets and patterns, and the loops of batches and columns.
//
// Generated code is its intended caller. Nothing in it panics or allocates unless
// its comment says so.
package runtime
