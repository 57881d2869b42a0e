package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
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
	if source.isLiteral() {
		source = l.shareAsStored(&s, ownedFor(n.Body, source), n.Vars[len(n.Vars)-1].Name)
	}
	passes := l.passes(n, source)
	terms := make([]*ir.Expr, len(passes))
	for i, p := range passes {
		switch {
		case p.body.isInvalid():
			return invalid(n)
		case n.Op == syntax.Exists:
			terms[i] = p.exists(p.body.x)
		case n.Op == syntax.Forall:
			terms[i] = p.exists(ir.Not(p.body.x))
		case n.Op == syntax.Count:
			terms[i] = p.each(ir.Where(p.body.x, ir.Yield(ir.True)))
		}
	}
	switch n.Op {
	case syntax.Exists:
		return condition(n, s.Wrap(ir.Or(terms...)))
	case syntax.Forall:
		return condition(n, s.Wrap(ir.Not(ir.Or(terms...))))
	case syntax.Count:
		return computed(n, kindInt, s.Wrap(ir.Count(ir.Concat(terms...))))
	}
	result := l.aggregate(n, passes)
	return result.with(s.Wrap(result.x))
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
	if o.isLiteral() {
		o.elems = slices.Clone(o.elems)
		for i, elem := range o.elems {
			o.elems[i] = owned(elem)
		}
	} else if x := ir.Owned(o.x); x != o.x && o.stored == nil {
		return o.with(x)
	}
	return o
}

func (l standard) passes(n *syntax.Quantifier, source operand) []pass {
	if source.isLiteral() {
		return l.unroll(n, source)
	}
	if !isSequence(source) && source.kind != kindMap && source.kind != kindDynamic {
		if !source.isInvalid() {
			l.errorf(n.Source, diag.Type, "%s needs a list or a map, not %s", n.Op, l.describe(source))
		}
		l.body(n, invalid(n), invalid(n)) // for the errors that are its own
		return []pass{{body: invalid(n)}}
	}
	first, last := n.Vars[0], n.Vars[len(n.Vars)-1]
	loop := ir.NewLoop(source.x, first.Name, last.Name)
	key := l.read(first, loop.Key.Ref())
	var elem operand
	switch {
	case len(n.Vars) == 1 && source.kind == kindMap:
		elem, loop.Elem.Name = key, ir.Unnamed
	case len(n.Vars) == 1:
		loop.Key = nil
		fallthrough
	default:
		elem = l.read(last, loop.Elem.Ref())
	}
	body := l.body(n, key, elem)
	_, isBasic := loop.Elem.Type.(*types.Basic)
	if body.x.Writes() && (!isBasic || body.x.TakesAddressOf(loop.Elem)) {
		loop.Over = ir.Owned(loop.Over)
	}
	return []pass{{&loop, body}}
}

func (l standard) unroll(n *syntax.Quantifier, list operand) []pass {
	var passes []pass
	for i, elem := range list.elems {
		if l.unrolled++; l.unrolled > maxUnrolled {
			return []pass{{body: l.errorf(n, diag.Limit, "quantifiers over list literals repeat their bodies more than %d times", maxUnrolled)}}
		}
		before := len(l.findings)
		passes = append(passes, pass{body: l.body(n, computed(n.Vars[0], kindInt, ir.Int(i)), elem)})
		if l.failedSince(before) {
			return []pass{{body: invalid(n)}}
		}
	}
	if sawInvalid := l.sawInvalid; len(passes) == 0 {
		l.body(n, invalid(n), invalid(n)) // for its errors; that its variables have no value is none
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
		return condition(n.Body, l.cond(n.Body))
	}
	body := l.value(n.Body)
	if n.Op != syntax.Sum && l.isOrdered(body) {
		return body
	}
	if body = expecting(kindNumber, body); !body.isInvalid() && !body.kind.isNumeric() {
		return l.errorf(n.Body, diag.Type, "%s needs numbers, not %s", n.Op, l.describe(body))
	}
	return body
}

// isOrdered reports whether min and max take o, although it is no number.
func (l standard) isOrdered(o operand) bool {
	return o.kind == kindTime || o.kind == kindText && !ir.IsBytes(o.x.Type) || l.comparesByMethod(o.named(), ir.OpLt)
}

// aggregate lowers sum, min and max.
func (l standard) aggregate(n *syntax.Quantifier, passes []pass) operand {
	result := computed(n, kindInt, ir.Int(0))
	streams, hasLock := make([]*ir.Expr, len(passes)), false
	for i, p := range passes {
		switch {
		case i == 0:
			result.kind, result.typ, result.x = p.body.kind, p.body.named(), p.body.x
		case result.kind.isNumeric() && p.body.kind.isNumeric():
			if result.kind != p.body.kind {
				result.kind = kindNumber
			}
			result.x = ir.AnyOf(ir.Unify(result.x, p.body.x))
		case result.kind != p.body.kind, !isScalar(result) && !types.Identical(result.x.Type, p.body.x.Type):
			return l.mismatch(n, "aggregate", passes[0].body, p.body)
		}
		if result.typ == nil && l.comparesByMethod(p.body.named(), ir.OpLt) {
			result.typ = p.body.named()
		}
		if hasLock = ir.FindLock(p.body.x.Type) != nil; hasLock {
			streams[i] = p.each(ir.Yield(ir.Addr(p.body.x))) // the best so far must not be a copy
		} else {
			streams[i] = p.each(ir.Yield(p.body.x))
		}
	}
	stream := ir.Concat(streams...)
	op := ir.OpLt
	if n.Op == syntax.Max {
		op = ir.OpGt
	}
	switch {
	case n.Op == syntax.Sum:
		return result.with(ir.Sum(stream, result.x))
	case l.comparesByMethod(result.named(), op):
		beats := func(x, best *ir.Expr) *ir.Expr { return l.compareByMethod(n, op, result.with(x), result.with(best)) }
		if !hasLock {
			return result.with(ir.ExtremeBy(op, stream, result.x.Type, beats))
		}
		beatsTarget := func(x, best *ir.Expr) *ir.Expr { return beats(ir.Target(x), ir.Target(best)) }
		return result.with(ir.Target(ir.ExtremeBy(op, stream, types.NewPointer(result.x.Type), beatsTarget)))
	}
	return result.with(ir.Extreme(op, stream, result.x.Type))
}
