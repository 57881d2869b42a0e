package doctest

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// checkPrintedProblems runs the tools on the mistakes whose messages the pages show in full.
func (m manual) checkPrintedProblems(t *testing.T) {
	t.Helper()
	m.Go("mod", "edit", "-tool=github.com/exprgen/exprgen/cmd/exprvet")
	exprgen := strings.TrimSpace(m.Go("tool", "-n", "exprgen"))
	exprvet := strings.TrimSpace(m.Go("tool", "-n", "exprvet"))

	command := m.pages["docs/command.md"].section(t, "How problems are printed")
	assert.Equal(t, command.take("text"), m.failure(t, "mistakes/command", exprgen))
	assert.Equal(t, command.take("json"), m.failure(t, "mistakes/command", exprgen, "-json"))
	assert.Equal(t, m.pages["docs/vet.md"].take("text"), m.failure(t, "mistakes/vet", "go", "vet", "-vettool="+exprvet, "./..."))
	m.remove(t, "mistakes")
}

// failure returns the output of a command that must fail.
func (m manual) failure(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir = filepath.Join(m.Dir, dir)
	cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GOWORK=off")
	out, err := cmd.CombinedOutput()
	require.ErrorAs(t, err, new(*exec.ExitError), "%s", out)
	return string(out)
}
