package doctest

import (
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/gentest"
)

const (
	diagnosticsPage = "docs/diagnostics.md"
	codeLevel       = 3 // of the headings that name a code
	packageClause   = "package p\n\n"
)

func TestEveryCodeIsListedUnderItsSeverity(t *testing.T) {
	listed, chapter := map[string][]diag.Code{}, ""
	for _, s := range readPage(t, diagnosticsPage) {
		if s.level == codeLevel {
			listed[chapter] = append(listed[chapter], diag.Code(s.title))
		} else {
			chapter = s.title
		}
	}
	assert.ElementsMatch(t, diag.Codes(diag.Error), listed["Errors"])
	assert.ElementsMatch(t, diag.Codes(diag.Warning), listed["Warnings"])
}

// example is the section of one code, in a package of its own. Its blocks are the mistake, the message and the fix.
type example struct {
	section
	module *gentest.Module
}

func (e example) dir() string { return path.Join("codes", e.title) }

func (e example) file(name string) string { return path.Join(e.dir(), name) }

// write puts a block in the package, in place of the one before.
func (e example) write(kind, text string) {
	if kind == "expr" {
		e.module.Write(e.file("user.expr"), text)
		text = "//exprgen:file \"user.expr\"\n"
	}
	e.module.Write(e.file("user.go"), packageClause+text)
}

// states makes what a page cannot show. Each runs after the examples have been generated once.
var states = map[diag.Code]func(example){
	diag.Stale: func(e example) {
		e.write("go", strings.Replace(e.blocks[0].text, "18", "21", 1))
	},
	diag.Output: func(e example) {
		e.module.Write(e.file("user_exprgen.go"), packageClause)
	},
	diag.Limit: func(e example) {
		const pastTheLimit = 1001
		deep := strings.NewReplacer("(…", strings.Repeat("(", pastTheLimit), "…", strings.Repeat(" or age == 3)", pastTheLimit))
		e.write("go", deep.Replace(e.blocks[0].text))
	},
}

func (e example) fix(t *testing.T) {
	t.Helper()
	switch diag.Code(e.title) {
	case diag.Stale: // generating is the fix
	case diag.Output:
		dir := filepath.Join(e.module.Dir, e.dir())
		require.NoError(t, os.Rename(filepath.Join(dir, "user_exprgen.go"), filepath.Join(dir, "helpers.go")))
	default:
		require.Len(t, e.blocks, 3, e.title)
		e.write(e.blocks[2].kind, e.blocks[2].take())
	}
}

// checkDiagnosticsPage sees each mistake give its message, and leaves the fixes in the module.
func (m manual) checkDiagnosticsPage(t *testing.T) {
	t.Helper()
	p := m.pages[diagnosticsPage]
	types := packageClause + p.section(t, "Diagnostics").take("go")
	examples := m.writeMistakes(t, p, types)
	allowed := p.section(t, "Strictness and exceptions").take("go")
	m.Write("unallowed/user.go", types+strings.ReplaceAll(allowed, "//exprgen:allow", "// no longer allows"))

	reported := map[string][]string{}
	for _, d := range m.Generate("check") {
		dir := path.Dir(filepath.ToSlash(d.File))
		reported[dir] = append(reported[dir], string(d.Code)+": "+d.Message+"\n")
	}
	for _, e := range examples {
		assert.Equal(t, []string{e.title + ": " + page{e.section}.take("text")}, reported[e.dir()])
		e.fix(t)
	}
	assert.Contains(t, strings.Join(reported["unallowed"], ""), string(diag.Redundant)+": ")
	m.remove(t, "unallowed")
}

func (m manual) writeMistakes(t *testing.T, p page, types string) (examples []example) {
	t.Helper()
	for _, s := range p {
		if s.level == codeLevel {
			require.NotEmpty(t, s.blocks, s.title)
			e := example{s, m.Module}
			m.Write(e.file("types.go"), types)
			e.write(s.blocks[0].kind, s.blocks[0].take())
			examples = append(examples, e)
		}
	}
	m.Generate()
	for _, e := range examples {
		if setUp := states[diag.Code(e.title)]; setUp != nil {
			setUp(e)
		}
	}
	return examples
}
