package typecheck

import (
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/rule"
	"github.com/exprgen/exprgen/internal/syntax"
)

// column is a path of fields from the row. The zero column is the row itself.
type column struct {
	name  string // the fields' Go names, joined
	path  string // and as Go would select them
	value *ir.Var
	reads int // the times it was named, less those that went on to one of its fields
}

// columnSet is the paths that a rule names, in order.
type columnSet struct {
	all    []*column
	byPath map[string]*column
}

// readColumn returns the operand for a field that is read from a column of its own.
func (c *checker) readColumn(at syntax.Node, parent *column, name string, stored *ir.Expr) operand {
	path := parent.path + "." + name
	col := c.columns.byPath[path]
	if col == nil {
		value := follow(ir.AssumeNotNil(stored, c.params[:1]))
		col = &column{name: rule.JoinNames(parent.name, name), path: path}
		col.value = &ir.Var{Name: col.name, Type: value.Type, Nullable: value.Nullable}
		c.columns.all, c.columns.byPath[path] = append(c.columns.all, col), col
	}
	parent.reads--
	col.reads++
	o := c.read(at, col.value.Ref())
	o.column = col
	return o
}

// lowerColumns returns the rule as it applies to one row of its columns, or nil after an error.
func (c *checker) lowerColumns() *ir.Columns {
	fail := func(p diag.Problem) *ir.Columns {
		c.ownProblems = append(c.ownProblems, p)
		return nil
	}
	again := newChecker(c.file, c.rule, c.cache)
	again.columns = &columnSet{byPath: map[string]*column{}}
	result := &ir.Columns{Body: c.lowerAgain(again)}
	used := ir.FreeVars(result.Body)
	owners := map[string]string{}
	for _, col := range again.columns.all {
		if col.reads <= 0 && !slices.Contains(used, col.value) {
			continue
		}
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
	}
	switch {
	case len(again.params) > 0 && slices.Contains(used, again.params[0]):
		return fail(diag.Errorf(diag.Type, "columns needs a rule that reads only fields of a struct, but this one uses %s as a whole", again.params[0].Name))
	case len(result.Fields) == 0:
		return fail(diag.Errorf(diag.Type, "columns needs a rule that reads a field, but this one reads none"))
	}
	result.Params = again.params[1:]
	return result
}
