package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/symbol"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
)

// typeWord is a name in the T of x.(T). That type is one node, so an editor's questions are answered from its tokens.
type typeWord struct {
	diag.Span
	name      string
	qualifier string // the package before it, if any
}

func (c *checker) typeWords(n *syntax.Assertion) (words []typeWord) {
	text, qualifier := c.rule.Text.Source[n.TypeSpan.Start:n.TypeSpan.End], ""
	for _, t := range parser.Tokens(syntax.Default, text) {
		switch {
		case t.Kind == syntax.NameToken:
			span := diag.Span{Start: n.TypeSpan.Start + t.Start, End: n.TypeSpan.Start + t.End}
			words = append(words, typeWord{span, text[t.Start:t.End], qualifier})
			qualifier = ""
		case t.Word == "." && len(words) > 0:
			qualifier = words[len(words)-1].name
		}
	}
	return words
}

// typesFor returns the types and packages that could stand after a qualifier, which may be "".
func (c *checker) typesFor(qualifier string) (symbols []symbol.Symbol) {
	scopes := []*types.Scope{c.file.Package.Scope(), types.Universe}
	if qualifier == "" {
		symbols = c.packageSymbols()
	} else if pkg := c.file.Import(qualifier); pkg != nil {
		scopes = []*types.Scope{pkg.Scope()}
	} else {
		return nil
	}
	for _, scope := range scopes {
		for _, name := range scope.Names() {
			if object := scope.Lookup(name); isType(object) && (scope == types.Universe || c.accessible(object)) {
				symbols = append(symbols, symbol.Symbol{Kind: symbol.Type, Name: name, Object: object})
			}
		}
	}
	return symbols
}

// typeUses returns the names in an assertion's type that mean something.
func (c *checker) typeUses(n *syntax.Assertion) (uses []symbol.Use) {
	for _, word := range c.typeWords(n) {
		for _, s := range c.typesFor(word.qualifier) {
			if s.Name == word.name {
				uses = append(uses, symbol.Use{Span: word.Span, Symbol: s})
				break
			}
		}
	}
	return uses
}
