package gotypes

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

const hintTypes = `package main

import (
	"net/http"
	"sync/atomic"
	"time"
)

type State int32

const (
	State_UNKNOWN State = iota
	State_INACTIVE
	State_ACTIVE
)

type Shape interface{ Area() int }
type Square struct{}
type Circle struct{}

func (Square) Area() int  { return 1 }
func (*Circle) Area() int { return 1 }

type Option[T any] struct{ value *T }

func (o Option[T]) Get() (value T, ok bool) {
	if o.value == nil {
		return value, false
	}
	return *o.value, true
}

type Row struct {
	Age     int
	Limit   *int
	Ratio   float64
	Name    string
	Port    string
	Path    string
	Raw     []byte
	Sizes   []int
	Tags    []string
	Extra   any
	Labels  map[string]string
	Header  http.Header
	Parent  *Row
	At      time.Time
	State   State
	Shape   Shape
	Other   Shape
	Done    atomic.Bool
	Hits    atomic.Int64
	Nick    Option[string]
}

func newRow() *Row {
	r := &Row{
		Age: 7, Ratio: 2.5, Name: "banana", Port: "80", Path: "C:\\Temp\\a.exe", Raw: []byte("ab"), Sizes: []int{1, 5, 9},
		Header: http.Header{"X-Id": {"1"}}, At: time.Date(2030, 1, 7, 0, 0, 0, 0, time.UTC), State: State_ACTIVE,
		Shape: Square{}, Other: &Circle{}, Tags: []string{"red"}, Extra: "banana",
	}
	r.Done.Store(true)
	r.Hits.Store(6)
	return r
}
`

// In each rule, the part between « and » is what the hint's spelling replaces.
// Once it has, the rule must hold for newRow.
var mistakes = []string{
	`«min(age, 3)» == 3`,
	`«max(sizes)» == 9`,
	`«contains(name, "nan")»`,
	`«contains(sizes, 5)»`,
	`«raw.startsWith("a")»`,
	`«endsWith(name, "na")»`,
	`!«sizes.exists_one(n, n > 1)»`,
	`«sizes.exists_one(n, n > 5)»`,
	`«sizes.all(n, n > 0)»`,
	`«parent.sizes.isEmpty()»`,
	`«coalesce(limit, 3)» + 1 == 4`,
	`not «has(parent.name)»`,
	`at.Weekday() == «"Monday"»`,
	`state == «"ACTIVE"»`,
	`«string(raw)» == "ab"`,
	`«string(age)» == "7"`,
	`«int(port)» == 80`,
	`«int(ratio)» == 2`,
	`«float64(age)» / 2 == 3.5`,
	`«shape is Square»`,
	`«other is Circle»`,
	`other.(«Circle») is not null`,
	`«done»`,
	`not «limit»`,
	`«hits» > 5`,
	`«hits» + 1 > 5`,
	`«nick» is null`,
	`not («labels.owner != ""»)`,
	`«len(parent.sizes) == 0»`,
	`r.Path like «r"C:\Temp\a%"»`,
	`«"x-id"» in header`,
	`«tags contains "red"»`,
	`«tags not contains "re"»`,
	`«tags contains any ["x", "red"]»`,
	`«tags not contains all ["x", "red"]»`,
	`«tags icontains "RED"»`,
	`«tags endsWith "ed"»`,
	`«tags like any ["r%"]»`,
	`«sizes contains age - 2»`,
	`exists(x in ["z"]: «tags not startsWith x»)`,
	`exists(x in [tags]: «x contains all ["red"]»)`,
	`«name not contains tags»`,
	`«name like ["b%"]»`,
	`«name not contains any "x"»`,
	`«"nan" in name»`,
	`«"x" not in name»`,
	`port contains «age + 1»`,
	`«startsWith(name, "ba")» == true`,
	`«name.contains("nan")»`,
	`«extra.contains("nan")»`,
	`«equalFold(name, "BANANA")»`,
	`«if(age > 5, 1, 2)» + 1 == 2`,
	`«lower(name) == "text"» or age == 7`,
	`not («port in ["10.0.0.0/8"]»)`,
}

var (
	marked = regexp.MustCompile(`«(.*)»`)

	// A hint ends in its spelling. Of the two that "is" gets, the pointer is last.
	spelling        = regexp.MustCompile(`^.*(?:write|as in|double it:|parse it:) (.*?)(?:; if this is .*|, or the same with all|, or icontains.*)?$`)
	spellingOfValue = regexp.MustCompile(`for a type write (.*?), or`)
)

func rulesFile(rules []string) string {
	var text, calls strings.Builder
	text.WriteString("package main\n\nimport \"fmt\"\n\n")
	for i, rule := range rules {
		fmt.Fprintf(&text, "//exprgen:rule R%d(r *Row): %s\n", i, rule)
		fmt.Fprintf(&calls, "\tfmt.Println(R%d(newRow()))\n", i)
	}
	return text.String() + "\nfunc main() {\n" + calls.String() + "}\n"
}

func TestHintsWorkWhenApplied(t *testing.T) {
	const firstLine = 5
	rules := make([]string, len(mistakes))
	for i, mistake := range mistakes {
		rules[i] = marked.ReplaceAllString(mistake, "$1")
	}
	m := gentest.New(t, map[string]string{"types.go": hintTypes, "rules.go": rulesFile(rules)})
	problems := m.Generate()
	require.Len(t, problems, len(mistakes))
	for _, d := range problems {
		i, pattern := d.Line-firstLine, spelling
		if strings.Contains(mistakes[i], "is Square") {
			pattern = spellingOfValue
		}
		found := pattern.FindStringSubmatch(d.Hint)
		require.NotNil(t, found, "%s: %s", mistakes[i], d.Hint)
		rules[i] = marked.ReplaceAllLiteralString(mistakes[i], found[1])
	}
	m.Write("rules.go", rulesFile(rules))
	require.Empty(t, m.Generate())
	for i, answer := range strings.Fields(m.Run()) {
		assert.Equal(t, "true", answer, rules[i])
	}
}
