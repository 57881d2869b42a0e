// Package exprgen compiles filter expressions to Go predicates. It is the exprgen
// command as a library, for build tools and tests.
//
// [Generate] writes the code for the rules in a set of Go packages. [Check] writes
// nothing, and reports output that is out of date. Both return the generated files
// and the diagnostics as data:
//
//	result, err := exprgen.Check(ctx, exprgen.Config{Strict: true}, "./...")
//
// Neither prints, exits, handles signals or changes the working directory. Both run
// the go command, which must be on PATH, with the environment of the process.
// If a rule has a constant that only its type can parse, such as a UUID, both also
// build and run a small program that imports the type's package.
//
// A program that only calls generated predicates does not need this package. To
// write rules, start with the README and docs/tutorial.md in this module.
package exprgen
