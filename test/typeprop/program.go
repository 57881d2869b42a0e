package typeprop

import (
	"fmt"
	"go/format"
	"slices"
	"strconv"
	"strings"
)

// RuleFile is the file of a program that holds its rules.
const RuleFile = "rules.expr"

// Program is a scratch module of random types, rules and oracles. Its main
// function takes a seed, a number of rows and a mode, and prints a harness.Report.
type Program struct {
	family   *family
	subjects []*subject
}

// Draw makes the program for a seed, with so many rules and rule sets.
func Draw(seed uint64, subjects int) *Program {
	p, c := &Program{family: newFamily(seed)}, &counters{}
	for i := range subjects {
		p.subjects = append(p.subjects, drawSubject(p.family, c, seed, i))
	}
	return p
}

// Files returns the module's sources by name.
func (p *Program) Files() (map[string]string, error) {
	var rules, oracles, checks strings.Builder
	for _, s := range p.subjects {
		text, _ := unmark(s.declaration())
		rules.WriteString(text)
		oracles.WriteString(s.oracleSource())
		fmt.Fprintf(&checks, "func(run *harness.Run) {\n%s},\n", s.driverSource())
	}
	files := map[string]string{
		"types.go":   p.family.source() + "\n//exprgen:file \"" + RuleFile + "\"\n",
		"oracles.go": oraclesHeader + oracles.String(),
		"main.go":    fmt.Sprintf(mainSource, &checks),
	}
	for name, source := range files {
		formatted, err := format.Source([]byte(source))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		files[name] = string(formatted)
	}
	files[RuleFile] = rules.String()
	return files, nil
}

const oraclesHeader = `package main

import (
	"database/sql"
	"sync/atomic"
	"time"

	"github.com/exprgen/exprgen/test/typeprop/harness"
	"github.com/exprgen/exprgen/test/typeprop/oracle"
)

// Not every draw uses every import.
var _ struct {
	sql.NullBool
	atomic.Int64
	time.Time
}

`

const mainSource = `package main

import "github.com/exprgen/exprgen/test/typeprop/harness"

func main() {
	harness.Main(&Given, []func(*harness.Run){
%s})
}
`

// Types returns the declarations of the types, without their methods.
func (p *Program) Types() string {
	types := slices.DeleteFunc(slices.Clone(p.family.declarations), func(d string) bool { return !strings.HasPrefix(d, "type ") })
	return strings.Join(types, "\n")
}

// At returns the rule or set at a position of the rule file, and the number of
// the clause that starts there, or 0. A clause starts after its parenthesis.
func (p *Program) At(line, column int) (declaration string, clause int) {
	for _, s := range p.subjects {
		marked := s.declaration()
		lines := strings.Split(strings.TrimSuffix(marked, "\n"), "\n")
		if line <= len(lines) {
			declaration, _ = unmark(marked)
			_, clauses := unmark(lines[line-1])
			return declaration, clauses[column-len("(")-1]
		}
		line -= len(lines)
	}
	return "", 0
}

// Drop removes the rules and sets with those declarations.
func (p *Program) Drop(declarations []string) {
	p.subjects = slices.DeleteFunc(p.subjects, func(s *subject) bool {
		text, _ := unmark(s.declaration())
		return slices.Contains(declarations, text)
	})
}

// unmark removes the marks of clauses, and returns their numbers by offset.
func unmark(marked string) (text string, clauses map[int]int) {
	clauses = map[int]int{}
	for i, part := range strings.Split(marked, clauseMark) {
		if i%2 == 0 {
			text += part
		} else {
			clauses[len(text)], _ = strconv.Atoi(part)
		}
	}
	return text, clauses
}
