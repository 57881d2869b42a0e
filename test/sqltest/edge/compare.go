package edge

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/runtime/where"
	"github.com/exprgen/exprgen/test/sqltest/engine"
)

// Rule is a generated rule. A clause is nil if its engine refuses the rule.
type Rule struct {
	Text             string
	Holds            func(*Row, *Params) bool
	Postgres, SQLite func(*Params) where.Clause
}

// Compare checks, for random parameters, that the clause selects the rows for which the predicate
// holds, and its negation the rest. It reports whether some parameters split the rows.
func (table *Table) Compare(t *testing.T, rule Rule, trials int) (isTelling bool) {
	build := engine.Pick(table.DB, rule.Postgres, rule.SQLite)
	if !strings.Contains(rule.Text, "p.") {
		trials = 2
	}
	s := source{Rand: rand.New(rand.NewPCG(uint64(len(rule.Text)), 2)), isParam: true}
	for trial := range trials {
		var p *Params // nil in the first trial, which makes every parameter null
		if trial > 0 {
			p = new(Params)
			s.fill(p)
		}
		var want [2][]int64
		for _, row := range table.Rows {
			if rule.Holds(&row, p) {
				want[0] = append(want[0], row.ID)
			} else {
				want[1] = append(want[1], row.ID)
			}
		}
		isTelling = isTelling || len(want[0]) > 0 && len(want[1]) > 0
		clause, from := build(p), "edge"
		if trial%2 == 1 {
			clause, from = clause.Table("doc"), "edge AS doc"
		}
		if !table.checkText(t, clause) || !table.selects(t, rule, p, clause, from, want) {
			break
		}
	}
	return isTelling
}

func (table *Table) selects(t *testing.T, rule Rule, p *Params, clause where.Clause, from string, want [2][]int64) bool {
	text, args := clause.SQL()
	for i, prefix := range []string{"", "NOT "} {
		got, err := engine.Column[int64](table.DB, "SELECT id FROM "+from+" WHERE "+prefix+text, args...)
		if slices.Sort(got); err == nil && slices.Equal(got, want[i]) {
			continue
		}
		about := fmt.Sprint(err)
		for _, row := range table.Rows {
			if err == nil && slices.Contains(got, row.ID) != slices.Contains(want[i], row.ID) {
				about = fmt.Sprintf("selected: %t, for the row%s", slices.Contains(got, row.ID), fieldsIn(rule.Text, "", row))
			}
		}
		t.Errorf("%s\n%s%.1500s %.500q\n%s\nwith%s", rule.Text, prefix, text, args, about, fieldsIn(rule.Text, "p.", *p))
		return false
	}
	return true
}

// checkText checks what the manual promises of every clause.
func (table *Table) checkText(t *testing.T, clause where.Clause) bool {
	text, args, err := clause.ToSql()
	isSlice := func(arg any) bool { return reflect.TypeOf(arg).Kind() == reflect.Slice }
	return assert.NoError(t, err) && assert.Regexp(t, `^\(.+\)$`, text) && assert.NotContains(t, text, "::") &&
		assert.Len(t, args, strings.Count(text, "?"), text) && assert.False(t, slices.ContainsFunc(args, isSlice), text)
}

// fieldsIn prints the fields of a struct that a rule names.
func fieldsIn(rule, prefix string, fields any) (text string) {
	for f, v := range reflect.ValueOf(fields).Fields() {
		if v.Kind() == reflect.Pointer && !v.IsNil() {
			v = v.Elem()
		}
		if strings.Contains(rule, prefix+f.Name) {
			text += fmt.Sprintf(" %s=%+q", f.Name, fmt.Sprintf("%+v", v))
		}
	}
	return text
}
