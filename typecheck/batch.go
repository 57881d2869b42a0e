package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/rule"
)

// lowerBatch returns the rule as it applies to one row of a slice, or nil after an error.
func (c *checker) lowerBatch(r *ir.Rule) *ir.Batch {
	if len(c.params) == 0 {
		c.ownProblems = append(c.ownProblems, diag.Errorf(diag.Directive, "a batch needs a first parameter, which stands for one row"))
		return nil
	}
	row := c.params[0].Type
	pointer, isPointer := types.Unalias(row).(*types.Pointer)
	batch := &ir.Batch{Params: r.Params, Elem: row, Body: r.Body}
	switch {
	case c.rule.Batch == rule.BatchPointers && isPointer:
		return batch
	case c.rule.Batch == rule.BatchPointers: // a row may now be nil
		again := newChecker(c.file, c.rule, c.cache)
		again.params[0].Type = types.NewPointer(row)
		return &ir.Batch{Params: again.params, Elem: again.params[0].Type, Body: c.lowerAgain(again)}
	case isPointer:
		batch.Elem, batch.Body = pointer.Elem(), ir.AssumeNotNil(r.Body, r.Params[:1])
	}
	if lock := findLock(batch.Elem); lock != nil {
		c.ownProblems = append(c.ownProblems,
			diag.Errorf(diag.Type, "batch copies rows, but %s must not be copied: it has a %s", c.typeName(batch.Elem), c.typeName(lock)).
				WithHint("use batch-pointers"))
		return nil
	}
	return batch
}

// lowerAgain lowers the rule with a checker that sees its row differently, and takes over the errors.
func (c *checker) lowerAgain(again *checker) *ir.Expr {
	body := again.lang.predicate(c.rule.Expr)
	c.findings = append(c.findings, slices.DeleteFunc(again.findings, func(f diag.Finding) bool { return !f.IsError() })...)
	return body
}

// findLock returns the part of t that go vet forbids to copy, or nil.
func findLock(t types.Type) types.Type {
	has := func(t types.Type, name string) bool { return types.NewMethodSet(t).Lookup(nil, name) != nil }
	switch u := t.Underlying().(type) {
	case *types.Array:
		return findLock(u.Elem())
	case *types.Struct:
		if pointer := types.NewPointer(t); has(pointer, "Lock") && has(pointer, "Unlock") && !has(t, "Lock") || ir.IsNamed(t, "sync", "noCopy") {
			return t
		}
		for f := range u.Fields() {
			if findLock(f.Type()) != nil {
				return f.Type()
			}
		}
	}
	return nil
}
