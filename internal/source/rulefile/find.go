package rulefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// maxFileBytes holds some 200,000 ordinary rules, and refuses a log or a dump
// that a glob has caught.
const maxFileBytes = 32 << 20

var errOutside = errors.New("it is outside the module")

// Find returns the files that a path or glob names, in order. It is relative to
// dir, and stays in dir's module, so that every checkout generates the same code.
func Find(dir, pattern string) ([]string, error) {
	if path.IsAbs(pattern) || filepath.IsAbs(pattern) || strings.Contains(pattern, `\`) {
		return nil, errors.New("a path is relative to the Go file, with / between its parts")
	}
	root := ModuleRoot(dir)
	inModule, err := filepath.Rel(root, filepath.Join(dir, pattern))
	if err != nil || !filepath.IsLocal(inModule) {
		return nil, errOutside
	}
	if !strings.ContainsAny(pattern, "*?[") {
		return []string{filepath.Join(root, inModule)}, nil
	}
	return glob(root, filepath.ToSlash(inModule))
}

func glob(root, pattern string) ([]string, error) {
	matches, err := fs.Glob(os.DirFS(root), pattern)
	if err != nil {
		return nil, err
	}
	slices.Sort(matches)
	var paths []string
	for _, match := range matches {
		// Editors keep locks and backups in hidden files.
		if !isHidden(match) || isHidden(pattern) {
			paths = append(paths, filepath.Join(root, match))
		}
	}
	if len(paths) == 0 {
		return nil, errors.New("no file matches")
	}
	return paths, nil
}

func isHidden(name string) bool { return strings.HasPrefix(path.Base(name), ".") }

// ModuleRoot returns the directory of the module that dir is in, or dir itself if there is none.
func ModuleRoot(dir string) string {
	for root := dir; ; root = filepath.Dir(root) {
		if _, err := os.Stat(filepath.Join(root, "go.mod")); err == nil {
			return root
		}
		if root == filepath.Dir(root) {
			return dir
		}
	}
}

// Read parses a file that Find returned for dir. Its errors leave out the file's name.
func Read(dir, name string) (*File, error) {
	content, err := readInside(ModuleRoot(dir), name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("there is no such file")
	} else if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, pathErr.Err
	} else if err != nil {
		return nil, err
	}
	return Parse(content), nil
}

func readInside(root, name string) ([]byte, error) {
	info, err := os.Stat(name)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() > maxFileBytes:
		return nil, fmt.Errorf("it is larger than %d MiB", maxFileBytes>>20)
	case linksOutside(root, name):
		return nil, errOutside
	}
	return os.ReadFile(name)
}

func linksOutside(root, name string) bool {
	root, rootErr := filepath.EvalSymlinks(root)
	name, nameErr := filepath.EvalSymlinks(name)
	inModule, err := filepath.Rel(root, name)
	return errors.Join(rootErr, nameErr, err) != nil || !filepath.IsLocal(inModule)
}
