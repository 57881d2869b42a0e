package filter

import (
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
)

// maxOmitted is how many verbs omitClauses tries to blank. Each try costs a parse.
const maxOmitted = 16

// format parses the format of a fmt.Sprintf that makes a filter.
type format struct {
	dialect syntax.Dialect
	source  string
	verbs   []formatVerb

	// masked is source with each verb replaced by a token like those that the verb prints. The two have one length.
	masked []byte

	unquoted []formatVerb // the verbs that are outside string literals
}

// Parse parses the text of a filter. If filter is nil or no format, that is just parser.Parse.
func Parse(filter *Filter, dialect syntax.Dialect, source string) (syntax.Node, []diag.Finding) {
	if filter == nil || !filter.isFormat {
		return parser.Parse(dialect, source)
	}
	f := &format{dialect: dialect, source: source, verbs: filter.verbs, masked: []byte(source)}
	f.mask()
	f.omitClauses()
	expr, findings := f.parse()
	syntax.Inspect(expr, func(n syntax.Node) bool {
		if s, ok := n.(*syntax.String); ok {
			s.Value = strings.ReplaceAll(s.Value, "%%", "%")
		}
		return true
	})
	return expr, f.certainFindings(expr, findings)
}

func (f *format) parse() (syntax.Node, []diag.Finding) {
	return parser.Parse(f.dialect, string(f.masked))
}

// mask replaces the verbs in f.masked. A verb inside a string literal stays, since it parses as text.
func (f *format) mask() {
	verbs, quote := f.verbs, byte(0)
	for i := 0; i < len(f.masked); i++ {
		switch b := f.masked[i]; {
		case len(verbs) > 0 && i >= verbs[0].Start:
			if quote == 0 {
				f.unquoted = append(f.unquoted, verbs[0])
				copy(f.masked[verbs[0].Start:], maskFor(verbs[0]))
			}
			i, verbs = verbs[0].End-1, verbs[1:]
		case quote == 0 && b == '%': // %%, which prints one percent sign
			i++
			f.masked[i] = ' '
		case quote == 0 && strings.IndexByte("\"'`", b) >= 0:
			quote = b
		case b == quote:
			quote = 0
		case b == '\\' && quote != 0 && quote != '`':
			i++
		}
	}
}

// maskFor returns a token that has the length of v, and is of the kind that v prints.
func maskFor(v formatVerb) string {
	switch size := v.End - v.Start; v.prints {
	case printsNumber:
		return strings.Repeat("1", size)
	case printsQuoted:
		return `"` + strings.Repeat(" ", size-len(`""`)) + `"`
	default:
		return strings.Repeat("v", size)
	}
}

// omitClauses blanks the free text that stands beside a whole test, as in "age > 1 %s".
// Such a verb must print its own "and" or "or". Without the verb, the test parses and can be checked.
func (f *format) omitClauses() {
	expr, _ := f.parse()
	bad, tried := badSpans(expr), 0
	for _, v := range f.unquoted {
		if !v.isFreeText() || !slices.ContainsFunc(bad, v.overlaps) || tried == maxOmitted {
			continue
		}
		tried++
		copy(f.masked[v.Start:], strings.Repeat(" ", v.End-v.Start))
		if without, _ := f.parse(); !f.bordersTest(without, v) {
			copy(f.masked[v.Start:], maskFor(v))
		}
	}
}

// bordersTest reports whether only white space separates v from a comparison before or after it.
func (f *format) bordersTest(expr syntax.Node, v formatVerb) (found bool) {
	tests := []syntax.Op{syntax.Eq, syntax.Ne, syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge, syntax.In, syntax.Like}
	isBlank := func(from, to int) bool { return from < to && strings.TrimSpace(f.source[from:to]) == "" }
	syntax.Inspect(expr, func(n syntax.Node) bool {
		if b, ok := n.(*syntax.Binary); ok && slices.Contains(tests, b.Op) {
			found = found || isBlank(b.End, v.Start) || isBlank(v.End, b.Start)
		}
		return !found
	})
	return found
}

// certainFindings returns the findings that hold whatever the verbs print. Their messages quote the verbs, not the masks.
func (f *format) certainFindings(expr syntax.Node, findings []diag.Finding) (kept []diag.Finding) {
	bad := badSpans(expr)
	for _, finding := range findings {
		if finding.IsError() && f.verbMayFix(finding.Span, bad) {
			continue
		}
		if slices.ContainsFunc(f.unquoted, func(v formatVerb) bool { return v.overlaps(finding.Span) }) {
			if !finding.IsError() {
				continue
			}
			masked, written := string(f.masked[finding.Start:finding.End]), f.source[finding.Start:finding.End]
			finding.Message, finding.Fix = strings.Replace(finding.Message, masked, written, 1), ""
		}
		kept = append(kept, finding)
	}
	return kept
}

// verbMayFix reports whether a syntax error is at or after free text in its own clause.
// The verb may print an operator, or anything else that is missing. bad are the clauses that did not parse.
func (f *format) verbMayFix(at diag.Span, bad []diag.Span) bool {
	for _, clause := range bad {
		if clause.Start <= at.Start && at.Start <= clause.End {
			at.Start = clause.Start
		}
	}
	return slices.ContainsFunc(f.unquoted, func(v formatVerb) bool { return v.isFreeText() && v.overlaps(at) })
}

func badSpans(expr syntax.Node) (spans []diag.Span) {
	syntax.Inspect(expr, func(n syntax.Node) bool {
		if bad, ok := n.(*syntax.Bad); ok {
			spans = append(spans, bad.Span)
		}
		return true
	})
	return spans
}
