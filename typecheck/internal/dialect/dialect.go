// Package dialect is the border between the type checker and the languages that it lowers.
//
// A Dialect says what its own operators mean. For all that depends on Go, such
// as names, fields and types, it asks the Host, which is the checker.
//
// The two call each other. For the Milvus rule age > 18:
//
//  1. The checker calls the dialect's Predicate.
//  2. The dialect asks the host for the Value of each side. The host records
//     what each node means, and hands the node to the dialect's LowerValue.
//  3. LowerValue reads the column age with ReadField, and leaves 18 to Primary.
//  4. The dialect compares the two with DefaultComparePresent, and adds its own
//     rule that a comparison with NULL is unknown.
//  5. The dialect tells the host the result with NoteTruth, for warnings and explanations.
package dialect

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/filter"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// A Dialect gives the syntax tree of one rule its meaning.
type Dialect interface {
	// Predicate lowers a whole rule to a condition.
	Predicate(n syntax.Node) *ir.Expr

	// LowerValue lowers an expression. Only the host calls it: a dialect lowers
	// a subexpression with Host.Value.
	LowerValue(n syntax.Node) lower.Operand

	// Compare lowers one comparison. The host uses it for the members of lists and maps.
	Compare(at syntax.Node, op ir.Op, a, b lower.Operand) *ir.Expr
}

// Host is all that a dialect sees of the checker.
//
// A method that finds an error reports it, and returns an invalid operand or a
// false condition. A parameter named at is the node that such an error marks.
type Host interface {
	Nodes
	Names
	Paths
	Operations
	Reporter
}

// Nodes lowers the nodes of a rule, and remembers what each one means.
type Nodes interface {
	// Rule returns the rule that is being lowered. A dialect must not change it.
	Rule() *rule.Rule

	// Value lowers an expression by the dialect's LowerValue, and records the result.
	Value(n syntax.Node) lower.Operand
	Values(nodes []syntax.Node) []lower.Operand

	// Primary lowers a literal, a name, a path or parentheses as every language does.
	Primary(n syntax.Node) lower.Operand

	// Lowered returns the operand that was last recorded for n. Its Node is nil if there is none.
	Lowered(n syntax.Node) lower.Operand

	// NoteValue records the value of a node that did not go through Value.
	NoteValue(n syntax.Node, x *ir.Expr)

	// NoteType records, for an editor, the type of the values that a node which is no operand stands for.
	NoteType(n syntax.Node, t types.Type)

	// NoteCondition records that n is the condition cond. It returns cond with the span of n.
	NoteCondition(n syntax.Node, cond *ir.Expr) *ir.Expr

	// NoteTruth is NoteCondition for a logic of three values: n is unknown when neither yes nor no holds.
	NoteTruth(n syntax.Node, yes, no *ir.Expr)

	// Gaps returns the parts of a filter that are filled in when it is sent. It is nil for any other rule.
	Gaps() *filter.Gaps

	// UntypedGaps counts the gaps of unknown type that have been lowered so far.
	// Each gave an invalid operand, without an error.
	UntypedGaps() int
}

// Names resolves names. The row is the rule's first parameter, whose fields have bare names.
type Names interface {
	// Name reads the parameter, the field of the row or the key of the row that n names.
	Name(n *syntax.Name) lower.Operand

	// UnknownName reports that n names nothing.
	UnknownName(n *syntax.Name) lower.Operand

	// Params returns the rule's parameters, and Param the one of that name or nil.
	Params() []*ir.Var
	Param(name string) *ir.Var

	Row(at syntax.Node) lower.Operand
	RowFields() *field.Set

	// RowHasKeys reports whether the row is a map with string keys, or a dynamic value.
	RowHasKeys() bool

	// FieldsOf returns the fields of t, or nil if t is not a struct.
	FieldsOf(t types.Type) *field.Set

	// FindField returns the accessible fields that name can mean. More than one is an ambiguity.
	FindField(fields *field.Set, name string) []field.Field
}

// Paths reads Go's data.
type Paths interface {
	// Read returns the operand for a value that Go holds, behind any pointers and wrappers.
	Read(at syntax.Node, stored *ir.Expr) lower.Operand

	// ReadField reads a field that the struct base is known to have.
	ReadField(at syntax.Node, base lower.Operand, f field.Field) lower.Operand

	// Member reads the field or the key of base that has the name.
	Member(at syntax.Node, base lower.Operand, name *syntax.Name) lower.Operand

	// Selector is Member for a rule that spells out base.name.
	Selector(n *syntax.Select, base lower.Operand) lower.Operand

	// Index lowers base[key].
	Index(at syntax.Node, base, key lower.Operand) lower.Operand
}

// Operations are the parts of the default language that dialects share with it.
type Operations interface {
	// DefaultCompare compares as the default language does, where two nulls are equal.
	DefaultCompare(at syntax.Node, op ir.Op, a, b lower.Operand) *ir.Expr

	// DefaultComparePresent is like DefaultCompare, but false if an operand is null. op is not ir.OpNe.
	DefaultComparePresent(at syntax.Node, op ir.Op, a, b lower.Operand) *ir.Expr

	// These walk their operands, and leave each single comparison to the dialect's Compare.
	Between(n *syntax.Between) *ir.Expr
	CompareLists(at syntax.Node, op ir.Op, a, b lower.Operand) *ir.Expr
	EqualMaps(at syntax.Node, a, b lower.Operand) *ir.Expr
	InLiteral(x, list lower.Operand) *ir.Expr
	InCollection(at syntax.Node, x, collection lower.Operand) *ir.Expr

	// Memberwise runs a comparison that descends into a and b, unless their types are recursive or too large.
	Memberwise(at syntax.Node, a, b lower.Operand, compare func(a, b lower.Operand) *ir.Expr) *ir.Expr

	// WithEntry returns the condition that the map m has the key, and that test holds of the value there.
	WithEntry(m, key lower.Operand, test func(value lower.Operand) *ir.Expr) *ir.Expr

	// TimeBeside parses o as a time if o is a string constant and other is a time. Otherwise it returns o.
	TimeBeside(other, o lower.Operand) lower.Operand

	// Sign lowers +x and -x, and Arithmetic a binary operator on numbers, times and durations.
	Sign(n *syntax.Unary, o lower.Operand) lower.Operand
	Arithmetic(n *syntax.Binary, a, b lower.Operand) lower.Operand

	// Match lowers like, ilike and matches. IsValidPattern only checks the pattern.
	Match(op syntax.Op, subject, pattern lower.Operand) *ir.Expr
	IsValidPattern(op syntax.Op, pattern lower.Operand) bool
}

// Reporter collects errors and warnings. Its methods return an invalid operand,
// which every operation accepts in silence, so that one mistake gives one error.
type Reporter interface {
	Report(at syntax.Node, p diag.Problem) lower.Operand
	Errorf(at syntax.Node, code diag.Code, format string, args ...any) lower.Operand

	// Misspelled reports an unknown name, and suggests the nearest of the candidates.
	Misspelled(name *syntax.Name, candidates []string, format string, args ...any) lower.Operand

	// Fails runs check, and returns whether check reported an error.
	Fails(check func()) bool

	// NoteInvalid records that the rule has an error, which may have been reported elsewhere.
	NoteInvalid()

	// DropRepeatedReports keeps only the first of reports that are identical.
	DropRepeatedReports()

	// Text returns the source of n for a message, cut short if it is long.
	Text(n syntax.Node) string

	// Describe names an operand and its type for a message, as in "age (int)".
	Describe(o lower.Operand) string
}
