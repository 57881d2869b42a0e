package main

//go:generate go tool exprgen

//exprgen:file "routes.expr"

// Event is one line of the output of go test -json.
type Event struct {
	Action  string
	Package string
	Test    string
	Output  string
	Elapsed float64 // in seconds
}
