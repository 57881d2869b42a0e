package rel

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// maxNesting stops at a collection type that contains itself.
const maxNesting = 16

// data returns the relation that a Go value is. x is nil after an error.
func (l *lowerer) data(at syntax.Node, x *ir.Expr, nesting int) relation {
	if x == nil {
		return relation{}
	}
	if k := kindOf(x.Type); k == kindBool {
		return l.formulaOf(ir.Holds(x))
	} else if k != kindOther {
		return l.singleton(at, x)
	}
	if nesting > maxNesting {
		return l.errorf(at, diag.Type, "%s nests collections without end", l.Text(at))
	}
	switch x.Type.Underlying().(type) {
	case *types.Slice, *types.Array:
		return l.list(at, x, nesting)
	case *types.Map:
		return l.mapping(at, x, nesting)
	}
	return l.fail(at, diag.Errorf(diag.Type, "%s is not a relation: the types of its columns must be known", l.Text(at)).
		WithHint("Rel reads scalars, structs, pointers, slices and maps, but not interfaces or functions"))
}

func (l *lowerer) element(at syntax.Node, stored *ir.Expr, nesting int) relation {
	return l.data(at, l.goValue(at, stored), nesting+1)
}

// list returns the relation of a slice or an array: the union of its elements.
func (l *lowerer) list(at syntax.Node, x *ir.Expr, nesting int) relation {
	shape := l.element(at, ir.NewLoop(x, "", "").Elem.Ref(), nesting)
	if shape.isEmpty() {
		return shape
	}
	return relation{arity: shape.arity, visit: func(p pattern, visit visitor) *ir.Expr {
		loop := ir.NewLoop(x, "i", ir.Unnamed)
		return loop.Each(l.match(l.element(at, loop.Elem.Ref(), nesting), p, withOrigin([]*ir.Expr{loop.Key.Ref()}, visit)))
	}}
}

// mapping returns the relation of a map: each key, followed by each tuple of its value.
func (l *lowerer) mapping(at syntax.Node, m *ir.Expr, nesting int) relation {
	probe := ir.NewLoop(m, "", "")
	shape, key := l.element(at, probe.Elem.Ref(), nesting), kindOf(probe.Key.Type)
	switch {
	case shape.isEmpty():
		return shape
	case key == kindOther:
		return l.errorf(at, diag.Type, "the keys of %s are neither scalars nor structs", l.Text(at))
	}
	entry := func(key, value *ir.Expr, p pattern, visit visitor) *ir.Expr {
		front := []*ir.Expr{key}
		return l.match(l.element(at, value, nesting), p[1:], func(t tuple) *ir.Expr { return visit(tuple{front, front}.followedBy(t)) })
	}
	// Keys that Go tells apart are equal for us if they are times or structs.
	hashable := key != kindTime && key != kindRecord
	return relation{arity: 1 + shape.arity, distinct: hashable && shape.distinct, keyed: hashable && shape.single, visit: func(p pattern, visit visitor) *ir.Expr {
		if p[0] == nil || !hashable {
			loop := ir.NewLoop(m, "key", ir.Unnamed)
			return loop.Each(where(l.fits(at, []*ir.Expr{loop.Key.Ref()}, p[:1]), func() *ir.Expr {
				return entry(loop.Key.Ref(), loop.Elem.Ref(), p, visit)
			}))
		}
		wanted := numberBeside(probe.Key.Type, l.unwrapped(at, p[0]))
		if kindOf(wanted.Type) != key {
			return ir.Concat()
		}
		var s ir.Scope
		k := s.Share(asKey(wanted, probe.Key.Type), "key")
		return s.Wrap(entry(k, ir.Lookup(m, k), p, visit))
	}}
}

func asKey(x *ir.Expr, t types.Type) *ir.Expr {
	if ir.IsNumber(t) {
		return ir.Narrow(ir.RoundedFor(t, x), t)
	}
	return ir.Convert(x, t)
}

// isField reports whether r.name reads a field of the structs in r's last column.
// A name that means nothing else counts as a field, so that the error says so.
func (l *lowerer) isField(r relation, name string, env *scope) bool {
	if r.arity == 0 || kindOf(r.prototype[r.arity-1].Type) != kindRecord {
		return false
	}
	return l.hasGoField(r.prototype[r.arity-1].Type, name) || !l.isKnown(name, env)
}

func (l *lowerer) isKnown(name string, env *scope) bool {
	_, isVariable := env.lookup(name)
	return isVariable || l.defs[name] != nil || l.hasGoName(name)
}

// field replaces the struct at the end of each tuple by the tuples of one of its fields.
func (l *lowerer) field(r relation, name *syntax.Name) relation {
	of := func(record *ir.Expr) relation { return l.data(name, l.goField(record, name), 0) }
	kept := r.arity - 1
	shape := of(r.prototype[kept])
	if shape.isEmpty() {
		return shape
	}
	return relation{
		arity: kept + shape.arity, single: r.single && shape.single, distinct: r.single && shape.distinct,
		visit: func(p pattern, visit visitor) *ir.Expr {
			return l.match(r, p[:kept], func(t tuple) *ir.Expr {
				inner := of(t.values[kept])
				if !inner.isEmpty() && inner.arity != shape.arity {
					inner = l.errorf(name, diag.Type, "the fields named %s have different arities", name.Name)
				}
				return l.match(inner, p[kept:], func(u tuple) *ir.Expr { return visit(tuple{t.values[:kept], t.origin}.followedBy(u)) })
			})
		},
	}
}
