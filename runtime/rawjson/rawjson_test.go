package rawjson

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"net"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/runtime/text"
)

// record has a field for each reading function. Its keys are short, so that a fuzzer finds them.
type record struct {
	S  string
	Sk string
	B  bool
	I  int8
	U  uint16
	F  float32
	N  json.Number
	Y  []byte
	P  *record
	L  []record
	R  [2]int
	M  map[string]int
	O  map[string]any
	K  map[int]string
	A  any
	T  time.Time
	X  net.IP
	Q  int     `json:",string"`
	W  *bool   `json:",string"`
	Z  string  `json:",string"`
	D  [][]int `json:"é"`
}

var recordKeys = strings.Fields("S Sk B I U F N Y P L R M O K A T X Q W Z é")

func readRecord(s *Scanner, r *record) {
	o := s.Object(recordKeys)
	for o.Next() {
		readField(s, r, o.Name)
	}
}

func readField(s *Scanner, r *record, name string) {
	switch name {
	case "S":
		String(s, &r.S)
	case "Sk":
		String(s, &r.Sk)
	case "B":
		Bool(s, &r.B)
	case "I":
		Int(s, &r.I)
	case "U":
		Uint(s, &r.U)
	case "F":
		Float(s, &r.F)
	case "N":
		Number(s, &r.N)
	case "Y":
		Bytes(s, &r.Y)
	case "P":
		Pointer(s, &r.P, readRecord)
	case "L":
		Slice(s, &r.L, readRecord)
	case "R":
		Array(s, r.R[:], Int)
	case "M":
		Map(s, &r.M, nil, Int)
	case "O":
		AnyMap(s, &r.O, nil)
	case "K":
		KeyedMap(s, &r.K, String)
	case "A":
		Any(s, &r.A)
	case "T":
		Time(s, &r.T)
	case "X":
		UnmarshalText(s, &r.X)
	case "Q":
		Quoted(s, &r.Q, Int)
	case "W":
		Quoted(s, &r.W, func(s *Scanner, p **bool) { Pointer(s, p, Bool) })
	case "Z":
		Quoted(s, &r.Z, String)
	case "é":
		Decode(s, &r.D)
	}
}

var pool Pool

// checkAgainstDecoder reports whether the document decodes.
func checkAgainstDecoder(t *testing.T, data []byte) bool {
	var want record
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	decodes, original := json.Valid(data) && decoder.Decode(&want) == nil, bytes.Clone(data)

	defer func(was bool) { hasVectors = was }(hasVectors)
	for _, hasVectors = range []bool{hasVectors, false} {
		s := pool.Open(data)
		s.raw()
		require.Equal(t, json.Valid(data), s.IsValid(), "the syntax of %q", data)
		s.Close()

		s = pool.Open(data)
		got := New[record](s)
		readRecord(s, got)
		require.Equal(t, decodes, s.IsValid(), "decoding %q", data)
		if decodes {
			require.Equal(t, want, *got, "%q", data)
		}
		s.Close()
	}
	require.Equal(t, original, data)
	return decodes
}

var (
	strs = []string{`""`, `"a"`, `"é\n\/\\\""`, `"\u00e9\uD83D\ude00"`, `"\ud83d"`, `"\ude00\ud83d\u0041"`, "\"\xff\xe2\x84\"", `"` + strings.Repeat("long ", 30) + `"`, `"\u0000"`}
	nums = strings.Fields("0 -0 7 -7 127 128 -129 65535 65536 1.0 1e2 1E-400 3.5e38 1e999 9223372036854775808")

	// Values that suit some field, by its key.
	fitting = map[string][]string{
		"S": strs, "Sk": strs, "B": {"true", "false"}, "I": nums, "U": nums, "F": nums, "N": {"1e999", `"12"`, `"1x"`, `""`},
		"Y": {`"YWJj"`, `""`, `"YQ\n=="`, `"YQ"`, "[1,2]", "[]", "[256]"}, "R": {"[]", "[1]", "[1,null]", `[1,2,"x"]`},
		"M": {"{}", `{"a":1,"b":2,"a":null}`, `{"\u0061":3,"":4}`}, "K": {`{"1":"a","01":"b"}`, `{"x":"a"}`, "{}"},
		"T": {`"2026-01-02T03:04:05Z"`, `"2026-01-02T03:04:05.5+05:30"`, `"0000-01-01T00:00:00-23:59"`, `"2026-01-02T03:04:05+00:00"`,
			`"2026-01-02T3:04:05,5-00:00"`, `"2026-01-02T03:04:05+24:00"`, `"2026-01-02T03:04:05Z+01:00"`, `"+01:00"`, `"today"`}, "X": {`"10.0.0.1"`, `"\u0031.2.3.4"`, `""`, `"x"`},
		"Q": {`"1"`, `"-07"`, `"1 "`, `"null"`, `""`, `"\u0031"`, `"true"`, `"1.5"`, `"1e2"`, "1"}, "W": {`"true"`, `"false"`, `"null"`, `"tru"`},
		"Z": {`"\"a\""`, `"a"`, `"1"`}, "é": {"[[1],[]]", "[null,[2,3]]"},
	}
	otherKeys = []string{"s", "SK", "ſ", "s\u212a", `\u0053`, `\u0073k`, "É", "", "other", "Skx", "\xff", "l", "p"}
)

type documents struct{ *rand.Rand }

func (r documents) pick(choices ...string) string { return choices[r.IntN(len(choices))] }

func (r documents) list(open, closer string, item func() string) string {
	items := make([]string, r.IntN(5))
	for i := range items {
		items[i] = r.pick("", "", " ", "\r\n\t") + item() + r.pick("", "", " ")
	}
	return open + strings.Join(items, ",") + r.pick("", " ") + closer
}

func (r documents) object(depth int) string {
	favourite := r.pick(recordKeys...) // so that keys are often repeated
	return r.list("{", "}", func() string {
		key := r.pick(r.pick(recordKeys...), r.pick(recordKeys...), favourite, r.pick("L", "P"), r.pick(otherKeys...))
		return `"` + key + `"` + r.pick(":", ":", " : ") + r.value(key, depth)
	})
}

func (r documents) value(key string, depth int) string {
	switch choices := fitting[key]; {
	case r.IntN(8) == 0 || depth == 0 && choices == nil:
		return "null"
	case r.IntN(30) == 0:
	case choices != nil:
		return r.pick(choices...)
	case key == "P" || key == "O":
		return r.object(depth - 1)
	case key == "L":
		return r.list("[", "]", func() string { return r.object(depth - 1) })
	}
	if depth > 0 && r.IntN(2) == 0 {
		return r.pick(r.object(depth-1), r.list("[", "]", func() string { return r.value("", depth-1) }))
	}
	return r.pick(r.pick(strs...), r.pick(nums...), "true", "false")
}

// damaged cuts, drops or replaces one byte.
func (r documents) damaged(document string) string {
	i := r.IntN(len(document))
	return document[:i] + r.pick("", document[i+1:], r.pick(strings.Split("\",:\\{}[]0-.eu \x00\x1f", "")...)+document[i+r.IntN(2):])
}

func TestRandomDocumentsDecodeAsInEncodingJSON(t *testing.T) {
	r, outcomes := documents{rand.New(rand.NewPCG(1, 2))}, map[bool]int{}
	for range 10_000 {
		document := r.object(3)
		outcomes[checkAgainstDecoder(t, []byte(document))]++
		checkAgainstDecoder(t, []byte(r.damaged(document)))
	}
	assert.Greater(t, outcomes[true], 2000)
	assert.Greater(t, outcomes[false], 2000)
}

func FuzzAgainstEncodingJSON(f *testing.F) {
	r := documents{rand.New(rand.NewPCG(3, 4))}
	for range 50 {
		f.Add([]byte(r.object(2)))
	}
	for _, seed := range []string{"", "null", "[1,]", "[,1]", `{"a":1,}`, "{} {}", "\ufeff{}", `{"L":[{"I":1},{"I":2}],"L":[{}],"L":[{},{}]}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkAgainstDecoder(t, data) })
}

func TestNestingStopsWhereEncodingJSONDoes(t *testing.T) {
	for _, key := range []string{"A", "other"} {
		for depth, want := range map[int]bool{maxDepth - 1: true, maxDepth: false, 100 * maxDepth: false} {
			data := []byte(`{"` + key + `":` + strings.Repeat("[", depth) + strings.Repeat("]", depth) + "}")
			s := NewScanner(data)
			readRecord(s, New[record](s))
			assert.Equal(t, want, s.IsValid(), "%s at depth %d", key, depth)
			assert.Equal(t, want, json.Valid(data))
		}
	}
}

func TestStopsOfEveryByte(t *testing.T) {
	defer func(was bool) { hasVectors = was }(hasVectors)
	for _, hasVectors = range []bool{hasVectors, false} {
		for b := range 256 {
			for place := range blockSize {
				data := bytes.Repeat([]byte{"a\xff"[b%2]}, blockSize)
				data[place] = byte(b)
				want := append(make([]byte, 8), bytes.Repeat([]byte{0xff}, 8)...)
				if b < ' ' || b == '"' || b == '\\' {
					want[place/8] = 1 << (place % 8)
				}
				require.Equal(t, want, markStops(nil, data)[:len(want)], "byte %#x at %d", b, place)
			}
		}
	}
}

func TestAnOrdinaryDocumentAllocatesNothing(t *testing.T) {
	data := []byte(`{"S":"a\n\u00e9","P":{"I":1},"L":[{},{},{},{},{"Y":"YWJj"}],"M":{"a":1},"O":{"a":[1,"b",{"c":true}]},"T":"2026-01-02T03:04:05+05:30","Q":"5"}`)
	s := &Scanner{} // under -race a pool drops what it is given
	read := func() {
		s.start(data)
		readRecord(s, New[record](s))
		if !s.IsValid() {
			t.Fatal("the document is valid")
		}
		s.release()
	}
	assert.Zero(t, testing.AllocsPerRun(10, read))
}

func TestAClosedScannerKeepsNothingOfTheDocument(t *testing.T) {
	s := pool.Open([]byte(`{"S":"a","O":{"b":"c"}}`))
	r := New[record](s)
	readRecord(s, r)
	entries := r.O
	require.Equal(t, map[string]any{"b": "c"}, entries)
	s.Close()
	assert.Nil(t, s.data)
	assert.Zero(t, *r)
	assert.Empty(t, entries)
}

func TestMapsStoreOnlyTheirKeys(t *testing.T) {
	keys := []string{"a", ""}
	var numbers map[string]int
	var dynamic map[string]any
	Map(NewScanner([]byte(`{"A":1,"\u0061":2,"b":3,"":4}`)), &numbers, keys, Int)
	Entries(NewScanner([]byte(`{"A":1,"\u0061":[true],"b":3,"":null}`)), &dynamic, keys, Scalar, Any)
	assert.Equal(t, map[string]int{"a": 2, "": 4}, numbers)
	assert.Equal(t, map[string]any{"a": []any{}, "": nil}, dynamic)
}

func TestMayHave(t *testing.T) {
	words := &text.Words{List: []string{`"fatal"`}}
	for document, want := range map[string]bool{`"fatal"`: true, `"f\u0061tal"`: true, `"fatally\n"`: false, `"FATAL"`: false} {
		assert.Equal(t, want, MayHave(slices.Concat(bytes.Repeat([]byte(" "), 50), []byte(document)), words), document)
	}
}
