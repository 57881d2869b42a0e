package main

import (
	"fmt"

	"cel.dev/cel-go/cel"
	"cel.dev/cel-go/common/types"
	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/vm"
)

// The interpreters get every advantage: programs are type-checked and optimised
// once, rows are boxed before the clock starts, and each gets the rows in two
// forms, of which the faster counts.

// A variable is a name that an interpreted rule reads.
type variable struct {
	name string
	typ  *cel.Type
}

// interpreters returns expr and cel-go, for a rule that reads the same in both.
// If structs is not nil, it holds the rows again as pointers to structs.
func interpreters(rule string, vars []variable, maps []map[string]any, structs []any) ([]contender, error) {
	program, err := compileCEL(rule, vars)
	if err != nil {
		return nil, err
	}
	boxed := convert(maps, func(m *map[string]any) any { return *m })
	exprOnMaps, err := exprContender("expr, map", rule, boxed)
	if err != nil {
		return nil, err
	}
	contenders := []contender{exprOnMaps, celOnMaps(program, maps)}
	if structs == nil {
		return contenders, nil
	}
	exprOnStructs, err := exprContender("expr, struct", rule, structs)
	if err != nil {
		return nil, err
	}
	return append(contenders, exprOnStructs, celOnValues(program, vars, maps)), nil
}

func exprContender(name, rule string, rows []any) (contender, error) {
	program, err := expr.Compile(rule, expr.Env(rows[0]), expr.AsBool())
	if err != nil {
		return contender{}, err
	}
	var machine vm.VM
	return contender{name: name, side: interpreter, pass: func(answers []bool) error {
		for i, row := range rows {
			out, err := machine.Run(program, row)
			if err != nil {
				return err
			}
			answers[i] = out == true
		}
		return nil
	}}, nil
}

func compileCEL(rule string, vars []variable) (cel.Program, error) {
	env, err := cel.NewEnv(convert(vars, func(v *variable) cel.EnvOption { return cel.Variable(v.name, v.typ) })...)
	if err != nil {
		return nil, err
	}
	ast, issues := env.Compile(rule)
	if err := issues.Err(); err != nil {
		return nil, fmt.Errorf("cel-go: %w", err)
	}
	return env.Program(ast, cel.EvalOptions(cel.OptOptimize))
}

func celContender(name string, program cel.Program, row func(i int) any) contender {
	return contender{name: name, side: celGo, pass: func(answers []bool) error {
		for i := range answers {
			out, _, err := program.Eval(row(i))
			if err != nil {
				return err
			}
			answers[i] = out == types.True
		}
		return nil
	}}
}

func celOnMaps(program cel.Program, rows []map[string]any) contender {
	return celContender("cel-go, map", program, func(i int) any { return rows[i] })
}

// celOnValues spares cel-go both the hashing of names and the conversion of values.
func celOnValues(program cel.Program, vars []variable, rows []map[string]any) contender {
	values := make([]any, 0, len(rows)*len(vars))
	for _, row := range rows {
		for _, v := range vars {
			values = append(values, types.DefaultTypeAdapter.NativeToValue(row[v.name]))
		}
	}
	current := &activation{vars: vars}
	return celContender("cel-go, activation", program, func(i int) any {
		current.values = values[i*len(vars):]
		return current
	})
}

// An activation is a row whose values are cel-go's own, in the order of vars.
type activation struct {
	vars   []variable
	values []any
}

func (a *activation) ResolveName(name string) (any, bool) {
	for i := range a.vars {
		if a.vars[i].name == name {
			return a.values[i], true
		}
	}
	return nil, false
}

func (*activation) Parent() cel.Activation { return nil }
