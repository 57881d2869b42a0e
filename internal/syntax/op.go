package syntax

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
