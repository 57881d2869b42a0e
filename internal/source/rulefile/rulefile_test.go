package rulefile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/exprgen/exprgen/internal/source/rulefile"
)

const sample = `# About the file.

# Adult is documented.
rule Adult(u *User,
    limit int) milvus: # not part of it
    age >= limit and
# skipped
    city == "Zürich😀"

ruleset Route(e *Event):
    # First of two.
    Big: amount > 10
        or vip
        # loose
    Small:
        amount < 1
`

// outline prints all of a file that can reach the output.
func outline(f *rulefile.File) string {
	var out strings.Builder
	entry := func(comments []rulefile.Piece, name string, e rulefile.Expression) {
		for _, c := range comments {
			out.WriteString(c.Text + "\n")
		}
		source, _ := e.Join()
		fmt.Fprintf(&out, "%s = %q\n", strings.Join(strings.Fields(name), " "), source)
	}
	for _, b := range f.Blocks {
		entry(b.Comments, b.Head.Text, b.Expression)
		for _, m := range b.Members {
			entry(m.Comments, m.Name.Text, m.Expression)
		}
	}
	return out.String()
}

func TestLayout(t *testing.T) {
	f := rulefile.Parse([]byte(sample))
	require.Empty(t, f.Problems)
	assert.Equal(t, `# Adult is documented.
Adult(u *User, limit int) milvus = "age >= limit and\ncity == \"Zürich😀\""
Route(e *Event) = ""
# First of two.
Big = "amount > 10\nor vip"
Small = "amount < 1"
`, outline(f))
}

func utf16(t *testing.T, order unicode.Endianness, bom unicode.BOMPolicy, text string) string {
	t.Helper()
	encoded, err := unicode.UTF16(order, bom).NewEncoder().String(text)
	require.NoError(t, err)
	return encoded
}

func TestInvisibleDifferencesLeaveNoTrace(t *testing.T) {
	for name, saved := range map[string]string{
		"CRLF":             strings.ReplaceAll(sample, "\n", "\r\n"),
		"CR":               strings.ReplaceAll(sample, "\n", "\r"),
		"BOM":              "\uFEFF" + sample,
		"UTF-16LE":         utf16(t, unicode.LittleEndian, unicode.UseBOM, sample),
		"UTF-16BE":         utf16(t, unicode.BigEndian, unicode.UseBOM, sample),
		"trailing spaces":  strings.ReplaceAll(sample, "\n", " \t\n"),
		"no final newline": strings.TrimSuffix(sample, "\n"),
		"no-break spaces":  strings.ReplaceAll(sample, " ", "\u00a0"),
	} {
		assert.Equal(t, rulefile.Parse([]byte(sample)), rulefile.Parse([]byte(saved)), name)
	}
}

func TestTabsAndBlankLinesKeepTheMeaning(t *testing.T) {
	for _, saved := range []string{strings.ReplaceAll(sample, "    ", "\t"), strings.ReplaceAll(sample, "10\n", "10\n\n \n")} {
		f := rulefile.Parse([]byte(saved))
		assert.Empty(t, f.Problems)
		assert.Equal(t, outline(rulefile.Parse([]byte(sample))), outline(f))
	}
}

func TestSpacesInLiteralsAreKept(t *testing.T) {
	for _, expr := range []string{`a == "x_y"`, `a == "\"_"`, `a == r"\" or b == "_"`, `/* it's */ a == 'x_y'`, "`x_y` > 1", `a == "'" or b == '_'`} {
		expr = strings.ReplaceAll(expr, "_", "\u00a0\t")
		source, _ := rulefile.Parse([]byte("rule R(): " + expr)).Blocks[0].Expression.Join()
		assert.Equal(t, expr, source)
	}
}

func TestEachMistakeIsOneProblem(t *testing.T) {
	const set = "ruleset S(e E):\n    A: x\n"
	for _, c := range []struct {
		text    string
		line    int
		message string
	}{
		{set + "    B: c == \"Z\xfcrich\"", 3, "Windows-1252, where it is 'ü'"},
		{"#\r#\r\x81", 3, "Windows-1252"},
		{utf16(t, unicode.LittleEndian, unicode.IgnoreBOM, set), 1, "UTF-16 without"},
		{utf16(t, unicode.BigEndian, unicode.IgnoreBOM, set), 1, "UTF-16 without"},
		{utf16(t, unicode.BigEndian, unicode.UseBOM, set) + "\xd8\x00\x00a", 3, "incomplete"},
		{"\xff\xfe\x00\x00r\x00\x00\x00", 1, "UTF-32"},
		{set + "\tB: y", 3, "tabs and spaces"},
		{set + "  B: y", 3, "indented less"},
		{set + "     B: y", 3, "indented deeper"},
		{set + "    or y", 3, "name and a colon"},
		{set + "    Two words: y", 3, "one word"},
		{set + "or y", 3, "not indented"},
		{set + "    B:", 3, "no expression"},
		{set + "    rule R(e E): y", 3, "column 1"},
		{set + "Rule R(e E):\n  y", 3, "not Rule"},
		{set + "// note", 3, "starts with #"},
		{"ruleset S(e E)\n  A: x", 1, "colon"},
		{"rule R(e E:\n", 1, "no expression"},
		{"ruleset S(e E):\n", 1, "at least one rule"},
		{"ruleset S(e E): A: x", 1, "ends at its colon"},
		{"  x\n  y", 1, "column 1"},
		{set + "    #B: y\n      or z\n      or w\n    C: v", 3, "rule is commented out"},
		{set + "#    B:\n\n      # prose\n      y", 3, "rule is commented out"},
		{set + "  ## B : y\n#     or z\n      or w", 3, "rule is commented out"},
		{"ruleset S(e E):\n  # A: x\n    or y\n    or z\n  B: y", 2, "rule is commented out"},
		{set + "# ruleset T(e E) genji:\n    B: y\n    C: z", 3, "header is commented out"},
		{set + "#rule R(e E): y\n      or z", 3, "header is commented out"},
		{"rule A(e E): x\n\n# rule B(e E):\n\n  -y > 1", 3, "header is commented out"},
		{"rule A(e E): x\n# rule (e E) B(\n  n int): y", 2, "header is commented out"},
		{set + "    B grams > 1", 3, "colon after the rule's name"},
		{set + "    B not heavy", 3, "colon after the rule's name"},
		{set + "    B\n      y", 3, "colon after the rule's name"},
		{set + "    grams not in [1]", 3, "write Name: expression"},
		{set + "    // note\n    B: y", 3, "starts with #"},
		{"ruleset S(e E):\n  -- note\n    A: x", 2, "starts with #"},
		{"ruleset S:\n  A: x", 1, "ruleset Lane(p *Parcel):"},
		{"ruleset S\n  A: x", 1, "parameters"},
		{"rule R: f(x)", 1, "parameters"},
		{"rule R(e E):\n  A: x\n  B: y", 2, "with ruleset"},
	} {
		f := rulefile.Parse([]byte(c.text))
		if assert.Len(t, f.Problems, 1, c.text) {
			assert.Contains(t, f.Problems[0].Message+f.Problems[0].Hint, c.message, c.text)
			assert.Equal(t, c.line, 1+strings.Count(f.Text[:f.Problems[0].Start], "\n"), c.text)
		}
	}
}

func TestCommentsThatStrandNothingAreFine(t *testing.T) {
	const set = "ruleset S(e E):\n  # note: first\n  A: x\n"
	for _, text := range []string{
		set + "    # note: see ticket\n    or y",
		set + "    # note: see ticket\n      or y",
		set + "  # plain prose\n  # https://example.com\n    or y",
		set + "  # B: y\n  #   or z\n  C: v\n    or w",
		set + "# rule B(e E):\n#   y\nrule C(e E):\n  z",
		"rule R(e E): x\n# note: see ticket\n# rule B(e) is alike\n  or y",
		"rule R(e E): x\n  # rule B(e E): is alike\n  or y",
	} {
		assert.Empty(t, rulefile.Parse([]byte(text)).Problems, text)
	}
}

func TestReadRefuses(t *testing.T) {
	dir, outside := t.TempDir(), filepath.Join(t.TempDir(), "outside.expr")
	for _, path := range []string{outside, filepath.Join(dir, "go.mod"), filepath.Join(dir, "huge")} {
		require.NoError(t, os.WriteFile(path, nil, 0o600))
	}
	require.NoError(t, os.Truncate(filepath.Join(dir, "huge"), 33<<20))
	refusals := map[string]string{"huge": "larger than", ".": "not a regular file", "gone": "no such file"}
	if os.Symlink(outside, filepath.Join(dir, "link")) == nil {
		refusals["link"] = "outside the module"
	}
	for name, message := range refusals {
		_, err := rulefile.Read(dir, filepath.Join(dir, name))
		assert.ErrorContains(t, err, message)
	}
}

// FuzzParse checks that every offset leads back to the text that it stands for.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{sample, "\xff\xfer\x00", "rule R(\n a\n): x\r", "ruleset S():\n\tA:\n  'b\u00a0"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		file := rulefile.Parse(content)
		require.True(t, utf8.ValidString(file.Text))
		for _, p := range file.Problems {
			require.True(t, 0 <= p.Start && p.Start <= p.End && p.End <= len(file.Text))
		}
		check := func(e rulefile.Expression) {
			source, fileOffset := e.Join()
			for i := range len(source) {
				require.Equal(t, source[i], file.Text[fileOffset(i)])
			}
		}
		for _, b := range file.Blocks {
			require.LessOrEqual(t, b.Head.Offset+len(b.Head.Text), len(file.Text))
			check(b.Expression)
			for _, m := range b.Members {
				require.True(t, m.Broken || len(m.Expression) > 0)
				check(m.Expression)
			}
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for _, rules := range []int{1000, 10000} {
		content := []byte("ruleset S(e *Event):\n" + strings.Repeat("  # Doc.\n  R: kind == \"a\" and\n    size > 10\n", rules))
		b.Run(fmt.Sprint(rules), func(b *testing.B) {
			for b.Loop() {
				rulefile.Parse(content)
			}
		})
	}
}
