package ir

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/runtime"
)

// Loop is a pass over a collection: a slice, an array, a map, a dynamic value, an
// iterator, or the integers below a count. A null collection is empty.
//
// An iterator is Go code, so a loop over one counts as a call and is never folded away.
type Loop struct {
	Over      *Expr
	Key, Elem *Var // a dynamic value without a Key gives its elements if a list, and its keys if a map
}

// NewLoop returns a loop over a collection, with new variables of the given names.
func NewLoop(over *Expr, key, elem string) Loop {
	keyType, elemType := Members(over.Type)
	loop := Loop{Over: over, Key: &Var{Name: key, Type: keyType}, Elem: &Var{Name: elem, Type: elemType}}
	switch {
	case HasKeys(over.Type) || over.Type == ValueType:
	case IsIterator(over.Type):
		loop.Key = nil
	case IsInteger(over.Type):
		loop.Key, loop.Elem.bounds = nil, new(over.Bounds().Union(Between(0, 0)))
	default:
		loop.Key.bounds = new(Len(over).Bounds().Union(Between(0, 0)))
	}
	return loop
}

// Exists returns the condition that cond holds in some pass of the loop.
func (l Loop) Exists(cond *Expr) *Expr {
	switch {
	case l.Over.Op == OpNull:
		return False
	case IsIterator(l.Over.Type):
	case cond.Is(false):
		return After([]*Expr{l.Over}, False)
	case cond.Is(true) && l.Over.Type != ValueType && !IsInteger(l.Over.Type):
		return Compare(OpGt, Len(l.Over), Int(0))
	}
	return node(Expr{Op: OpExists, Type: BoolType, Key: l.Key, Var: l.Elem, Args: []*Expr{l.Over, cond}})
}

// Forall returns the condition that cond holds in every pass of the loop.
func (l Loop) Forall(cond *Expr) *Expr { return Not(l.Exists(Not(cond))) }

// Each returns the values of stream in every pass of the loop.
func (l Loop) Each(stream *Expr) *Expr {
	if l.Over.Op == OpNull || stream.IsEmpty() && !IsIterator(l.Over.Type) {
		return After([]*Expr{l.Over}, Concat())
	}
	return node(Expr{Op: OpEach, Key: l.Key, Var: l.Elem, Args: []*Expr{l.Over, stream}})
}

// iterates reports whether e is a loop over an iterator.
func (e *Expr) iterates() bool {
	return (e.Op == OpExists || e.Op == OpEach) && IsIterator(e.Args[0].Type)
}

// Loop returns the loop of an OpExists or OpEach.
func (e *Expr) Loop() Loop { return Loop{Over: e.Args[0], Key: e.Key, Elem: e.Var} }

// Yield returns the stream of x alone, which is empty if x is null.
func Yield(x *Expr) *Expr {
	if x.Op == OpNull {
		return Concat()
	}
	return node(Expr{Op: OpYield, Args: []*Expr{x}})
}

// Where returns stream if cond holds, and the empty stream otherwise.
func Where(cond, stream *Expr) *Expr {
	switch {
	case cond.Is(true):
		return stream
	case cond.Is(false) || stream.IsEmpty():
		return After([]*Expr{cond}, Concat())
	case stream.Op == OpWhere:
		return Where(And(cond, stream.Args[0]), stream.Body())
	}
	return node(Expr{Op: OpWhere, Args: []*Expr{cond, stream}})
}

// Concat returns the values of each stream in turn.
func Concat(streams ...*Expr) *Expr {
	streams = slices.DeleteFunc(slices.Clone(streams), (*Expr).IsEmpty)
	if len(streams) == 1 {
		return streams[0]
	}
	return node(Expr{Op: OpConcat, Args: streams})
}

// IsEmpty reports whether e is the stream of no values.
func (e *Expr) IsEmpty() bool { return e.Op == OpConcat && len(e.Args) == 0 }

// Any returns the condition that a stream has a value.
func Any(stream *Expr) *Expr {
	switch stream.Op {
	case OpYield:
		return NotNull(stream.Args[0])
	case OpWhere:
		return And(stream.Args[0], Any(stream.Body()))
	case OpLet:
		return Let(stream.Var, stream.Args[0], Any(stream.Body()))
	case OpEach:
		return stream.Loop().Exists(Any(stream.Body()))
	}
	terms := make([]*Expr, len(stream.Args))
	for i, part := range stream.Args {
		terms[i] = Any(part)
	}
	return Or(terms...)
}

// First returns the first value of a stream of values of type t, or null.
func First(stream *Expr, t types.Type) *Expr {
	switch {
	case stream.IsEmpty():
		return Null(t)
	case stream.Op == OpYield:
		return stream.Args[0]
	case stream.Op == OpLet:
		return Let(stream.Var, stream.Args[0], First(stream.Body(), t))
	case stream.Op == OpWhere && stream.Body().Op == OpYield && !stream.Calls && stream.Args[0].ID() == NotNull(stream.Body().Args[0]).ID():
		return stream.Body().Args[0] // "x if x is not null" is just x
	case stream.Op == OpWhere:
		return When(stream.Args[0], First(stream.Body(), t))
	}
	return node(Expr{Op: OpFirst, Type: t, Nullable: true, Args: []*Expr{stream}})
}

// Reduce returns the last value of acc, which starts as start and takes each value of the stream.
func Reduce(acc *Var, start, stream *Expr) *Expr { return reduce(acc, nil, start, stream) }

func reduce(acc, seen *Var, start, stream *Expr) *Expr {
	switch {
	case stream.IsEmpty() && seen != nil:
		return Null(acc.Type)
	case stream.IsEmpty():
		return start
	}
	return node(Expr{Op: OpReduce, Type: acc.Type, Var: acc, Key: seen, Nullable: seen != nil, bounds: acc.bounds, Args: []*Expr{start, stream}})
}

// MapYields returns stream with each yielded value replaced by a stream of its own.
func MapYields(stream *Expr, replace func(x *Expr) *Expr) *Expr {
	if stream.Op == OpYield {
		return replace(stream.Args[0])
	}
	args := slices.Clone(stream.Args)
	for i, arg := range args {
		if arg.Type == nil { // only a stream has no type
			args[i] = MapYields(arg, replace)
		}
	}
	return stream.With(args...)
}

// Count returns the number of values in a stream.
func Count(stream *Expr) *Expr {
	count := &Var{Name: "count", Type: Int64Type, bounds: new(Between(0, MaxLen))}
	next := Yield(Arith(OpAdd, count.Ref(), Int(1)))
	stream = MapYields(stream, func(x *Expr) *Expr { return Where(NotNull(x), next) })
	return reduce(count, nil, Number(runtime.Int(0)), stream)
}

// Sum returns the sum of a stream of numbers that are all within the type and bounds of term.
func Sum(stream, term *Expr) *Expr {
	sum := &Var{Name: "sum"}
	sum.Type, sum.bounds = sumType(term)
	stream = MapYields(stream, func(x *Expr) *Expr {
		return Yield(strict(Expr{Op: OpAdd, Type: sum.Type, Args: []*Expr{sum.Ref(), Convert(x, sum.Type)}}))
	})
	return reduce(sum, nil, Convert(Int(0), sum.Type), stream)
}

// Extreme returns the least value of a stream of type t if op is OpLt, and the
// greatest if it is OpGt. It is NaN if any value is, and null if there is none.
func Extreme(op Op, stream *Expr, t types.Type) *Expr {
	return ExtremeBy(op, stream, t, func(x, best *Expr) *Expr { return Or(Compare(op, x, best), isNaN(x)) })
}

// ExtremeBy is Extreme for values with an order of their own. beats returns the
// condition that x is to replace the best value so far.
func ExtremeBy(op Op, stream *Expr, t types.Type, beats func(x, best *Expr) *Expr) *Expr {
	best, seen := &Var{Name: "min", Type: t}, &Var{Name: "seen", Type: BoolType}
	if op == OpGt {
		best.Name = "max"
	}
	stream = MapYields(stream, func(x *Expr) *Expr {
		var s Scope
		x = s.Share(Convert(x, t), Unnamed)
		better := Or(Not(seen.Ref()), beats(x, best.Ref()))
		return s.Wrap(Where(And(NotNull(x), better), Yield(x)))
	})
	return reduce(best, seen, Zero(t), stream)
}

func isNaN(x *Expr) *Expr {
	switch {
	case x.IsConst():
		return Bool(IsNaN(x.Value))
	case x.Type == NumType:
		return Holds(NumIsNaN.Of(x))
	case IsFloat(x.Type):
		return Holds(FloatIsNaN.Of(Convert(x, Float64Type)))
	}
	return False
}
