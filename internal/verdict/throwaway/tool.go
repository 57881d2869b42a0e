package throwaway

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/source/load"
)

// Tool runs the go command for this machine, on the user's code as it would be
// with its output up to date.
type Tool struct {
	build   *load.Build
	tempDir string
	overlay load.Overlay
}

// NewTool returns a Tool that sees the changed files, by path, in place of those on
// disk. One with nil content is deleted. The caller must call RemoveFiles.
func NewTool(build *load.Build, changes map[string][]byte) (*Tool, error) {
	tempDir, err := os.MkdirTemp("", "exprgen-")
	if err != nil {
		return nil, err
	}
	tool := &Tool{build: build, tempDir: tempDir, overlay: load.Overlay{}}
	maps.Copy(tool.overlay, build.Overlay) // the go command takes only one
	if err := tool.addFiles(tool.overlay, changes); err != nil {
		tool.RemoveFiles()
		return nil, err
	}
	return tool, nil
}

// RemoveFiles removes the overlay and the programs. It leaves what it cannot remove
// to the system, which clears temporary files.
func (t *Tool) RemoveFiles() { _ = os.RemoveAll(t.tempDir) }

// addFiles puts files into an overlay. One with nil content is deleted.
func (t *Tool) addFiles(overlay load.Overlay, files map[string][]byte) (err error) {
	for path, content := range files {
		if content == nil {
			overlay[path] = ""
		} else if overlay[path], err = t.writeTemp(content); err != nil {
			return err
		}
	}
	return nil
}

func (t *Tool) writeTemp(content []byte) (path string, err error) {
	file, err := os.CreateTemp(t.tempDir, "")
	if err != nil {
		return "", err
	}
	_, err = file.Write(content)
	return file.Name(), errors.Join(err, file.Close())
}

// Invoke runs a go command that also sees the given files, and returns what it prints.
func (t *Tool) Invoke(ctx context.Context, files map[string][]byte, command []string, args ...string) ([]byte, error) {
	overlay := maps.Clone(t.overlay)
	if err := t.addFiles(overlay, files); err != nil {
		return nil, err
	}
	encoded, err := json.Marshal(map[string]load.Overlay{"Replace": overlay})
	if err != nil {
		return nil, err
	}
	overlayFile, err := t.writeTemp(encoded)
	if err != nil {
		return nil, err
	}
	// These win over GOFLAGS. The result must be an executable, and a version
	// stamp or a profile would only cost time.
	flags := []string{"-overlay=" + overlayFile, "-buildmode=default", "-buildvcs=false", "-pgo=off"}

	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", slices.Concat(command, flags, t.build.Flags(), args)...)
	cmd.Dir, cmd.Env, cmd.Stderr = t.build.Dir, t.hostEnvironment(), &stderr
	KillGroupOnCancel(cmd)
	printed, err := cmd.Output()
	if err != nil {
		return nil, errors.New(cmp.Or(withoutHeadings(stderr.String()), err.Error()))
	}
	return printed, nil
}

func (t *Tool) hostEnvironment() []string {
	settings := t.build.Env
	env := append(os.Environ(), "GOOS="+settings.GOHOSTOS, "GOARCH="+settings.GOHOSTARCH)
	// A go command that is killed leaves its work directory behind.
	env = append(env, "GOTMPDIR="+t.tempDir)
	if filepath.IsAbs(t.build.Dir) {
		// Without PWD, the go command resolves symbolic links in Dir, and its paths no longer match the overlay's.
		env = append(env, "PWD="+t.build.Dir)
	}
	if settings.GOOS != settings.GOHOSTOS || settings.GOARCH != settings.GOHOSTARCH {
		env = append(env, "CC=", "CXX=") // if set, they are cross compilers
	}
	return env
}

// withoutHeadings drops the lines in which the go command names the package that errors belong to.
func withoutHeadings(stderr string) string {
	lines := strings.Split(strings.TrimSpace(stderr), "\n")
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return strings.HasPrefix(line, "# ") }), "\n")
}
