// Package typeprop tests random rules over random Go types.
//
// From a seed it draws a family of types, with pointers, embedding, interfaces,
// locks, and methods that log their calls and change their receivers. It then
// draws rules over those types. Each piece of a rule is drawn together with the
// naive Go that computes the same thing, so every rule comes with an oracle that
// shares no code with the generator.
//
// An oracle holds every value as a pointer. The pointer is nil for a null, and
// points at the real value wherever Go would address it. For example,
//
//	F101[0].Bump102(2) > 1
//
// has this oracle, shortened:
//
//	var v1 *[]S102
//	if r != nil { v1 = &r.F101 }
//	var v2 *S102
//	if v1 != nil && 0 < len(*v1) { v2 = &(*v1)[0] }
//	var v3 *int
//	if v2 != nil { v3 = new(v2.Bump102(2)) }
//	return oracle.Holds(oracle.Load(v3), ">", oracle.Constant{Value: 1})
//
// Types, rules and oracles go into a scratch module. There, package harness runs
// the oracle and each generated function on twin rows, and compares the answers,
// the calls, the data afterwards and the allocations. Last, no clause that an
// oracle saw hold may have been called always-false, and likewise for always-true.
//
// These variables widen the search, or help to study a failure:
//
//	TYPEPROP_SEED    the first seed
//	TYPEPROP_ROUNDS  how many seeds to try, each with types of its own
//	TYPEPROP_RULES   rules and rule sets in a round
//	TYPEPROP_ROWS    rows for each of them
//	TYPEPROP_RACE    1 also calls the rules that change nothing concurrently, under -race
//	TYPEPROP_KEEP    a directory that gets a copy of each round's module
package typeprop
