package typeprop_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/gentest"
	"github.com/exprgen/exprgen/test/typeprop"
	"github.com/exprgen/exprgen/test/typeprop/harness"
)

func TestRandomTypes(t *testing.T) {
	first, pairs := setting(t, "SEED", 1), 0
	for seed := first; seed < first+setting(t, "ROUNDS", 1); seed++ {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) { pairs += round(t, seed) })
	}
	t.Logf("%d rule-and-row pairs in all", pairs)
}

// round tests the program of one seed, and returns its number of rule-and-row pairs.
func round(t *testing.T, seed int) int {
	rules, rows := setting(t, "RULES", gentest.Size(60, 120)), setting(t, "ROWS", 100)
	program, m := typeprop.Draw(uint64(seed), rules), gentest.New(t, nil)
	t.Cleanup(func() {
		if dir := os.Getenv("TYPEPROP_KEEP"); dir != "" {
			require.NoError(t, os.CopyFS(filepath.Join(dir, strconv.Itoa(seed)), os.DirFS(m.Dir)))
		}
		if t.Failed() {
			t.Logf("to repeat: TYPEPROP_SEED=%d TYPEPROP_RULES=%d TYPEPROP_ROWS=%d\n%s", seed, rules, rows, program.Types())
		}
	})
	warnings := generate(t, m, program)

	args := []string{".", fmt.Sprint("-seed=", seed), fmt.Sprint("-rows=", rows)}
	report := run(t, m, args...)
	checked := checkWarnings(t, program, warnings, report)
	t.Logf("%d rule-and-row pairs, of which %d hold; %d calls; %d warnings checked", report.Pairs, report.Held, report.Calls, checked)
	assert.Greater(t, report.Held, report.Pairs/10, "too few rules hold to show anything")
	assert.Less(t, report.Held, report.Pairs*9/10, "too few rules fail to show anything")
	assert.Positive(t, report.Calls)

	m.Go("vet", ".")
	if setting(t, "RACE", 0) == 1 {
		concurrent := run(t, m, append([]string{"-race"}, append(args, "-concurrent")...)...)
		assert.Positive(t, concurrent.Pairs)
	}
	return report.Pairs
}

// generate writes the program, runs exprgen and returns its warnings. A rule that
// is refused fails the test, and is dropped so that the others still run.
func generate(t *testing.T, m *gentest.Module, program *typeprop.Program) []gentest.Diagnostic {
	for {
		files, err := program.Files()
		require.NoError(t, err)
		for name, content := range files {
			m.Write(name, content)
		}
		var refused []string
		diagnostics := m.Generate()
		for _, d := range diagnostics {
			if d.Severity == diag.Error {
				require.Equal(t, typeprop.RuleFile, filepath.Base(d.File), "%+v", d)
				declaration, _ := program.At(d.Line, d.Col)
				require.NotEmpty(t, declaration, "%+v", d)
				if !slices.Contains(refused, declaration) {
					t.Errorf("refused: %s\n%s", d.Message, declaration)
					refused = append(refused, declaration)
				}
			}
		}
		if len(refused) == 0 {
			return diagnostics
		}
		program.Drop(refused)
	}
}

func run(t *testing.T, m *gentest.Module, args ...string) harness.Report {
	var report harness.Report
	out := m.Go(append([]string{"run"}, args...)...)
	require.NoError(t, json.Unmarshal([]byte(out), &report), out)
	for _, failure := range report.Failures {
		t.Error(failure)
	}
	return report
}

// checkWarnings holds always-false and always-true against what the oracles saw, and returns how many it checked.
func checkWarnings(t *testing.T, program *typeprop.Program, warnings []gentest.Diagnostic, report harness.Report) int {
	checked := 0
	for _, d := range warnings {
		declaration, clause := program.At(d.Line, d.Col)
		if clause == 0 || d.Code != diag.AlwaysFalse && d.Code != diag.AlwaysTrue {
			continue
		}
		checked++
		if seen := report.Clauses[clause]; d.Code == diag.AlwaysFalse && seen.Held || d.Code == diag.AlwaysTrue && seen.Failed {
			t.Errorf("false alarm at column %d: %s\n%s", d.Col, d.Message, declaration)
		}
	}
	return checked
}

func setting(t *testing.T, name string, fallback int) int {
	text := os.Getenv("TYPEPROP_" + name)
	if text == "" {
		return fallback
	}
	n, err := strconv.Atoi(text)
	require.NoError(t, err)
	return n
}
