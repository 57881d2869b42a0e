package verdict

import (
	"go/types"
	"strconv"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/verdict/throwaway"
)

// problem returns what is to be reported of a finished trial, if anything.
func (t *trial) problem() (problem diag.Problem, found bool) {
	if t.failure == nil && !t.answer.Refused {
		return diag.Problem{}, false
	}
	name := types.TypeString(t.Type, func(pkg *types.Package) string {
		if pkg == t.site.Types {
			return ""
		}
		return pkg.Name()
	})
	input := strconv.Quote(throwaway.Shorten(t.Input, rule.MaxQuoted))
	if t.Method == ir.UnmarshalJSON { // which has its own quotes
		input = throwaway.OneLine(t.Input, rule.MaxQuoted)
	}
	if t.failure != nil {
		return diag.Errorf(diag.Load, "cannot check that %s accepts %s: %s", name, input, throwaway.OneLine(t.failure.Error(), throwaway.MaxReason)).
			WithHint("put the value in a package-level variable, and use that in the rule"), true
	}
	return diag.Errorf(diag.Type, "%s refuses %s: %s", name, input, throwaway.OneLine(t.answer.Reason, throwaway.MaxReason)), true
}
