package lint

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/exprgen/exprgen/internal/analysis/reason"
	"github.com/exprgen/exprgen/internal/analysis/valueset"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
)

// maxRivals is how many of the first rules in one pile, and of the last, a rule
// is compared with. Comparing all pairs of 10,000 rules would take minutes.
const maxRivals = 16

// earlier is a rule that may cover later ones.
type earlier struct {
	place   int
	formula *reason.Formula
	keys    []pileKey // of every pile that it could be in
}

// pileKey names the rules that require a subject to have one value. The zero key has all others.
type pileKey struct {
	subject *reason.Subject
	value   ir.ID
}

// shadowed warns of the rules that First can never return.
func shadowed(set *ir.Set) (warnings []diag.Diagnostic) {
	if slices.ContainsFunc(set.Rules, func(r *ir.Rule) bool { return r.Clause == nil }) {
		return nil
	}
	prover, piles := reason.NewProver(notNil(set.Rules...)), map[pileKey][]earlier{}
	for i, r := range set.Rules {
		f := prover.Formula(r.Body)
		place, isCovered := findCover(prover, piles, f)
		if isCovered {
			cover := set.Rules[place].Source
			warnings = append(warnings, diag.Diagnostic{Pos: r.Source.Pos, Problem: diag.Warningf(diag.Shadowed,
				"%s is never the first match: %s, on line %d, holds whenever it does", r.Source.Func.Name(), cover.Func.Name(), cover.Pos.Line).
				WithHint("put it first; or, if only %sAll is called, write #exprgen:allow shadowed above the set", set.Source.Name)})
		}
		if r.Body.Writes() {
			clear(piles) // later rules may see other values
		} else if !isCovered {
			keys := pilesOf(f.Requirements())
			key := smallestPile(piles, keys)
			piles[key] = append(piles[key], earlier{i, f, keys})
		}
	}
	return warnings
}

// findCover returns the first earlier rule that it finds to hold whenever f does.
// Such a rule must accept any one example of f, which rules out nearly all.
func findCover(prover *reason.Prover, piles map[pileKey][]earlier, f *reason.Formula) (place int, ok bool) {
	example, _ := prover.Solve(f)
	if example == nil {
		return 0, false
	}
	rivals, keys := ends(piles[pileKey{}]), pilesOf(maps.All(example))
	for _, key := range keys {
		rivals = append(rivals, ends(piles[key])...)
	}
	rivals = slices.DeleteFunc(rivals, func(rival earlier) bool { // far quicker than comparing sets
		return slices.ContainsFunc(rival.keys, func(key pileKey) bool { return !slices.Contains(keys, key) })
	})
	slices.SortFunc(rivals, func(a, b earlier) int { return cmp.Compare(a.place, b.place) })
	for _, rival := range rivals {
		if accepts(rival.formula, example) && !prover.Possible(f, rival.formula.Not()) {
			return rival.place, true
		}
	}
	return 0, false
}

func ends(pile []earlier) []earlier {
	first := min(len(pile), maxRivals)
	return slices.Concat(pile[:first], pile[max(first, len(pile)-maxRivals):])
}

func accepts(f *reason.Formula, example reason.Model) bool {
	for subject, set := range f.Requirements() {
		if !example.Allows(subject, set) {
			return false
		}
	}
	return true
}

func smallestPile(piles map[pileKey][]earlier, keys []pileKey) pileKey {
	if len(keys) == 0 {
		return pileKey{}
	}
	return slices.MinFunc(keys, func(a, b pileKey) int { return cmp.Compare(len(piles[a]), len(piles[b])) })
}

func pilesOf(tests iter.Seq2[*reason.Subject, valueset.Set]) (keys []pileKey) {
	for subject, values := range tests {
		if key, ok := pileOf(subject, values); ok {
			keys = append(keys, key)
		}
	}
	return keys
}

func pileOf(subject *reason.Subject, values valueset.Set) (pileKey, bool) {
	if intervals := slices.Collect(values.Intervals()); len(intervals) == 1 && !values.NaN {
		if point, ok := intervals[0].Point(); ok {
			return pileKey{subject, ir.Const(point.Value, ir.AnyType).ID()}, true
		}
	}
	return pileKey{}, false
}
