package try

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// entry is how the program reaches the generated code.
type entry struct {
	// call is that of a function of package guest. It is made of the identifiers of
	// checked declarations, and of nothing from the command line.
	call string

	// output replaces the package's usual output, by path, if that lacks what call names.
	output map[string][]byte
}

// entry uses the package's usual output if it can. That has no function for one rule of
// a set, and may have none that explains, so for those the rules are generated again as copies.
func (t *Target) entry(explain bool) (entry, error) {
	switch {
	case !explain && t.set == nil:
		return entry{call: "ServeRule(" + functionValue(t.rules[0]) + ")"}, nil
	case !explain && t.isWholeSet():
		return entry{call: "ServeSet(" + t.set.Name + rule.AllSuffix + ")"}, nil
	}
	copies, explainers := make([]*rule.Rule, len(t.rules)), make([]string, len(t.rules))
	for i, r := range t.rules {
		copies[i] = standaloneCopy(r, fmt.Sprint(programName, i), explain)
		explainers[i] = copies[i].Stem() + rule.ExplainSuffix
	}
	generated, err := t.generateWith(copies)
	if !explain {
		return entry{call: "ServeRule(" + functionValue(copies[0]) + ")", output: generated}, err
	}
	return entry{call: "ServeExplanations(" + strings.Join(explainers, ", ") + ")", output: generated}, err
}

// functionValue returns a Go expression for the predicate of r, with any receiver as its first parameter.
func functionValue(r *rule.Rule) string {
	receiver := r.Func.Signature().Recv()
	if receiver == nil {
		return r.Func.Name()
	}
	if _, isPointer := types.Unalias(receiver.Type()).(*types.Pointer); isPointer {
		return "(*" + r.Receiver() + ")." + r.Func.Name()
	}
	return r.Receiver() + "." + r.Func.Name()
}

// standaloneCopy returns r under another name, and without the options that declare further
// functions. Setting Explain on r itself would declare a name that the package may be using.
func standaloneCopy(r *rule.Rule, name string, explain bool) *rule.Rule {
	copied := *r
	copied.Func = types.NewFunc(r.Func.Pos(), r.Func.Pkg(), name, r.Func.Signature())
	copied.Batch, copied.Columns, copied.JSON, copied.Engines = rule.NoBatch, false, false, nil
	copied.Explain = explain
	return &copied
}

// generateWith returns the output, by path, that the package would have with more rules in the target's file.
func (t *Target) generateWith(more []*rule.Rule) (map[string][]byte, error) {
	extended := *t.file
	extended.Rules = slices.Concat(t.file.Rules, more)
	files := slices.Clone(t.variant.Files)
	files[slices.Index(files, t.file)] = &extended

	result, problems := compile.Package(files)
	for _, problem := range problems {
		if problem.Severity == diag.Error {
			return nil, fmt.Errorf("cannot generate the code that tries %s: %v: %s", t.name, problem.Pos, problem.Message)
		}
	}
	generated := map[string][]byte{}
	for i, f := range files {
		if t.variant.Generates(f) && f.HasOutput() {
			generated[output.Path(f.Path)] = result.Sources[i]
		}
	}
	return generated, nil
}
