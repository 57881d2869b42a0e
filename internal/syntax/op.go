package syntax

import "slices"

// Op is an operator, whichever of its synonyms was written. Its value is the
// spelling that messages and printed trees use.
type Op string

// Arithmetic. Sub and Add are also the signs.
const (
	Add    Op = "+"
	Sub    Op = "-"
	Mul    Op = "*"
	Div    Op = "/"
	Rem    Op = "%"
	Pow    Op = "**"
	BitAnd Op = "&"
	BitOr  Op = "|"
	BitXor Op = "^"
	Shl    Op = "<<"
	Shr    Op = ">>"
)

// Comparisons and other tests.
const (
	Eq      Op = "=="
	Ne      Op = "!="
	Lt      Op = "<"
	Le      Op = "<="
	Gt      Op = ">"
	Ge      Op = ">="
	In      Op = "in"
	IsNull  Op = "is null"
	Is      Op = "is"
	IsNot   Op = "is not"
	Like    Op = "like"
	ILike   Op = "ilike"
	Matches Op = "matches"
)

// Tests of text against text. Those that start with I ignore case.
const (
	Contains    Op = "contains"
	StartsWith  Op = "startsWith"
	EndsWith    Op = "endsWith"
	IContains   Op = "icontains"
	IStartsWith Op = "istartsWith"
	IEndsWith   Op = "iendsWith"
	IEquals     Op = "iequals"
)

// TextTests lists them.
var TextTests = []Op{Contains, StartsWith, EndsWith, IContains, IStartsWith, IEndsWith, IEquals}

// IsTextTest reports whether op is one of TextTests.
func (op Op) IsTextTest() bool { return slices.Contains(TextTests, op) }

// IsPatternTest reports whether the right operand of op is a pattern.
func (op Op) IsPatternTest() bool { return op == Like || op == ILike || op == Matches }

// The words that apply a test to each text or pattern of a list.
const (
	Any Op = "any"
	All Op = "all"
)

// The names of a Conditional and of a Let, where one stands among operators.
const (
	If   Op = "if"
	Bind Op = "let"
)

// The words of Milvus that make a time, or a span of time, of the string after them. Each is a Unary.
const (
	ISO      Op = "ISO"
	Interval Op = "INTERVAL"
)

// Logic, and the default for a null.
const (
	Not      Op = "not"
	And      Op = "and"
	Or       Op = "or"
	Implies  Op = "implies"
	Iff      Op = "iff"
	Xor      Op = "xor"
	Coalesce Op = "??"
)

// Quantifiers and aggregates. Exists is also a Unary, which tests that its operand has a value.
const (
	Exists Op = "exists"
	Forall Op = "forall"
	Count  Op = "count"
	Sum    Op = "sum"
	Min    Op = "min"
	Max    Op = "max"
)
