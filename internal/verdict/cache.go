package verdict

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/exprgen/exprgen/internal/verdict/probe"
)

// maxCacheAge is how long a file stays in the cache. Each edit of a type's package
// leaves a file behind that nothing reads again.
const maxCacheAge = 30 * 24 * time.Hour

// cache keeps verdicts on disk, in one file for each key. Its errors are not
// reported: a verdict that is lost is only worked out again.
type cache struct {
	dir   string // "" if there is no place for it
	files map[string]cacheFile
}

// cacheFile holds answers by their input, which is quoted because JSON has only valid UTF-8.
type cacheFile map[string]*probe.Answer

func openCache() *cache {
	c := &cache{files: map[string]cacheFile{}}
	if root, err := os.UserCacheDir(); err == nil {
		if dir := filepath.Join(root, "exprgen", "verdicts"); os.MkdirAll(dir, 0o700) == nil {
			c.dir = dir
		}
	}
	return c
}

func (c *cache) usable() bool { return c.dir != "" }

// fillAnswers gives trials their cached answers, and returns those that have none.
func (c *cache) fillAnswers(trials []*trial) (undecided []*trial) {
	for _, t := range trials {
		if t.cacheKey != "" {
			t.answer = c.read(t.cacheKey)[strconv.Quote(t.Input)]
		}
		if t.answer == nil {
			undecided = append(undecided, t)
		}
	}
	return undecided
}

func (c *cache) read(key string) cacheFile {
	file := c.files[key]
	if file == nil {
		content, err := os.ReadFile(filepath.Join(c.dir, key))
		if err != nil || json.Unmarshal(content, &file) != nil || file == nil {
			file = cacheFile{}
		}
		c.files[key] = file
	}
	return file
}

// store adds the answers that the trials have got. A failure is never cached, as its cause may be temporary.
func (c *cache) store(trials []*trial) {
	changed := map[string]bool{}
	for _, t := range trials {
		if t.cacheKey != "" && t.answer != nil {
			c.read(t.cacheKey)[strconv.Quote(t.Input)] = t.answer
			changed[t.cacheKey] = true
		}
	}
	for key := range changed {
		_ = c.write(key)
	}
	if len(changed) > 0 {
		c.removeOldFiles()
	}
}

// write replaces a file in one step. Of two runs that do so at once, one loses its
// additions, but neither reads half a file.
func (c *cache) write(key string) error {
	temp, err := os.CreateTemp(c.dir, "draft")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(temp.Name()) }() // it is gone if all went well
	if err := errors.Join(json.NewEncoder(temp).Encode(c.files[key]), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), filepath.Join(c.dir, key))
}

func (c *cache) removeOldFiles() {
	entries, _ := os.ReadDir(c.dir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > maxCacheAge {
			_ = os.Remove(filepath.Join(c.dir, entry.Name()))
		}
	}
}
