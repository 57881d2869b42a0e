package doctest

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"

	"github.com/exprgen/exprgen/test/gentest"
)

const (
	milvusClient   = "github.com/milvus-io/milvus/client/v2"
	statementsMark = "// The page's statements.\n"
)

var (
	notRun        = []string{"sh", "yaml", "toml", "lua", "lua not run"}
	fileDirective = regexp.MustCompile(`//exprgen:file "(.*)"`)
)

// manual is the pages, and the one module in which their examples run.
type manual struct {
	*gentest.Module
	pages   map[string]page
	assumed map[string]string
}

func newManual(t *testing.T) manual {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/assumed.txtar")
	require.NoError(t, err)
	assumed := map[string]string{}
	for _, f := range archive.Files {
		assumed[f.Name] = string(f.Data)
	}
	m := manual{gentest.New(t, assumed), readManual(t), assumed}
	m.Go("mod", "edit", "-require="+milvusClient+"@v2.0.0", "-replace="+milvusClient+"=./_milvus")
	return m
}

// The steps share a module, since loading one is most of the cost. The mistakes come first, and are then fixed or removed.
func TestExamples(t *testing.T) {
	m := newManual(t)
	delete(m.pages, tutorialPage) // these have tests of their own
	delete(m.pages, tryPage)
	delete(m.pages, grammarPage)
	m.checkPrintedProblems(t)
	m.checkDiagnosticsPage(t)

	for name, p := range m.pages {
		m.writePage(t, packageOf(name), slices.DeleteFunc(slices.Clone(p), func(s section) bool {
			return name == diagnosticsPage && s.level == codeLevel
		}))
	}
	require.Empty(t, m.Generate("-strict"))
	require.Empty(t, m.Generate("check", "-strict"))
	m.Vet()

	assert.Equal(t, m.pages["docs/explain.md"].take("text", "json"), m.Go("run", "./explain"))
	assert.Equal(t, m.pages["docs/rule-files.md"].take("text"), m.Go("run", "./rule-files"))
	trace := m.pages["docs/command.md"].section(t, "Tracing a rule").take("text")
	assert.Contains(t, m.Go("tool", "exprgen", "-trace", "Staff", "./command"), trace)
	m.pages["docs/architecture.md"].section(t, "Architecture").take("text") // a drawing, with nothing to run
	for name, p := range m.pages {
		m.checkShownOutput(t, packageOf(name), p)
		for _, b := range p.blocks() {
			assert.True(t, b.taken || slices.Contains(notRun, b.kind), "%s:%d: no test checks this %q block; see doc.go", name, b.line, b.kind)
		}
	}
}

func packageOf(pageName string) string {
	return strings.ToLower(strings.TrimSuffix(path.Base(pageName), ".md"))
}

// writePage makes a package of a page's examples.
func (m manual) writePage(t *testing.T, dir string, p page) {
	t.Helper()
	var source string
	for _, b := range p.blocks() {
		if b.kind == "go" {
			source += b.take() + "\n"
		}
	}
	frame := m.assumed[dir+"/frame.go"]
	if statements := p.take("go statements"); statements != "" {
		require.Contains(t, frame, statementsMark, "testdata needs a %s/frame.go", dir)
		m.Write(dir+"/frame.go", strings.Replace(frame, statementsMark, statements, 1))
	}
	if rules := p.take("expr"); rules != "" {
		named := fileDirective.FindStringSubmatch(source + frame)
		require.NotNil(t, named, "nothing in %s names its rule file", dir)
		m.Write(path.Join(dir, named[1]), rules)
	}
	if strings.HasPrefix(frame, "package main\n") {
		m.Write(dir+"/page.go", "package main\n\n"+source)
	} else if source != "" {
		m.Write(dir+"/page.go", packageClause+source)
	}
}

func (m manual) remove(t *testing.T, dir string) {
	t.Helper()
	require.NoError(t, os.RemoveAll(filepath.Join(m.Dir, dir)))
}
