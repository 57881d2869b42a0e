package doctest

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/gentest"
)

func TestExplainPageShowsRealOutput(t *testing.T) {
	p := readPage(t, "docs/explain.md")
	tree, asJSON, set := p.section(t, "Explaining a result"), p.section(t, "As JSON"), p.section(t, "Rule sets")
	code := tree.texts("go")
	require.Len(t, code, 2, "the declarations, and their use")
	m := gentest.New(t, map[string]string{
		"rules.go":   "package main\n\n//exprgen:file \"rules.expr\"\n\n" + code[0],
		"rules.expr": set.only(t, "expr"),
		"main.go": "package main\n\nimport (\"encoding/json\"; \"fmt\"; \"os\")\n\nfunc main() {\n" +
			strings.Join([]string{code[1], asJSON.only(t, "go"), set.only(t, "go")}, "") + "}\n",
	})
	require.Empty(t, m.Generate("-strict"))
	require.Equal(t, tree.only(t, "text")+asJSON.only(t, "json")+set.only(t, "text"), m.Run())
}
