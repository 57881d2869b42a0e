package lsp

import (
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
)

// owed is what an unfinished form still needs: a word, and the text that supplies it.
type owed struct{ word, text string }

// owedAfter gives what each word starts a need for, in the order in which it must come.
var owedAfter = map[string][]owed{
	"(":       {{")", ")"}},
	"[":       {{"]", "]"}},
	"{":       {{"}", "}"}},
	"?":       {{":", ": null"}},
	"let":     {{";", "; true"}},
	"between": {{"and", "and null"}},
	"for":     {{"where", ""}},
	"if":      {{"then", "then true"}, {"else", "else true"}, {"end", "end"}},
}

var quantifierBodies = map[string]string{"exists": ": true", "forall": ": true", "count": ": true", "sum": ": 1", "min": ": 1", "max": ": 1"}

// finished is like closed, and also supplies an operand if one is due: "exists(i in items: i.price >" gains a name and ")".
func finished(dialect syntax.Dialect, text string) string {
	tokens := slices.DeleteFunc(parser.Tokens(dialect, text), func(t syntax.Token) bool { return t.Kind == syntax.CommentToken })
	switch last := back(tokens, 1); {
	case last.Word == "is", last.Word == "not" && back(tokens, 2).Word == "is":
		text += "\nnull"
	case last.Word == "not" && back(tokens, 2).EndsOperand():
		text += "\nin []"
	case !last.EndsOperand():
		text += "\n" + marker
	}
	return closed(dialect, text)
}

// closed returns text with what its unfinished forms need: "exists(i in items" gains ": true)".
func closed(dialect syntax.Dialect, text string) string {
	var needs []owed // the most urgent last
	previous := ""
	for _, t := range parser.Tokens(dialect, text) {
		if t.Kind == syntax.CommentToken {
			continue
		}
		if t.Word == "where" && (len(needs) == 0 || !slices.Contains([]string{":", "where"}, needs[len(needs)-1].word)) {
			needs = append(needs, owed{":", ": true"}) // Rel's "x in xs where x > 1" lacks its body
		} else if i := lastIndex(needs, t.Word); i >= 0 && (i == len(needs)-1 || t.EndsOperand()) { // a closing bracket settles all that is inside it
			needs = needs[:i]
		}
		for _, need := range slices.Backward(owedAfter[t.Word]) {
			needs = append(needs, need)
		}
		if body, binds := quantifierBodies[previous]; binds && t.Word == "(" && dialect != syntax.Milvus {
			needs = append(needs, owed{":", body})
		}
		previous = t.Word
	}
	parts := []string{text}
	for _, need := range slices.Backward(needs) {
		parts = append(parts, need.text)
	}
	return strings.Join(parts, "\n") // a space would leave them in a comment at the end
}

func lastIndex(needs []owed, word string) int {
	for i, need := range slices.Backward(needs) {
		if need.word == word {
			return i
		}
	}
	return -1
}
