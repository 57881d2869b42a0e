package lsp

import (
	"bytes"
	"slices"
	"sort"
	"strconv"
	"unicode"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/filter"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/symbol"
	"github.com/exprgen/exprgen/parser"
	"github.com/exprgen/exprgen/typecheck"
)

// located is a rule with the file that declares it.
type located struct {
	*rule.Rule
	file *rule.File
}

func (v *view) rules() (all []located) {
	for _, f := range v.Files() {
		for _, r := range f.AllRules() {
			all = append(all, located{r, f})
		}
	}
	return all
}

// ruleAt returns the rule whose text is written at an offset of a file, and the place in that text. Its Rule is nil if there is none.
func (v *view) ruleAt(path string, offset int) (r located, inText int) {
	for _, candidate := range v.rules() {
		if i, ok := candidate.offsetOf(path, offset); ok {
			return candidate, i
		}
	}
	return located{}, 0
}

// offsetOf undoes Text.Position.
func (r located) offsetOf(path string, offset int) (inText int, ok bool) {
	length := len(r.Text.Source)
	first, last := r.Text.Position(0), r.Text.Position(length)
	isWrittenInOnePlace := len(r.Constants) == 0 && r.Filter == nil
	if isWrittenInOnePlace && (first.Filename != path || offset < first.Offset || offset > last.Offset) {
		return 0, false
	}
	for i := range length + 1 {
		if pos := r.Text.Position(i); pos.Offset == offset && pos.Filename == path {
			return i, true
		}
	}
	return 0, false
}

// written returns where a part of the rule's text stands. ok is false if it is not all in one piece of one file.
func (v *view) written(r located, span diag.Span) (path string, start, end int, ok bool) {
	const longestEscape = len(`\U0010ffff`)
	first, last, next := r.Text.Position(span.Start), r.Text.Position(span.End-1), r.Text.Position(span.End)
	content, end := v.text(first.Filename).bytes, last.Offset+1
	if last.Filename != first.Filename || last.Offset < first.Offset || end > len(content) {
		return "", 0, 0, false
	}
	if isGo(first.Filename) && content[last.Offset] == '\\' && next.Offset != end {
		escaped := string(content[last.Offset:min(len(content), last.Offset+longestEscape)])
		if _, _, rest, err := strconv.UnquoteChar(escaped, '"'); err == nil {
			end = last.Offset + len(escaped) - len(rest)
		}
	}
	// Text from another package's constant all stands at that constant's name, and so is longer than its place.
	length := span.End - span.Start
	return first.Filename, first.Offset, end, length <= end-first.Offset && end-first.Offset <= longestEscape*length
}

// uses returns the names of a rule, in order. The rule may have errors.
func (r located) uses() []symbol.Use {
	var findings []diag.Finding
	r.Expr, findings = filter.Parse(r.Filter, r.Dialect, r.Text.Source)
	uses := typecheck.Uses(r.file, r.Rule)
	broken := slices.IndexFunc(findings, diag.Finding.IsError)
	if broken < 0 {
		return uses
	}
	// The parser drops a clause with a syntax error. So the text is finished and read again,
	// both whole, in case a bracket is still open, and as far as the error.
	whole := r.Text.Source
	for _, start := range []string{whole, whole[:min(findings[broken].Start, len(whole))]} {
		for _, use := range typecheck.Uses(r.file, r.withText(finished(r.Dialect, start))) {
			if i, isKnown := useAt(uses, use.Start); !isKnown && use.End <= len(start) {
				uses = slices.Insert(uses, i, use)
			}
		}
	}
	return uses
}

// useAt returns the index of the use that covers an offset, or else where it would be.
func useAt(uses []symbol.Use, offset int) (index int, found bool) {
	index = sort.Search(len(uses), func(i int) bool { return uses[i].End > offset })
	return index, index < len(uses) && uses[index].Start <= offset
}

// withText returns a copy of the rule that has parsed another text.
func (r located) withText(source string) *rule.Rule {
	other := *r.Rule
	other.Text.Source, other.Filter = source, nil
	other.Expr, _ = parser.Parse(r.Dialect, source)
	return &other
}
func isNamePart(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// wordAround returns the name that an offset is in or beside. It may be empty.
func wordAround(content []byte, offset int) (start, end int) {
	return len(bytes.TrimRightFunc(content[:offset], isNamePart)), len(content) - len(bytes.TrimLeftFunc(content[offset:], isNamePart))
}
