// Package dialecttest tests the dialects by compiling and running their rules.
// A further dialect needs only a subject and some tables.
package dialecttest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

// subject is what a rule is applied to, in Go source.
type subject struct {
	row          string // the type of the first parameter
	rows         string // a slice of it
	params, args string // any further parameters and their values, each after a comma
}

// probe is a rule and its answers, a letter for each row: T or F.
type probe struct {
	subject
	text, want string
}

// table lists texts by their answer for a subject's one row.
type table struct{ holds, fails []string }

func (tb table) on(s subject) []probe {
	var probes []probe
	for _, text := range tb.holds {
		probes = append(probes, probe{s, text, "T"})
	}
	for _, text := range tb.fails {
		probes = append(probes, probe{s, text, "F"})
	}
	return probes
}

func letter(holds bool) string {
	if holds {
		return "T"
	}
	return "F"
}

const header = `package main

import "github.com/exprgen/exprgen/test/dialecttest/rows"

var _ rows.Size

`

const reporter = `package main

import (
	"fmt"
	"testing"
)

func report[R any](rows []R, rule func(R) bool) {
	answers := make([]byte, len(rows))
	allocations := testing.AllocsPerRun(5, func() {
		for i, row := range rows {
			if answers[i] = 'F'; rule(row) {
				answers[i] = 'T'
			}
		}
	})
	fmt.Println(string(answers), allocations)
}
`

func directive(dialect string, i int, s subject, text string) string {
	return fmt.Sprintf("//exprgen:rule Rule%d(r %s%s) %s: %s\n\n", i, s.row, s.params, dialect, text)
}

// run checks, in one module, that each probe compiles, passes vet, gives its answers and does not allocate.
func run(t *testing.T, dialect string, probes []probe) {
	t.Helper()
	var rules, calls strings.Builder
	for i, p := range probes {
		rules.WriteString(directive(dialect, i, p.subject, p.text))
		fmt.Fprintf(&calls, "\treport(%s, func(r %s) bool { return Rule%d(r%s) })\n", p.rows, p.row, i, p.args)
	}
	m := gentest.New(t, map[string]string{
		"rules.go":  header + rules.String(),
		"main.go":   header + "func main() {\n" + calls.String() + "}\n",
		"report.go": reporter,
	})
	m.MustGenerate()
	m.Vet()
	lines := strings.Split(strings.TrimSpace(m.Run()), "\n")
	require.Len(t, lines, len(probes))
	for i, p := range probes {
		answers, allocations, _ := strings.Cut(lines[i], " ")
		assert.Equal(t, p.want, answers, "%s on %s", p.text, p.row)
		assert.Equal(t, "0", allocations, "allocations of %s on %s", p.text, p.row)
	}
}

// lines splits a table's texts, which stand one or more to a line with " ; " between them.
func lines(texts string) []string {
	var all []string
	for line := range strings.Lines(strings.TrimSpace(texts)) {
		all = append(all, strings.Split(strings.TrimSpace(line), " ; ")...)
	}
	return all
}
