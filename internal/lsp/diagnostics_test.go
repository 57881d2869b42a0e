package lsp

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen"
	"github.com/exprgen/exprgen/test/gentest"
)

func TestDiagnosticsAreThoseOfCheck(t *testing.T) {
	dir, err := filepath.Abs("../../testdata/errors")
	require.NoError(t, err)
	result, _ := exprgen.Check(t.Context(), exprgen.Config{Dir: dir})
	var want, got []string
	for _, d := range result.Diagnostics {
		want = append(want, fmt.Sprintf("%s:%d %s %s", d.Pos.Filename, d.Pos.Line, d.Code, strings.TrimSpace(d.Message+"\n"+d.Hint)))
	}
	c := start(t, dir)
	c.set("names.go", c.textOf(c.uri("names.go")))
	c.problems("names.go")
	for u, list := range c.diagnostics {
		for _, d := range list {
			got = append(got, fmt.Sprintf("%s:%d %s %s", u.path(), d.Range.Start.Line+1, d.Code, d.Message))
		}
	}
	assert.Greater(t, len(want), 100)
	assert.ElementsMatch(t, want, got)
}

func TestQuickFixes(t *testing.T) {
	c, _ := newShop(t)
	for _, example := range []struct{ name, text, problem, title string }{
		{rulesGo, strings.ReplaceAll(inComment(`: note == "é😀" or totl > 1`), "\n", "\r\n"), "unknown-name totl", "Write total"},
		{rulesGo, header + "//exprgen:rule R(o *Order)\nconst _ = \"state == \\\"opn\\\"\"\n", `unknown-constant \"opn\"`, `Write "open"`},
		{rulesGo, inComment(": inn"), "unknown-name inn", "Write `in`"},
		{rulesGo, inComment("genji: inn"), "unknown-name inn", "Write `in`"},
		{rulesGo, inComment("rel: inn"), "unknown-name inn", "Write o.in"},
		{rulesExpr, "ruleset S(o *Order):\n\tA: total > 1\n\tB: total > 5\n", "shadowed B", "Add #exprgen:allow shadowed"},
		{rulesGo, inComment("jsn: true"), "directive jsn", "Write json"},
		{rulesGo, header + "// exprgen:rule R(o *Order): true\n", "directive // exprgen:rule", "Write //exprgen:rule"},
		{rulesGo, inComment(": total > 1 and total > 2"), "redundant total > 1", "Add //exprgen:allow redundant"},
		{rulesExpr, "\ufeffrule X(o *Order): note == \"😀\" or\u00a0totl > 1  \r\n", "unknown-name totl", "Write total"},
		{rulesExpr, "ruleset S(o *Order):\r\n\tA: total > 1 and total > 2\r\n", "redundant total > 1", "Add #exprgen:allow redundant"},
	} {
		c.set(example.name, example.text)
		assert.Equal(t, []string{example.problem}, c.problems(example.name))
		actions := c.actions(example.name)
		require.NotEmpty(t, actions, example.text)
		assert.Equal(t, example.title, actions[0].Title)
		c.set(example.name, apply(example.text, actions[0].Edit.Changes[c.uri(example.name)][0]))
		assert.Empty(t, c.problems(example.name), c.texts[example.name])
	}
}

func TestAChangedStructIsNoticed(t *testing.T) {
	c, m := newShop(t)
	c.set(rulesGo, inComment(": weight > 1 or buyer.age > 1 or buyer.rank > 1 or R2(o)"))
	assert.Len(t, c.problems(rulesGo), 4)

	c.set("shop/types.go", strings.Replace(shopTypes, "In    bool", "Weight int", 1))
	assert.Len(t, c.problems(rulesGo), 3, "unsaved, in the package")

	m.Write("crm/crm.go", strings.Replace(crmTypes, "secret", "Age", 1))
	c.notify("workspace/didChangeWatchedFiles", object{})
	assert.Len(t, c.problems(rulesGo), 2, "saved, in a package that it imports")

	c.set("crm/crm.go", strings.Replace(crmTypes, "secret", "Age, Rank", 1))
	assert.Len(t, c.problems(rulesGo), 1, "unsaved, in a package that it imports")

	c.set("shop/new.go", "package shop\n\n//exprgen:rule R2(o *Order): true\n")
	assert.Empty(t, c.problems(rulesGo), "in a file that has never been saved")

	c.notify("textDocument/didClose", object{"textDocument": c.document("shop/types.go")})
	assert.Equal(t, []string{"unknown-name weight"}, c.problems(rulesGo), "closed without saving")

	m.Write("shop/shop_test.go", "package shop\n")
	c.set("shop/shop_test.go", "package shop\n\n//exprgen:rule T(o *Order): nope\n")
	assert.Equal(t, []string{"unknown-name nope"}, c.problems("shop/shop_test.go"), "in a test")
}

func TestAPackageThatAppearsIsNoticed(t *testing.T) {
	c, m := newShop(t)
	rules := header + "//exprgen:import \"" + gentest.Path + "/tax/eu\"\n//exprgen:rule R(o *Order): total > eu.Limit and buyer.tier > 0\n"
	isRight := func() bool {
		c.set(rulesGo, rules) // an edit, from an editor that watches no files
		return len(c.problems(rulesGo)) == 0
	}
	assert.False(t, isRight())
	m.Write("tax/eu/eu.go", "//go:build never\n\npackage eu\n")
	assert.False(t, isRight())
	m.Write("tax/eu/eu.go", "package eu\n\nconst Limit = 1\n")
	assert.True(t, isRight(), "a new package")

	require.NoError(t, os.RemoveAll(filepath.Join(m.Dir, "crm")))
	assert.False(t, isRight())
	m.Write("crm/crm.go", crmTypes)
	assert.True(t, isRight(), "a package that is back, as after switching branches")
}

func TestDiagnosticsGoWithTheLastDocument(t *testing.T) {
	c, _ := newShop(t)
	c.set(rulesGo, inComment(": nope"))
	require.NotEmpty(t, c.problems(rulesGo))
	c.notify("textDocument/didClose", object{"textDocument": c.document(rulesGo)})
	c.call("shutdown", nil, nil)
	assert.Empty(t, c.diagnostics[c.uri(rulesGo)])
}

func TestARuleFileIsFoundFromAnywhereInTheModule(t *testing.T) {
	m := gentest.New(t, map[string]string{"a/a.go": "package a\n\n//exprgen:file \"../b c/r.expr\"\n", "b c/r.expr": "", "b c/other.expr": ""})
	c := start(t, m.Dir)
	c.set("b c/r.expr", "rule R(n int): m > 1\n")
	c.set("b c/other.expr", "rule O(n int): m > 1\n")
	assert.Equal(t, []string{"unknown-name m"}, c.problems("b c/r.expr"))
	assert.Empty(t, c.problems("b c/other.expr"))
	c.set("a/a.go", "package a\n\n//exprgen:file \"../b c/*.expr\"\n")
	assert.Equal(t, []string{"unknown-name m"}, c.problems("b c/other.expr"))
}

// countGoCommands puts a script before the go command, and returns how often that has run.
func countGoCommands(t *testing.T) func() int {
	if runtime.GOOS == "windows" {
		t.Skip("it needs a shell")
	}
	command, err := exec.LookPath("go")
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "go"), fmt.Appendf(nil, "#!/bin/sh\necho >>'%s/runs'\nexec '%s' \"$@\"\n", dir, command), 0o700))
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	return func() int {
		runs, _ := os.ReadFile(filepath.Join(dir, "runs")) // it is missing before the first
		return len(runs)
	}
}

func TestEditingARuleDoesNotLoadThePackageAgain(t *testing.T) {
	c, m := newShop(t)
	runs := countGoCommands(t)
	c.set("crm/crm.go", crmTypes)
	c.problems("crm/crm.go")
	assert.Zero(t, runs(), "a file without rules costs nothing")

	c.set(rulesGo, inComment(": true"))
	c.problems(rulesGo)
	loaded := runs()
	assert.Positive(t, loaded)

	assert.NotEmpty(t, c.completions(rulesGo, inComment(": buyer.‸")))
	c.set(rulesExpr, "rule X(o *Order): nope\n")
	m.Write(rulesGo, inComment(": total > 1"))
	m.Write("shop/types_exprgen.go", "// Code generated by exprgen. DO NOT EDIT.\n\npackage shop\n")
	c.notify("textDocument/didSave", object{"textDocument": c.document(rulesGo)})
	assert.NotEmpty(t, c.problems(rulesExpr))
	assert.Equal(t, loaded, runs())
}

func TestNothingIsWrittenOrRun(t *testing.T) {
	const source = `package p

import "os"

type ID struct{ n int }

func init() { _ = os.WriteFile(os.Getenv("WITNESS"), nil, 0o600) }

func (*ID) UnmarshalText([]byte) error { return os.ErrInvalid }

//exprgen:rule R(id ID): id == "refused"
`
	m := gentest.New(t, map[string]string{"p/p.go": source})
	t.Setenv("WITNESS", filepath.Join(m.Dir, "p/ran"))
	c := start(t, m.Dir)
	c.set("p/p.go", source)
	assert.Empty(t, c.problems("p/p.go"))
	entries, err := os.ReadDir(filepath.Join(m.Dir, "p"))
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}
