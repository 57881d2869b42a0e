package milvus

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// step is one index or key of a path.
type step struct {
	whole, base syntax.Node // the path up to the step, with it and without
	key         syntax.Node // the index, or the name after a dot
}

func asStep(n syntax.Node) (step, bool) {
	switch n := n.(type) {
	case *syntax.Index:
		return step{n, n.X, n.Index}, true
	case *syntax.Select:
		return step{n, n.X, n.Name}, true
	}
	return step{}, false
}

// name returns the key of a step that has a constant string or a dot.
func (st step) name() (string, bool) {
	if dotted, ok := st.whole.(*syntax.Select); ok {
		return dotted.Name.Name, true
	}
	if key, ok := syntax.Unparen(st.key).(*syntax.String); ok {
		return key.Value, true
	}
	return "", false
}

// path checks a column with its indexes and keys, which are all one token to the server.
// It warns once, with the whole path respelled.
func (s server) path(n syntax.Node) shape {
	var steps []step
	root := n
	for st, ok := asStep(root); ok; st, ok = asStep(root) {
		steps = append(steps, st)
		root = bare(st.base)
	}
	switch shape := s.shapeOf(root); shape {
	case columnShape:
	case templateShape:
		s.refused(n, "", computesNoTemplate)
		return otherShape
	default:
		return otherShape
	}
	portable := s.Text(root)
	var reasons []string
	for _, st := range slices.Backward(steps) {
		if !s.stepCanBeSpelled(st) {
			return otherShape
		}
		spelling, reason := s.spellStep(st)
		portable += spelling
		if reason != "" {
			reasons = append(reasons, reason)
		}
	}
	if len(reasons) > 0 {
		s.refused(n, portable, "%s", reasons[0])
	} else if slices.ContainsFunc(steps, s.hasRawEscape) {
		s.differs(n, portable, `in a key, the server resolves no escape but \u`)
	}
	return columnShape
}

// stepCanBeSpelled warns of a step that no spelling would make portable, and reports whether there was none.
func (s server) stepCanBeSpelled(st step) bool {
	name, isName := st.name()
	index, isIndex := st.key.(*syntax.Int)
	f, isField := s.jsonField(st)
	_, isWritten := f.JSONKeys(s.Lowered(st.base).Type)
	switch {
	case s.Gaps().HasVerb(st.key) && (isName || isIndex):
		return true
	case !isIndex && (!isName || name == "" || st.key != syntax.Unparen(st.key)):
		s.refused(st.key, "", "the server only takes an unsigned integer, or a string that is not empty, as an index")
	case isIndex && !index.Value.IsInt64():
		s.refused(st.key, "", "the server reads no index past 9223372036854775807")
	case isBytes(s.Lowered(st.base)):
		s.refused(st.whole, "", "this is a byte here, but the server has no bytes to index: the client stores them as JSON")
	case strings.Contains(name, "]["):
		s.refused(st.key, "", "the server splits a path at ][, even inside a key")
	case isField && !isWritten:
		s.refused(st.key, "", "encoding/json writes no key for the field %s, so the server has none", f.GoName())
	case isField && f.HasJSONOption("string") && lower.IsScalar(s.Lowered(st.whole)) && !s.isPresenceTested(st.whole):
		s.refused(st.key, "", "the json tag of %s has the option string, so the server holds the value in quotes", f.GoName())
	default:
		return true
	}
	return false
}

func (s server) isPresenceTested(n syntax.Node) bool {
	user := s.user(n)
	return hasOp(user, syntax.IsNull) || hasOp(user, syntax.Exists)
}

// spellStep returns the portable spelling of a step, and why a server refuses it as it is written, if it does.
func (s server) spellStep(st step) (spelling, reason string) {
	name, isName := st.name()
	_, isDotted := st.whole.(*syntax.Select)
	spelling = "[" + s.Text(st.key) + "]"
	if index, ok := st.key.(*syntax.Int); ok && !s.Gaps().HasVerb(index) {
		spelling = "[" + index.Value.String() + "]"
	} else if isDotted || s.hasRawEscape(st) {
		spelling = spellKey(name)
	}
	if f, ok := s.jsonField(st); ok && isName {
		if keys, _ := f.JSONKeys(s.Lowered(st.base).Type); !slices.Equal(keys, []string{name}) {
			spelling, reason = "", fmt.Sprintf("encoding/json stores the field %s under another key", f.GoName())
			for _, key := range keys {
				spelling += spellKey(key)
			}
		}
	}
	switch {
	case isDotted:
		reason = "the server has no dotted paths"
	case st.base != bare(st.base):
		reason = "the server indexes a column only without parentheses or a sign"
	}
	return spelling, reason
}

// escapeButUnicode matches a string literal that has an escape other than \u.
var escapeButUnicode = regexp.MustCompile(`^(?:[^\\]|\\u)*\\[^u]`)

func (s server) hasRawEscape(st step) bool {
	span := st.key.Extent()
	return escapeButUnicode.MatchString(s.Rule().Text.Source[span.Start:span.End])
}

// spellKey returns the subscript for a key, with no escape but \u.
func spellKey(key string) string {
	var b strings.Builder
	for _, r := range key {
		if r == '"' || r == '\\' || r == utf8.RuneError || unicode.IsControl(r) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return `["` + b.String() + `"]`
}

// jsonField returns the field that a step reads from a struct, if encoding/json goes by that struct's fields.
func (s server) jsonField(st step) (field.Field, bool) {
	base := s.Lowered(st.base)
	name, isName := st.name()
	if !isName || s.Gaps().HasVerb(st.key) || base.Kind != lower.KindStruct || base.Type == nil || writesOwnJSON(base.Type) {
		return field.Field{}, false
	}
	if found := s.FindField(s.FieldsOf(base.Type), name); len(found) == 1 {
		return found[0], true
	}
	return field.Field{}, false
}
