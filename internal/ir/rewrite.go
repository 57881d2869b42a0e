package ir

import (
	"cmp"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
)

// With returns e with other operands of the same types, folded anew.
func (e *Expr) With(args ...*Expr) *Expr {
	if slices.Equal(args, e.Args) {
		return e
	}
	return e.rebuild(args).At(e.Span)
}

func (e *Expr) rebuild(args []*Expr) *Expr {
	if e.Op.IsComparison() {
		return Compare(e.Op, args[0], args[1])
	}
	switch e.Op {
	case OpDeref:
		if e.Nullable {
			return Deref(args[0])
		}
	case OpIndex:
		return Index(args[0], args[1])
	case OpIf:
		return If(args[0], args[1], args[2])
	case OpCoalesce:
		return Coalesce(args[0], args[1])
	case OpLet:
		return Let(e.Var, args[0], args[1])
	case OpReduce:
		return reduce(e.Var, e.Key, args[0], args[1])
	case OpFirst:
		return First(args[0], e.Type)
	case OpIn:
		return In(args[0], e.Set)
	case OpLike:
		return Like(args[0], e.Value.(LikePattern))
	case OpMatch:
		return Match(args[0], e.Value.(string))
	case OpHolds:
		return Holds(args[0])
	case OpIsNull:
		return IsNull(args[0])
	case OpNot:
		return Not(args[0])
	case OpAnd, OpOr:
		return junction(e.Op, args)
	case OpExists:
		return Loop{args[0], e.Key, e.Var}.Exists(args[1])
	case OpEach:
		return Loop{args[0], e.Key, e.Var}.Each(args[1])
	case OpYield:
		return Yield(args[0])
	case OpWhere:
		return Where(args[0], args[1])
	case OpConcat:
		return Concat(args...)
	}
	return e.withOperands(args)
}

// withOperands rebuilds an operation that is null when an operand is.
func (e *Expr) withOperands(args []*Expr) *Expr {
	if !slices.ContainsFunc(args, func(arg *Expr) bool { return !arg.IsConst() }) {
		switch {
		case e.Op == OpNeg:
			return Convert(Neg(args[0]), e.Type)
		case e.Op.IsArithmetic():
			return Convert(Arith(e.Op, args[0], args[1]), e.Type)
		case e.Op == OpConvert && IsInteger(e.Type):
			return Narrow(args[0], e.Type)
		case e.Op == OpConvert:
			return Convert(args[0], e.Type)
		}
	}
	if (e.Op == OpDiv || e.Op == OpRem) && args[1].IsConst() && Compare(OpEq, args[1], Int(0)).Is(true) {
		return After(args, Null(e.Type))
	}
	next := *e
	next.Args = args
	next.Nullable = e.Nullable && !e.PassesNullOnly()
	return strict(next)
}

// MapArgs returns e with f applied to each of its operands.
func (e *Expr) MapArgs(f func(*Expr) *Expr) *Expr {
	args := make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = f(arg)
	}
	return e.With(args...)
}

// Rewrite applies f to every node of e, operands first.
func Rewrite(e *Expr, f func(*Expr) *Expr) *Expr {
	return f(e.MapArgs(func(arg *Expr) *Expr { return Rewrite(arg, f) }))
}

// Replace returns e with each outermost node for which f returns an expression replaced by it.
func Replace(e *Expr, f func(*Expr) *Expr) *Expr {
	if replacement := f(e); replacement != nil {
		return replacement
	}
	return e.MapArgs(func(arg *Expr) *Expr { return Replace(arg, f) })
}

// Substitute returns e with replacement wherever it computes old, which makes no calls.
func Substitute(e, old, replacement *Expr) *Expr {
	id := old.ID()
	return Replace(e, func(x *Expr) *Expr {
		if x.Op == old.Op && x.Var == old.Var && x.Size == old.Size && x.ID() == id {
			return replacement
		}
		return nil
	})
}

// AssumeNotNil returns e as it is when none of the parameters is a nil pointer.
func AssumeNotNil(e *Expr, params []*Var) *Expr {
	return Replace(e, func(x *Expr) *Expr {
		if x.Op != OpDeref || x.Args[0].Op != OpVar || !slices.Contains(params, x.Args[0].Var) {
			return nil
		}
		return node(Expr{Op: OpDeref, Type: x.Type, Args: x.Args})
	})
}

// Walk calls visit on e and, while it returns true, on the operands below.
func Walk(e *Expr, visit func(*Expr) bool) {
	if visit(e) {
		for _, arg := range e.Args {
			Walk(arg, visit)
		}
	}
}

// Contains reports whether match holds for some node of e.
func Contains(e *Expr, match func(*Expr) bool) bool {
	return match(e) || slices.ContainsFunc(e.Args, func(arg *Expr) bool { return Contains(arg, match) })
}

// Uses reports whether e reads v.
func (e *Expr) Uses(v *Var) bool {
	return Contains(e, func(x *Expr) bool { return x.Op == OpVar && x.Var == v })
}

// FreeVars returns the variables that e reads and does not bind, in order of first use.
func FreeVars(e *Expr) []*Var {
	var free []*Var
	seen := map[*Var]bool{}
	Walk(e, func(x *Expr) bool {
		if x.Op == OpVar && !seen[x.Var] {
			free = append(free, x.Var)
		}
		seen[x.Var], seen[x.Key] = true, true
		return true
	})
	return free
}

// Instance returns a copy of e that can stand inside another rule, or inside itself. The variables
// that it binds are new, and all of it has the given span.
func Instance(e *Expr, span diag.Span) *Expr {
	renamed := map[*Var]*Var{}
	rename := func(v *Var, isBinding bool) *Var {
		if v != nil && isBinding && renamed[v] == nil {
			renamed[v] = new(*v)
		}
		return cmp.Or(renamed[v], v)
	}
	var duplicate func(e *Expr) *Expr
	duplicate = func(e *Expr) *Expr {
		copied := *e
		copied.Span, copied.id = span, nil
		copied.Var, copied.Key = rename(e.Var, e.Op != OpVar), rename(e.Key, true)
		copied.Args = slices.Clone(e.Args)
		for i, arg := range e.Args {
			copied.Args[i] = duplicate(arg)
		}
		return &copied
	}
	return duplicate(e)
}
