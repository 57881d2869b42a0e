package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// maxUnrolled bounds the copies of a body that quantifiers over list literals make.
const maxUnrolled = 100_000

// pass is the body of a quantifier, lowered for one element of a literal or for every pass of a loop.
type pass struct {
	loop *ir.Loop
	body operand
}

func (p pass) exists(cond *ir.Expr) *ir.Expr {
	if p.loop == nil {
		return cond
	}
	return p.loop.Exists(cond)
}

func (p pass) each(stream *ir.Expr) *ir.Expr {
	if p.loop == nil {
		return stream
	}
	return p.loop.Each(stream)
}

// quantifier lowers exists, forall, count, sum, min and max.
func (l standard) quantifier(n *syntax.Quantifier) operand {
	var s ir.Scope
	source := l.value(n.Source)
	if source.IsLiteral() {
		source = l.shareAsStored(&s, ownedFor(n.Body, source), n.Vars[len(n.Vars)-1].Name)
	}
	passes := l.passes(n, source)
	terms := make([]*ir.Expr, len(passes))
	for i, p := range passes {
		switch {
		case p.body.IsInvalid():
			return lower.Invalid(n)
		case n.Op == syntax.Exists:
			terms[i] = p.exists(p.body.X)
		case n.Op == syntax.Forall:
			terms[i] = p.exists(ir.Not(p.body.X))
		case n.Op == syntax.Count:
			terms[i] = p.each(ir.Where(p.body.X, ir.Yield(ir.True)))
		}
	}
	switch n.Op {
	case syntax.Exists:
		return lower.Condition(n, s.Wrap(ir.Or(terms...)))
	case syntax.Forall:
		return lower.Condition(n, s.Wrap(ir.Not(ir.Or(terms...))))
	case syntax.Count:
		return lower.Computed(n, lower.KindInt, s.Wrap(ir.Count(ir.Concat(terms...))))
	}
	result := l.aggregate(n, passes)
	return result.With(s.Wrap(result.X))
}

// ownedFor returns o in a form that the calls in body may keep or change, if it has any.
func ownedFor(body syntax.Node, o operand) operand {
	hasCall := false
	syntax.Inspect(body, func(n syntax.Node) bool {
		_, isCall := n.(*syntax.Call)
		hasCall = hasCall || isCall
		return !hasCall
	})
	if !hasCall {
		return o
	}
	return owned(o)
}

func owned(o operand) operand {
	if o.IsLiteral() {
		o.Elems = slices.Clone(o.Elems)
		for i, elem := range o.Elems {
			o.Elems[i] = owned(elem)
		}
	} else if x := ir.Owned(o.X); x != o.X && o.Stored == nil {
		return o.With(x)
	}
	return o
}

func (l standard) passes(n *syntax.Quantifier, source operand) []pass {
	if source.IsLiteral() {
		return l.unroll(n, source)
	}
	if !lower.IsSequence(source) && source.Kind != lower.KindMap && source.Kind != lower.KindDynamic {
		if !source.IsInvalid() {
			l.errorf(n.Source, diag.Type, "%s needs a list or a map, not %s", n.Op, l.describe(source))
		}
		l.body(n, lower.Invalid(n), lower.Invalid(n)) // for the errors that are its own
		return []pass{{body: lower.Invalid(n)}}
	}
	first, last := n.Vars[0], n.Vars[len(n.Vars)-1]
	loop := ir.NewLoop(source.X, first.Name, last.Name)
	key := l.read(first, loop.Key.Ref())
	var elem operand
	switch {
	case len(n.Vars) == 1 && source.Kind == lower.KindMap:
		elem, loop.Elem.Name = key, ir.Unnamed
	case len(n.Vars) == 1:
		loop.Key = nil
		fallthrough
	default:
		elem = l.read(last, loop.Elem.Ref())
	}
	body := l.body(n, key, elem)
	_, isBasic := loop.Elem.Type.(*types.Basic)
	if body.X.Writes() && (!isBasic || body.X.TakesAddressOf(loop.Elem)) {
		loop.Over = ir.Owned(loop.Over)
	}
	return []pass{{&loop, body}}
}

func (l standard) unroll(n *syntax.Quantifier, list operand) []pass {
	var passes []pass
	for i, elem := range list.Elems {
		if l.unrolled++; l.unrolled > maxUnrolled {
			return []pass{{body: l.errorf(n, diag.Limit, "quantifiers over list literals repeat their bodies more than %d times", maxUnrolled)}}
		}
		before := len(l.findings)
		passes = append(passes, pass{body: l.body(n, lower.Computed(n.Vars[0], lower.KindInt, ir.Int(i)), elem)})
		if l.failedSince(before) {
			return []pass{{body: lower.Invalid(n)}}
		}
	}
	if sawInvalid := l.sawInvalid; len(passes) == 0 {
		l.body(n, lower.Invalid(n), lower.Invalid(n)) // for its errors; that its variables have no value is none
		l.sawInvalid = sawInvalid
	}
	return passes
}

// body lowers a quantifier's body, whose last variable is elem, and whose first is key if it has two.
func (l standard) body(n *syntax.Quantifier, key, elem operand) operand {
	outer := l.locals
	defer func() { l.locals = outer }()
	if len(n.Vars) == 2 {
		if n.Vars[0].Name == n.Vars[1].Name && n.Vars[0].Name != "_" {
			return l.errorf(n.Vars[1], diag.Ambiguous, "both variables are named %s", n.Vars[1].Name)
		}
		l.locals = append(l.locals, local{n.Vars[0].Name, key})
	}
	l.locals = append(l.locals, local{n.Vars[len(n.Vars)-1].Name, elem})
	if n.Op == syntax.Exists || n.Op == syntax.Forall || n.Op == syntax.Count {
		return lower.Condition(n.Body, l.cond(n.Body))
	}
	body := l.value(n.Body)
	if n.Op != syntax.Sum && l.isOrdered(body) {
		return body
	}
	if body = lower.Expecting(lower.KindNumber, body); !body.IsInvalid() && !body.Kind.IsNumeric() {
		return l.errorf(n.Body, diag.Type, "%s needs numbers, not %s", n.Op, l.describe(body))
	}
	return body
}

// isOrdered reports whether min and max take o, although it is no number.
func (l standard) isOrdered(o operand) bool {
	return o.Kind == lower.KindTime || o.Kind == lower.KindText && !ir.IsBytes(o.X.Type) || l.comparesByMethod(o.Named(), ir.OpLt)
}

// aggregate lowers sum, min and max.
func (l standard) aggregate(n *syntax.Quantifier, passes []pass) operand {
	result := lower.Computed(n, lower.KindInt, ir.Int(0))
	streams, hasLock := make([]*ir.Expr, len(passes)), false
	for i, p := range passes {
		switch {
		case i == 0:
			result.Kind, result.Type, result.X = p.body.Kind, p.body.Named(), p.body.X
		case result.Kind.IsNumeric() && p.body.Kind.IsNumeric():
			if result.Kind != p.body.Kind {
				result.Kind = lower.KindNumber
			}
			result.X = ir.AnyOf(ir.Unify(result.X, p.body.X))
		case result.Kind != p.body.Kind, !lower.IsScalar(result) && !types.Identical(result.X.Type, p.body.X.Type):
			return l.mismatch(n, "aggregate", passes[0].body, p.body)
		}
		if result.Type == nil && l.comparesByMethod(p.body.Named(), ir.OpLt) {
			result.Type = p.body.Named()
		}
		if hasLock = ir.FindLock(p.body.X.Type) != nil; hasLock {
			streams[i] = p.each(ir.Yield(ir.Addr(p.body.X))) // the best so far must not be a copy
		} else {
			streams[i] = p.each(ir.Yield(p.body.X))
		}
	}
	stream := ir.Concat(streams...)
	op := ir.OpLt
	if n.Op == syntax.Max {
		op = ir.OpGt
	}
	switch {
	case n.Op == syntax.Sum:
		return result.With(ir.Sum(stream, result.X))
	case l.comparesByMethod(result.Named(), op):
		beats := func(x, best *ir.Expr) *ir.Expr { return l.compareByMethod(n, op, result.With(x), result.With(best)) }
		if !hasLock {
			return result.With(ir.ExtremeBy(op, stream, result.X.Type, beats))
		}
		beatsTarget := func(x, best *ir.Expr) *ir.Expr { return beats(ir.Target(x), ir.Target(best)) }
		return result.With(ir.Target(ir.ExtremeBy(op, stream, types.NewPointer(result.X.Type), beatsTarget)))
	}
	return result.With(ir.Extreme(op, stream, result.X.Type))
}
