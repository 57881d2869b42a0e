package diag

import (
	"go/token"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestExcerpt(t *testing.T) {
	for name, c := range map[string]struct{ before, marked, after, text, marks string }{
		"word":        {"a and ", "agee", " > 1", "a and agee > 1", "      ^~~~"},
		"tabs":        {"\ta\t", "b", "", "\ta\tb", "\t \t^"},
		"wide":        {`"日本" `, "名前", "", `"日本" 名前`, "       ^~~~"},
		"combining":   {"e\u0301 ", "x", "", "e\u0301 x", "  ^"},
		"end of line": {"a >", "", "", "a >", "   ^"},
		"control":     {"\x1b[2J", "x", "", "\uFFFD[2Jx", "    ^"},
	} {
		text, marks := excerpt(c.before+c.marked+c.after, len(c.before), len(c.before+c.marked))
		assert.Equal(t, c.text, text, name)
		assert.Equal(t, c.marks, marks, name)
	}
}

func TestExcerptClipsHugeLines(t *testing.T) {
	side := strings.Repeat("é, ", 50_000)
	text, marks := excerpt(side+"X"+side, len(side), len(side)+1)
	assert.LessOrEqual(t, len(text), maxExcerpt+2*len(ellipsis))
	assert.NotContains(t, text, "\uFFFD")
	assert.Equal(t, 'X', []rune(text)[strings.Index(marks, "^")])
}

func TestPrinter(t *testing.T) {
	dir := t.TempDir()
	at := func(col int) token.Position {
		return token.Position{Filename: filepath.Join(dir, "a.go"), Line: 2, Column: col}
	}
	warning := Diagnostic{Pos: at(5), End: at(7), Problem: Warningf(HiddenName, "a < b").WithHint("rename it")}
	list := Sorted([]Diagnostic{warning, {Pos: at(1), Problem: Errorf(Type, "bad")}, warning, {Problem: Errorf(Load, "gone")}})
	printer := &Printer{Dir: dir}
	printer.SetSource(at(1).Filename, []byte("first\r\nx = yy\r\n"))

	var text, objects strings.Builder
	require.NoError(t, printer.Text(&text, list))
	assert.Equal(t, "exprgen: gone\n"+
		"a.go:2:1: bad\n\tx = yy\n\t^\n"+
		"a.go:2:5: warning: a < b [hidden-name]\n\tx = yy\n\t    ^~\n\thint: rename it\n", text.String())
	require.NoError(t, printer.JSON(&objects, list[1:]))
	assert.Equal(t, []string{
		`{"file":"a.go","line":2,"col":1,"severity":"error","code":"type","message":"bad"}`,
		`{"file":"a.go","line":2,"col":5,"severity":"warning","code":"hidden-name","message":"a < b","hint":"rename it"}`,
		"",
	}, strings.Split(objects.String(), "\n"))
}
