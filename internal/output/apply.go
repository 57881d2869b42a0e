package output

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/exprgen/exprgen/internal/diag"
)

const (
	tempPrefix = ".exprgen-" // the go command ignores names that start with a dot

	// A temporary file older than maxTempAge was left by a killed run. A younger one may belong to
	// a run that is still going.
	maxTempAge = time.Hour
)

// Apply carries out the plan. Every file is written in full under a temporary
// name before any is replaced, so a full disk leaves all the old output whole.
func (p *Plan) Apply() []diag.Diagnostic {
	for _, path := range p.abandoned {
		discard(path)
	}
	temps := make([]string, len(p.writes))
	for i, w := range p.writes {
		temps[i] = filepath.Join(filepath.Dir(w.path), tempPrefix+rand.Text())
		defer discard(temps[i])
		if err := w.writeTemp(temps[i]); err != nil {
			return failure(w.Origin, "write", w.path, err)
		}
	}
	for i, w := range p.writes {
		if err := os.Rename(temps[i], w.path); err != nil {
			return failure(w.Origin, "replace", w.path, err)
		}
	}
	for _, path := range p.orphans {
		// A concurrent run may have removed it first.
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return failure(diag.Top(path), "remove", path, err)
		}
	}
	return nil
}

// writeTemp writes the content to a new file with the permissions of the old one.
func (w write) writeTemp(name string) error {
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old, err := os.Stat(w.path); err == nil {
		_ = f.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
	if _, err = f.Write(w.Content); err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	return err
}

// isAbandoned reports whether path is a temporary file that a killed run has left.
func isAbandoned(path string) bool {
	if !strings.HasPrefix(filepath.Base(path), tempPrefix) {
		return false
	}
	if info, err := os.Lstat(path); err != nil || time.Since(info.ModTime()) < maxTempAge {
		return false
	}
	content, err := os.ReadFile(path)
	return err == nil && bytes.HasPrefix(content, []byte(Header))
}

// discard removes a temporary file, if it was made and has not been renamed.
func discard(name string) { _ = os.Remove(name) }
