package try

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/try/guest"
	"github.com/exprgen/exprgen/internal/verdict/throwaway"
)

// Arg is one -arg flag.
type Arg struct{ Name, Text string }

// Args holds a value for each parameter after the row. Only the program can tell whether they fit.
type Args struct{ values []guest.Arg }

// ArgError is a mistake in the -arg flags.
type ArgError string

func (e ArgError) Error() string { return string(e) }

func argErrorf(format string, args ...any) error { return ArgError(fmt.Sprintf(format, args...)) }

// Bind matches the flags with the target's parameters. The error is an [ArgError].
func (t *Target) Bind(flags []Arg) (Args, error) {
	params := t.params()
	texts := map[*types.Var]string{}
	for _, flag := range flags {
		i := slices.IndexFunc(params, func(param *types.Var) bool { return param.Name() == flag.Name })
		if i < 0 {
			return Args{}, argErrorf("-arg %s: %s has no such parameter; %s", flag.Name, t.name, t.listFurtherParams())
		}
		param := params[i]
		switch _, isRepeated := texts[param]; {
		case i == 0:
			return Args{}, argErrorf("-arg %s: %s takes the rows of the input", flag.Name, t.declaration(param))
		case isRepeated:
			return Args{}, argErrorf("-arg %s: %s is given twice", flag.Name, t.declaration(param))
		case isContext(param.Type()):
			return Args{}, argErrorf("-arg %s: %s is always context.Background(); leave it out", flag.Name, t.declaration(param))
		case !isDecodable(param.Type()) && flag.Text != "null":
			return Args{}, argErrorf("-arg %s: JSON cannot fill %s, except with null", flag.Name, t.declaration(param))
		}
		texts[param] = flag.Text
	}

	var args Args
	var missing []string
	for _, param := range params[1:] {
		text, isGiven := texts[param]
		switch {
		case param.Name() == "_": // no rule can read it
			args.values = append(args.values, guest.Arg{Source: guest.Zero})
		case isContext(param.Type()):
			args.values = append(args.values, guest.Arg{Source: guest.Background})
		case isGiven:
			args.values = append(args.values, guest.Arg{Text: text})
		default:
			missing = append(missing, fmt.Sprintf("-arg %s=VALUE for %s", param.Name(), t.declaration(param)))
		}
	}
	if len(missing) > 0 {
		return Args{}, argErrorf("%s needs %s", t.name, strings.Join(missing, ", and "))
	}
	return args, nil
}

func (t *Target) listFurtherParams() string {
	var declarations []string
	for _, param := range t.params()[1:] {
		declarations = append(declarations, t.declaration(param))
	}
	if len(declarations) == 0 {
		return "it takes only the row"
	}
	return "after the row it takes " + strings.Join(declarations, ", ")
}

// misfit is the error for a value that the program has refused.
func (t *Target) misfit(problem guest.ArgProblem) error {
	param := t.params()[1+problem.Index]
	return argErrorf("-arg %s: %s %s", param.Name(), t.declaration(param), throwaway.OneLine(problem.Reason, throwaway.MaxReason))
}

func isContext(t types.Type) bool { return ir.IsNamed(t, "context", "Context") }
