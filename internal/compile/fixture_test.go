package compile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/load"
)

// compileFixture compiles a package under testdata, and returns its outputs by the path of their source.
func compileFixture(t *testing.T, name string) (dir string, outputs map[string][]byte, problems []diag.Diagnostic) {
	t.Helper()
	packages, err := load.Packages(load.Config{}, []string{"../../testdata/" + name})
	require.NoError(t, err)
	require.Len(t, packages, 1)
	files := packages[0].Variants[0].Files
	result, problems := compile.Package(files)
	outputs = map[string][]byte{}
	for i, source := range result.Sources {
		outputs[files[i].Path] = source
	}
	return packages[0].Dir, outputs, append(problems, packages[0].Problems...)
}

var marker = regexp.MustCompile(`/\* (ERROR|WARNING) ([a-z-]+) ("(?:[^"\\]|\\.)*"|` + "`[^`]*`" + `) \*/ *`)

// lineMarker stands in a rule file, on the line above a rule and in the same column.
var lineMarker = regexp.MustCompile(`^( *)# WARNING ([a-z-]+) "(.*)"$`)

// expectations returns the text that each marked diagnostic must have, by its place, severity and code.
func expectations(t *testing.T, dir string) map[string]string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(dir, "*.*"))
	require.NoError(t, err)
	expected := map[string]string{}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		for i, line := range strings.Split(string(content), "\n") {
			if m := lineMarker.FindStringSubmatch(line); m != nil {
				expected[place(path, i+2, len(m[1])+1, "warning", m[2])] = m[3]
			}
			for _, m := range marker.FindAllStringSubmatchIndex(line, -1) {
				text, err := strconv.Unquote(line[m[6]:m[7]])
				require.NoError(t, err)
				if code := line[m[4]:m[5]]; code != "code" { // the one in the package's doc comment
					expected[place(path, i+1, m[1]+1, strings.ToLower(line[m[2]:m[3]]), code)] = text
				}
			}
		}
	}
	return expected
}

func place(path string, line, column int, severity, code string) string {
	return fmt.Sprintf("%s:%d:%d %s %s", filepath.Base(path), line, column, severity, code)
}

func TestDiagnosticsStandAtTheirMarkers(t *testing.T) {
	dir, _, problems := compileFixture(t, "errors")
	expected := expectations(t, dir)
	require.NotEmpty(t, expected)
	for _, d := range problems {
		at := place(d.Pos.Filename, d.Pos.Line, d.Pos.Column, string(d.Severity), string(d.Code))
		if text, ok := expected[at]; assert.True(t, ok, "unexpected: %s: %s", at, d.Message) {
			assert.Contains(t, d.Message+"\n"+d.Hint, text, at)
		}
		delete(expected, at)
	}
	assert.Empty(t, expected, "not reported")
}
