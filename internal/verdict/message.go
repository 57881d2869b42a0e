package verdict

import (
	"go/types"
	"strconv"
	"strings"
	"unicode"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// maxReason is how many bytes a message repeats of what a type or the go command says.
const maxReason = 400

// problem returns what is to be reported of a finished trial, if anything.
func (t *trial) problem() (problem diag.Problem, found bool) {
	if t.failure == nil && !t.answer.Refused {
		return diag.Problem{}, false
	}
	name := types.TypeString(t.Type, func(pkg *types.Package) string {
		if pkg == t.site.types {
			return ""
		}
		return pkg.Name()
	})
	input := strconv.Quote(shorten(t.Input, rule.MaxQuoted))
	if t.Method == ir.UnmarshalJSON { // which has its own quotes
		input = oneLine(t.Input, rule.MaxQuoted)
	}
	if t.failure != nil {
		return diag.Errorf(diag.Load, "cannot check that %s accepts %s: %s", name, input, oneLine(t.failure.Error(), maxReason)).
			WithHint("put the value in a package-level variable, and use that in the rule"), true
	}
	return diag.Errorf(diag.Type, "%s refuses %s: %s", name, input, oneLine(t.answer.Reason, maxReason)), true
}

// oneLine makes any text fit for a diagnostic, and harmless to a terminal.
func oneLine(text string, limit int) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	return shorten(strings.Join(words, " "), limit)
}

func shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	return strings.ToValidUTF8(text[:limit], "") + "..."
}
