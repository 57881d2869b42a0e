package guest

import (
	"encoding/json"
	"net/netip"
	"reflect"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type limits struct{ Max int }

func TestArgForms(t *testing.T) {
	day := time.Date(2026, 1, 31, 0, 0, 0, 0, time.UTC)
	for _, test := range []struct {
		text string
		want any
	}{
		{"7", 7},
		{`"DE"`, "DE"},
		{"DE", "DE"},
		{"", ""},
		{"007", "007"},
		{"12", "12"},
		{"null", "null"},
		{`[a]"); panic("`, `[a]"); panic("`},
		{"DE", new("DE")},
		{"null", (*string)(nil)},
		{`["a"]`, []string{"a"}},
		{`{"max": 3}`, limits{3}},
		{`{"n": 9007199254740993}`, map[string]any{"n": json.Number("9007199254740993")}},
		{"10.0.0.1", netip.MustParseAddr("10.0.0.1")},
		{"1h30m", 90 * time.Minute},
		{`"90s"`, new(90 * time.Second)},
		{"1000", time.Microsecond},
		{"2026-01-31", day},
		{"2026-01-31T00:00:00Z", day},
		{`"2026-01-31T00:00:00.5Z"`, day.Add(time.Second / 2)},
	} {
		values, problem := decodeArgs([]Arg{{Text: test.text}}, []reflect.Type{reflect.TypeOf(test.want)})
		require.Empty(t, problem.Reason, test.text)
		assert.Equal(t, test.want, values[0].Interface(), test.text)
	}
}

func TestArgMistakes(t *testing.T) {
	for _, test := range []struct {
		text  string
		param reflect.Type
		want  string
	}{
		{"abc", reflect.TypeFor[int](), "invalid JSON"},
		{"1 2", reflect.TypeFor[int](), "invalid JSON"},
		{"1.5", reflect.TypeFor[int](), "cannot unmarshal number 1.5"},
		{"null", reflect.TypeFor[int](), "no null"},
		{"null", reflect.TypeFor[time.Time](), "no null"},
		{`"DE`, reflect.TypeFor[string](), "invalid JSON"},
		{"K\xf6ln", reflect.TypeFor[string](), "not UTF-8"},
		{"[1,", reflect.TypeFor[any](), "invalid JSON"},
		{"abcd", reflect.TypeFor[[]byte](), "invalid JSON"},
		{`{"mux": 3}`, reflect.TypeFor[limits](), `unknown field "mux"`},
		{"10.0.0", reflect.TypeFor[netip.Addr](), "IPv4 address too short"},
		{"2d", reflect.TypeFor[time.Duration](), "the largest unit is h"},
		{"2026-01-31T09:00:00", reflect.TypeFor[time.Time](), "with its zone"},
	} {
		_, problem := decodeArgs([]Arg{{Source: Zero}, {Text: test.text}}, []reflect.Type{test.param, test.param})
		assert.Contains(t, problem.Reason, test.want, test.text)
		assert.Equal(t, 1, problem.Index, test.text)
	}
}
