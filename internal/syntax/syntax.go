// Package syntax defines the tree that every language is parsed into. It records
// what was written and where; what that means is for package typecheck to say.
package syntax

import (
	"math/big"
	"time"

	"github.com/exprgen/exprgen/internal/diag"
)

// Dialect is the option word that selects a language.
type Dialect string

// The languages.
const (
	Default Dialect = "" // that of a rule that names no dialect
	Milvus  Dialect = "milvus"
	Genji   Dialect = "genji"
	Rel     Dialect = "rel"
)

// Node is a part of an expression.
type Node interface {
	// Extent is the node's whole text, operands included.
	Extent() diag.Span
}

// Leaves.
type (
	// Bad stands for text that the parser has already reported.
	Bad struct{ diag.Span }

	// Empty is a text with no expression, where the language allows that.
	Empty struct{ diag.Span }

	// Placeholder is {Name}, a value that is supplied apart from the text.
	Placeholder struct {
		diag.Span
		Name string
	}

	// Null is null or nil.
	Null struct{ diag.Span }

	// Bool is true or false.
	Bool struct {
		diag.Span
		Value bool
	}

	// Int is an integer literal. A sign is a Unary around it.
	Int struct {
		diag.Span
		Value *big.Int
	}

	// Float is a floating-point literal.
	Float struct {
		diag.Span
		Value float64
	}

	// String is a string literal, with its escapes resolved.
	String struct {
		diag.Span
		Value string
	}

	// Duration is a literal such as 1h30m.
	Duration struct {
		diag.Span
		Value time.Duration
	}

	// Name is an identifier, without the backticks that may have quoted it.
	Name struct {
		diag.Span
		Name string
	}
)

// Compound values.
type (
	// Paren is (X).
	Paren struct {
		diag.Span
		X Node
	}

	// List is [a, b], or (a, b) where the language reads that as a list.
	List struct {
		diag.Span
		Elems []Node
	}

	// Document is {Keys[0]: Values[0], ...}.
	Document struct {
		diag.Span
		Keys   []*Name
		Values []Node
	}

	// Select is X.Name.
	Select struct {
		diag.Span
		X    Node
		Name *Name
	}

	// Index is X[Index], also when it is spelled X.2.
	Index struct {
		diag.Span
		X, Index Node
	}

	// Assertion is X.(Type). The type is kept as text, in Go's syntax and without spaces.
	Assertion struct {
		diag.Span
		X        Node
		Type     string
		TypeSpan diag.Span
	}

	// Call is Func(Args...).
	Call struct {
		diag.Span
		Func Node
		Args []Node
	}
)

// Operations. A negated operator, as in "x not in y" or "x is not null", is a
// Unary Not around the plain form, and both have the span of the whole.
type (
	// Unary is Op X, or X Op for IsNull.
	Unary struct {
		diag.Span
		Op Op
		X  Node
	}

	// Binary is X Op Y, or X Op Each Y, as in s contains any words.
	Binary struct {
		diag.Span
		Op       Op
		OpSpan   diag.Span
		Each     Op // Any, All or ""
		EachSpan diag.Span
		X, Y     Node
	}

	// Conditional is "Cond ? Then : Else". Rel writes "if Cond then Then else Else end".
	Conditional struct {
		diag.Span
		Cond, Then, Else Node
	}

	// Let is "let Name = Value; Body".
	Let struct {
		diag.Span
		Name        *Name
		Value, Body Node
	}

	// Junction is two or more terms joined by And, or by Or. It is flat so that a
	// long chain is not a deep tree.
	Junction struct {
		diag.Span
		Op    Op
		Terms []Node
	}

	// Chain is Operands[0] Ops[0] Operands[1] Ops[1] Operands[2]..., a range such
	// as 1 <= x < 5. All its operators point the same way.
	Chain struct {
		diag.Span
		Ops      []Op
		Operands []Node
	}

	// Between is X between Low and High.
	Between struct {
		diag.Span
		X, Low, High Node
	}

	// Quantifier is Op(Vars in Source: Body), where Op is one of Exists, Forall,
	// Count, Sum, Min and Max, and there are one or two Vars.
	Quantifier struct {
		diag.Span
		Op           Op
		Vars         []*Name
		Source, Body Node
	}
)

// Unparen returns n without the parentheses around it.
func Unparen(n Node) Node {
	for {
		paren, ok := n.(*Paren)
		if !ok {
			return n
		}
		n = paren.X
	}
}

// IsOpenEnded reports whether n is a conditional or a let, whose last part runs as far as it can.
func IsOpenEnded(n Node) bool {
	switch Unparen(n).(type) {
	case *Conditional, *Let:
		return true
	}
	return false
}
