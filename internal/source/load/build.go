package load

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"

	"golang.org/x/tools/go/packages"
)

// Config selects a build. Empty fields leave the choice to the go command.
type Config struct {
	Dir          string // where patterns are resolved
	Tags         string
	GOOS, GOARCH string

	// Context stops the go command when it ends. It may be nil.
	Context context.Context
}

// Build is a Config together with what the go command makes of it.
type Build struct {
	Config
	Env     GoEnv
	Overlay Overlay

	unsaved Unsaved
}

// readFile returns the text of a Go file.
func (b *Build) readFile(path string) ([]byte, error) {
	if text, isOpen := b.unsaved[path]; isOpen {
		return text, nil
	}
	return b.Overlay.readFile(path)
}

// GoEnv holds settings as go env prints them, and so with those of go env -w.
type GoEnv struct {
	GOFLAGS              string
	GOOS, GOARCH         string
	GOHOSTOS, GOHOSTARCH string
	GOROOT, GOMODCACHE   string
}

// Resolve asks the go command for its settings.
func (c Config) Resolve() (*Build, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(cmp.Or(c.Context, context.Background()), "go", "env", "-json", "GOFLAGS", "GOOS", "GOARCH", "GOHOSTOS", "GOHOSTARCH", "GOROOT", "GOMODCACHE")
	cmd.Dir, cmd.Env, cmd.Stderr = c.Dir, c.environment(), &stderr
	printed, err := cmd.Output()
	if err != nil {
		return nil, errors.New(cmp.Or(strings.TrimSpace(stderr.String()), "cannot run the go command: "+err.Error()))
	}
	b := &Build{Config: c}
	if err := json.Unmarshal(printed, &b.Env); err != nil {
		return nil, fmt.Errorf("cannot read what go env prints: %w", err)
	}
	b.Overlay, err = readOverlay(c.Dir, b.Env.GOFLAGS)
	return b, err
}

// Flags returns the flags that select this build, for the go command.
func (c Config) Flags() []string {
	if c.Tags == "" {
		return nil
	}
	return []string{"-tags=" + c.Tags}
}

func (c Config) environment() []string {
	// An external driver, named by this variable or found on PATH, need not tell
	// a package's directory, module or export data. The loader needs all three.
	env := append(os.Environ(), "GOPACKAGESDRIVER=off")
	if c.GOOS != "" {
		env = append(env, "GOOS="+c.GOOS)
	}
	if c.GOARCH != "" {
		env = append(env, "GOARCH="+c.GOARCH)
	}
	return env
}

func (c Config) list(mode packages.LoadMode, tests bool, patterns []string) ([]*packages.Package, error) {
	config := &packages.Config{Context: c.Context, Mode: mode, Dir: c.Dir, Tests: tests, Env: c.environment(), BuildFlags: c.Flags()}
	listed, err := packages.Load(config, patterns...)
	if err != nil {
		// go/packages puts the exit status before the go command's own words.
		_, said, _ := strings.Cut(err.Error(), "stderr: ")
		return nil, errors.New(cmp.Or(strings.TrimSpace(said), err.Error()))
	}
	if len(listed) == 0 && mode&packages.NeedExportFile != 0 {
		// go/packages hides why, as it expects some builds to fail.
		return nil, errors.New("the go command cannot build for this platform with these flags; go build shows why")
	}
	return listed, nil
}
