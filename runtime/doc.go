// Package runtime is what the code that exprgen generates calls.
//
// Your own code needs only two of its names. A rule with the option explain gets a function
// that returns an [Explanation], which lists each [Operand] that a test saw. Everything else
// is exported for generated code.
//
// # What is here
//
//   - Explanations: [Explanation] and [Operand], which an [Explainer] builds.
//   - Exact numbers, for arithmetic that might overflow: [Num], made by [Int], [Uint],
//     [Float] and [JSONNumber]. [Fits] and [Float32] check ranges, and a
//     [Tally] is a quick sum that notices an overflow.
//   - Times past the range of a time.Duration: [Elapsed] and [Shift].
//   - Values whose type is known only at run time: [Value], made by [ValueOf] and the
//     like, and [Order], the outcome of comparing two. [NumOf], [TextOf] and [BoolOf]
//     are fast paths.
//   - The Genji dialect's rules for numbers and values: [GenjiCompare], [GenjiAdd] and
//     the other functions named Genji.
//   - Sets of constants: [StringSet] and [AddrSet].
//   - Patterns, as tables: [DFA], [ShiftDFA] and [ShiftAnd], each over an [Alphabet].
//     [SkipTo] and [CutThrough] search for literal text, and [View] reads bytes as text.
//   - Rule sets: [RuleIndex] and [RuleGrid] find the rules that are worth trying, with
//     [Rank], [DenseRank] and [NextRule].
//   - Batches, over a slice of rows: [Window], [Sample], [Selection], [AppendIndices]
//     and [AppendRows].
//   - Columns: [Rows] checks their lengths, and each [Block] of a mask is narrowed by
//     [Keep], [Drop] and the like.
//   - Tests without branches: [Bit], [EqualCode] and [Equal3].
//   - Stand-ins for built-ins that a package redeclares: [Len], [MapLen], [TextLen]
//     and [Append].
//
// Four packages lie below this one, so that a program links them only if its rules use them:
//
//   - [github.com/exprgen/exprgen/runtime/parsed] holds the constants that are parsed
//     on first use, such as a UUID or a pattern that is too large for a table.
//   - [github.com/exprgen/exprgen/runtime/rawjson] reads the fields that a rule needs
//     from a JSON document.
//   - [github.com/exprgen/exprgen/runtime/text] holds the text tests that package
//     strings lacks, such as those that ignore case or look for many words at once.
//   - [github.com/exprgen/exprgen/runtime/where] builds the WHERE clauses of rules.
//
// Nothing in this package panics or allocates unless its comment says so.
package runtime
