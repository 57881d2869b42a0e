// Package filter knows the texts that a program sends to a database, and that
// //exprgen:filter asks to have checked. A filter is checked like a rule whose one
// parameter is the row, and no code is generated for it.
//
// Unlike a rule, a filter may have gaps. A gap is a part that is only filled in
// when the program runs: a verb of fmt.Sprintf, or a Milvus template such as {min}.
// Take this statement:
//
//	//exprgen:filter User milvus
//	option.WithFilter(fmt.Sprintf("age > %d and name == %q", age, name))
//
// It goes through three steps, each called from the stage that needs it:
//
//  1. Package directive asks a Finder for the filters under the comment. The
//     Finder sees a call of the Milvus SDK, and takes its argument. From the types
//     of age and name it learns that %d prints an int and %q a quoted string.
//  2. Package compile calls Parse. Parse replaces each verb by a token of the same
//     length, so that positions stay true, and parses: age > 11 and name == "".
//  3. Package typecheck asks Gaps about each node, and learns that 11 stands for
//     any int and "" for any string. So it checks their types, and not their values.
//
// A verb such as %s can print any part of a filter. It is called free text, and
// nothing is reported that some value of it could put right.
package filter

import "go/types"

// Filter is what is known of a filter beside its text.
type Filter struct {
	// templates holds the type of the value that the statement binds to each {name}.
	templates map[string]types.Type

	// bound are the names that the filter's own chain of calls binds. It is nil if one of them is not a constant.
	bound []string

	// cannotBind means that the filter goes to a call that has no way to bind a template.
	cannotBind bool

	// isFormat means that the text goes through fmt.Sprintf, which fills in the verbs.
	isFormat bool
	verbs    []formatVerb // in order; %% is not among them
}
