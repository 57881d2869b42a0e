package editortest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

const source = `package shop

//exprgen:file "rules.expr"

type Order struct {
	// Note is what the buyer wrote.
	Note  *string
	Items []Item
}

type Item struct{ Price, Weight int }

//exprgen:rule Noted(o *Order): "é😀" == note
`

func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil && os.Getenv("EXPRGEN_NEOVIM") == "" {
		t.Skip("Neovim is not installed")
	}
	manual, err := os.ReadFile("../../docs/editors.md")
	require.NoError(t, err)
	_, setup, _ := strings.Cut(string(manual), "```lua\n")
	setup, _, _ = strings.Cut(setup, "```")
	session, err := os.ReadFile("testdata/session.lua")
	require.NoError(t, err)

	m := gentest.New(t, map[string]string{
		"shop/order.go":   strings.ReplaceAll(source, "\n", "\r\n"),
		"shop/rules.expr": "rule Heavy(o *Order): true\n",
		"init.lua":        setup,
		"session.lua":     string(session),
	})
	m.Go("tool", "exprgen", "version") // so that Neovim does not wait for the build

	nvim := exec.CommandContext(t.Context(), "nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile session.lua", "-c", "qall!")
	home := t.TempDir()
	nvim.Dir = m.Dir
	nvim.Env = append(nvim.Environ(), gentest.Offline()...)
	// Neovim's logs stay out of the user's folders. Go's cache would move with them, so it is named.
	nvim.Env = append(nvim.Env, "XDG_CACHE_HOME="+home, "XDG_STATE_HOME="+home, "XDG_DATA_HOME="+home)
	nvim.Env = append(nvim.Env, "GOCACHE="+strings.TrimSpace(m.Go("env", "GOCACHE")))
	printed, err := nvim.CombinedOutput()
	require.NoError(t, err, "%s", printed)
	seen, err := os.ReadFile(filepath.Join(m.Dir, "seen.txt"))
	require.NoError(t, err, "%s", printed)
	assert.Equal(t, `marked: nte
fixed: //exprgen:rule Noted(o *Order): "é😀" == note
hover: field Note *string | Can be null. | Note is what the buyer wrote.
definition: Note  *string
tokens: 5
completion: Price Weight
after a change of the struct: Price Weight Height
exit status: 0
`, string(seen), "%s", printed)
}
