package syntax

import "github.com/exprgen/exprgen/internal/diag"

// Token is a word, a literal or a comment, as an editor needs to know it.
type Token struct {
	diag.Span
	Kind TokenKind

	// Word is a keyword in lower case or a symbol, with synonyms resolved: && is "and".
	Word string
}

// TokenKind is a kind of token.
type TokenKind int

// The kinds.
const (
	InvalidToken TokenKind = iota // such as a string that is never closed
	NameToken
	KeywordToken
	SymbolToken
	StringToken
	NumberToken // or a duration
	CommentToken
)

// EndsOperand reports whether an operator may follow t.
func (t Token) EndsOperand() bool {
	switch t.Word {
	case "", ")", "]", "}", "end", "true", "false", "null", "_":
		return t.Kind != CommentToken
	}
	return false
}
