package codegen

import (
	"github.com/exprgen/exprgen/internal/ir"
)

// facts remembers which values the steps so far have shown not to be null, and the Go
// expression for each, so that no pointer is checked and no key looked up twice.
type facts struct {
	known map[ir.ID]fact
	added []ir.ID // the keys of known, oldest first
	era   int     // counts the calls that may have changed memory; a fact of an earlier era is void
}

type fact struct {
	value         expr
	era           int
	survivesCalls bool // no call can change it
}

func (f *facts) lookup(e *ir.Expr) (expr, bool) {
	if e.Calls || len(f.known) == 0 {
		return expr{}, false
	}
	known, ok := f.known[e.ID()]
	return known.value, ok && (known.survivesCalls || known.era == f.era)
}

// learn records that e is not null and is spelled value. It returns value.
func (f *facts) learn(e *ir.Expr, value expr) expr {
	if f.known == nil {
		f.known = map[ir.ID]fact{}
	}
	if !e.Calls {
		survivesCalls := e.Op == ir.OpVar || e.Op == ir.OpDeref && e.Args[0].Op == ir.OpVar
		f.known[e.ID()] = fact{value, f.era, survivesCalls}
		f.added = append(f.added, e.ID())
	}
	return value
}

func (f *facts) mark() int { return len(f.added) }

// restore forgets what has been learnt since the mark.
func (f *facts) restore(mark int) {
	for _, id := range f.added[mark:] {
		delete(f.known, id)
	}
	f.added = f.added[:mark]
}
