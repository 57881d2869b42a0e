// Package runtime holds the rules that exprgen cannot settle when it generates
// code: arithmetic that might leave the range of int64 ([Num]), and values whose
// type is known only when a predicate runs ([Value]). The functions named
// Genji apply that dialect's rules to both.
//
// Generated code is its intended caller. No input makes it panic, and nothing
// allocates unless its comment says so.
package runtime
