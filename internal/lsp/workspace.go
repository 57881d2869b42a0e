package lsp

import (
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/source/directive"
	"github.com/exprgen/exprgen/internal/source/load"
)

// workspace is the open documents, and the packages that they belong to.
type workspace struct {
	config    load.Config
	documents map[string]*document // by path
	packages  map[string]*pack     // by directory: those with an open document that has rules
	changed   []*pack              // whose diagnostics are to be published, the most urgent first
}

type document struct {
	uri     uri // as the client spells it
	path    string
	version int
	text    []byte
	dir     string // of its package; "" for a rule file that no Go file names
}

func isGo(path string) bool { return strings.HasSuffix(path, ".go") }

// pack is a package that is kept loaded.
type pack struct {
	dir     string
	session *load.Session

	problems map[string][]problem // as last published, by path
	isClosed bool                 // its diagnostics are only to be withdrawn
}

func newWorkspace(config load.Config) workspace {
	return workspace{config: config, documents: map[string]*document{}, packages: map[string]*pack{}}
}

func (w *workspace) didOpen(params documentParams) {
	opened := params.TextDocument
	d := &document{uri: opened.URI, path: opened.URI.path(), version: opened.Version, text: []byte(opened.Text)}
	if d.path == "" || !isGo(d.path) && opened.LanguageID != "exprgen" && filepath.Ext(d.path) != ".expr" {
		return
	}
	w.documents[d.path] = d
	if !isGo(d.path) {
		d.dir = w.ownerOf(d.path)
	}
	w.didEdit(d)
}

func (w *workspace) didChange(params changeParams) {
	d := w.documents[params.TextDocument.URI.path()]
	if d == nil {
		return
	}
	for _, change := range params.ContentChanges {
		start, end := 0, len(d.text)
		if change.Range != nil {
			lines := newText(d.text)
			start = lines.offset(change.Range.Start)
			end = max(start, lines.offset(change.Range.End))
		}
		d.text = slices.Concat(d.text[:start], []byte(change.Text), d.text[end:])
	}
	d.version = params.TextDocument.Version
	w.didEdit(d)
}

func (w *workspace) didClose(params documentParams) {
	d := w.documents[params.TextDocument.URI.path()]
	if d == nil {
		return
	}
	delete(w.documents, d.path)
	w.noteChange(d)
	w.dropUnused()
}

func (w *workspace) didChangeOnDisk(struct{}) {
	for _, d := range w.documents {
		if !isGo(d.path) {
			d.dir = w.ownerOf(d.path)
			w.keepLoaded(d)
		}
	}
	w.dropUnused()
	for _, dir := range slices.Sorted(maps.Keys(w.packages)) {
		w.packages[dir].session.Retry()
		w.recheck(w.packages[dir])
	}
}

func (w *workspace) didEdit(d *document) {
	if isGo(d.path) {
		d.dir = filepath.Dir(d.path)
		w.adoptRuleFiles(d)
	} else if d.dir == "" {
		d.dir = w.ownerNear(d.path) // a search of the whole module is not for every keystroke
	}
	w.keepLoaded(d)
	w.noteChange(d)
}

// adoptRuleFiles gives d's package the open rule files that d has come to name.
func (w *workspace) adoptRuleFiles(d *document) {
	for _, path := range directive.RuleFiles(d.dir, d.text) {
		if named := w.documents[path]; named != nil && named.dir == "" {
			named.dir = d.dir
		}
	}
}

// keepLoaded starts a session if d has rules. Most Go files that an editor opens have none, and cost nothing.
func (w *workspace) keepLoaded(d *document) {
	if w.packages[d.dir] == nil && d.dir != "" && (!isGo(d.path) || directive.IsIn(d.text)) {
		config := w.config
		config.Dir = d.dir
		w.packages[d.dir] = &pack{dir: d.dir, session: load.NewSession(config)}
	}
}

func (w *workspace) dropUnused() {
	for dir, p := range w.packages {
		if !slices.ContainsFunc(slices.Collect(maps.Values(w.documents)), func(d *document) bool { return d.dir == dir }) {
			delete(w.packages, dir)
			p.isClosed = true
			w.recheck(p)
		}
	}
}

// noteChange has d's package checked again, and then those that import it.
func (w *workspace) noteChange(d *document) {
	if p := w.packages[d.dir]; p != nil {
		w.recheck(p)
	}
	for _, p := range w.packages {
		if isGo(d.path) && p.session.Imports(d.dir) {
			w.recheck(p)
		}
	}
}

func (w *workspace) recheck(p *pack) {
	if !slices.Contains(w.changed, p) {
		w.changed = append(w.changed, p)
	}
}

func (w *workspace) unsaved() load.Unsaved {
	texts := load.Unsaved{}
	for path, d := range w.documents {
		texts[path] = d.text
	}
	return texts
}

// view is a package at one moment, with the texts that its positions refer to.
type view struct {
	*load.Snapshot
	unsaved load.Unsaved
	texts   map[string]*text
}

func newView(p *pack, unsaved load.Unsaved) (*view, error) {
	snapshot, err := p.session.Load(unsaved)
	return &view{Snapshot: snapshot, unsaved: unsaved, texts: map[string]*text{}}, err
}

// viewOf returns nil if the document is not open, has no rules, or its package cannot be loaded. A diagnostic says why.
func (w *workspace) viewOf(u uri) (*view, *document) {
	d := w.documents[u.path()]
	if d == nil || w.packages[d.dir] == nil {
		return nil, nil
	}
	v, err := newView(w.packages[d.dir], w.unsaved())
	if err != nil {
		return nil, nil
	}
	return v, d
}

func (v *view) text(path string) *text {
	if v.texts[path] != nil {
		return v.texts[path]
	}
	content, isOpen := v.unsaved[path]
	if !isOpen {
		content, _ = os.ReadFile(path) // if it has gone, every position is its start
	}
	t := newText(content)
	if !isOpen && bytes.HasPrefix(content, []byte(byteOrderMark)) { // an editor will not show it
		t.starts[0] = len(byteOrderMark)
	}
	if v.Snapshot != nil && v.RuleFiles[path] != nil {
		original := t
		if t = newText(v.RuleFiles[path]); isOpen {
			t.original = original
		}
	}
	v.texts[path] = t
	return t
}

func (w *workspace) uriOf(path string) uri {
	if d := w.documents[path]; d != nil {
		return d.uri
	}
	return uriOf(path)
}
