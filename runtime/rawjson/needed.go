package rawjson

import (
	"bytes"

	"github.com/exprgen/exprgen/runtime/text"

	"github.com/exprgen/exprgen/runtime"
)

// MayHave reports whether a string of the document may have one of the words, once its escapes are read.
// If not, a rule that needs one is false, and the document need not be parsed.
// The words have no character that JSON has a short escape for, but for quotes that stand for a string's ends.
func MayHave(data []byte, words *text.Words) bool {
	switch {
	case hasVectors:
		return words.In(runtime.View(data)) || hasCodeEscape(data)
	case len(words.List) == 1 && !words.IgnoreCase:
		return bytes.Contains(data, bytesOf(words.List[0])) || hasCodeEscape(data)
	}
	return true // without vectors, the search would take longer than parsing
}

// hasCodeEscape reports whether data may have an escape such as \u0061, which can spell any character.
func hasCodeEscape(data []byte) bool {
	first := bytes.IndexByte(data, '\\')
	return first >= 0 && bytes.Contains(data[first:], []byte(`\u`))
}
