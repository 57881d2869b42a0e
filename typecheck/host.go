package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/filter"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/dialect"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/genji"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
	"github.com/exprgen/exprgen/typecheck/internal/milvus"
	"github.com/exprgen/exprgen/typecheck/internal/rel"
)

// dialects makes the lowering of each language but the default one, which is standard.
var dialects = map[syntax.Dialect]func(dialect.Host) dialect.Dialect{
	syntax.Milvus: milvus.New,
	syntax.Genji:  genji.New,
	syntax.Rel:    rel.New,
}

// host is the checker as a dialect sees it. dialect.Host documents the methods.
type host struct{ c *checker }

func (h host) Rule() *rule.Rule                     { return h.c.rule }
func (h host) Value(n syntax.Node) operand          { return h.c.value(n) }
func (h host) Values(nodes []syntax.Node) []operand { return h.c.values(nodes) }
func (h host) Primary(n syntax.Node) operand        { return h.c.primary(n) }
func (h host) Lowered(n syntax.Node) operand        { return h.c.operands[n] }
func (h host) Gaps() *filter.Gaps                   { return h.c.gaps }
func (h host) UntypedGaps() int                     { return h.c.untypedGaps }

func (h host) NoteValue(n syntax.Node, x *ir.Expr) {
	h.c.operands[n] = lower.Computed(n, lower.KindOf(x.Type), x)
}

func (h host) NoteType(n syntax.Node, t types.Type) {
	if h.c.notes != nil && !isBroken(t) {
		h.c.notes.value(n, h.c.read(n, (&ir.Var{Type: t}).Ref()))
	}
}

func (h host) NoteCondition(n syntax.Node, cond *ir.Expr) *ir.Expr { return h.c.noted(n, cond) }
func (h host) NoteTruth(n syntax.Node, yes, no *ir.Expr)           { h.c.truths[n] = truth{yes, no} }

func (h host) Name(n *syntax.Name) operand        { return h.c.name(n) }
func (h host) UnknownName(n *syntax.Name) operand { return h.c.unknownName(n) }
func (h host) Params() []*ir.Var                  { return h.c.params }
func (h host) Param(name string) *ir.Var          { return h.c.paramNamed(name) }
func (h host) Row(at syntax.Node) operand         { return h.c.row(at) }
func (h host) RowFields() *field.Set              { return h.c.rowFields() }
func (h host) RowHasKeys() bool                   { return h.c.rowHasKeys() }
func (h host) FieldsOf(t types.Type) *field.Set   { return h.c.fieldsOf(t) }

func (h host) FindField(fields *field.Set, name string) []field.Field {
	return h.c.findField(fields, name)
}

func (h host) Read(at syntax.Node, stored *ir.Expr) operand    { return h.c.read(at, stored) }
func (h host) Selector(n *syntax.Select, base operand) operand { return h.c.selector(n, base) }
func (h host) Index(at syntax.Node, base, key operand) operand { return h.c.index(at, base, key) }

func (h host) ReadField(at syntax.Node, base operand, f field.Field) operand {
	return h.c.readField(at, base, f)
}

func (h host) Member(at syntax.Node, base operand, name *syntax.Name) operand {
	return h.c.member(at, base, name)
}

func (h host) DefaultCompare(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	return standard{h.c}.Compare(at, op, a, b)
}

func (h host) DefaultComparePresent(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	return standard{h.c}.comparePresent(at, op, a, b)
}

func (h host) CompareLists(at syntax.Node, op ir.Op, a, b operand) *ir.Expr {
	return h.c.compareLists(at, op, a, b)
}

func (h host) InCollection(at syntax.Node, x, collection operand) *ir.Expr {
	return h.c.inCollection(at, x, collection)
}

func (h host) Memberwise(at syntax.Node, a, b operand, compare func(a, b operand) *ir.Expr) *ir.Expr {
	return h.c.memberwise(at, a, b, compare)
}

func (h host) WithEntry(m, key operand, test func(value operand) *ir.Expr) *ir.Expr {
	return h.c.withEntry(m, key, test)
}

func (h host) Between(n *syntax.Between) *ir.Expr                { return h.c.between(n) }
func (h host) EqualMaps(at syntax.Node, a, b operand) *ir.Expr   { return h.c.equalMaps(at, a, b) }
func (h host) InLiteral(x, list operand) *ir.Expr                { return h.c.inLiteral(x, list) }
func (h host) TimeBeside(other, o operand) operand               { return h.c.timeBeside(other, o) }
func (h host) Sign(n *syntax.Unary, o operand) operand           { return h.c.sign(n, o) }
func (h host) Arithmetic(n *syntax.Binary, a, b operand) operand { return h.c.arithmetic(n, a, b) }

func (h host) Match(op syntax.Op, subject, pattern operand) *ir.Expr {
	return h.c.match(op, subject, pattern)
}

func (h host) IsValidPattern(op syntax.Op, pattern operand) bool {
	return h.c.isValidPattern(op, pattern)
}

func (h host) Report(at syntax.Node, p diag.Problem) operand { return h.c.report(at, p) }
func (h host) NoteInvalid()                                  { h.c.sawInvalid = true }
func (h host) Text(n syntax.Node) string                     { return h.c.text(n) }
func (h host) Describe(o operand) string                     { return h.c.describe(o) }

func (h host) Errorf(at syntax.Node, code diag.Code, format string, args ...any) operand {
	return h.c.errorf(at, code, format, args...)
}

func (h host) Misspelled(name *syntax.Name, candidates []string, format string, args ...any) operand {
	return h.c.unknown(name, candidates, format, args...)
}

func (h host) Fails(check func()) bool {
	before := len(h.c.findings)
	check()
	return h.c.failedSince(before)
}

func (h host) DropRepeatedReports() { h.c.findings = distinct(h.c.findings) }
