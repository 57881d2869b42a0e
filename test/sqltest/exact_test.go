package sqltest

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/gentest"
)

// candidate is a rule, with the engines that are still thought to take it.
type candidate struct {
	text             string
	dialect          string
	postgres, sqlite bool
	isStated         bool
}

func setting(t *testing.T, name, fallback string) int {
	n, err := strconv.Atoi(cmp.Or(os.Getenv(name), fallback))
	require.NoError(t, err)
	return n
}

func TestClausesSelectWhatPredicatesDo(t *testing.T) {
	var rules []*candidate
	add := func(texts []string, postgres, sqlite bool) {
		for _, text := range texts {
			rules = append(rules, &candidate{text: text, postgres: postgres, sqlite: sqlite, isStated: true})
		}
	}
	add(everywhere, true, true)
	add(onlyPostgres, true, false)
	add(onlySQLite, false, true)
	for _, line := range dialects {
		dialect, text, _ := strings.Cut(line, ": ")
		rules = append(rules, &candidate{text: text, dialect: dialect, postgres: true, sqlite: true, isStated: true})
	}
	seed, count := setting(t, "SQLTEST_SEED", "1"), setting(t, "SQLTEST_RULES", "300")
	r := rand.New(rand.NewPCG(uint64(seed), 0))
	for range count {
		rules = append(rules, &candidate{text: expand(r, "cond", 1+r.IntN(3)), postgres: true, sqlite: true})
	}

	m := newModule(t)
	rules = withoutRefused(t, m, rules)
	taken := 0
	for _, rule := range rules {
		if !rule.isStated && (rule.postgres || rule.sqlite) {
			taken++
		}
	}
	assert.GreaterOrEqual(t, taken, count/2, "most random rules are taken")
	m.Write("rules_test.go", driver(rules, seed))
	m.Vet()
	t.Log(m.Test("-v"))
}

// newModule returns a scratch module that may import this one, and whatever it requires.
func newModule(t *testing.T) *gentest.Module {
	const self = "github.com/exprgen/exprgen/test/sqltest"
	here, err := os.Getwd()
	require.NoError(t, err)
	m := gentest.New(t, nil)
	for _, name := range []string{"go.mod", "go.sum"} {
		content, err := os.ReadFile(name)
		require.NoError(t, err)
		m.Write(name, string(content))
	}
	m.Go("mod", "edit", "-module="+gentest.Path, "-require="+self+"@v0.0.0", "-replace="+self+"="+here, "-replace=github.com/exprgen/exprgen="+filepath.Join(here, "../.."))
	return m
}

// withoutRefused generates the rules. An engine that refuses a random one is taken off it, and one that is ill-typed is dropped.
func withoutRefused(t *testing.T, m *gentest.Module, rules []*candidate) []*candidate {
	m.Write("rules.go", "package scratch\n\nimport \"github.com/exprgen/exprgen/test/sqltest/edge\"\n\nvar _ edge.Row\n\n//exprgen:file \"rules.expr\"\n"+helpers)
	for range 4 {
		var file strings.Builder
		for i, rule := range rules {
			options := map[bool]string{true: " postgres"}[rule.postgres] + map[bool]string{true: " sqlite"}[rule.sqlite]
			fmt.Fprintf(&file, "rule R%d(r *edge.Row, p *edge.Params) %s%s: %s\n", i, rule.dialect, options, rule.text)
		}
		m.Write("rules.expr", file.String())
		isDone := true
		for _, d := range m.Generate() {
			if d.Severity != diag.Error {
				continue
			}
			require.Equal(t, "rules.expr", d.File, d.Message)
			rule := rules[d.Line-1]
			assert.False(t, rule.isStated || d.Code == diag.Output || d.Code == diag.Syntax, "%s: %s", rule.text, d.Message)
			rule.postgres = rule.postgres && strings.HasPrefix(d.Message, "SQLite ")
			rule.sqlite = rule.sqlite && strings.HasPrefix(d.Message, "PostgreSQL ")
			if isDone = false; !rule.postgres && !rule.sqlite {
				*rule = candidate{text: "true"}
			}
		}
		if isDone {
			return rules
		}
	}
	t.Fatal("the rules still have errors")
	return nil
}

func driver(rules []*candidate, seed int) string {
	var list strings.Builder
	for i, rule := range rules {
		clause := func(isTaken bool, engine string) string {
			return map[bool]string{true: fmt.Sprint("R", i, engine), false: "nil"}[isTaken]
		}
		fmt.Fprintf(&list, "{edge.Rule{Text: %q, Holds: R%d, Postgres: %s, SQLite: %s}, %t},\n",
			rule.text, i, clause(rule.postgres, "Postgres"), clause(rule.sqlite, "SQLite"), rule.isStated)
	}
	return fmt.Sprintf(`package scratch

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/test/sqltest/edge"
	"github.com/exprgen/exprgen/test/sqltest/engine"
)

var rules = []struct {
	edge.Rule
	isStated bool
}{
%s}

const seed = %d

func TestRules(t *testing.T) {
	engine.Each(t, func(t *testing.T, db engine.DB) {
		t.Parallel()
		table := edge.NewTable(t, db, seed)
		for i, rule := range rules {
			if !db.IsSQLite { // so that both kinds of plan are tried
				db.MustExec("SET enable_seqscan = " + []string{"on", "off"}[i%%2])
			}
			switch {
			case engine.Pick(db, rule.Postgres, rule.SQLite) == nil:
			case rule.isStated: // on other rows than the usual, a rare test may hold for none
				assert.True(t, table.Compare(t, rule.Rule, 40) || seed != 1, "no parameters split the rows: %%s", rule.Text)
			default:
				table.Compare(t, rule.Rule, 8)
			}
		}
	})
}
`, list.String(), seed)
}
