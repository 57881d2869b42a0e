package rows

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

// readAll returns "LINE JSON" for each row, and "LINE! error" for each bad one.
func readAll(t *testing.T, input io.Reader, depth Depth) (all []string) {
	t.Helper()
	reader, err := NewReader(input, depth)
	require.NoError(t, err)
	for {
		row, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return all
		}
		require.NoError(t, err)
		if row.Err != nil {
			all = append(all, fmt.Sprintf("%d! %v", row.Line, row.Err))
		} else {
			all = append(all, fmt.Sprintf("%d %s", row.Line, row.JSON))
		}
	}
}

// assertRows reads the input at once, and a byte at a time.
func assertRows(t *testing.T, input string, depth Depth, want ...string) {
	t.Helper()
	assert.Equal(t, want, readAll(t, strings.NewReader(input), depth), "%q", input)
	assert.Equal(t, want, readAll(t, iotest.OneByteReader(strings.NewReader(input)), depth), "%q, by bytes", input)
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

const (
	incomplete = "invalid JSON: the row is incomplete"
	restOfLine = "; the rest of the line is skipped"
	givesUp    = "; cannot find the next row of the array, so the rest of the input is not read"
	badValue   = "invalid JSON: invalid character 'x' looking for beginning of value"
)

func TestLayouts(t *testing.T) {
	assertRows(t, "", 0)
	assertRows(t, " \n[ ]\n", 0)
	assertRows(t, "7", 0, "1 7")
	assertRows(t, "{\"a\": 1}\n\n  {\"a\":2} \n", 0, `1 {"a": 1}`, `3 {"a":2}`)
	assertRows(t, "\uFEFF{}\r\n\r\n\uFEFF{}\r{}", 0, "1 {}", "3 {}", "4 {}")
	assertRows(t, `{}{} 1 "a" null`, 0, "1 {}", "1 {}", "1 1", `1 "a"`, "1 null")
	assertRows(t, "[\n  {\n    \"a b\": \"<\"\n  },\n  {\"a\": 2}\n]", 0, `2 {"a b":"<"}`, `5 {"a": 2}`)
	assertRows(t, "[1,2]\n[3]", 0, "1 1", "1 2", "2 3")
	assertRows(t, "{}\n[1,2]", 0, "1 {}", "2 [1,2]")
}

func TestRowsThatAreArrays(t *testing.T) {
	assertRows(t, "[1,2]\n[]\n[[3]]", 1, "1 [1,2]", "2 []", "3 [[3]]")
	assertRows(t, "[\n [1,2],\n []\n]", 1, "2 [1,2]", "3 []")
	assertRows(t, "[]", 1, "1 []")
	assertRows(t, "[[1],[2]]", 2, "1 [[1],[2]]")
	assertRows(t, "[[[1]],[[2]]]", 2, "1 [[1]]", "1 [[2]]")
	assertRows(t, "[[[1]],[[2]]]", AnyDepth, "1 [[[1]],[[2]]]")
}

func TestTruncatedLineSparesTheNextOnes(t *testing.T) {
	const whole = `{"a": [1, {"b": "c\"d"}, true], "e": -1.5e3}`
	for size := 1; size < len(whole); size++ {
		got := readAll(t, strings.NewReader("{}\n"+whole[:size]+"\n{\"n\":3}\n{\"n\":4}\n"), 0)
		require.Len(t, got, 4, whole[:size])
		assert.True(t, strings.HasPrefix(got[1], "2! invalid JSON"), got[1])
		assert.Equal(t, []string{`3 {"n":3}`, `4 {"n":4}`}, got[2:], whole[:size])
	}
}

func TestManyTruncatedLines(t *testing.T) {
	const count = 30_000 // each passes for a value of the one before, beyond the depth that JSON allows
	got := readAll(t, strings.NewReader(strings.Repeat("{\"a\":\n", count)+"7\n{\n}"), 0)
	require.Len(t, got, count+2)
	assert.Equal(t, []string{"30000! " + incomplete, "30001 7", "30002 {}"}, got[count-1:])
}

func TestRecovery(t *testing.T) {
	assertRows(t, "{\"a\":\n{}", 0, "1! "+incomplete, "2 {}")
	assertRows(t, "{\"a\":1,\n  {}\n{\"a", 0, "1! "+incomplete, "2 {}", "3! "+incomplete)
	assertRows(t, "{\"a\":x} {}\nx\n{} x", 0, "1! "+badValue+restOfLine, "2! "+badValue+restOfLine, "3 {}", "3! "+badValue+restOfLine)
	assertRows(t, "[x] started\n{}", 0, "1! "+badValue+restOfLine, "2 {}")
	assertRows(t, "2026-01-02\n1", 0, "1! invalid JSON: invalid character '-'"+restOfLine, "2 1")
	assertRows(t, "{“a”: 1}", 0, "1! invalid JSON: invalid character '“'"+restOfLine)
	assertRows(t, "{\n \"a\": x,\n \"b\": [\n  {}\n ]\n}\n{\n}", 0, "1! "+badValue+", at line 2; lines 1 to 6 are skipped", "7 {}")
}

func TestRecoveryInAnArray(t *testing.T) {
	assertRows(t, "[\n{\"a\":x},\n{}\n]", 0, "2! "+badValue+restOfLine, "3 {}")
	assertRows(t, "[\n {\n  \"a\": x\n },\n {}\n]", 0, "2! "+badValue+", at line 3; lines 2 to 4 are skipped", "5 {}")
	assertRows(t, "[\n1\n2\n]", 0, "2 1", "3! invalid JSON: expected , or ] after a row of the array", "3 2")
	assertRows(t, "[1,\n]", 0, "1 1", "1! invalid JSON: a comma after the last row of the array")
	assertRows(t, "[1,\n2\n", 0, "1 1", "2 2", "2! invalid JSON: the input ends before the ] of the array")
	assertRows(t, "[{},{\"a\":x},{}]\n{}", 0, "1 {}", "1! "+badValue+givesUp)
	assertRows(t, "[1 2]", 0, "1 1", "1! invalid JSON: expected , or ] after a row of the array"+givesUp)
}

func TestEncodings(t *testing.T) {
	const text = "\"é😀\uFFFD\"\r\n2"
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		assertRows(t, inUTF16(order, text), 0, "1 \"é😀\uFFFD\"", "2 2")
		assertRows(t, inUTF16(order, byteOrderMark+text), 0, "1 \"é😀\uFFFD\"", "2 2")

		const broken = "! the input is UTF-16, but a character of this row is incomplete"
		half := string(order.AppendUint16(nil, 0xd83d))
		assertRows(t, inUTF16(order, `"`)+half+inUTF16(order, "\"\n2\n")+"3", 0, "1"+broken, "2 2", "3"+broken+restOfLine)
	}
	assertRows(t, "\"K\xf6ln\"\n2", 0,
		"1! byte 0xf6 is not UTF-8, and may be in a code page such as Windows-1252; save the input as UTF-8", "2 2")

	for input, want := range map[string]string{
		"\xff\xfe\x00\x00": "UTF-32", "\x00\x00\xfe\xff": "UTF-32", "1\x00\x00\x00": "UTF-32", "\x1f\x8b\x08": "gunzip",
	} {
		_, err := NewReader(strings.NewReader(input), 0)
		assert.ErrorContains(t, err, want)
	}
}

func TestRowComesBeforeTheNextRead(t *testing.T) {
	errWaits := errors.New("it would wait here")
	for _, input := range []string{"{}", "1\n", "[{}", "\uFEFF{}", inUTF16(binary.LittleEndian, "\uFEFF{}")} {
		reader, err := NewReader(io.MultiReader(strings.NewReader(input), iotest.ErrReader(errWaits)), 0)
		require.NoError(t, err)
		row, err := reader.Next()
		require.NoError(t, err)
		assert.NotEmpty(t, row.JSON, input)
		assert.NoError(t, reader.err, input)

		_, err = reader.Next()
		assert.ErrorIs(t, err, errWaits, input)
	}
}

// endless repeats a text.
type endless struct {
	text string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = e.text[(e.read+i)%len(e.text)]
	}
	e.read += len(p)
	return len(p), nil
}

func TestWindowStaysSmallInAnEndlessArray(t *testing.T) {
	rows := &endless{text: `{"text": "` + strings.Repeat("a", 500) + `"},`}
	reader, err := NewReader(io.MultiReader(strings.NewReader("["), rows), 0)
	require.NoError(t, err)
	for rows.read < 50*chunkSize {
		row, err := reader.Next()
		require.NoError(t, errors.Join(err, row.Err))
		require.Less(t, cap(reader.text), 2*chunkSize)
	}
}

func TestLongLine(t *testing.T) {
	long := `"` + strings.Repeat("a", 20*chunkSize) + `"`
	assert.Equal(t, []string{"1 " + long, "2 2"}, readAll(t, strings.NewReader(long+"\n2"), 0))
}

func TestEndlessRowIsRefusedAtTheLimit(t *testing.T) {
	letters := &endless{text: "a"}
	reader, err := NewReader(io.MultiReader(strings.NewReader(`"`), letters), 0)
	require.NoError(t, err)
	row, err := reader.Next()
	require.NoError(t, err)
	assert.ErrorIs(t, row.Err, errTooLarge)
	assert.Less(t, letters.read, MaxSize+2*chunkSize)
}

func TestRowsAroundTheLimit(t *testing.T) {
	gentest.WideOnly(t)
	letters := strings.Repeat("a", MaxSize-len(`""`))
	got := readAll(t, strings.NewReader(`"`+letters+"\"\n\"a"+letters+"\"\n3"), 0)
	require.Len(t, got, 3)
	assert.Equal(t, len("1 ")+MaxSize, len(got[0])) //nolint:testifylint // Len would print the row
	assert.Equal(t, []string{"2! the row is larger than the limit of 64 MiB" + restOfLine, "3 3"}, got[1:])
}
