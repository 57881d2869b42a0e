package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// maxFunctionSize is the number of nodes past which a junction is spread over
// functions. Go's compiler takes more than linear time in the size of one.
const maxFunctionSize = 1000

// outline lowers a huge junction as calls of functions that each hold a part of
// it. It reports false if it has done nothing.
func (g *function) outline(e *ir.Expr) bool {
	if e.Size <= 2*maxFunctionSize || !g.canPassByValue(ir.FreeVars(e), e) {
		return false
	}
	var parts []expr
	for terms := e.Args; len(terms) > 0; {
		n, size := 1, terms[0].Size
		for n < len(terms) && size+terms[n].Size <= maxFunctionSize {
			size += terms[n].Size
			n++
		}
		parts = append(parts, g.part(ir.Join(e.Op, terms[:n]...)))
		terms = terms[n:]
	}
	g.check(join(logical[e.Op], parts...))
	return true
}

// canPassByValue reports whether e means the same in a function that gets copies of the variables.
func (g *function) canPassByValue(vars []*ir.Var, e *ir.Expr) bool {
	writes := e.Writes()
	return !slices.ContainsFunc(vars, func(v *ir.Var) bool {
		isElement := g.vars[v].value.pointer != nil // a loop points at it, and a call may change it there
		return ir.FindLock(v.Type) != nil || writes && (isElement || e.TakesAddressOf(v))
	})
}

// part returns a call of a new function that evaluates cond.
func (g *function) part(cond *ir.Expr) expr {
	params := ir.FreeVars(cond)
	h := g.newFunction(params)
	// The new function need not check again a pointer that its caller has checked.
	for _, param := range params {
		if ir.Pointee(param.Type) == nil {
			continue
		}
		pointee := ir.Deref(param.Ref())
		if _, checked := g.facts.lookup(pointee); checked {
			h.facts.learn(pointee, dereference(h.vars[param].value, param.Type))
		}
	}
	flags, present := g.passPresence(h, params)
	if cond.Calls {
		g.facts.era++
	}
	return call(g.helper("part", cond.ID(), func(name string) jen.Code {
		return jen.Func().Id(name).Params(append(h.params(params), flags...)...).Bool().Block(h.predicate(cond)...)
	}), append(g.arguments(params), present...)...)
}

// passPresence gives callee a further parameter for each variable that may be
// null, which says whether it is there. It returns them with g's arguments.
func (g *function) passPresence(callee *function, vars []*ir.Var) (params []jen.Code, args []expr) {
	for _, v := range vars {
		if !v.Nullable {
			continue
		}
		flag, present := callee.newVariable(rule.JoinNames("has", v.Name)), boolean(true)
		if known := g.vars[v].present; known != nil {
			present = *known
		}
		callee.vars[v] = binding{value: callee.vars[v].value, present: &flag}
		params = append(params, flag.code().Add(g.typ(ir.BoolType)))
		args = append(args, present)
	}
	return params, args
}
