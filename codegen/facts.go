package codegen

import (
	"github.com/exprgen/exprgen/internal/ir"
)

// facts remembers which values the steps so far have shown not to be null, and
// where they are, so that no pointer is checked and no key looked up twice.
type facts struct {
	known map[ir.ID]fact
	added []ir.ID
	era   int // counts the calls that may have changed memory
}

type fact struct {
	value   expr
	era     int
	lasting bool // no call can change it
}

func (f *facts) lookup(e *ir.Expr) (expr, bool) {
	if e.Calls || len(f.known) == 0 {
		return expr{}, false
	}
	known, ok := f.known[e.ID()]
	return known.value, ok && (known.lasting || known.era == f.era)
}

func (f *facts) learn(e *ir.Expr, value expr) expr {
	if f.known == nil {
		f.known = map[ir.ID]fact{}
	}
	if !e.Calls {
		lasting := e.Op == ir.OpVar || e.Op == ir.OpDeref && e.Args[0].Op == ir.OpVar
		f.known[e.ID()], f.added = fact{value, f.era, lasting}, append(f.added, e.ID())
	}
	return value
}

func (f *facts) mark() int { return len(f.added) }

func (f *facts) restore(mark int) {
	for _, id := range f.added[mark:] {
		delete(f.known, id)
	}
	f.added = f.added[:mark]
}
