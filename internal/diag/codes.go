package diag

import "slices"

// Code names a kind of problem. Users match on codes, so none is ever renamed.
type Code string

// Codes of errors.
const (
	Syntax      Code = "syntax"       // the text is not an expression
	UnknownName Code = "unknown-name" // a name means nothing here
	Ambiguous   Code = "ambiguous"    // a name means two things
	Type        Code = "type"         // operands do not fit their operator
	Cycle       Code = "cycle"        // a rule depends on itself
	Limit       Code = "limit"        // the input is past a stated limit
	Directive   Code = "directive"    // a directive is malformed or misplaced
	Duplicate   Code = "duplicate"    // a generated name is already declared
	Load        Code = "load"         // Go code or a file that a rule needs cannot be read
	Output      Code = "output"       // the output cannot be written
	SQL         Code = "sql"          // a database cannot do exactly what the rule does
	Stale       Code = "stale"        // the output is missing or out of date
)

// Codes of warnings.
const (
	HiddenName      Code = "hidden-name"      // a name may not mean what its author meant
	AlwaysTrue      Code = "always-true"      // a condition never fails
	Redundant       Code = "redundant"        // a clause or a list element changes nothing
	Shadowed        Code = "shadowed"         // an earlier rule of the set holds whenever this one does
	UnknownConstant Code = "unknown-constant" // a value is none of its type's declared constants
	AlwaysFalse     Code = "always-false"     // a condition never holds
	MilvusServer    Code = "milvus-server"    // a Milvus server refuses the text, or parses it differently
	MilvusDiffers   Code = "milvus-differs"   // a Milvus server takes a constant, but gives it another value
	NullTrap        Code = "null-trap"        // a test against a zero value gives the opposite answer for a null
	Escape          Code = "escape"           // a backslash in a like pattern looks as if it were meant as itself
	HeaderCase      Code = "header-case"      // the key of an HTTP header is not in canonical form
	NotANetwork     Code = "not-a-network"    // a string is compared with what looks like a network
	NotARange       Code = "not-a-range"      // comparisons look like a range, in a language that has none
	NotAWildcard    Code = "not-a-wildcard"   // * in a like pattern looks as if it were meant as %
	XorPower        Code = "xor-power"        // ^ looks as if it were meant as a power
)

// codes lists every code under its severity.
var codes = map[Severity][]Code{
	Error: {Syntax, UnknownName, Ambiguous, Type, Cycle, Limit, Directive, Duplicate, Load, Output, SQL, Stale},
	Warning: {
		AlwaysFalse, AlwaysTrue, Escape, HeaderCase, HiddenName, MilvusDiffers, MilvusServer, NotANetwork, NotARange, NotAWildcard,
		NullTrap, Redundant, Shadowed, UnknownConstant, XorPower,
	},
}

// Codes returns all the codes of one severity.
func Codes(severity Severity) []Code { return slices.Clone(codes[severity]) }

// Severity returns the severity of the problems that have code c, or "" if there is no such code.
func (c Code) Severity() Severity {
	for severity, list := range codes {
		if slices.Contains(list, c) {
			return severity
		}
	}
	return ""
}
