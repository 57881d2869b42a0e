package codegen

import (
	"go/types"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// function is a Go function in the making.
type function struct {
	*file

	steps []step // of the branch being lowered
	namer        // holds vars, the Go form of each ir.Var
	facts facts

	suggested map[*ir.Expr]string // the names that the rule gives to values

	inScope, everUsed map[string]bool   // local names: those in scope now, and all so far
	lastSuffix        map[string]int    // the last number put after each name
	ifs               map[jen.Code]bool // the if statements written so far, which can follow an else
	ok                string            // the name of every second result that is tested at once
}

// binding is where an ir.Var is in Go.
type binding struct {
	value   expr
	present *expr // false if the variable is null; nil if it cannot be
}

func (f *file) newFunction(params []*ir.Var) *function {
	g := &function{
		file:       f,
		namer:      namer{map[*ir.Var]binding{}},
		suggested:  map[*ir.Expr]string{},
		inScope:    map[string]bool{},
		everUsed:   map[string]bool{},
		lastSuffix: map[string]int{},
		ifs:        map[jen.Code]bool{},
	}
	for _, name := range []string{"true", "false", "nil"} {
		f.predeclared(name) // reports an error if the package redeclares it
	}
	for _, param := range params {
		name := param.Name
		if g.hides(name) || g.inScope[name] {
			name = g.fresh(name+"Param", name)
		}
		g.claim(name)
		g.vars[param] = binding{value: variable(name)}
	}
	g.ok = g.fresh("ok")
	return g
}

// hides reports whether a parameter of that name could hide something that the body needs.
// Hiding a package-level value is harmless, since the parameter hides that from the rule too.
func (g *function) hides(name string) bool {
	_, isType := g.pkg.Scope().Lookup(name).(*types.TypeName)
	return isType || g.taken[name] || types.Universe.Lookup(name) != nil || name == "_"
}

func (g *function) params(params []*ir.Var) []jen.Code {
	list := make([]jen.Code, len(params))
	for i, param := range params {
		list[i] = g.vars[param].value.code().Add(g.typ(param.Type))
	}
	return list
}

// arguments returns the values of variables, to pass them on.
func (g *function) arguments(vars []*ir.Var) []expr {
	args := make([]expr, len(vars))
	for i, v := range vars {
		args[i] = g.exactly(v.Type, g.vars[v].value)
	}
	return args
}

// predicate returns the body of a function that returns cond.
func (g *function) predicate(cond *ir.Expr) []jen.Code { return g.returnCond(cond)() }

// commonImports are kept free, so that these packages can have their own names.
var commonImports = map[string]bool{"runtime": true, "strings": true, "slices": true, "math": true, "time": true, "text": true, "regexp": true}

// fresh returns the first of the names that hides nothing in scope. If they all do, it numbers the first.
func (g *function) fresh(names ...string) string { return g.choose(names, g.inScope) }

// unique is fresh for a name that hides nothing anywhere in the function.
func (g *function) unique(names ...string) string { return g.choose(names, g.everUsed) }

func (g *function) choose(names []string, used map[string]bool) string {
	isFree := func(name string) bool { return !used[name] && !g.isDeclared(name) && !commonImports[name] }
	for _, name := range names {
		if name = identifier(name); isFree(name) {
			g.claim(name)
			return name
		}
	}
	base := identifier(names[0])
	name := base
	for !isFree(name) {
		g.lastSuffix[base]++
		name = base + strconv.Itoa(g.lastSuffix[base]+1)
	}
	g.claim(name)
	return name
}

// localFor returns a new variable that is named after the value e.
func (g *function) localFor(e *ir.Expr) *local { return newLocal(g.fresh(g.namesFor(e)...)) }

// flagFor returns a new variable that tells whether another one holds a value.
func (g *function) flagFor(value *local) *local {
	return newLocal(g.unique(rule.JoinNames("has", value.text)))
}

func (g *function) claim(name string) {
	g.inScope[name], g.everUsed[name], g.locals[name] = true, true, true
}

func (g *function) newVariable(base string) expr { return variable(g.fresh(base)) }

func variable(name string) expr {
	x := ident(name)
	x.local, x.addressable = true, true
	return x
}

// local is a variable that is left out if nothing reads it, as Go demands.
type local struct {
	name *jen.Statement // shared by every use, so that it can still change
	text string
	used bool
}

func newLocal(name string) *local { return &local{name: jen.Id(name), text: name} }

func (l *local) ref() expr {
	x := variable(l.text)
	x.code = func() *jen.Statement {
		l.used = true
		return jen.Add(l.name)
	}
	return x
}

// target returns the variable as the left side of an assignment.
func (l *local) target() *jen.Statement {
	if l.used {
		return jen.Add(l.name)
	}
	return jen.Id("_")
}

// define returns the statement that declares the variable with a value.
func (l *local) define(x expr) block {
	return func() []jen.Code { return []jen.Code{jen.Add(l.target()).Op(assignment(l.used)).Add(x.code())} }
}

// assign returns the statement that gives the declared variable a new value.
func (l *local) assign(x expr) block {
	return func() []jen.Code { return []jen.Code{l.target().Op("=").Add(x.code())} }
}

// rename changes the variable's name, also in the code that has been written with it.
func (l *local) rename(name string) { *l.name, l.text = *jen.Id(name), name }

func assignment(declares bool) string {
	if declares {
		return ":="
	}
	return "="
}

// check adds a test to the current branch.
func (g *function) check(test expr) {
	if !test.is(true) {
		g.steps = append(g.steps, step{test: &test})
	}
}

// do adds statements to the current branch.
func (g *function) do(stmts block) { g.steps = append(g.steps, step{stmts: stmts}) }

// branch returns the steps that lower adds, and then forgets the facts that they established.
func (g *function) branch(lower func()) []step {
	defer g.facts.restore(g.facts.mark())
	return g.collect(lower)
}

// collect is branch, but keeps the facts.
func (g *function) collect(lower func()) []step {
	outer := g.steps
	defer func() { g.steps = outer }()
	g.steps = nil
	lower()
	return g.steps
}

// store puts x, which is the value of e, in a new variable.
func (g *function) store(e *ir.Expr, x expr) expr { return g.storeIn(g.localFor(e), e, x) }

func (g *function) storeIn(l *local, e *ir.Expr, x expr) expr {
	g.do(l.define(g.exactly(e.Type, x)))
	return l.ref()
}

// repeatable returns x in a form that can be written more than once.
func (g *function) repeatable(e *ir.Expr, x expr) expr {
	if x.simple {
		return x
	}
	return g.store(e, x)
}

// unpack adds the steps value, ok := pair and a test of ok. It returns the value.
func (g *function) unpack(e *ir.Expr, pair expr) expr {
	value, ok := g.localFor(e), newLocal(g.ok)
	g.steps = append(g.steps, step{fitsIfHeader: true, okVar: ok, stmts: func() []jen.Code {
		if !value.used && ok.text == g.ok { // _, ok := would not compile if ok is declared already
			ok.rename(g.flagFor(value).text)
		}
		return []jen.Code{jen.List(value.target(), ok.target()).Op(assignment(value.used || ok.used)).Add(pair.code())}
	}})
	g.check(ok.ref())
	return value.ref()
}
