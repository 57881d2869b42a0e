package typecheck

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
)

// column is a path of fields from the row. One without a value is the row itself.
type column struct {
	name     string // the fields' Go names, joined
	path     string // and as Go would select them, with every embedded field spelled out
	longName string // like name, but with the embedded fields that lead to it
	value    *ir.Var
	reads    int // the times it was named, less those that went on to one of its fields

	// isCopied is set if the predicate has a copy of the field, because it takes its row by value.
	isCopied bool

	// isAmbiguous is set for a sql.Null* behind a pointer. Its bitmap cannot tell a
	// value that is not valid from a nil on the way to it.
	isAmbiguous bool
}

// columnSet is the paths that a rule names, in order.
type columnSet struct {
	all   []*column
	byKey map[columnKey]*column
}

// columnKey tells apart two fields with one Go name, and two ways to name one field.
type columnKey struct{ name, path string }

// readColumn returns the operand for a field that is read from a column of its own.
func (c *checker) readColumn(at syntax.Node, parent *column, f field, stored *ir.Expr) operand {
	key := columnKey{rule.JoinNames(parent.name, f.object().Name()), parent.path + "." + f.goName()}
	col := c.columns.byKey[key]
	if col == nil {
		inRow := ir.AssumeNotNil(stored, c.params[:1])
		value := follow(inRow)
		col = &column{name: key.name, path: key.path, longName: parent.longName, isAmbiguous: inRow.Nullable && isSQLNull(stored.Type)}
		for _, step := range f.path {
			col.longName = rule.JoinNames(col.longName, step.Name())
		}
		owner := cmp.Or(parent.value, c.params[0])
		col.isCopied = parent.isCopied && ir.Addr(value).TakesAddressOf(owner)
		col.value = &ir.Var{Name: col.name, Type: value.Type, Nullable: value.Nullable}
		c.columns.all, c.columns.byKey[key] = append(c.columns.all, col), col
	}
	parent.reads--
	col.reads++
	whole := c.readWhole(at, col.value.Ref())
	whole.column, whole.stored = col, asStored(stored.Type, col.value.Ref())
	return c.unwrap(whole)
}

// asStored undoes follow. It returns the value of a column as a t, the type of its
// field, so that Go code gets the same type as it does from the predicate.
func asStored(t types.Type, value *ir.Expr) *ir.Expr {
	switch {
	case types.Identical(t, value.Type):
		return value
	case isSQLNull(t):
		inner := asStored(t.Underlying().(*types.Struct).Field(0).Type(), value)
		return ir.Composite(t, []*ir.Expr{ir.OrZero(inner), ir.NotNull(value)})
	}
	return ir.Convert(ir.Given(value, ir.Addr(asStored(ir.Pointee(t), value))), t)
}

// nameApart renames the columns that would otherwise share a name. A field that
// another one hides is named as Go must spell it: BuyerID, beside ID.
func nameApart(columns []*column) {
	uses := map[string]int{}
	for _, col := range columns {
		uses[col.name]++
	}
	for _, col := range columns {
		if uses[col.name] > 1 {
			col.name, col.value.Name = col.longName, col.longName
		}
	}
}

// lowerColumns returns the rule as it applies to one row of its columns, or nil after an error.
func (c *checker) lowerColumns() *ir.Columns {
	fail := func(p diag.Problem) *ir.Columns {
		c.ownProblems = append(c.ownProblems, p)
		return nil
	}
	again := newChecker(c.file, c.rule, c.pkg)
	again.columns = &columnSet{byKey: map[columnKey]*column{}}
	result := &ir.Columns{Body: c.lowerAgain(again)}
	used := ir.FreeVars(result.Body)
	owners := map[string]string{}
	needed := slices.DeleteFunc(again.columns.all, func(col *column) bool { return col.reads <= 0 && !slices.Contains(used, col.value) })
	nameApart(needed)
	var copied []*ir.Var
	for _, col := range needed {
		names := []string{col.name}
		if col.value.Nullable {
			names = append(names, col.name+ir.ValidSuffix)
		}
		for _, name := range names {
			if owner, taken := owners[name]; taken {
				return fail(diag.Errorf(diag.Duplicate, "the fields %s and %s both need a column named %s", owner[1:], col.path[1:], name))
			}
			owners[name] = col.path
		}
		result.Fields = append(result.Fields, col.value)
		if col.isCopied {
			copied = append(copied, col.value)
		}
	}
	switch {
	case len(again.params) > 0 && slices.Contains(used, again.params[0]):
		return fail(diag.Errorf(diag.Type, "columns needs a rule that reads only fields of a struct, but this one uses %s as a whole", again.params[0].Name))
	case len(result.Fields) == 0:
		return fail(diag.Errorf(diag.Type, "columns needs a rule that reads a field, but this one reads none"))
	}
	result.Params = again.params[1:]
	result.Body = ir.OnCopies(result.Body, append(copied, result.Params...))
	return result
}
