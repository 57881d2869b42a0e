package typeprop

import (
	"fmt"
	"strings"
)

// subject is a rule or a rule set, with the forms in which it is generated.
type subject struct {
	name    string
	row     *goType
	param   *goType // of the further parameters, or nil if there are none
	dialect dialect
	options []string
	isSet   bool
	method  bool
	byValue bool // takes its row as a copy
	rules   []clause
}

// indexedSetSize is past the size from which a rule set gets an index.
const indexedSetSize = 12

func drawSubject(f *family, c *counters, seed uint64, number int) *subject {
	d := &drawer{dice: newDice(seed, uint64(number+1)), counters: c}
	if d.oneIn(4) {
		d.dialect = pick(d.dice, milvusDialect, genjiDialect, relDialect)
	}
	s := &subject{name: fmt.Sprint("R", number), row: pick(d.dice, f.rows...), dialect: d.dialect, isSet: d.oneIn(10)}
	s.byValue = !s.row.locked && d.oneIn(3)
	s.method = !s.isSet && d.oneIn(4)
	d.row = rootTerm("r", "r", s.row)
	if d.dialect == defaultDialect && d.oneIn(2) {
		s.param = f.param
		d.roots = []term{
			rootTerm("n", "new(n)", intType), rootTerm("p", "p", f.param),
			rootTerm("v", "v", f.param), rootTerm("Given.Global", "(&Given.Global)", f.param),
		}
	}
	if d.oneIn(3) {
		s.options = append(s.options, "explain")
	}
	if s.isSet {
		s.rules = d.ruleSet()
		return s
	}
	if d.oneIn(2) {
		s.options = append(s.options, pick(d.dice, "batch", "batch-pointers"))
		if s.row.locked {
			s.options[len(s.options)-1] = "batch-pointers"
		}
	}
	d.columns = d.oneIn(4)
	rule := d.condition(d.IntN(4))
	if d.columns {
		// A rule with columns has to read a field, and nothing can fold this test away.
		s.options = append(s.options, "columns")
		hits := d.compare(d.load(d.field(d.row, s.row.fields[0])), ">", d.constant("0", intType))
		rule = d.join(hits, pick(d.dice, "and", "or"), rule)
	}
	s.rules = []clause{rule}
	return s
}

// ruleSet draws a few unrelated rules, or many that mostly start with a test of one key.
func (d *drawer) ruleSet() []clause {
	var rules []clause
	if d.oneIn(2) {
		for range 2 + d.IntN(3) {
			rules = append(rules, d.condition(1))
		}
		return rules
	}
	key := d.key()
	for range indexedSetSize {
		literal, _ := d.literal(key.typ)
		switch rule := d.compare(key, "==", literal); d.IntN(6) {
		case 0:
			rules = append(rules, d.test(0))
		case 1:
			rules = append(rules, d.join(d.test(0), "and", rule))
		case 2:
			rules = append(rules, d.compareWithLiteral(key))
		default:
			rules = append(rules, d.join(rule, "and", d.test(0)))
		}
	}
	return rules
}

// declaration is the subject as a rule file has it, but with the marks of its clauses.
func (s *subject) declaration() string {
	row, further := "r *"+s.row.name, ""
	if s.byValue {
		row = "r " + s.row.name
	}
	if s.param != nil {
		further = fmt.Sprintf(", n int, p *%s, v %[1]s", s.param.name)
	}
	signature := fmt.Sprintf("%s(%s%s)", s.name, row, further)
	if s.method {
		signature = fmt.Sprintf("(%s) %s(%s)", row, s.name, strings.TrimPrefix(further, ", "))
	}
	header := strings.Join(strings.Fields(signature+" "+string(s.dialect)+" "+strings.Join(s.options, " ")), " ")
	if !s.isSet {
		return fmt.Sprintf("rule %s:\n    %s\n", header, s.rules[0].text)
	}
	text := "ruleset " + header + ":\n"
	for i, rule := range s.rules {
		text += fmt.Sprintf("    M%d: %s\n", i, rule.text)
	}
	return text
}

func (s *subject) effects() effects {
	var all effects
	for _, rule := range s.rules {
		all = all.with(rule.effects)
	}
	return all
}
