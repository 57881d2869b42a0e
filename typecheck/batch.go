package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// lowerBatch returns the rule as it applies to one row of a slice, or nil after an error.
func (c *checker) lowerBatch(r *ir.Rule) *ir.Batch {
	if len(c.params) == 0 {
		c.ownProblems = append(c.ownProblems, diag.Errorf(diag.Directive, "a batch needs a first parameter, which stands for one row"))
		return nil
	}
	row := c.params[0].Type
	pointer, isPointer := types.Unalias(row).(*types.Pointer)
	batch := &ir.Batch{Params: r.Params, Elem: row, Body: ir.OnCopies(r.Body, r.Params[1:])}
	switch {
	case c.rule.Batch == rule.BatchPointers && isPointer:
		return batch
	case c.rule.Batch == rule.BatchPointers:
		return c.lowerBehindPointer(r)
	case isPointer:
		batch.Elem, batch.Body = pointer.Elem(), ir.AssumeNotNil(batch.Body, r.Params[:1])
	}
	if lock := ir.FindLock(batch.Elem); lock != nil {
		c.ownProblems = append(c.ownProblems,
			diag.Errorf(diag.Type, "batch copies rows, but %s must not be copied: it has a %s", c.typeName(batch.Elem), c.typeName(lock)).
				WithHint("use batch-pointers"))
		return nil
	}
	return batch
}

// lowerBehindPointer returns the batch of a rule that takes its row by value, when
// the slice holds pointers. Go code still gets the value, but a row may now be nil.
func (c *checker) lowerBehindPointer(r *ir.Rule) *ir.Batch {
	again := newChecker(c.file, c.rule, c.pkg)
	pointer := again.params[0]
	pointer.Type = types.NewPointer(pointer.Type)
	var s ir.Scope
	again.rowValue = ir.Deref(pointer.Ref())
	if r.Body.MayChange(r.Params[0]) { // the predicate changes only its own copy
		again.rowValue = s.Bind(ir.Copy(again.rowValue), pointer.Name)
	}
	body := ir.OnCopies(s.Wrap(c.lowerAgain(again)), again.params[1:])
	return &ir.Batch{Params: again.params, Elem: pointer.Type, Body: body}
}

// lowerAgain lowers the rule a second time, with a checker that reads the row through a pointer
// or from columns. Its errors are added to c; its warnings would repeat those that c has.
func (c *checker) lowerAgain(again *checker) *ir.Expr {
	body := again.lang.Predicate(c.rule.Expr)
	c.findings = append(c.findings, slices.DeleteFunc(again.findings, func(f diag.Finding) bool { return !f.IsError() })...)
	return body
}
