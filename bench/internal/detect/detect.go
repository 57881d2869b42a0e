// Package detect makes seeded detection rules, and the events that they look at.
//
// The rules have the shape of the public Sigma detections for Windows processes: ands of
// ors of case-blind text tests, often with an exception. About 72% of the tests are
// substrings, 20% suffixes, 7% equalities and 1% prefixes, and one in 200 has a wildcard
// inside. Two thirds are on the command line, which has about 120 bytes. Few words are shared.
package detect

import (
	"math/rand/v2"
	"slices"
	"strings"
)

// SmallSet and LargeSet are the sizes of set that are measured.
const (
	SmallSet = 1_000
	LargeSet = 10_000
)

// An Event is the start of a process.
type Event struct {
	CommandLine, ParentCommandLine       string
	Image, ParentImage                   string
	OriginalFileName, Description, Owner string
}

// Field is one of the texts of an Event.
type Field int

// The fields, in the order of the struct.
const (
	CommandLine Field = iota
	ParentCommandLine
	Image
	ParentImage
	OriginalFileName
	Description
	Owner
	FieldCount
)

var fieldNames = [FieldCount]string{"CommandLine", "ParentCommandLine", "Image", "ParentImage", "OriginalFileName", "Description", "Owner"}

// Fields returns pointers to the texts of e, by Field.
func (e *Event) Fields() [FieldCount]*string {
	return [...]*string{&e.CommandLine, &e.ParentCommandLine, &e.Image, &e.ParentImage, &e.OriginalFileName, &e.Description, &e.Owner}
}

// Kind is where a Test looks for its word.
type Kind int

// The kinds of test.
const (
	Contains Kind = iota
	HasSuffix
	Equals
	HasPrefix
)

// A Test looks for a word in lower case. If Then is set, that has to follow somewhere after it.
type Test struct {
	Field      Field
	Kind       Kind
	Word, Then string
}

// A Clause holds if any of its tests does, or with Negated if none does.
type Clause struct {
	Tests   []Test
	Negated bool
}

// A Rule holds if all its clauses do.
type Rule []Clause

type random struct{ *rand.Rand }

// Syllables make words that share their beginnings, as real ones do, and as random letters would not.
var syllables = strings.Fields(`ad al an app ar auth back bin cache cert check cl com con cre ctl data de dis dll down dump en
	ex exec fil form get host id in inst ject ker key lo load log man mem mon net nt ob out pass per port pro ps re reg run sam sc
	sec ser set sh soft st svc sys task ter tion to un up user ver vice win wmi`)

func (r random) word() string {
	var b strings.Builder
	for range 2 + r.IntN(3) {
		b.WriteString(syllables[r.IntN(len(syllables))])
	}
	return b.String()
}

func (r random) pick(choices ...string) string { return choices[r.IntN(len(choices))] }

// program is one of a few well-known ones at times, and those are in many rules and events.
func (r random) program() string {
	if r.IntN(6) == 0 {
		return r.pick("powershell", "cmd", "rundll32", "svchost", "reg", "wscript", "explorer", "msiexec") + ".exe"
	}
	return r.word() + r.word()[:2] + ".exe"
}

func (r random) argument() string {
	switch r.IntN(5) {
	case 0:
		return " -" + r.word()
	case 1:
		return " /" + r.word() + ":"
	case 2:
		return `\` + r.word() + `\` + r.word()
	case 3:
		return r.word() + "-" + r.word()
	}
	return r.word() + "." + r.pick("dll", "ps1", "bat", "tmp", "vbs")
}

func (r random) test(field Field) Test {
	switch {
	case field == Image || field == ParentImage:
		return Test{Field: field, Kind: HasSuffix, Word: `\` + r.program()}
	case field == OriginalFileName:
		return Test{Field: field, Kind: Equals, Word: r.program()}
	case field == Owner:
		return Test{Field: field, Kind: HasPrefix, Word: r.word() + `\`}
	case r.IntN(140) == 0:
		return Test{Field: field, Word: r.argument(), Then: r.word()}
	}
	return Test{Field: field, Word: r.argument()}
}

func (r random) clause(most int, fields ...Field) (c Clause) {
	for range 1 + r.IntN(1+r.IntN(most)) { // mostly a few, at times dozens
		if t := r.test(fields[r.IntN(len(fields))]); !slices.Contains(c.Tests, t) {
			c.Tests = append(c.Tests, t)
		}
	}
	return c
}

// Rules returns the same n rules on every run.
func Rules(n int) []Rule {
	r, rules := random{rand.New(rand.NewPCG(7, 8))}, make([]Rule, n)
	for i := range rules {
		if r.IntN(4) > 0 {
			rules[i] = append(rules[i], r.clause(14, Image, Image, Image, ParentImage, OriginalFileName, OriginalFileName))
		}
		for range 1 + r.IntN(2) {
			rules[i] = append(rules[i], r.clause(22, CommandLine))
		}
		if r.IntN(3) == 0 {
			exception := r.clause(16, CommandLine, ParentCommandLine, ParentCommandLine, ParentImage, ParentImage, Description, Owner)
			exception.Negated = true
			rules[i] = append(rules[i], exception)
		}
	}
	return rules
}

// Events returns the same n events on every run. One in 16 is made to meet one of the first SmallSet rules.
func Events(n int) []Event {
	r, rules, events := random{rand.New(rand.NewPCG(9, 10))}, Rules(SmallSet), make([]Event, n)
	for i := range events {
		name := r.program()
		image, parent := r.folder()+name, r.folder()+r.program()
		events[i] = Event{r.commandLine(image), r.commandLine(parent), image, parent, strings.ToUpper(name), r.word() + " " + r.word(), `CORP\` + r.word()}
		if r.IntN(16) == 0 {
			r.plant(&events[i], rules[r.IntN(len(rules))])
		}
	}
	return events
}

func (r random) folder() string {
	return r.pick(`C:\Windows\System32\`, `C:\Windows\System32\`, `C:\Program Files\`+r.word()+`\`, `C:\Users\`+r.word()+`\AppData\Local\`)
}

func (r random) commandLine(image string) string {
	line := `"` + image + `"`
	for length := 60 + r.IntN(100); len(line) < length; {
		argument := strings.TrimSpace(r.argument())
		line += " " + strings.ToUpper(argument[:2]) + argument[2:]
	}
	return line
}

func (r random) plant(e *Event, rule Rule) {
	for _, c := range rule {
		t := c.Tests[r.IntN(len(c.Tests))]
		switch field := e.Fields()[t.Field]; {
		case c.Negated:
		case t.Kind == Equals:
			*field = t.Word
		default:
			*field += strings.ToUpper(t.Word) + t.Then
		}
	}
}
