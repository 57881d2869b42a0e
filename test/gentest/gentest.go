// Package gentest lets tests use exprgen as its users do: in a module of their
// own, whose generated code is then vetted, compiled and run. Nothing is downloaded.
package gentest

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
)

const (
	project = "github.com/exprgen/exprgen"

	// Path is the import path of every scratch module. It lies under the
	// project's, so that drivers may import internal packages.
	Path = project + "/scratch"

	// Every scratch module has a new folder. Without -trimpath that folder is part
	// of the key of all that Go builds there, and the build cache never has it.
	// Programs link faster without a symbol table.
	goFlags = "-trimpath -buildvcs=false -ldflags=-s"

	// Short-lived tools, such as the compiler, spend much of their time collecting garbage.
	lazyCollector = "GOGC=400"
)

// Module is a scratch module that lasts as long as its test.
type Module struct {
	Dir  string
	Env  []string // for the go command, such as "GOARCH=386"; the generator has flags instead
	Tags []string // build tags, for the go command and the generator

	t testing.TB
}

// Diagnostic is a problem as exprgen -json prints it.
type Diagnostic struct {
	File          string
	Line, Col     int
	Severity      diag.Severity
	Code          diag.Code
	Message, Hint string
}

var (
	checkout = sync.OnceValues(findCheckout)

	// The go command keeps the binary in its cache, so test processes share it.
	generator = sync.OnceValues(func() (string, error) { return goOutput("tool", "-n", project+"/cmd/exprgen") })
)

// findCheckout also lists the checkout's folders. go test notes that, and so does
// not reuse a result once code that only a subprocess reads has changed.
func findCheckout() (string, error) {
	root, err := goOutput("list", "-m", "-f", "{{.Dir}}", project)
	if err != nil {
		return "", err
	}
	return root, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != root && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		return err
	})
}

func goOutput(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}

// New makes a module of the files, which are keyed by slash-separated name. It
// may import this checkout and whatever that requires.
func New(t testing.TB, files map[string]string) *Module {
	t.Helper()
	root, err := checkout()
	require.NoError(t, err)
	m, source := &Module{Dir: t.TempDir(), t: t}, &Module{Dir: root, t: t}
	m.Write("go.mod", source.Read("go.mod"))
	m.Write("go.sum", source.Read("go.sum"))
	m.Go("mod", "edit", "-module="+Path, "-require="+project+"@v0.0.0", "-replace="+project+"="+root)
	for name, content := range files {
		m.Write(name, content)
	}
	return m
}

// Write creates or replaces a file.
func (m *Module) Write(name, content string) {
	m.t.Helper()
	path := filepath.Join(m.Dir, name)
	require.NoError(m.t, os.MkdirAll(filepath.Dir(path), 0o750))
	require.NoError(m.t, os.WriteFile(path, []byte(content), 0o600))
}

// Read returns the content of a file.
func (m *Module) Read(name string) string {
	m.t.Helper()
	content, err := os.ReadFile(filepath.Join(m.Dir, name))
	require.NoError(m.t, err)
	return string(content)
}

// Generate runs exprgen with the flags on every package, and returns its
// diagnostics. The test stops if exprgen fails in any other way.
func (m *Module) Generate(flags ...string) []Diagnostic {
	m.t.Helper()
	binary, err := generator()
	require.NoError(m.t, err)
	args := append([]string{"-json", "-tags=" + strings.Join(m.Tags, ",")}, flags...)
	cmd := m.command(binary, append(args, "./...")...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	require.Empty(m.t, stderr.String())
	var problems []Diagnostic
	for line := range bytes.Lines(out) {
		var d Diagnostic
		require.NoError(m.t, json.Unmarshal(line, &d))
		problems = append(problems, d)
	}
	if len(problems) == 0 {
		require.NoError(m.t, err)
	}
	return problems
}

// MustGenerate is Generate for rules that have no errors. They may have warnings.
func (m *Module) MustGenerate(flags ...string) {
	m.t.Helper()
	failed := false
	for _, d := range m.Generate(flags...) {
		if d.Severity == diag.Error {
			m.t.Errorf("%s:%d:%d: %s", d.File, d.Line, d.Col, d.Message)
			failed = true
		}
	}
	if failed {
		m.t.FailNow()
	}
}

// Vet runs go vet on every package.
func (m *Module) Vet() {
	m.t.Helper()
	m.Go("vet", "./...")
}

// Test runs the tests of every package, and returns their output.
func (m *Module) Test(flags ...string) string {
	m.t.Helper()
	return m.Go(append([]string{"test", "-vet=off", "-count=1", "./..."}, flags...)...)
}

// Run runs the main package at the module's root, and returns its output.
func (m *Module) Run(args ...string) string {
	m.t.Helper()
	return m.Go(append([]string{"run", "."}, args...)...)
}

// Go runs the go command and returns its output. The test stops if it fails.
func (m *Module) Go(args ...string) string {
	m.t.Helper()
	cmd := m.command("go", args...)
	cmd.Env = append(cmd.Env, "GOFLAGS="+goFlags+" -tags="+strings.Join(m.Tags, ","))
	cmd.Env = append(cmd.Env, m.Env...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		m.t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, out)
	}
	return string(out)
}

func (m *Module) command(name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(m.t.Context(), name, args...)
	cmd.Dir = m.Dir
	cmd.Env = append(cmd.Environ(), Offline()...)
	return cmd
}

// Offline returns the variables that the go command needs in a scratch module.
func Offline() []string {
	return []string{"GOPROXY=off", "GOWORK=off", "GOFLAGS=" + goFlags, lazyCollector}
}
