package lsp

import (
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/symbol"
)

// target is the name under the cursor.
type target struct {
	symbol.Symbol
	rule located
	at   textRange
}

// targetAt returns a nil view if there is no name there.
func (s *server) targetAt(params positionParams) (*view, target) {
	v, d := s.viewOf(params.TextDocument.URI)
	if v == nil {
		return nil, target{}
	}
	t := v.text(d.path)
	offset := t.offset(params.Position)
	r, inText := v.ruleAt(d.path, offset)
	if r.Rule == nil {
		return v.targetInHeader(d.path, offset)
	}
	for _, use := range slices.Backward(r.uses()) { // between two names, the one that starts there
		if _, start, end, ok := v.written(r, use.Span); ok && use.Start <= inText && inText <= use.End {
			return v, target{use.Symbol, r, t.rangeOf(start, end)}
		}
	}
	return nil, target{}
}

// targetInHeader finds the name of a type in a rule's signature, or in the directive of a filter.
func (v *view) targetInHeader(path string, offset int) (*view, target) {
	t := v.text(path)
	start, end := wordAround(t.bytes, offset)
	line := t.position(offset).Line
	for _, r := range v.rules() {
		header := v.Position(r.Func)
		if params := r.Func.Signature().Params(); params.Len() > 0 { // the rules of a set share their header's
			header = v.Position(params.At(0))
		}
		if header.Filename != path || t.position(header.Offset).Line != line {
			continue
		}
		scope := r.file.Package.Scope()
		if start > 0 && t.bytes[start-1] == '.' {
			qualifier, _ := wordAround(t.bytes, start-1)
			if pkg := r.file.Import(string(t.bytes[qualifier : start-1])); pkg != nil {
				scope = pkg.Scope()
			}
		}
		if name, ok := scope.Lookup(string(t.bytes[start:end])).(*types.TypeName); ok && name.Type() != types.Typ[types.Invalid] {
			return v, target{symbol.Symbol{Kind: symbol.Type, Name: name.Name(), Object: name}, r, t.rangeOf(start, end)}
		}
	}
	return nil, target{}
}

var kindNames = map[symbol.Kind]string{
	symbol.Variable: "variable", symbol.Field: "field", symbol.Key: "key", symbol.Parameter: "parameter", symbol.Method: "method",
	symbol.Function: "func", symbol.Builtin: "built-in", symbol.Constant: "const", symbol.Global: "var", symbol.Package: "package",
	symbol.Type: "type",
}

func (s *server) hover(params positionParams) *hoverResult {
	v, found := s.targetAt(params)
	if v == nil {
		return nil
	}
	paragraphs := []string{codeBlock("go", v.heading(found)), nullNote(found)}
	if called := v.ruleFor(found.Object); called != nil {
		paragraphs = append(paragraphs, strings.Join(called.Doc, "\n"), codeBlock("", strings.TrimSpace(called.Text.Source)))
	} else if declared, ok := v.declarationOf(found.Object); ok {
		paragraphs = append(paragraphs, strings.TrimSpace(declared.comment))
	}
	result := &hoverResult{Range: found.at}
	result.Contents.Kind = "markdown"
	result.Contents.Value = strings.Join(slices.DeleteFunc(paragraphs, func(p string) bool { return p == "" }), "\n\n")
	return result
}

// heading returns a line such as "field Age *int".
func (v *view) heading(found target) string {
	kind, rest := kindNames[found.Kind], strings.TrimSuffix(" "+found.Type, " ")
	switch object := found.Object.(type) {
	case *types.Const:
		rest += " = " + object.Val().String()
	case *types.PkgName:
		rest = " // " + object.Imported().Path()
	case *types.Func:
		if rest = strings.TrimPrefix(found.Type, "func"); v.ruleFor(object) != nil {
			kind = "rule"
		}
	}
	return kind + " " + found.Name + rest
}

func nullNote(found target) string {
	switch found.Null {
	case symbol.Never:
		return "Never null."
	case symbol.WithTheRow:
		return "Never null in a row that is not nil."
	case symbol.WhenNil:
		return "Can be null: a nil one is so for `is null` and `??`, and is otherwise empty."
	case symbol.Nullable:
		return "Can be null."
	}
	return ""
}

// codeBlock has a fence that the text cannot close.
func codeBlock(language, text string) string {
	const maxLength = 2000
	if len(text) > maxLength {
		text = strings.ToValidUTF8(text[:maxLength], "") + " ..."
	}
	fence := "```"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	return fence + language + "\n" + text + "\n" + fence
}

func (s *server) definition(params positionParams) []location {
	v, found := s.targetAt(params)
	if v == nil {
		return nil
	}
	if found.Kind == symbol.Variable {
		if path, start, end, ok := v.written(found.rule, found.Declared); ok {
			return []location{{s.uriOf(path), v.text(path).rangeOf(start, end)}}
		}
	}
	if declared, ok := v.declarationOf(found.Object); ok {
		return []location{{s.uriOf(declared.path), v.text(declared.path).rangeOf(declared.offset, declared.offset+len(found.Object.Name()))}}
	}
	return nil
}
