package main

import (
	"fmt"
	"os"
	"strings"
)

// A page has its table between these marks, and the rest of it is left alone.
const (
	tableStart = "<!-- bench table -->"
	tableEnd   = "<!-- end of bench table -->"
)

// table returns the run's heading and ratios as Markdown.
func (r *report) table() string {
	var b strings.Builder
	b.WriteString(r.heading() + "\n| Workload | What it is | Against | Speed |\n|---|---|---|---|\n")
	for _, res := range r.Results {
		name, about := "`"+res.Name+"`", markdownCell(res.About)
		for _, x := range res.Ratios {
			fmt.Fprintf(&b, "| %s | %s | %s | %s |\n", name, about, markdownCell(x.Against), times(x.Speedup))
			name, about = "", ""
		}
	}
	return b.String()
}

var markdownCell = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "<", `\<`).Replace

// saveTable replaces the table in a Markdown page, or prints it if the page is "-".
func (r *report) saveTable(page string) error {
	if page == "-" {
		_, err := fmt.Print("\n", r.table())
		return err
	}
	before, after, err := aroundTable(page)
	if err != nil {
		return err
	}
	return os.WriteFile(page, []byte(before+tableStart+"\n\n"+r.table()+"\n"+tableEnd+after), 0o644)
}

func aroundTable(page string) (before, after string, err error) {
	text, err := os.ReadFile(page)
	if err != nil {
		return "", "", err
	}
	before, rest, _ := strings.Cut(string(text), tableStart)
	_, after, found := strings.Cut(rest, tableEnd)
	if !found {
		return "", "", fmt.Errorf("%s needs %s and then %s around the table", page, tableStart, tableEnd)
	}
	return before, after, nil
}

// outputs names the files that a run is saved to. Any may be empty.
type outputs struct{ json, chart, table string }

// check finds a page without marks before a run is spent on it.
func (o outputs) check() (err error) {
	if o.table != "" && o.table != "-" {
		_, _, err = aroundTable(o.table)
	}
	return err
}

func (o outputs) save(r *report) error {
	if o.json != "" {
		if err := r.save(o.json); err != nil {
			return err
		}
	}
	if o.chart != "" {
		if err := os.WriteFile(o.chart, []byte(r.chart()), 0o644); err != nil {
			return err
		}
	}
	if o.table != "" {
		return r.saveTable(o.table)
	}
	return nil
}
