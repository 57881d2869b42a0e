package doctest

import (
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
)

const grammarPage = "docs/grammar.md"

// TestTextsOfTheGrammarParse derives random texts from the page's productions and example tokens.
func TestTextsOfTheGrammarParse(t *testing.T) {
	p := readPage(t, grammarPage)
	g := &grammar{t: t, productions: readProductions(p.take("ebnf")), random: rand.New(rand.NewPCG(1, 2)), used: map[string]bool{}}
	for _, row := range tableRows(p.section(t, "Tokens"), 3) {
		for _, example := range codeSpan.FindAllString(row[2], -1) {
			// An example becomes an alternative of its token, in quotes as a terminal is.
			g.productions[row[0]] = append(g.productions[row[0]], []term{{word: `"` + strings.Trim(example, "`") + `"`}})
		}
	}
	for range 2000 {
		g.words = nil
		g.derive(term{word: "Expr"})
		text := strings.Join(g.words, " ")
		_, findings := parser.Parse(syntax.Default, text)
		require.Empty(t, findings, text)
	}
	assert.Equal(t, slices.Sorted(maps.Keys(g.productions)), slices.Sorted(maps.Keys(g.used)), "every production is reached")
}

func TestTextsGroupAsTheGrammarPageSays(t *testing.T) {
	rows := tableRows(readPage(t, grammarPage).section(t, "How texts group"), 2)
	require.NotEmpty(t, rows)
	for _, row := range rows {
		expr, findings := parser.Parse(syntax.Default, strings.Trim(row[0], "`"))
		if strings.HasPrefix(row[1], "an error") {
			assert.NotEmpty(t, findings, row[0])
		} else if assert.Empty(t, findings, row[0]) {
			assert.Equal(t, strings.Trim(row[1], "`"), syntax.Default.Format(expr))
		}
	}
}

// tableRows returns the cells of a section's table that has so many columns, without its heading.
func tableRows(s page, columns int) (rows [][]string) {
	for line := range strings.Lines(s[0].prose) {
		if cells := strings.Split(strings.Trim(line, "| \n"), " | "); strings.HasPrefix(line, "| ") && len(cells) == columns {
			rows = append(rows, cells)
		}
	}
	return rows[min(1, len(rows)):]
}

// term is a terminal in quotes, the name of a production, or an opening bracket with what it encloses.
type term struct {
	word     string
	enclosed alternatives
}

type alternatives [][]term

var ebnfToken = regexp.MustCompile(`"[^"]+"|\w+|\S`)

func readProductions(text string) map[string]alternatives {
	productions := map[string]alternatives{}
	for tokens := ebnfToken.FindAllString(text, -1); len(tokens) > 0; {
		name := tokens[0]
		productions[name], tokens = readAlternatives(tokens[2:]) // after the "="
	}
	return productions
}

// readAlternatives reads through the next closing bracket or full stop, and returns the tokens after it.
func readAlternatives(tokens []string) (alternatives, []string) {
	list := alternatives{nil}
	for {
		next := term{word: tokens[0]}
		tokens = tokens[1:]
		switch next.word {
		case ")", "]", "}", ".":
			return list, tokens
		case "|":
			list = append(list, nil)
			continue
		case "(", "[", "{":
			next.enclosed, tokens = readAlternatives(tokens)
		}
		list[len(list)-1] = append(list[len(list)-1], next)
	}
}

// longText is the number of words after which a derivation heads for its end. It then leaves
// out what is optional and takes first alternatives, so those must not be recursive.
const longText = 40

// grammar derives texts.
type grammar struct {
	t           *testing.T
	productions map[string]alternatives
	random      *rand.Rand
	words       []string        // of the text so far
	used        map[string]bool // the productions that some text has needed
}

func (g *grammar) derive(x term) {
	switch x.word[0] {
	case '"':
		g.words = append(g.words, x.word[1:len(x.word)-1])
	case '(':
		g.choose(x.enclosed)
	case '[':
		if g.wantsMore(2) {
			g.choose(x.enclosed)
		}
	case '{':
		for g.wantsMore(6) {
			g.choose(x.enclosed)
		}
	default:
		if g.productions[x.word] == nil {
			g.t.Fatalf("%s does not define %s", grammarPage, x.word)
		}
		g.used[x.word] = true
		g.choose(g.productions[x.word])
	}
}

// wantsMore is true once in so many calls, until the text is long.
func (g *grammar) wantsMore(odds int) bool {
	return len(g.words) < longText && g.random.IntN(odds) == 0
}

func (g *grammar) choose(list alternatives) {
	chosen := list[0]
	if len(g.words) < longText {
		chosen = list[g.random.IntN(len(list))]
	}
	for _, x := range chosen {
		g.derive(x)
	}
}
