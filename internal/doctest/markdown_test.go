package doctest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// page is a Markdown file, reduced to its headings and fenced blocks.
type page []section

// section reaches from a heading to the next one of any level.
type section struct {
	level  int
	title  string
	blocks []block
}

type block struct {
	language string
	text     string
}

// readPage reads a file that is named from the root of the repository.
func readPage(t *testing.T, name string) page {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("..", "..", name))
	require.NoError(t, err)
	p, closed := parsePage(string(text))
	require.True(t, closed, "%s ends inside a block", name)
	return p
}

// parsePage also reports whether the last block is closed. What precedes all headings is a section of level 0.
func parsePage(text string) (p page, closed bool) {
	p = page{{}}
	var open *block
	for line := range strings.Lines(strings.ReplaceAll(text, "\r\n", "\n")) {
		current := &p[len(p)-1]
		language, isFence := strings.CutPrefix(strings.TrimSpace(line), "```")
		marks, title, _ := strings.Cut(line, " ")
		switch {
		case isFence && open == nil:
			open = &block{language: language}
		case isFence:
			current.blocks, open = append(current.blocks, *open), nil
		case open != nil:
			open.text += line
		case marks != "" && strings.Trim(marks, "#") == "":
			p = append(p, section{level: len(marks), title: strings.Trim(title, "` \n")})
		}
	}
	return p, open == nil
}

func (p page) section(t *testing.T, title string) section {
	t.Helper()
	for _, s := range p {
		if s.title == title {
			return s
		}
	}
	t.Fatalf("the page has no section %q", title)
	return section{}
}

// texts returns the section's blocks in one language.
func (s section) texts(language string) (texts []string) {
	for _, b := range s.blocks {
		if b.language == language {
			texts = append(texts, b.text)
		}
	}
	return texts
}

// only returns the section's one block in a language.
func (s section) only(t *testing.T, language string) string {
	t.Helper()
	texts := s.texts(language)
	require.Len(t, texts, 1, "%s blocks under %q", language, s.title)
	return texts[0]
}

func TestParsePage(t *testing.T) {
	p, closed := parsePage("intro\n## `a`\r\n```expr\n# not a heading\n\nx\n```\n#nor this\n### b\n")
	require.True(t, closed)
	require.Equal(t, page{{}, {2, "a", []block{{"expr", "# not a heading\n\nx\n"}}}, {3, "b", nil}}, p)

	_, closed = parsePage("```go\nx\n")
	require.False(t, closed)
}
