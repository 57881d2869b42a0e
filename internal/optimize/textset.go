package optimize

import (
	"math"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// minSetScanEffort is the effort of separate tests from which a text is scanned once for a whole set.
const minSetScanEffort = 32

// textsToScan returns the texts that a set's conditions test often enough, or nil if an index of them would not pay.
func textsToScan(conds []*ir.Expr) (subjects map[ir.ID]bool, words int) {
	subjects, effort := map[ir.ID]bool{}, 0
	for _, w := range workloads(conds...) {
		if w.effort >= minSetScanEffort {
			subjects[w.subject.ID()] = true
			effort, words = effort+w.effort, words+w.words
		}
	}
	if effort < 2*minScanEffort {
		return nil, 0
	}
	return subjects, words
}

// withoutTextVariables puts each text in the place of the variable that holds it, so that it is seen to be the same in all rules.
func withoutTextVariables(cond *ir.Expr) *ir.Expr {
	return ir.Rewrite(cond, func(e *ir.Expr) *ir.Expr {
		const maxRepeatedText = 32 // operations; repeating one inside another could otherwise double the rule at each step
		if e.Op != ir.OpLet || e.Calls || !ir.IsString(e.Var.Type) || e.Args[0].Size > maxRepeatedText {
			return e
		}
		return ir.Substitute(e.Body(), e.Var.Ref(), e.Args[0])
	})
}

// indexText adds an index of the given texts to that of a set, and replaces their tests in the candidates.
func indexText(index *plan.SetIndex, subjects map[ir.ID]bool) {
	candidateWords := (len(index.Candidates) + 63) / 64
	index.Text = &plan.TextIndex{Found: &ir.Var{Name: "found", Type: plan.BitsType}, Always: make([]uint64, candidateWords)}
	t := triggerFinder{bitMaker: &bitMaker{found: index.Text.Found.Ref(), subjects: subjects, firstBit: 64 * candidateWords}, uses: map[word]int{}}
	for i, c := range index.Candidates {
		index.Candidates[i].Rest = t.rewrite(c.Rest)
	}
	for _, g := range t.groups {
		for _, test := range g.tests {
			for _, w := range test.words {
				t.uses[w]++
			}
		}
	}
	for i := range index.Candidates {
		if !t.wake(i, &index.Candidates[i]) {
			index.Text.Always[i/64] |= 1 << (i % 64)
		}
	}
	index.Text.Scans = t.scans()
}

// triggerFinder chooses for each candidate its triggers: groups of which one must be found for it to hold.
type triggerFinder struct {
	*bitMaker
	uses map[word]int // by all the rules
}

// wake makes the triggers of a candidate set its bit, and reports whether it has any.
func (t triggerFinder) wake(bit int, c *plan.Candidate) bool {
	triggers, _ := t.triggers(c.Rest)
	terms := ir.Terms(ir.OpAnd, c.Rest)
	if len(triggers) == 1 {
		if i := slices.IndexFunc(terms, func(term *ir.Expr) bool { return t.groupOf(term) == triggers[0] }); i >= 0 {
			// Being a candidate then says that the group was found.
			triggers[0].bits, c.Rest = nil, ir.And(slices.Concat(terms[:i], terms[i+1:])...)
		}
	}
	for _, g := range triggers {
		g.bits = append([]int{bit}, g.bits...)
	}
	return len(triggers) > 0
}

// triggers returns the triggers of cond that are least likely to be found, and a measure of how likely that is.
func (t triggerFinder) triggers(cond *ir.Expr) (groups []*group, likelihood float64) {
	switch g := t.groupOf(cond); {
	case g != nil:
		return []*group{g}, t.likelihood(g)
	case cond.Op == ir.OpAnd:
		likelihood = math.Inf(1)
		for _, term := range cond.Args {
			if term.Calls { // a test that follows must not keep the call from being made
				break
			}
			if others, chance := t.triggers(term); others != nil && chance < likelihood {
				groups, likelihood = others, chance
			}
		}
	case cond.Op == ir.OpOr && !cond.Calls:
		for _, term := range cond.Args {
			others, chance := t.triggers(term)
			if others == nil {
				return nil, 0
			}
			groups, likelihood = append(groups, others...), likelihood+chance
		}
	}
	return groups, likelihood
}

// likelihood guesses how often a group is found. Nothing is known of the data, but a word
// that many rules use is likely common in it, and so is a short one.
func (t triggerFinder) likelihood(g *group) (sum float64) {
	const longWord = 8 // bytes, from which length no longer makes a word rarer
	for _, test := range g.tests {
		for _, w := range test.words {
			sum += float64(t.uses[w] << max(0, longWord-len(w.text)))
		}
	}
	return sum
}
