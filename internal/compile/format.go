package compile

import (
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
)

// maxOmitted is how many verbs are tried as printing nothing. Each costs a parse.
const maxOmitted = 16

// format is the format of a fmt.Sprintf that makes a filter. It is parsed as a
// copy of the same length, in which each verb is a token like those it prints.
type format struct {
	*rule.Rule
	masked   []byte
	unquoted []rule.Verb
}

// parseText parses r's text, which may be a format.
func parseText(r *rule.Rule) (syntax.Node, []diag.Finding) {
	if r.Filter == nil || !r.Filter.IsFormat {
		return parser.Parse(r.Dialect, r.Text.Source)
	}
	f := &format{Rule: r, masked: []byte(r.Text.Source)}
	f.mask()
	f.omitClauses()
	expr, findings := f.parse()
	syntax.Inspect(expr, func(n syntax.Node) bool {
		if s, ok := n.(*syntax.String); ok {
			s.Value = strings.ReplaceAll(s.Value, "%%", "%")
		}
		return true
	})
	return expr, f.certain(expr, findings)
}

func (f *format) parse() (syntax.Node, []diag.Finding) {
	return parser.Parse(f.Dialect, string(f.masked))
}

// mask leaves the inside of strings alone, where a verb is as good as any text.
func (f *format) mask() {
	verbs, quote := f.Filter.Verbs, byte(0)
	for i := 0; i < len(f.masked); i++ {
		switch b := f.masked[i]; {
		case len(verbs) > 0 && i >= verbs[0].Start:
			if quote == 0 {
				f.unquoted = append(f.unquoted, verbs[0])
				copy(f.masked[verbs[0].Start:], standIn(verbs[0]))
			}
			i, verbs = verbs[0].End-1, verbs[1:]
		case quote == 0 && b == '%': // the first of two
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

func standIn(v rule.Verb) string {
	switch size := v.End - v.Start; v.Prints {
	case rule.PrintsNumber:
		return strings.Repeat("1", size)
	case rule.PrintsQuoted:
		return `"` + strings.Repeat(" ", size-len(`""`)) + `"`
	default:
		return strings.Repeat("v", size)
	}
}

// omitClauses blanks the verbs that stand beside a whole test, as in "age > 1 %s",
// where they bring their own and or or. That test can then still be checked.
func (f *format) omitClauses() {
	expr, _ := f.parse()
	bad, tried := badSpans(expr), 0
	for _, v := range f.unquoted {
		if !v.IsLoose() || !slices.ContainsFunc(bad, v.Overlaps) || tried == maxOmitted {
			continue
		}
		tried++
		copy(f.masked[v.Start:], strings.Repeat(" ", v.End-v.Start))
		if without, _ := f.parse(); !f.bordersTest(without, v) {
			copy(f.masked[v.Start:], standIn(v))
		}
	}
}

// bordersTest reports whether nothing but space parts v from a comparison before or after it.
func (f *format) bordersTest(expr syntax.Node, v rule.Verb) (found bool) {
	tests := []syntax.Op{syntax.Eq, syntax.Ne, syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge, syntax.In, syntax.Like}
	isGap := func(from, to int) bool { return from < to && strings.TrimSpace(f.Text.Source[from:to]) == "" }
	syntax.Inspect(expr, func(n syntax.Node) bool {
		if b, ok := n.(*syntax.Binary); ok && slices.Contains(tests, b.Op) {
			found = found || isGap(b.End, v.Start) || isGap(v.End, b.Start)
		}
		return !found
	})
	return found
}

// certain returns the findings that hold whatever the verbs print.
func (f *format) certain(expr syntax.Node, findings []diag.Finding) (kept []diag.Finding) {
	bad := badSpans(expr)
	for _, finding := range findings {
		if finding.IsError() && f.mayBeMended(finding.Span, bad) {
			continue
		}
		if slices.ContainsFunc(f.unquoted, func(v rule.Verb) bool { return v.Overlaps(finding.Span) }) {
			if !finding.IsError() {
				continue
			}
			masked, written := string(f.masked[finding.Start:finding.End]), f.Text.Source[finding.Start:finding.End]
			finding.Message, finding.Fix = strings.Replace(finding.Message, masked, written, 1), ""
		}
		kept = append(kept, finding)
	}
	return kept
}

// mayBeMended reports whether a syntax error is at or after a loose verb in its
// own clause. The verb may print an operator, or anything else that is missing.
func (f *format) mayBeMended(at diag.Span, bad []diag.Span) bool {
	for _, clause := range bad {
		if clause.Start <= at.Start && at.Start <= clause.End {
			at.Start = clause.Start
		}
	}
	return slices.ContainsFunc(f.unquoted, func(v rule.Verb) bool { return v.IsLoose() && v.Overlaps(at) })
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
