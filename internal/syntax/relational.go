package syntax

import "github.com/exprgen/exprgen/internal/diag"

// Rel's own operators. Product and Union also join the terms of a Junction, and
// Exists and Forall are Unary. An operator that is parsed but not
// supported, such as ⊗, has no constant: its Op is its spelling.
const (
	Compose        Op = "."
	Quo            Op = "÷"
	Product        Op = ","
	Union          Op = ";"
	Intersect      Op = "∩"
	Subset         Op = "⊆"
	Superset       Op = "⊇"
	ProperSubset   Op = "⊂"
	ProperSuperset Op = "⊃"
	ImpliedBy      Op = "⇐"
	PrefixJoin     Op = "<:"
	SuffixJoin     Op = ":>"
	LeftOverride   Op = "<++"
	RightOverride  Op = "++>"
)

// Rel's own nodes. It reads {} as Bool false, and () as Bool true.
type (
	// Wildcard is _.
	Wildcard struct{ diag.Span }

	// Char is a literal such as 'c'.
	Char struct {
		diag.Span
		Value rune
	}

	// Symbol is :Name.
	Symbol struct {
		diag.Span
		Name string
	}

	// Application is X(Args...), or X[Args...] if it is Partial.
	Application struct {
		diag.Span
		X       Node
		Args    []Node
		Partial bool
	}

	// Abstraction is "Bindings where Where: Body", or "Body for Bindings where Where".
	Abstraction struct {
		diag.Span
		Bindings []Binding
		Where    Node // optional
		Body     Node
	}

	// Definitions is a whole text of "def Name = Body".
	Definitions struct {
		diag.Span
		Defs []Definition
	}
)

// Binding is a variable, with the relation that it is in if that is given.
type Binding struct {
	Name   *Name
	Domain Node // optional
}

// Definition is one def. A qualified name, such as output:A, is one Name.
type Definition struct {
	Name *Name
	Body Node
}
