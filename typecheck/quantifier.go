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

	key, elem operand // what the variables stand for; key only if there are two

	fields []ir.Operand // of the element, that the body reads; only for an explanation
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
		source = l.shareAsStored(&s, l.ownedFor(n.Body, source), n.Vars[len(n.Vars)-1].Name)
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
	if l.rule.Explain && (n.Op == syntax.Exists || n.Op == syntax.Forall) {
		l.bindings[n], l.searches[n] = s.Bindings, searchOf(n, passes)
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

// isCollection reports whether a loop can go over o.
func isCollection(o operand) bool {
	return lower.IsSequence(o) || o.Kind == lower.KindMap || o.Kind == lower.KindDynamic || isIterator(o)
}

func isIterator(o operand) bool { return o.Kind == lower.KindOpaque && ir.IsIterator(o.X.Type) }

// loopOverMembers returns a loop over x, the value of a collection, and the member of each pass:
// an element of a list, or a key of a map.
func (c *checker) loopOverMembers(collection operand, x *ir.Expr) (ir.Loop, operand) {
	loop := ir.NewLoop(x, ir.Unnamed, ir.Unnamed)
	member := loop.Key
	if !ir.HasKeys(x.Type) {
		member, loop.Key = loop.Elem, nil
	}
	o := c.read(collection.Node, member.Ref())
	o.IsElement = true
	return loop, o
}

// ownedFor returns o in a form that the calls in body may keep or change, if it has any.
func (c *checker) ownedFor(body syntax.Node, o operand) operand {
	hasCall := false
	syntax.Inspect(body, func(n syntax.Node) bool {
		if call, ok := n.(*syntax.Call); ok {
			_, isBuiltin := c.findBuiltin(call)
			hasCall = hasCall || !isBuiltin
		}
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
		result := o.With(x)
		if o.Choice != nil {
			choice := *o.Choice
			choice.First, choice.Second = owned(choice.First), owned(choice.Second)
			result.Choice = &choice
		}
		return result
	}
	return o
}

func (l standard) passes(n *syntax.Quantifier, source operand) []pass {
	if source.IsLiteral() {
		return l.unroll(n, source)
	}
	if !l.canLoopOver(n, source) {
		l.body(n, lower.Invalid(n), lower.Invalid(n)) // for the errors that are its own
		return []pass{{body: lower.Invalid(n)}}
	}
	first, last := n.Vars[0], n.Vars[len(n.Vars)-1]
	loop := ir.NewLoop(source.X, first.Name, last.Name)
	var key, elem operand
	switch {
	case len(n.Vars) == 2:
		key, elem = l.read(first, loop.Key.Ref()), l.read(last, loop.Elem.Ref())
	case ir.HasKeys(source.X.Type):
		elem, loop.Elem.Name = l.read(first, loop.Key.Ref()), ir.Unnamed
	default:
		elem, loop.Key = l.read(last, loop.Elem.Ref()), nil
	}
	body := l.body(n, key, elem)
	_, isBasic := loop.Elem.Type.(*types.Basic)
	if body.X.Writes() && (!isBasic || body.X.TakesAddressOf(loop.Elem)) {
		loop.Over = ir.Owned(loop.Over)
	}
	return []pass{{&loop, body, key, elem, l.fieldsRead(n)}}
}

// hasListToRound reports whether o is a conditional of lists with a constant, such as 0.1, that means another number beside a float32.
func hasListToRound(o operand) bool {
	if o.Choice == nil || o.Choice.Cond == nil || o.Type != nil {
		return false
	}
	return slices.ContainsFunc([]operand{o.Choice.First, o.Choice.Second}, func(side operand) bool {
		return hasListToRound(side) || slices.ContainsFunc(side.Elems, needsRounding)
	})
}

// canLoopOver reports whether source suits the quantifier n, and says why if not.
func (l standard) canLoopOver(n *syntax.Quantifier, source operand) bool {
	switch {
	case source.IsInvalid():
	case !isCollection(source):
		l.errorf(n.Source, diag.Type, "%s needs a list or a map, not %s", n.Op, l.describe(source))
	case hasListToRound(source):
		l.report(n.Source, diag.Errorf(diag.Type, "a loop over a chosen list cannot round its constants to suit a float32").
			WithHint("put the quantifier in each branch, as in c ? exists(x in [0.1]: x == y) : exists(x in [0.2]: x == y)"))
	case len(n.Vars) == 2 && isIterator(source) && !ir.HasKeys(source.X.Type):
		l.report(n.Vars[0], diag.Errorf(diag.Type, "%s gives one value at a time, with no index", l.describe(source)).WithHint("name one variable"))
	default:
		return true
	}
	return false
}

func (l standard) unroll(n *syntax.Quantifier, list operand) []pass {
	var passes []pass
	for i, elem := range list.Elems {
		if l.unrolled++; l.unrolled > maxUnrolled {
			return []pass{{body: l.errorf(n, diag.Limit, "quantifiers over list literals repeat their bodies more than %d times", maxUnrolled)}}
		}
		before := len(l.findings)
		index := lower.Computed(n.Vars[0], lower.KindInt, ir.Int(i))
		passes = append(passes, pass{body: l.body(n, index, elem), key: index, elem: elem, fields: l.fieldsRead(n)})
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
		l.locals = append(l.locals, local{name: n.Vars[0].Name, value: key})
		l.notes.value(n.Vars[0], key)
	}
	l.notes.value(n.Vars[len(n.Vars)-1], elem)
	l.locals = append(l.locals, local{name: n.Vars[len(n.Vars)-1].Name, value: elem})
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
