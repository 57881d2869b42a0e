package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"
)

// expectation is ‹code›, written just before the text that is to be reported.
var expectation = regexp.MustCompile(`‹([a-z-]+)›`)

func TestFilters(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/filters/cases.txtar")
	require.NoError(t, err)
	dir := t.TempDir()
	var want []string
	for _, file := range archive.Files {
		source, expected := cutExpectations(file)
		want = append(want, expected...)
		path := filepath.Join(dir, file.Name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(source), 0o600))
	}
	check := exec.Command("exprgen", "check", "-json", ".")
	check.Dir, check.Stderr, check.Env = dir, t.Output(), append(os.Environ(), "GOPROXY=off")
	output, err := check.Output()
	require.EqualError(t, err, "exit status 1")

	for line := range bytes.Lines(output) {
		var d struct {
			File, Code, Message string
			Line, Col           int
		}
		require.NoError(t, json.Unmarshal(line, &d))
		got := fmt.Sprintf("%s:%d:%d: %s", d.File, d.Line, d.Col, d.Code)
		if i := slices.Index(want, got); assert.GreaterOrEqual(t, i, 0, "unexpected %s: %s", got, d.Message) {
			want = slices.Delete(want, i, i+1)
		}
	}
	assert.Empty(t, want, "not reported")
}

func cutExpectations(file txtar.File) (source string, want []string) {
	lines := strings.Split(string(file.Data), "\n")
	for i, line := range lines {
		for m := expectation.FindStringSubmatchIndex(line); m != nil; m = expectation.FindStringSubmatchIndex(line) {
			want = append(want, fmt.Sprintf("%s:%d:%d: %s", file.Name, i+1, m[0]+1, line[m[2]:m[3]]))
			line = line[:m[0]] + line[m[1]:]
		}
		lines[i] = line
	}
	return strings.Join(lines, "\n"), want
}
