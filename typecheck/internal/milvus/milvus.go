// Package milvus lowers the filter language of the Milvus vector database.
//
// A Milvus test has three outcomes, as in SQL. A test of NULL, or of JSON of the
// wrong kind, is unknown, and "not" leaves it unknown. The IR has only two
// outcomes, so each test becomes a truth: a pair of conditions that say when the
// test is true and when it is false. With a field Age *int,
//
//	age > 18        yes: *Age > 18
//	                no:  Age is not nil, and not *Age > 18
//	not (age > 18)  the same two, swapped
//
// A rule holds when its "yes" does, so neither of these holds for a nil Age.
//
// After a rule has been lowered without error, a second pass (server*.go) warns of
// text that means something here, but that a real server would refuse or read differently.
package milvus

import (
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/typecheck/internal/dialect"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

type operand = lower.Operand

// milvus lowers one rule.
type milvus struct {
	dialect.Host
	placeholders map[string]bool       // the names that the rule writes as {name}
	truths       map[syntax.Node]truth // of each condition, without its parentheses
}

// metaName is the JSON column that holds a row's dynamic fields: those that have no column of their own.
const metaName = "$meta"

// New returns the Milvus dialect for one rule.
func New(host dialect.Host) dialect.Dialect {
	l := milvus{host, map[string]bool{}, map[syntax.Node]truth{}}
	if expr := host.Rule().Expr; expr != nil {
		syntax.Inspect(expr, func(n syntax.Node) bool {
			if placeholder, ok := n.(*syntax.Placeholder); ok {
				l.placeholders[placeholder.Name] = true
			}
			return true
		})
	}
	return l
}

func (l milvus) Predicate(n syntax.Node) *ir.Expr {
	var holds *ir.Expr
	if failed := l.Fails(func() { holds = l.truth(n).yes }); !failed {
		newServer(l, n).condition(n)
	}
	return holds
}

func (l milvus) LowerValue(n syntax.Node) operand {
	o := l.typedValue(n)
	if o.Named() != nil && lower.IsScalar(o) && o.Kind != lower.KindTime {
		o.Type = o.Type.Underlying() // a server knows nothing of Go's named types
	}
	return o
}

// typedValue is LowerValue, but keeps the named type of the result.
func (l milvus) typedValue(n syntax.Node) operand {
	if isMilvusCondition(n) {
		t := l.truth(n)
		return lower.Condition(n, ir.When(ir.Or(t.yes, t.no), t.yes))
	}
	switch n := n.(type) {
	case *syntax.Name:
		return l.rawJSON(l.column(n))
	case *syntax.Placeholder:
		return l.placeholder(n)
	case *syntax.Index:
		base, key := l.Value(n.X), l.Value(n.Index)
		if key.Kind != lower.KindText {
			base = asJSON(base)
		}
		return l.index(n, base, key)
	case *syntax.Unary:
		if isTimeLiteral(n) {
			return l.timeLiteral(n)
		}
		return l.Sign(n, l.Value(n.X))
	case *syntax.Binary:
		if isShift(n) {
			return l.shift(n)
		}
		return l.arithmetic(n, l.Value(n.X), l.Value(n.Y))
	case *syntax.Call:
		return l.arrayLength(n)
	}
	return l.Primary(n)
}

func (l milvus) placeholder(n *syntax.Placeholder) operand {
	if param := l.Param(n.Name); param != nil {
		return l.Read(n, param.Ref())
	}
	var names []string
	for _, param := range l.Params() {
		names = append(names, param.Name)
	}
	return l.Misspelled(lower.PlaceholderName(n), names, "the rule has no parameter %s", n.Name)
}

func (l milvus) arithmetic(n *syntax.Binary, a, b operand) operand {
	a, b = asJSON(a), asJSON(b)
	if n.Op == syntax.Rem && (a.Kind == lower.KindFloat || b.Kind == lower.KindFloat) {
		return l.Errorf(n, diag.Type, "%% needs integers, not %s and %s", l.Describe(a), l.Describe(b))
	}
	result := l.Arithmetic(n, a, b)
	if power, ok := result.X.Num(); ok && n.Op == syntax.Pow && !lower.FitsInt64(result.X) {
		return lower.Number(n, runtime.Float(power.Float64()))
	}
	return result
}

// functionName returns the name that a call calls, in lower case, or "".
func functionName(n *syntax.Call) string {
	if name, ok := n.Func.(*syntax.Name); ok {
		return strings.ToLower(name.Name)
	}
	return ""
}

func (l milvus) arrayLength(n *syntax.Call) operand {
	if functionName(n) != "array_length" {
		name := &syntax.Name{Span: n.Func.Extent(), Name: l.Text(n.Func)}
		if slices.Contains(lower.LengthNames, field.LooseName(name.Name)) {
			return l.Report(name, diag.Errorf(diag.UnknownName, "Milvus has no function %s", name.Name).WithHint("for an array, write array_length"))
		}
		return l.Misspelled(name, append(slices.Sorted(maps.Keys(containsFunctions)), "array_length", "empty", "starts_with"), "Milvus has no function %s", name.Name)
	}
	if len(n.Args) != 1 {
		return l.Errorf(n, diag.Type, "array_length takes one argument, not %d", len(n.Args))
	}
	array := l.array(n.Args[0])
	if array.IsInvalid() {
		return array
	}
	return lower.Computed(n, lower.KindInt, lower.ListLen(array))
}

// array lowers an argument that must be an array column, or JSON that may hold an array.
func (l milvus) array(n syntax.Node) operand {
	o := asJSON(l.Value(n))
	if o.IsInvalid() || o.Kind == lower.KindDynamic || o.Kind == lower.KindList && !o.IsLiteral() {
		return o
	}
	return l.Errorf(n, diag.Type, "%s is not an array or a JSON column", l.Describe(o))
}

// refused warns of text that a server would refuse, or read differently. Unless it
// is empty, portable is a spelling that means the same here and on a server.
func (l milvus) refused(at syntax.Node, portable, format string, args ...any) {
	l.Report(at, l.refusal(at, portable, format, args...))
}

// differs warns of a constant that a server takes, but gives another value.
func (l milvus) differs(at syntax.Node, portable, format string, args ...any) {
	problem := l.refusal(at, portable, format, args...)
	problem.Code = diag.MilvusDiffers
	l.Report(at, problem)
}

// refusal returns the warning that refused reports.
func (l milvus) refusal(at syntax.Node, portable, format string, args ...any) diag.Problem {
	problem := diag.Warningf(diag.MilvusServer, format, args...)
	if portable != "" {
		problem.Message += "; write " + portable
	}
	isCutShort := strings.Contains(portable, "...")
	if marked := l.Rule().Text.Source[at.Extent().Start:at.Extent().End]; !isCutShort && !strings.Contains(marked, "\n") {
		problem.Fix = portable
	}
	return problem
}

// roundedParameter returns o rounded to float32, if o is a parameter and column is a float32.
// The server rounds every constant so, and a parameter is a constant to the server.
func roundedParameter(column, o operand) operand {
	if _, ok := syntax.Unparen(o.Node).(*syntax.Placeholder); ok && o.Kind == lower.KindFloat && column.Kind == lower.KindFloat && ir.BasicKind(column.X.Type) == types.Float32 {
		return o.With(ir.Convert(o.X, column.X.Type))
	}
	return o
}
