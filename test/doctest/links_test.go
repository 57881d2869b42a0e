package doctest

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

var (
	codeSpan    = regexp.MustCompile("``.*?``|`[^`\n]*`")
	link        = regexp.MustCompile(`\]\(([^)]*)\)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

// links returns the targets of the page's links and images within the repository.
func (p page) links() (targets []string) {
	for _, s := range p {
		for _, match := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(s.prose, ""), -1) {
			if !strings.Contains(match[1], "://") {
				targets = append(targets, match[1])
			}
		}
	}
	return targets
}

// anchors names the headings as GitHub does.
func (p page) anchors() (names []string) {
	for _, s := range p[1:] {
		names = append(names, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(s.title), ""), " ", "-"))
	}
	return names
}

func TestLinksAndAnchorsExist(t *testing.T) {
	for name, p := range readManual(t) {
		for _, target := range p.links() {
			file, anchor, hasAnchor := strings.Cut(target, "#")
			if file == "" {
				file = path.Base(name)
			}
			file = path.Join(path.Dir(name), file)
			_, err := os.Stat(filepath.Join(root, file))
			if assert.NoError(t, err, "%s links to %s", name, target) && hasAnchor {
				assert.Contains(t, readPage(t, file).anchors(), anchor, "%s links to %s", name, target)
			}
		}
	}
}

func TestReadmeListsEveryPage(t *testing.T) {
	pages := readManual(t)
	listed := pages["README.md"].chapter(t, "Manual").links()
	delete(pages, "README.md")
	for name := range pages {
		assert.Contains(t, listed, name)
	}
}

func TestLinksAndAnchorsOfAPage(t *testing.T) {
	p, _ := parsePage("# With `go vet`, is-it?\n[`a`](b.md#c) `f[T](x)` ![d](e.svg) [g](https://go.dev)\n```go\nf[T](y)\n```\n")
	assert.Equal(t, []string{"b.md#c", "e.svg"}, p.links())
	assert.Equal(t, []string{"with-go-vet-is-it"}, p.anchors())
}
