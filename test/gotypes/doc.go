// Package gotypes tests that rules follow Go's own semantics on types with
// pointers, methods, locks and interfaces.
//
// Each file in testdata is a package: rules of one kind, and a test that holds their
// right results. Package typeprop looks for further faults of these kinds at random.
package gotypes
