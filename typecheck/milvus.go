package typecheck

import (
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
)

// milvus is the filter language of the Milvus vector database.
type milvus struct {
	*checker
	placeholders map[string]bool
}

// metaName is the column that holds the keys which are in no other.
const metaName = "$meta"

func newMilvus(c *checker) milvus {
	l := milvus{c, map[string]bool{}}
	if c.rule.Expr != nil {
		syntax.Inspect(c.rule.Expr, func(n syntax.Node) bool {
			if placeholder, ok := n.(*syntax.Placeholder); ok {
				l.placeholders[placeholder.Name] = true
			}
			return true
		})
	}
	return l
}

func (l milvus) predicate(n syntax.Node) *ir.Expr {
	holds := l.truth(n).yes
	if !l.failedSince(0) {
		server{l}.condition(n)
	}
	return holds
}

func (l milvus) lowerValue(n syntax.Node) operand {
	o := l.typedValue(n)
	if o.named() != nil && isScalar(o) && o.kind != kindTime {
		o.typ = o.typ.Underlying() // a server knows nothing of Go's named types
	}
	return o
}

func (l milvus) typedValue(n syntax.Node) operand {
	if isMilvusCondition(n) {
		t := l.truth(n)
		return condition(n, ir.When(ir.Or(t.yes, t.no), t.yes))
	}
	switch n := n.(type) {
	case *syntax.Name:
		return l.column(n)
	case *syntax.Placeholder:
		return l.placeholder(n)
	case *syntax.Index:
		base, key := l.value(n.X), l.value(n.Index)
		if key.kind != kindText {
			base = asJSON(base)
		}
		return l.index(n, base, key)
	case *syntax.Unary:
		return l.sign(n, l.value(n.X))
	case *syntax.Binary:
		return l.arithmetic(n, l.value(n.X), l.value(n.Y))
	case *syntax.Call:
		return l.arrayLength(n)
	}
	return l.primary(n)
}

// isJSONMap reports whether o is a map[string]any, which stands for a column of any JSON.
func isJSONMap(o operand) bool {
	if o.kind != kindMap {
		return false
	}
	key, elem := ir.Members(o.x.Type)
	return ir.IsString(key) && kindOf(elem) == kindDynamic
}

// asJSON returns a map[string]any as a dynamic value, and any other operand as it is.
func asJSON(o operand) operand {
	if !isJSONMap(o) {
		return o
	}
	return computed(o.node, kindDynamic, ir.ValueOf.Of(o.x))
}

// columnName returns what a server calls a field.
func columnName(f field) string {
	if name := milvusName(f.tag); name != "" {
		return name
	}
	return f.object().Name()
}

// column resolves a bare name. A field comes before a parameter, so that age > {age} means what it says.
func (l milvus) column(n *syntax.Name) operand {
	fields := l.findField(l.rowFields(), n.Name)
	if i := slices.IndexFunc(fields, func(f field) bool { return columnName(f) == n.Name }); i >= 0 {
		return l.readField(n, l.row(n), fields[i])
	}
	switch meta := l.visible(l.rowFields().named(metaName)); {
	case n.Name == metaName && l.rowHasKeys():
		return l.row(n)
	case len(fields) > 0:
		o := l.member(n, l.row(n), n)
		if n.Name != metaName && !o.isInvalid() {
			l.refused(n, columnName(fields[0]), "the server knows the column %s only as %s", n.Name, columnName(fields[0]))
			last := &l.findings[len(l.findings)-1]
			last.Problem = last.WithHint(`if the column is called %s, tag the field milvus:"name:%[1]s"`, n.Name)
		}
		return o
	case l.variable(n.Name) != nil && !l.placeholders[n.Name] && (l.variable(n.Name) != l.params[0] || len(meta) == 0 && !l.rowHasKeys()):
		l.refused(n, "{"+n.Name+"}", "the server takes %s for a column, not for the parameter", n.Name)
		return l.name(n)
	case len(meta) > 0:
		return l.member(n, l.readField(n, l.row(n), meta[0]), n)
	case l.rowHasKeys():
		return l.member(n, l.row(n), n)
	}
	return l.unknownName(n)
}

func (l milvus) placeholder(n *syntax.Placeholder) operand {
	if param := l.variable(n.Name); param != nil {
		return l.read(n, param.Ref())
	}
	var names []string
	for _, param := range l.params {
		names = append(names, param.Name)
	}
	return l.unknown(placeholderName(n), names, "the rule has no parameter %s", n.Name)
}

func placeholderName(n *syntax.Placeholder) *syntax.Name {
	return &syntax.Name{Span: diag.Span{Start: n.Start + 1, End: n.End - 1}, Name: n.Name}
}

func (l milvus) arithmetic(n *syntax.Binary, a, b operand) operand {
	a, b = asJSON(a), asJSON(b)
	if n.Op == syntax.Rem && (a.kind == kindFloat || b.kind == kindFloat) {
		return l.errorf(n, diag.Type, "%% needs integers, not %s and %s", l.describe(a), l.describe(b))
	}
	result := l.checker.arithmetic(n, a, b)
	if power, ok := result.x.Num(); ok && n.Op == syntax.Pow && !isSigned(result.x) {
		return number(n, runtime.Float(power.Float64()))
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
		name := &syntax.Name{Span: n.Func.Extent(), Name: l.text(n.Func)}
		if slices.Contains(lengthNames, loosely(name.Name)) {
			return l.report(name, diag.Errorf(diag.UnknownName, "Milvus has no function %s", name.Name).WithHint("for an array, write array_length"))
		}
		return l.unknown(name, append(slices.Sorted(maps.Keys(containsFunctions)), "array_length"), "Milvus has no function %s", name.Name)
	}
	if len(n.Args) != 1 {
		return l.errorf(n, diag.Type, "array_length takes one argument, not %d", len(n.Args))
	}
	array := l.array(n.Args[0])
	if array.isInvalid() {
		return array
	}
	return computed(n, kindInt, length(array))
}

// array lowers an argument that must be an array column, or JSON that may hold an array.
func (l milvus) array(n syntax.Node) operand {
	o := asJSON(l.value(n))
	if o.isInvalid() || o.kind == kindDynamic || o.kind == kindList && !o.isLiteral() {
		return o
	}
	return l.errorf(n, diag.Type, "%s is not an array or a JSON column", l.describe(o))
}

// refused warns of text that a server would not take as it is meant. The portable spelling is optional.
func (l milvus) refused(at syntax.Node, portable, format string, args ...any) {
	problem := diag.Warningf(diag.MilvusServer, format, args...)
	if portable != "" {
		problem.Message += "; write " + portable
	}
	if !strings.Contains(portable, "...") && l.text(at) == l.rule.Text.Source[at.Extent().Start:at.Extent().End] {
		problem.Fix = portable
	}
	l.report(at, problem)
}

// roundedParameter rounds a parameter to float32 beside a column of that type, as the server does with any constant.
func roundedParameter(column, o operand) operand {
	if _, ok := syntax.Unparen(o.node).(*syntax.Placeholder); ok && o.kind == kindFloat && column.kind == kindFloat && ir.BasicKind(column.x.Type) == types.Float32 {
		return o.with(ir.Convert(o.x, column.x.Type))
	}
	return o
}
