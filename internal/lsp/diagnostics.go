package lsp

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/directive"
	"github.com/exprgen/exprgen/internal/source/splice"
)

// problem is a diagnostic with its quick fixes.
type problem struct {
	diagnostic
	fixes []fix
}

type fix struct {
	title       string
	edit        textEdit
	isPreferred bool
}

// hasNews reports whether a package has changed since the client got its diagnostics.
func (s *server) hasNews() bool { return len(s.changed) > 0 && !s.hasShutDown }

// publishNext checks the first package that has changed.
func (s *server) publishNext() {
	p := s.changed[0]
	s.changed = s.changed[1:]
	s.publish(p)
}

func (s *server) publish(p *pack) {
	before := p.problems
	p.problems = map[string][]problem{}
	if !p.isClosed {
		s.check(p)
	}
	paths := slices.Concat(slices.Collect(maps.Keys(before)), slices.Collect(maps.Keys(p.problems)))
	for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
		list := []diagnostic{}
		for _, found := range p.problems[path] {
			list = append(list, found.diagnostic)
		}
		params := object{"uri": s.uriOf(path), "diagnostics": list}
		if d := s.documents[path]; d != nil {
			params["version"] = d.version
		}
		s.logFailure(s.conn.Notify(s.ctx, "textDocument/publishDiagnostics", params))
	}
}

// check fills p.problems, with an entry for each open document even if it has none.
func (s *server) check(p *pack) {
	var v *view
	var found []diag.Diagnostic
	err := s.guard(func() (err error) {
		if v, err = newView(p, s.unsaved()); err == nil {
			found = v.diagnostics()
		}
		return err
	})
	if err != nil {
		v = &view{unsaved: s.unsaved(), texts: map[string]*text{}}
		found = []diag.Diagnostic{{Problem: diag.Errorf(diag.Load, "%v", err)}}
	}
	for _, d := range found {
		if d.Pos.Filename != "" {
			p.problems[d.Pos.Filename] = append(p.problems[d.Pos.Filename], v.problem(d))
		}
	}
	for path, doc := range s.documents {
		if doc.dir != p.dir {
			continue
		}
		p.problems[path] = slices.Clip(p.problems[path])
		for _, d := range found { // a problem of the whole package is shown at the first directive of each file
			if d.Pos.Filename == "" && (!isGo(path) || directive.IsIn(doc.text)) {
				d.Pos.Filename, d.Pos.Offset = path, max(0, bytes.Index(doc.text, []byte("//exprgen:")))
				p.problems[path] = append(p.problems[path], v.problem(d))
			}
		}
	}
}

// diagnostics returns those of the command check, but for stale output and the verdicts of types on their constants.
func (v *view) diagnostics() []diag.Diagnostic {
	found := slices.DeleteFunc(slices.Clone(v.Problems), func(d diag.Diagnostic) bool { return d.Code == diag.Stale })
	var outputs []output.File
	for _, variant := range v.Variants {
		if slices.ContainsFunc(variant.Files, variant.Generates) {
			found = append(found, compile.Problems(variant.Files)...)
		}
		for _, f := range variant.Files {
			if variant.Generates(f) && f.HasOutput() {
				outputs = append(outputs, output.File{Origin: f.Origin()})
			}
		}
	}
	if !diag.HasErrors(found) {
		_, conflicts := output.NewPlan(v.Dir, outputs, v.Seen)
		found = append(found, conflicts...)
	}
	return diag.Sorted(found)
}

var severities = map[diag.Severity]int{diag.Error: 1, diag.Warning: 2}

func (v *view) problem(d diag.Diagnostic) problem {
	t, start, end := v.text(d.Pos.Filename), d.Pos.Offset, d.End.Offset
	// A text that is joined from constants can end in another file, or before its start.
	hasEnd := d.End.Filename == d.Pos.Filename && start <= end && end <= len(t.bytes)
	if !hasEnd {
		_, end = wordAround(t.bytes, min(start, len(t.bytes)))
	}
	p := problem{diagnostic: diagnostic{
		Range: t.rangeOf(start, end), Severity: severities[d.Severity], Code: string(d.Code), Source: "exprgen",
		Message: strings.TrimSuffix(d.Message+"\n"+d.Hint, "\n"),
	}}
	if hasEnd && d.Fix != "" {
		if spelled, ok := v.spellFix(d, t); ok {
			p.fixes = append(p.fixes, fix{"Write " + d.Fix, textEdit{p.Range, spelled}, true})
		}
	}
	if !d.IsError() {
		p.fixes = append(p.fixes, v.allowing(d)...)
	}
	return p
}

func (v *view) spellFix(d diag.Diagnostic, t *text) (spelled string, ok bool) {
	if !isGo(d.Pos.Filename) || strings.HasPrefix(d.Fix, "//exprgen:") { // that replaces the start of a comment
		return d.Fix, true
	}
	r, _ := v.ruleAt(d.Pos.Filename, d.Pos.Offset)
	if r.Rule != nil && r.Filter != nil && strings.Contains(string(t.bytes[d.Pos.Offset:d.End.Offset])+d.Fix, "%") { // the text may be a format
		return "", false
	}
	return splice.At(t.bytes, d.Pos.Offset, d.End.Offset).Spell(d.Fix)
}

// allowing returns the fix that silences a warning, by a line above its rule.
func (v *view) allowing(d diag.Diagnostic) []fix {
	r, _ := v.ruleAt(d.Pos.Filename, d.Pos.Offset)
	for _, other := range v.rules() {
		if other.Pos == d.Pos { // the warning is at the rule's name
			r = other
		}
	}
	if r.Rule == nil || r.Pos.Filename != d.Pos.Filename {
		return nil
	}
	t := v.text(r.Pos.Filename)
	top := position{Line: t.position(r.Pos.Offset).Line}
	line, marker, ending := t.line(top.Line), "#", "\n"
	if isGo(r.Pos.Filename) {
		marker = "//"
	}
	if bytes.Contains(cmp.Or(t.original, t).bytes, []byte("\r\n")) {
		ending = "\r\n"
	}
	indent, allow := line[:len(line)-len(bytes.TrimLeft(line, " \t"))], marker+"exprgen:allow "+string(d.Code)
	return []fix{{title: "Add " + allow, edit: textEdit{textRange{top, top}, string(indent) + allow + ending}}}
}

func (s *server) codeActions(params rangeParams) []codeAction {
	actions := []codeAction{}
	d := s.documents[params.TextDocument.URI.path()]
	if d == nil || s.packages[d.dir] == nil {
		return actions
	}
	p := s.packages[d.dir]
	if i := slices.Index(s.changed, p); i >= 0 {
		s.changed = slices.Delete(s.changed, i, i+1)
		s.publish(p)
	}
	for _, found := range p.problems[d.path] {
		for _, f := range found.fixes {
			action := codeAction{Title: f.title, Kind: quickFix, Diagnostics: []diagnostic{found.diagnostic}, IsPreferred: f.isPreferred}
			action.Edit.Changes = map[uri][]textEdit{d.uri: {f.edit}}
			if found.Range.touches(params.Range) {
				actions = append(actions, action)
			}
		}
	}
	return actions
}
