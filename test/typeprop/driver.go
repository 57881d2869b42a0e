package typeprop

import (
	"fmt"
	"strings"
)

// oracleSource declares the oracle of each of the subject's rules.
func (s *subject) oracleSource() string {
	further := ""
	if s.param != nil {
		further = fmt.Sprintf(", n int, p, v *%s", s.param.name)
	}
	var source strings.Builder
	for i, rule := range s.rules {
		fmt.Fprintf(&source, "func oracle%sM%d(r *%s%s) bool {\n%sreturn %s\n}\n\n", s.name, i, s.row.name, further, rule.code, rule.result)
	}
	return source.String()
}

// driverSource is the statement that hands the subject to the harness.
func (s *subject) driverSource() string {
	e := s.effects()
	text, _ := unmark(s.declaration())
	source := fmt.Sprintf("harness.Check(run, &harness.Subject[$Row]{\nText: %q,\nMutates: %t, Allocates: %t, Unordered: %t, ByValue: %t,\n",
		text, e.mutates, e.allocates, e.unordered, s.byValue)
	source += s.oracleField()
	if s.isSet {
		source += s.setFields()
	} else {
		source += s.ruleFields()
	}
	row, further, prefix := "r", "", s.name
	if s.byValue {
		row = "*r"
	}
	if s.param != nil {
		further = ", Given.N, Given.P, Given.V"
	}
	if s.method {
		prefix = s.row.name + s.name
	}
	predicate := s.name + "(" + row + further + ")"
	if s.method {
		predicate = "r." + s.name + "(" + strings.TrimPrefix(further, ", ") + ")"
	}
	return strings.NewReplacer("$Row", s.row.name, "$Name", prefix, "$Predicate", predicate,
		"$Args", row+further, "$Further", further).Replace(source + "})\n")
}

// oracleField makes the copies that one evaluation has, and gives each rule's oracle on them.
func (s *subject) oracleField() string {
	source, further := "Oracles: func(r *$Row) []func() bool {\n", ""
	if s.byValue {
		source += "r = new(*r)\n"
	}
	if s.param != nil {
		source += "v := Given.V\nharness.Assume(Given.P != nil)\n"
		further = ", Given.N, Given.P, &v"
	}
	source += "return []func() bool{\n"
	for i := range s.rules {
		source += fmt.Sprintf("func() bool { return oracle%sM%d(r%s) },\n", s.name, i, further)
	}
	return source + "}\n},\n"
}

func (s *subject) ruleFields() string {
	source := "Predicate: func(r *$Row) bool { return $Predicate },\n"
	for _, option := range s.options {
		switch option {
		case "explain":
			source += "Explain: func(_ int, r *$Row) bool { return $NameExplain($Args).Holds },\n"
		case "batch":
			source += "Values: " + strings.ReplaceAll(batchSource, "$Element", "$Row")
		case "batch-pointers":
			source += "Pointers: " + strings.ReplaceAll(batchSource, "$Element", "*$Row")
		case "columns":
			source += "Columns: new($NameColumns),\n" +
				"Mask: func(dst []uint64, c any) []uint64 { return $NameMask(dst, c.(*$NameColumns)$Further) },\n"
		}
	}
	return source
}

const batchSource = `&harness.Batch[$Element]{
Count: func(rows []$Element) int { return $NameCount(rows$Further) },
Select: func(dst []int, rows []$Element) []int { return $NameSelect(dst, rows$Further) },
Filter: func(dst, rows []$Element) []$Element { return $NameFilter(dst, rows$Further) },
},
`

func (s *subject) setFields() string {
	source := fmt.Sprintf(`Size: %d,
First: func(r *$Row) int { first, _ := $NameFirst($Args); return int(first) },
All: func(r *$Row) int { var room [%[1]d]$NameRule; return harness.Sequence($NameAll(room[:0], $Args)) },
`, len(s.rules))
	if len(s.options) > 0 {
		source += "Explain: func(i int, r *$Row) bool { return $NameExplain($NameRule(i+1), $Args).Holds },\n"
	}
	return source
}
