// Package realtypes tests rules over the types of pgx, GORM, uuid, decimal, Kubernetes and protobuf.
// It is a module of its own, so that those libraries stay out of the generator's go.mod.
//
// Each family has its row types in a Go file, its rules in a rule file, and a test.
package realtypes

//go:generate go tool exprgen
