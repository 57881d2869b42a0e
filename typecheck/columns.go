package typecheck

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// columnSet is the paths that a rule names, in order.
type columnSet struct {
	all   []*lower.Column
	byKey map[columnKey]*lower.Column
}

// columnKey tells apart two fields with one Go name, and two ways to name one field.
type columnKey struct{ name, path string }

// readColumn returns the operand for a field that is read from a column of its own.
func (c *checker) readColumn(at syntax.Node, parent *lower.Column, f field.Field, stored *ir.Expr) operand {
	key := columnKey{rule.JoinNames(parent.Name, f.Object().Name()), parent.Path + "." + f.GoName()}
	col := c.columns.byKey[key]
	if col == nil {
		inRow := ir.AssumeNotNil(stored, c.params[:1])
		value := pointedTo(inRow)
		col = &lower.Column{Name: key.name, Path: key.path, LongName: parent.LongName, IsAmbiguous: inRow.Nullable && isSQLNull(stored.Type)}
		for _, step := range f.Path {
			col.LongName = rule.JoinNames(col.LongName, step.Name())
		}
		owner := cmp.Or(parent.Value, c.params[0])
		col.IsCopied = parent.IsCopied && ir.Addr(value).TakesAddressOf(owner)
		col.Value = &ir.Var{Name: col.Name, Type: value.Type, Nullable: value.Nullable}
		c.columns.all, c.columns.byKey[key] = append(c.columns.all, col), col
	}
	parent.Reads--
	col.Reads++
	whole := c.readWhole(at, col.Value.Ref())
	whole.Column, whole.Stored = col, asStored(stored.Type, col.Value.Ref())
	return c.unwrap(whole)
}

// asStored undoes pointedTo. It returns the value of a column as a t, the type of its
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

// renameClashingColumns gives columns that share a name the names of their full paths.
// The ID of an embedded Buyer thus becomes BuyerID, if the row has an ID of its own.
func renameClashingColumns(columns []*lower.Column) {
	uses := map[string]int{}
	for _, col := range columns {
		uses[col.Name]++
	}
	for _, col := range columns {
		if uses[col.Name] > 1 {
			col.Name, col.Value.Name = col.LongName, col.LongName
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
	again.columns = &columnSet{byKey: map[columnKey]*lower.Column{}}
	result := &ir.Columns{Body: c.lowerAgain(again)}
	used := ir.FreeVars(result.Body)
	owners := map[string]string{}
	needed := slices.DeleteFunc(again.columns.all, func(col *lower.Column) bool { return col.Reads <= 0 && !slices.Contains(used, col.Value) })
	renameClashingColumns(needed)
	var copied []*ir.Var
	for _, col := range needed {
		names := []string{col.Name}
		if col.Value.Nullable {
			names = append(names, col.Name+ir.ValidSuffix)
		}
		for _, name := range names {
			if owner, taken := owners[name]; taken {
				return fail(diag.Errorf(diag.Duplicate, "the fields %s and %s both need a column named %s", owner[1:], col.Path[1:], name))
			}
			owners[name] = col.Path
		}
		result.Fields = append(result.Fields, col.Value)
		if col.IsCopied {
			copied = append(copied, col.Value)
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
