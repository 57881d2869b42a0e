package try

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/exprgen/exprgen/internal/try/guest"
	"github.com/exprgen/exprgen/internal/try/rows"
	"github.com/exprgen/exprgen/internal/verdict/throwaway"
)

// printer words the outcome of each row.
type printer struct {
	target    *Target
	explains  bool
	inputName string
	results   *bufio.Writer
	problems  io.Writer

	badRows int
	err     error // of the first write that failed; nothing is written after it
}

func (p *printer) answer(row rows.Row, answer guest.Answer) {
	switch {
	case answer.Problem != "":
		p.badRow(row, answer.Problem)
	case p.explains:
		p.explanation(row, answer)
	case len(answer.Held) == 0:
	case p.target.isWholeSet():
		p.printf("%s\t%s\n", p.names(answer.Held), row.JSON)
	default:
		p.printf("%s\n", row.JSON)
	}
}

func (p *printer) explanation(row rows.Row, answer guest.Answer) {
	outcome := "match"
	if len(answer.Held) == 0 {
		outcome = "no match"
	} else if p.target.isWholeSet() {
		outcome += " " + p.names(answer.Held)
	}
	p.printf("line %d: %s: %s\n", row.Line, outcome, row.JSON)
	for i, explanation := range answer.Explanations {
		indent := "  "
		if p.target.isWholeSet() {
			p.printf("  %s:\n", p.target.rules[i].Func.Name())
			indent = "    "
		}
		for line := range strings.SplitSeq(explanation, "\n") {
			p.printf("%s%s\n", indent, line)
		}
	}
}

func (p *printer) names(held []int) string {
	names := make([]string, len(held))
	for i, index := range held {
		names[i] = p.target.rules[index].Func.Name()
	}
	return strings.Join(names, ",")
}

func (p *printer) badRow(row rows.Row, problem string) {
	if p.flush() == nil { // so that a terminal shows both streams in the order of the rows
		p.badRows++
		_, p.err = fmt.Fprintf(p.problems, "%s:%d: %s\n", p.inputName, row.Line, throwaway.OneLine(problem, throwaway.MaxReason))
	}
}

func (p *printer) printf(format string, args ...any) {
	if p.err == nil {
		_, p.err = fmt.Fprintf(p.results, format, args...)
	}
}

func (p *printer) flush() error {
	if p.err == nil {
		p.err = p.results.Flush()
	}
	return p.err
}
