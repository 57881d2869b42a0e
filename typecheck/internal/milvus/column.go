package milvus

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// isJSONMap reports whether o is a map[string]any, which stands for a column of any JSON.
func isJSONMap(o operand) bool {
	if o.Kind != lower.KindMap {
		return false
	}
	key, elem := ir.Members(o.X.Type)
	return ir.IsString(key) && lower.KindOf(elem) == lower.KindDynamic
}

// asJSON returns a map[string]any as a dynamic value, and any other operand as it is.
func asJSON(o operand) operand {
	if !isJSONMap(o) {
		return o
	}
	return lower.Computed(o.Node, lower.KindDynamic, ir.ValueOf.Of(o.X))
}

// column resolves a bare name. In order, the name is a column, a field under
// another spelling, a parameter, or a key of $meta or of the row. A column comes
// before a parameter, so that age > {age} compares the two.
func (l milvus) column(n *syntax.Name) operand {
	fields := l.FindField(l.RowFields(), n.Name)
	if i := slices.IndexFunc(fields, func(f field.Field) bool { return f.MilvusColumn() == n.Name }); i >= 0 {
		l.warnUnlessFilterable(n, fields[i])
		return l.ReadField(n, l.Row(n), fields[i])
	}
	switch meta := l.metaFields(); {
	case n.Name == metaName && l.RowHasKeys():
		return l.Row(n)
	case len(fields) > 0:
		o := l.Member(n, l.Row(n), n)
		if n.Name != metaName && !o.IsInvalid() {
			l.warnOfSpelling(n, fields[0])
		}
		return o
	case l.Param(n.Name) != nil && !l.placeholders[n.Name] && (l.Param(n.Name) != l.Params()[0] || len(meta) == 0 && !l.RowHasKeys()):
		l.refused(n, "{"+n.Name+"}", "the server takes %s for a column, not for the parameter", n.Name)
		return l.Name(n)
	case len(meta) > 0:
		return l.Member(n, l.ReadField(n, l.Row(n), meta[0]), n)
	case l.RowHasKeys():
		return l.Member(n, l.Row(n), n)
	}
	return l.UnknownName(n)
}

// metaFields returns the fields of the row that are named exactly $meta.
func (l milvus) metaFields() []field.Field {
	return slices.DeleteFunc(l.FindField(l.RowFields(), metaName), func(f field.Field) bool { return !slices.Contains(f.Names, metaName) })
}

// fieldOf returns the field of the row that n names. It returns false for a dynamic field, and for all but a name.
func (l milvus) fieldOf(n syntax.Node) (field.Field, bool) {
	name, ok := n.(*syntax.Name)
	if !ok || name.Name == metaName {
		return field.Field{}, false
	}
	fields := l.FindField(l.RowFields(), name.Name)
	if len(fields) == 0 {
		return field.Field{}, false
	}
	return fields[max(0, slices.IndexFunc(fields, func(f field.Field) bool { return f.MilvusColumn() == name.Name }))], true
}

// warnUnlessFilterable warns of a field that a server cannot test, and reports whether it did.
func (l milvus) warnUnlessFilterable(n *syntax.Name, f field.Field) bool {
	switch reason := f.WhyNoMilvusColumn(); {
	case reason != "":
		l.refused(n, "", "the client stores no column for the field %s: %s", f.GoName(), reason)
	case f.IsMilvusVector():
		l.refused(n, "", "the server cannot filter by the vector %s", n.Name)
	default:
		return false
	}
	return true
}

// warnOfSpelling warns of a name that finds the field f, but is not the name of its column.
func (l milvus) warnOfSpelling(n *syntax.Name, f field.Field) {
	if l.warnUnlessFilterable(n, f) {
		return
	}
	column := f.MilvusColumn()
	portable := column
	if _, findings := parser.Parse(syntax.Milvus, column); len(findings) > 0 { // such as a reserved word
		portable = ""
	}
	l.Report(n, l.refusal(n, portable, "the server knows the column %s only as %s", n.Name, column).
		WithHint(`if the column is called %s, tag the field milvus:"name:%[1]s"`, n.Name))
}

func isBytes(o operand) bool { return o.Kind == lower.KindText && ir.IsBytes(o.X.Type) }

// rawJSON returns bytes in a filter as a dynamic value, since the client stores them as they are in
// a JSON column. A generated rule would have to parse them, so there they stay bytes.
func (l milvus) rawJSON(o operand) operand {
	if l.Gaps() == nil || !isBytes(o) {
		return o
	}
	return lower.Computed(o.Node, lower.KindDynamic, lower.AsDynamic(o))
}

func (l milvus) index(n *syntax.Index, base, key operand) operand {
	if isBytes(base) && key.Kind == lower.KindText {
		return l.Report(n, diag.Errorf(diag.Type, "a rule cannot look up a key in the raw bytes %s", l.Describe(base)).
			WithHint("decode the column into a map[string]any or a struct; a filter that is only checked can use the bytes"))
	}
	o := l.Index(n, base, key)
	if o.Type != nil && writesOwnJSON(o.Type) { // inside JSON, other bytes are written as a string
		return l.rawJSON(o)
	}
	return o
}

func writesOwnJSON(t types.Type) bool {
	return types.NewMethodSet(types.NewPointer(t)).Lookup(nil, "MarshalJSON") != nil
}
