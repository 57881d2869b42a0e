// Package other has members that package errors cannot reach.
package other

type hidden struct{ Promoted int }

// Account has an unexported field, and a field behind an unexported pointer.
type Account struct {
	*hidden
	Name   string
	secret string
}
