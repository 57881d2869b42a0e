package harness

import (
	"reflect"
	"slices"
)

// Subject is a rule or rule set over rows of type R. The functions that were
// not generated for it are nil. Its further parameters are bound already.
type Subject[R any] struct {
	Text      string
	Mutates   bool // it may change the data
	Allocates bool // it has to, for an argument
	Unordered bool // it makes calls in the order of a map
	ByValue   bool // it cannot take a nil row

	// Oracles starts an evaluation, and returns the oracle of each rule.
	Oracles   func(*R) []func() bool
	Predicate func(*R) bool
	Explain   func(rule int, row *R) bool
	Values    *Batch[R]
	Pointers  *Batch[*R]
	Columns   any // points to the struct that Mask takes
	Mask      func(dst []uint64, columns any) []uint64

	Size       int // of a set
	First, All func(*R) int
}

// Batch is the functions that the options batch and batch-pointers add.
type Batch[E any] struct {
	Count  func(rows []E) int
	Select func(dst []int, rows []E) []int
	Filter func(dst, rows []E) []E
}

// Sequence packs the numbers of up to 15 rules into one answer, in order.
func Sequence[N ~int](rules []N) int {
	packed := 0
	for _, rule := range rules {
		packed = packed<<4 | int(rule)
	}
	return packed
}

// form is one way to run a subject on a table.
type form[R any] struct {
	name        string
	oracle      string // which of the subject's oracles gives its answers
	takesNil    bool
	mayAllocate bool
	onlyTotal   bool // it tells how many rows match, but not which

	// prepare returns a function that runs the generated code and nothing that allocates,
	// and one that then gives an answer for each row.
	prepare func(*table[R]) (run func(), answers func() []int)
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// oracle answers for one row as the forms that name it do.
func (s *Subject[R]) oracle(name string, row *R) int {
	start := func() []func() bool {
		assumed = row != nil
		return s.Oracles(row)
	}
	var matches []int
	for i, holds := range start() {
		if name == "each" {
			holds = start()[i] // explaining one rule is an evaluation of its own
		}
		if holds() {
			if name == "first" {
				return i + 1
			}
			matches = append(matches, i+1)
		}
	}
	return Sequence(matches)
}

func (s *Subject[R]) forms() []form[R] {
	var forms []form[R]
	if s.Predicate != nil {
		forms = append(forms, s.rowByRow("predicate", "first", func(row *R) int { return bit(s.Predicate(row)) }))
	} else {
		forms = append(forms, s.rowByRow("First", "first", s.First), s.rowByRow("All", "all", s.All))
	}
	if s.Explain != nil {
		forms = append(forms, s.explainForm())
	}
	if s.Values != nil {
		forms = append(forms, batchForms(s.Values, false, func(t *table[R]) []R { return t.values })...)
	}
	if s.Pointers != nil {
		forms = append(forms, batchForms(s.Pointers, !s.ByValue, func(t *table[R]) []*R { return t.rows })...)
	}
	if s.Mask != nil {
		// A change to a struct is not seen in the column of one of its fields.
		if columns := columnsOf[R](s.Columns); !s.Mutates || !overlap(columns) {
			forms = append(forms, s.maskForm(columns))
		}
	}
	return forms
}

func (s *Subject[R]) rowByRow(name, oracle string, answer func(*R) int) form[R] {
	return form[R]{name: name, oracle: oracle, takesNil: !s.ByValue, prepare: func(t *table[R]) (func(), func() []int) {
		answers := make([]int, len(t.rows))
		return func() {
			for i, row := range t.rows {
				answers[i] = answer(row)
				endRow()
			}
		}, func() []int { return answers }
	}}
}

func (s *Subject[R]) explainForm() form[R] {
	oracle := "each"
	if s.Size == 0 {
		oracle = "first"
	}
	f := s.rowByRow("Explain", oracle, func(row *R) int {
		var matches []int
		for i := range max(s.Size, 1) {
			if s.Explain(i, row) {
				matches = append(matches, i+1)
			}
		}
		return Sequence(matches)
	})
	f.mayAllocate = true
	return f
}

func batchForms[R, E any](batch *Batch[E], takesNil bool, rowsOf func(*table[R]) []E) []form[R] {
	count := func(t *table[R]) (func(), func() []int) {
		total := 0
		return func() { total = batch.Count(rowsOf(t)) }, func() []int { return []int{total} }
	}
	selectRows := func(t *table[R]) (func(), func() []int) {
		indices := make([]int, 0, len(t.rows))
		return func() { indices = batch.Select(indices[:0], rowsOf(t)) }, func() []int {
			return answersFrom(indices, len(t.rows), func(i int) int { return i })
		}
	}
	filter := func(t *table[R]) (func(), func() []int) {
		kept := make([]E, 0, len(t.rows))
		return func() { kept = batch.Filter(kept[:0], rowsOf(t)) }, func() []int {
			ids := make([]int, len(kept))
			for i := range kept {
				ids[i] = rowID(kept[i])
			}
			return answersFrom(ids, len(t.rows), func(i int) int { return rowID(t.rows[i]) })
		}
	}
	return []form[R]{
		{name: "Count", oracle: "first", takesNil: takesNil, prepare: count, onlyTotal: true},
		{name: "Select", oracle: "first", takesNil: takesNil, prepare: selectRows},
		{name: "Filter", oracle: "first", takesNil: takesNil, prepare: filter},
	}
}

// rowID is the first field of a row, or 0 for a nil one.
func rowID(row any) int {
	if v := reflect.Indirect(reflect.ValueOf(row)); v.IsValid() {
		return int(v.Field(0).Int())
	}
	return 0
}

// answersFrom turns the keys of the matches into an answer for each row. Keys that
// are out of order or unknown are left at the end, where they fail the comparison.
func answersFrom(matches []int, rows int, key func(row int) int) []int {
	answers := make([]int, rows)
	for i := range answers {
		if len(matches) > 0 && matches[0] == key(i) {
			answers[i], matches = 1, matches[1:]
		}
	}
	return slices.Concat(answers, matches)
}
