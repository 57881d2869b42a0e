package lsp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exprgen/exprgen/internal/source/directive"
	"github.com/exprgen/exprgen/internal/source/splice"
	"github.com/exprgen/exprgen/internal/symbol"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
	"github.com/exprgen/exprgen/typecheck"
)

// To complete, the package is loaded with a marker typed at the cursor. The marker finds the rule,
// wherever its text is kept. It also makes a name of nothing, so that
//
//	exists(i in items: i.
//
// only needs its bracket closed to parse (repair.go). The checker then says what could stand in that name's place.
const marker = "ʘcursorʘ"

func (s *server) complete(params positionParams) completionList {
	// The list is called incomplete so that the client asks again: which name of a field is offered depends on what is typed.
	list := completionList{IsIncomplete: true, Items: []completionItem{}}
	d := s.documents[params.TextDocument.URI.path()]
	if d == nil || s.packages[d.dir] == nil || isGo(d.path) && !directive.IsIn(d.text) && !s.mayHoldRuleText(d, params.Position) {
		return list
	}
	lines := newText(d.text)
	cursor, container := lines.offset(params.Position), splice.Comment // a rule file holds any text on one line, as a comment does
	if isGo(d.path) {
		if container = splice.At(slices.Concat(d.text[:cursor], []byte(marker), d.text[cursor:]), cursor, cursor); container == "" {
			return list
		}
	}
	unsaved := s.unsaved()
	unsaved[d.path] = slices.Concat(d.text[:cursor], []byte(marker), d.text[cursor:])
	v, err := newView(s.packages[d.dir], unsaved)
	if err != nil {
		return list
	}
	for _, r := range v.rules() {
		at := strings.Index(r.Text.Source, marker)
		if at < 0 {
			continue
		}
		candidates, typed := r.candidates(at)
		replaced := lines.rangeOf(cursor-typedWidth(typed, container), cursor)
		for i, c := range candidates {
			if _, ok := container.Spell(c.Name); !ok && c.Kind == symbol.Field { // a raw string cannot hold `max-age`
				c.Name = c.Object.Name()
			}
			if spelled, ok := container.Spell(c.Name); ok {
				list.Items = append(list.Items, item(c, i, textEdit{replaced, spelled}))
			}
		}
		break
	}
	return list
}

// mayHoldRuleText reports whether a file without directives may have a constant at p that a rule is joined from.
func (s *server) mayHoldRuleText(d *document, p position) bool {
	cursor := newText(d.text).offset(p)
	container := splice.At(d.text, cursor, cursor)
	return container == splice.String || container == splice.RawString
}

// typedWidth returns how many bytes of the file hold what has been typed.
func typedWidth(typed string, container splice.Container) int {
	spelled, _ := container.Spell(typed)
	return len(spelled)
}

// completionKinds gives LSP's CompletionItemKind.
var completionKinds = map[symbol.Kind]int{
	symbol.Method: 2, symbol.Function: 3, symbol.Builtin: 3, symbol.Field: 5, symbol.Variable: 6, symbol.Parameter: 6,
	symbol.Global: 6, symbol.Type: 7, symbol.Package: 9, symbol.Keyword: 14, symbol.EnumValue: 20, symbol.Constant: 21,
}

func item(c symbol.Symbol, index int, edit textEdit) completionItem {
	result := completionItem{Label: c.Name, Kind: completionKinds[c.Kind], Detail: c.Type, SortText: fmt.Sprintf("%02d%05d", c.Kind, index), TextEdit: edit}
	if plain := strings.Trim(c.Name, "`\"{}"); plain != c.Name {
		result.FilterText = plain
	}
	return result
}

// candidates returns what could be written at an offset of the rule's text, where the marker is, and what of that has been typed.
func (r located) candidates(at int) (candidates []symbol.Symbol, typed string) {
	through := r.Text.Source[:at+len(marker)]
	tokens := slices.DeleteFunc(parser.Tokens(r.Dialect, through), func(t syntax.Token) bool { return t.Kind == syntax.CommentToken && t.End < len(through) })
	if len(tokens) == 0 {
		return nil, ""
	}
	current, before := tokens[len(tokens)-1], tokens[:len(tokens)-1]
	typed = through[min(current.Start, at):at]
	switch {
	case current.Kind == syntax.InvalidToken && strings.ContainsAny(typed[:min(1, len(typed))], `"'`):
		return asStringContents(r.ask(at, through+typed[:1]), typed[0]), typed[1:]
	case strings.HasPrefix(typed, "`"):
		return withoutBackticks(r.ask(at, through+"`")), typed[1:]
	case current.Kind != syntax.NameToken, r.isDeclaredNext(before):
		return nil, ""
	}
	if r.Dialect == syntax.Default && isInAssertion(before) {
		return r.ask(at, through), typed
	}
	if words := wordsAfter(r.Dialect, before); words != nil {
		return words, typed
	}
	candidates = r.ask(at, through)
	if last := back(before, 1).Word; last != "." && (last != "{" || r.Dialect != syntax.Milvus) {
		candidates = append(candidates, operandWords(r.Dialect, before)...)
	}
	return symbol.Distinct(candidates), typed
}

// isInAssertion reports whether some tokens end inside the brackets of x.(T).
func isInAssertion(tokens []syntax.Token) bool {
	for i, t := range slices.Backward(tokens) {
		if t.Word == "(" || t.Word == ")" {
			return t.Word == "(" && back(tokens[:i], 1).Word == "."
		}
	}
	return false
}

// isDeclaredNext reports whether a new variable follows some tokens. Its name is the user's to choose.
func (r located) isDeclaredNext(before []syntax.Token) bool {
	spelling := func(t syntax.Token) string { return strings.ToLower(r.Text.Source[t.Start:t.End]) }
	_, isQuantifier := quantifierBodies[spelling(back(before, 2))]
	return back(before, 1).Word == "def" || r.Dialect == syntax.Default && (spelling(back(before, 1)) == "let" || isQuantifier && back(before, 1).Word == "(")
}

// back returns the nth token from the end. Before the first there is an opening bracket.
func back(tokens []syntax.Token, n int) syntax.Token {
	if n > len(tokens) {
		return syntax.Token{Word: "("}
	}
	return tokens[len(tokens)-n]
}

// ask tries the whole text first, since what follows the cursor may declare a variable, or be what is compared.
// through is the text up to the end of the cursor's token.
func (r located) ask(at int, through string) []symbol.Symbol {
	for _, source := range []string{r.Text.Source, closed(r.Dialect, r.Text.Source), closed(r.Dialect, through)} {
		if candidates := typecheck.Candidates(r.file, r.withText(source), at); len(candidates) > 0 {
			return candidates
		}
	}
	return nil
}

func asStringContents(texts []symbol.Symbol, quote byte) []symbol.Symbol {
	for i, t := range texts {
		quoted := strconv.Quote(t.Name)
		if texts[i].Name = quoted[1 : len(quoted)-1]; quote == '\'' {
			texts[i].Name = strings.ReplaceAll(texts[i].Name, "'", `\'`)
		}
	}
	return texts
}

// withoutBackticks returns the fields among some symbols, as they are written once a backtick is open.
func withoutBackticks(symbols []symbol.Symbol) (fields []symbol.Symbol) {
	for _, s := range symbols {
		if s.Name = strings.Trim(s.Name, "`"); s.Kind == symbol.Field {
			fields = append(fields, s)
		}
	}
	return fields
}
