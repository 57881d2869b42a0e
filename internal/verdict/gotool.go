package verdict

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

// goTool runs the go command for this machine, on the user's code as it will be
// once the run has written its output.
type goTool struct {
	build   *load.Build
	tempDir string
	overlay load.Overlay
}

func newGoTool(packages []Package) (*goTool, error) {
	tempDir, err := os.MkdirTemp("", "exprgen-")
	if err != nil {
		return nil, err
	}
	tool := &goTool{build: packages[0].Build, tempDir: tempDir, overlay: load.Overlay{}}
	maps.Copy(tool.overlay, tool.build.Overlay) // the go command takes only one
	for _, pkg := range packages {
		if err := tool.addFiles(tool.overlay, pkg.Changes); err != nil {
			tool.removeFiles()
			return nil, err
		}
	}
	return tool, nil
}

// removeFiles leaves what it cannot remove to the system, which clears temporary files.
func (g *goTool) removeFiles() { _ = os.RemoveAll(g.tempDir) }

// addFiles puts files into an overlay. One with nil content is deleted.
func (g *goTool) addFiles(overlay load.Overlay, files map[string][]byte) (err error) {
	for path, content := range files {
		if content == nil {
			overlay[path] = ""
		} else if overlay[path], err = g.writeTemp(content); err != nil {
			return err
		}
	}
	return nil
}

func (g *goTool) writeTemp(content []byte) (path string, err error) {
	file, err := os.CreateTemp(g.tempDir, "")
	if err != nil {
		return "", err
	}
	_, err = file.Write(content)
	return file.Name(), errors.Join(err, file.Close())
}

// invoke runs a go command that also sees the given files, and returns what it prints.
func (g *goTool) invoke(ctx context.Context, files map[string][]byte, command []string, args ...string) ([]byte, error) {
	overlay := maps.Clone(g.overlay)
	if err := g.addFiles(overlay, files); err != nil {
		return nil, err
	}
	encoded, err := json.Marshal(map[string]load.Overlay{"Replace": overlay})
	if err != nil {
		return nil, err
	}
	overlayFile, err := g.writeTemp(encoded)
	if err != nil {
		return nil, err
	}
	// These win over GOFLAGS. The result must be an executable, and a version
	// stamp or a profile would only cost time.
	flags := []string{"-overlay=" + overlayFile, "-buildmode=default", "-buildvcs=false", "-pgo=off"}

	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", slices.Concat(command, flags, g.build.Flags(), args)...)
	cmd.Dir, cmd.Env, cmd.Stderr = g.build.Dir, g.hostEnvironment(), &stderr
	killGroupOnCancel(cmd)
	printed, err := cmd.Output()
	if err != nil {
		return nil, errors.New(cmp.Or(withoutHeadings(stderr.String()), err.Error()))
	}
	return printed, nil
}

func (g *goTool) hostEnvironment() []string {
	settings := g.build.Env
	env := append(os.Environ(), "GOOS="+settings.GOHOSTOS, "GOARCH="+settings.GOHOSTARCH)
	if filepath.IsAbs(g.build.Dir) {
		// Without PWD, the go command resolves symbolic links in Dir, and its paths no longer match the overlay's.
		env = append(env, "PWD="+g.build.Dir)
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
