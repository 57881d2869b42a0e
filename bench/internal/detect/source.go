package detect

import (
	"fmt"
	"strings"
)

// RuleFile returns the rules as the set Detect.
func RuleFile(rules []Rule) string {
	var b strings.Builder
	b.WriteString("#exprgen:allow shadowed redundant\nruleset Detect(e *Event):\n")
	for i, r := range rules {
		fmt.Fprintf(&b, "    R%d: %s\n", i+1, r.spell(" and ", " or ", "not ", Test.asILike))
	}
	return b.String()
}

// rulesPerFunction keeps the hand-written functions of a size that Go's compiler still optimises.
const rulesPerFunction = 20

// Ifs returns the rules as the Go function ByHand, which lowers each field once.
func Ifs(rules []Rule) string {
	var b, parts strings.Builder
	b.WriteString("// ByHand is DetectAll as one if for each rule.\nfunc ByHand(dst []int, e *Event) []int {\n\tvar lower Event\n")
	for _, name := range fieldNames {
		fmt.Fprintf(&b, "\tlower.%s = strings.ToLower(e.%[1]s)\n", name)
	}
	for first := 0; first < len(rules); first += rulesPerFunction {
		fmt.Fprintf(&b, "\tdst = from%d(dst, &lower)\n", first)
		fmt.Fprintf(&parts, "\nfunc from%d(dst []int, e *Event) []int {\n", first)
		for i := first; i < min(first+rulesPerFunction, len(rules)); i++ {
			fmt.Fprintf(&parts, "\tif %s {\n\t\tdst = append(dst, %d)\n\t}\n", rules[i].spell(" && ", " || ", "!", Test.asGo), i+1)
		}
		parts.WriteString("\treturn dst\n}\n")
	}
	return b.String() + "\treturn dst\n}\n" + parts.String()
}

func (r Rule) spell(and, or, not string, spellTest func(Test) string) string {
	clauses := make([]string, len(r))
	for i, c := range r {
		tests := make([]string, len(c.Tests))
		for j, t := range c.Tests {
			tests[j] = spellTest(t)
		}
		clauses[i] = "(" + strings.Join(tests, or) + ")"
		if c.Negated {
			clauses[i] = not + clauses[i]
		}
	}
	return strings.Join(clauses, and)
}

func (t Test) asILike() string {
	pattern := strings.ReplaceAll(t.Word, `\`, `\\`)
	if t.Then != "" {
		pattern += "%" + t.Then
	}
	form := [...]string{Contains: "%%%s%%", HasSuffix: "%%%s", Equals: "%s", HasPrefix: "%s%%"}[t.Kind]
	return fmt.Sprintf(`%s ilike r"`+form+`"`, fieldNames[t.Field], pattern)
}

func (t Test) asGo() string {
	if t.Then != "" {
		return fmt.Sprintf("detect.InOrder(e.%s, %q, %q)", fieldNames[t.Field], t.Word, t.Then)
	}
	form := [...]string{
		Contains: "strings.Contains(e.%s, %q)", HasSuffix: "strings.HasSuffix(e.%s, %q)", Equals: "e.%s == %q", HasPrefix: "strings.HasPrefix(e.%s, %q)",
	}[t.Kind]
	return fmt.Sprintf(form, fieldNames[t.Field], t.Word)
}
