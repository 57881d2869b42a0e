// Package symbol describes the names in a rule, for an editor.
package symbol

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
)

// Symbol is what a name means, or something that could be written at a place.
type Symbol struct {
	Kind Kind
	Name string // as a rule spells it
	Type string // as the rule's file spells it; "" if it is not known

	Null     Nullability
	Object   types.Object // nil unless Go or a rule's signature declares it
	Declared diag.Span    // of a Variable, in the rule's text
}

// Use is a name in a rule's text.
type Use struct {
	diag.Span
	Symbol
}

// Kind is a kind of symbol. A list of completions has them in this order.
type Kind int

// The kinds.
const (
	EnumValue Kind = iota // a constant of the type that is wanted at a place
	Variable              // of a quantifier, a let or a def
	Field
	Key // of a map or a dynamic value
	Parameter
	Method
	Function // or a rule
	Builtin
	Constant
	Global // a variable of a package
	Type
	Package
	Keyword
)

// Nullability says whether a value can be null.
type Nullability int

// The answers.
const (
	Unknown Nullability = iota // or it is no value
	Never
	WithTheRow // only if the first parameter is nil
	WhenNil    // a slice or a map, which is null for "is null" and ??, and otherwise empty
	Nullable
)

// Distinct removes each symbol that has the name of an earlier one, which hides it.
func Distinct(symbols []Symbol) []Symbol {
	seen := map[string]bool{}
	return slices.DeleteFunc(symbols, func(s Symbol) bool {
		isHidden := seen[s.Name]
		seen[s.Name] = true
		return isHidden
	})
}
