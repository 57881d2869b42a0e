package doctest

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const root = "../.."

// page is a Markdown file, cut at its headings.
type page []section

// section reaches from a heading to the next one of any level.
type section struct {
	level  int
	title  string
	prose  string
	blocks []*block
}

type block struct {
	kind  string // the words after the fence
	text  string
	line  int
	taken bool // by a test
}

// readManual returns the README and the pages under docs, keyed by their names from the root.
func readManual(t *testing.T) map[string]page {
	t.Helper()
	names, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	require.NoError(t, err)
	pages := map[string]page{"README.md": readPage(t, "README.md")}
	for _, name := range names {
		name = "docs/" + filepath.Base(name)
		pages[name] = readPage(t, name)
	}
	return pages
}

// readPage reads a file that is named from the root of the repository.
func readPage(t *testing.T, name string) page {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(root, name))
	require.NoError(t, err)
	p, closed := parsePage(string(text))
	require.True(t, closed, "%s ends inside a block", name)
	return p
}

// parsePage also reports whether the last block is closed. What precedes all headings is a section of level 0.
func parsePage(text string) (p page, closed bool) {
	p = page{{}}
	var open *block
	number := 0
	for line := range strings.Lines(strings.ReplaceAll(text, "\r\n", "\n")) {
		number++
		current := &p[len(p)-1]
		kind, isFence := strings.CutPrefix(strings.TrimSpace(line), "```")
		marks, title, _ := strings.Cut(line, " ")
		switch {
		case isFence && open == nil:
			open = &block{kind: kind, line: number}
		case isFence:
			current.blocks, open = append(current.blocks, open), nil
		case open != nil:
			open.text += line
		case marks != "" && strings.Trim(marks, "#") == "":
			p = append(p, section{level: len(marks), title: strings.Trim(title, "` \n")})
		default:
			current.prose += line
		}
	}
	return p, open == nil
}

// section returns the part of the page under one heading.
func (p page) section(t *testing.T, title string) page {
	t.Helper()
	for _, s := range p {
		if s.title == title {
			return page{s}
		}
	}
	t.Fatalf("the page has no section %q", title)
	return nil
}

// chapter returns the part of the page under one heading, with its subsections.
func (p page) chapter(t *testing.T, title string) page {
	t.Helper()
	chapter := p.section(t, title)
	for _, s := range p[slices.IndexFunc(p, func(s section) bool { return s.title == title })+1:] {
		if s.level <= chapter[0].level {
			break
		}
		chapter = append(chapter, s)
	}
	return chapter
}

func (p page) blocks() (all []*block) {
	for _, s := range p {
		all = append(all, s.blocks...)
	}
	return all
}

// take joins the blocks of the given kinds, in the page's order. The caller must check them.
func (p page) take(kinds ...string) (text string) {
	for _, b := range p.blocks() {
		if slices.Contains(kinds, b.kind) {
			text += b.take()
		}
	}
	return text
}

func (b *block) take() string {
	b.taken = true
	return b.text
}

func TestParsePage(t *testing.T) {
	p, closed := parsePage("intro\n## `a`\r\n```expr\n# not a heading\n\nx\n```\n#nor this\n### b\n")
	require.True(t, closed)
	require.Equal(t, page{
		{prose: "intro\n"},
		{2, "a", "#nor this\n", []*block{{kind: "expr", text: "# not a heading\n\nx\n", line: 3}}},
		{level: 3, title: "b"},
	}, p)

	_, closed = parsePage("```go\nx\n")
	require.False(t, closed)
}
