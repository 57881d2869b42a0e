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
	"github.com/exprgen/exprgen/internal/gentest"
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

func (e example) file(name string) string { return path.Join(e.title, name) }

// write puts a block in the package, in place of the one before.
func (e example) write(b block) {
	if b.language == "expr" {
		e.module.Write(e.file("user.expr"), b.text)
		b.text = "//exprgen:file \"user.expr\"\n"
	}
	e.module.Write(e.file("user.go"), packageClause+b.text)
}

// states makes what a page cannot show. Each runs after the examples have been generated once.
var states = map[diag.Code]func(example){
	diag.Stale: func(e example) {
		e.write(block{"go", strings.Replace(e.blocks[0].text, "18", "21", 1)})
	},
	diag.Output: func(e example) {
		e.module.Write(e.file("user_exprgen.go"), packageClause)
	},
	diag.Limit: func(e example) {
		const pastTheLimit = 1001
		deep := strings.NewReplacer("(…", strings.Repeat("(", pastTheLimit), "…", strings.Repeat(" or age == 3)", pastTheLimit))
		e.write(block{"go", deep.Replace(e.blocks[0].text)})
	},
}

func (e example) fix(t *testing.T) {
	t.Helper()
	switch diag.Code(e.title) {
	case diag.Stale: // generating is the fix
	case diag.Output:
		dir := filepath.Join(e.module.Dir, e.title)
		require.NoError(t, os.Rename(filepath.Join(dir, "user_exprgen.go"), filepath.Join(dir, "helpers.go")))
	default:
		require.Len(t, e.blocks, 3, e.title)
		e.write(e.blocks[2])
	}
}

func writeExamples(t *testing.T, m *gentest.Module) (examples []example) {
	t.Helper()
	p := readPage(t, diagnosticsPage)
	types := packageClause + p.section(t, "Diagnostics").only(t, "go")
	for _, s := range p {
		if s.level == codeLevel {
			require.NotEmpty(t, s.blocks, s.title)
			e := example{s, m}
			m.Write(e.file("types.go"), types)
			e.write(s.blocks[0])
			examples = append(examples, e)
		}
	}
	return examples
}

func TestExamplesGiveTheirCodeAndFixesNone(t *testing.T) {
	m := gentest.New(t, nil)
	examples := writeExamples(t, m)
	m.Generate()
	for _, e := range examples {
		if setUp := states[diag.Code(e.title)]; setUp != nil {
			setUp(e)
		}
	}
	reported := map[string][]string{}
	for _, d := range m.Generate("check") {
		dir := filepath.Dir(d.File)
		reported[dir] = append(reported[dir], string(d.Code)+": "+d.Message+"\n")
	}
	for _, e := range examples {
		assert.Equal(t, []string{e.title + ": " + e.only(t, "text")}, reported[e.title])
		e.fix(t)
	}
	require.Empty(t, m.Generate("-strict"))
	require.Empty(t, m.Generate("check", "-strict"))
	m.Vet()
}

func TestAllowAndSilence(t *testing.T) {
	p := readPage(t, diagnosticsPage)
	allowed := p.section(t, "Strictness and exceptions").only(t, "go")
	m := gentest.New(t, map[string]string{
		"types.go":   packageClause + p.section(t, "Diagnostics").only(t, "go"),
		"allowed.go": packageClause + allowed,
		"silent.go":  packageClause + p.section(t, "What the reasoning knows").only(t, "go"),
	})
	require.Empty(t, m.Generate("-strict"))

	m.Write("allowed.go", packageClause+strings.ReplaceAll(allowed, "//exprgen:allow", "// no longer allows"))
	require.NotEmpty(t, m.Generate("-strict"))
}
