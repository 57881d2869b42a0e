package lsp

import (
	"slices"

	"github.com/exprgen/exprgen/internal/symbol"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
)

// tokenTypes are all standard, so every theme has colours for them.
var tokenTypes = []string{"keyword", "operator", "string", "number", "comment", "variable", "property", "parameter", "method", "function", "namespace", "type"}

var (
	typeOfToken = map[syntax.TokenKind]string{
		syntax.KeywordToken: "keyword", syntax.SymbolToken: "operator", syntax.StringToken: "string",
		syntax.NumberToken: "number", syntax.CommentToken: "comment",
	}
	typeOfSymbol = map[symbol.Kind]string{
		symbol.Variable: "variable", symbol.Global: "variable", symbol.Constant: "variable", symbol.Field: "property", symbol.Key: "property",
		symbol.Parameter: "parameter", symbol.Method: "method", symbol.Function: "function", symbol.Builtin: "function", symbol.Package: "namespace",
		symbol.Type: "type",
	}
)

// coloured is a run of bytes in a file.
type coloured struct {
	start, end int
	typ        string
	isConstant bool
}

// semanticTokens returns nil for a Go file without rules, which leaves it to gopls.
func (s *server) semanticTokens(params documentParams) *tokenData {
	v, d := s.viewOf(params.TextDocument.URI)
	if v == nil {
		return nil
	}
	var runs []coloured
	for _, r := range v.rules() {
		if r.Text.Position(0).Filename == d.path || r.Pos.Filename == d.path || len(r.Constants) > 0 {
			runs = slices.Concat(runs, v.colourHeader(r, d.path), v.colourText(r, d.path))
		}
	}
	if len(runs) == 0 {
		return nil
	}
	return encode(v.text(d.path), runs)
}

func (v *view) colourHeader(r located, path string) (runs []coloured) {
	if r.Filter != nil || r.Pos.Filename != path {
		return nil
	}
	runs = append(runs, coloured{start: r.Pos.Offset, end: r.Pos.Offset + len(r.Func.Name()), typ: "function"})
	for _, param := range r.Params() {
		start := v.Position(param).Offset
		runs = append(runs, coloured{start: start, end: start + len(param.Name()), typ: "parameter"})
	}
	return runs
}

func (v *view) colourText(r located, path string) (runs []coloured) {
	uses := r.uses()
	for _, t := range parser.Tokens(r.Dialect, r.Text.Source) {
		run := coloured{typ: typeOfToken[t.Kind]}
		if t.Kind == syntax.NameToken {
			run.typ = "variable" // a name that means nothing is still no prose
			if i, found := useAt(uses, t.Start); found {
				run.typ, run.isConstant = typeOfSymbol[uses[i].Kind], uses[i].Kind == symbol.Constant
			}
		}
		file, start, end, ok := v.written(r, t.Span)
		if run.start, run.end = start, end; ok && file == path && run.typ != "" {
			runs = append(runs, run)
		}
	}
	return runs
}

// encode writes runs as LSP has them: in order, each within a line, and each relative to the one before.
func encode(t *text, runs []coloured) *tokenData {
	slices.SortStableFunc(runs, func(a, b coloured) int { return a.start - b.start })
	result, previous, done := &tokenData{}, position{}, 0
	for _, run := range runs {
		if run.start < done { // the rules of a set share a header, and rules may share a constant
			continue
		}
		done = run.end
		whole, modifiers := t.rangeOf(run.start, run.end), 0
		if run.isConstant {
			modifiers = 1
		}
		for start := whole.Start; start.Line <= whole.End.Line; start = (position{Line: start.Line + 1}) {
			end := whole.End
			if start.Line < end.Line {
				end = t.position(t.starts[start.Line] + len(t.line(start.Line)))
			}
			if end.Character == start.Character {
				continue
			}
			if start.Line > previous.Line {
				previous.Character = 0
			}
			result.Data = append(result.Data, start.Line-previous.Line, start.Character-previous.Character, end.Character-start.Character, slices.Index(tokenTypes, run.typ), modifiers)
			previous = start
		}
	}
	return result
}
