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

// maxRivals bounds the earlier rules that a rule is compared with: so many from each end of a
// bucket. Comparing all pairs of 10,000 rules would take minutes.
const maxRivals = 16

// earlierRule is a rule that may cover later ones, which is to hold whenever they do.
type earlierRule struct {
	place   int
	formula *reason.Formula
	keys    []bucketKey // of every bucket that it could be in
}

// bucketKey names a bucket: rules that require a subject to have one value, as in port == 80.
// The zero key is for the rules that require no such thing.
type bucketKey struct {
	subject *reason.Subject
	value   ir.ID
}

// shadowed warns of the rules that First can never return.
func shadowed(set *ir.Set) (warnings []diag.Diagnostic) {
	if slices.ContainsFunc(set.Rules, func(r *ir.Rule) bool { return r.Clause == nil }) {
		return nil
	}
	prover, buckets := reason.NewProver(notNil(set.Rules...)), map[bucketKey][]earlierRule{}
	for i, r := range set.Rules {
		f := prover.Formula(r.Body)
		place, isCovered := findCover(prover, buckets, f)
		if isCovered {
			cover := set.Rules[place].Source
			warnings = append(warnings, diag.Diagnostic{Pos: r.Source.Pos, Problem: diag.Warningf(diag.Shadowed,
				"%s is never the first match: %s, on line %d, holds whenever it does", r.Source.Func.Name(), cover.Func.Name(), cover.Pos.Line).
				WithHint("put it first; or, if only %sAll is called, write #exprgen:allow shadowed above the set", set.Source.Name)})
		}
		if r.Body.Writes() {
			clear(buckets) // later rules may see other values
		} else if !isCovered {
			keys := bucketsOf(f.Requirements())
			key := smallestBucket(buckets, keys)
			buckets[key] = append(buckets[key], earlierRule{i, f, keys})
		}
	}
	return warnings
}

// findCover returns the first earlier rule that it finds to hold whenever f does.
// Such a rule must accept any one example of f, which rules out nearly all.
func findCover(prover *reason.Prover, buckets map[bucketKey][]earlierRule, f *reason.Formula) (place int, ok bool) {
	example, _ := prover.Solve(f)
	if example == nil {
		return 0, false
	}
	rivals, keys := firstAndLast(buckets[bucketKey{}]), bucketsOf(maps.All(example))
	for _, key := range keys {
		rivals = append(rivals, firstAndLast(buckets[key])...)
	}
	rivals = slices.DeleteFunc(rivals, func(rival earlierRule) bool { // far quicker than comparing sets
		return slices.ContainsFunc(rival.keys, func(key bucketKey) bool { return !slices.Contains(keys, key) })
	})
	slices.SortFunc(rivals, func(a, b earlierRule) int { return cmp.Compare(a.place, b.place) })
	for _, rival := range rivals {
		if meetsRequirements(rival.formula, example) && !prover.Possible(f, rival.formula.Not()) {
			return rival.place, true
		}
	}
	return 0, false
}

func firstAndLast(bucket []earlierRule) []earlierRule {
	first := min(len(bucket), maxRivals)
	return slices.Concat(bucket[:first], bucket[max(first, len(bucket)-maxRivals):])
}

func meetsRequirements(f *reason.Formula, example reason.Model) bool {
	for subject, set := range f.Requirements() {
		if !example.Allows(subject, set) {
			return false
		}
	}
	return true
}

func smallestBucket(buckets map[bucketKey][]earlierRule, keys []bucketKey) bucketKey {
	if len(keys) == 0 {
		return bucketKey{}
	}
	return slices.MinFunc(keys, func(a, b bucketKey) int { return cmp.Compare(len(buckets[a]), len(buckets[b])) })
}

func bucketsOf(tests iter.Seq2[*reason.Subject, valueset.Set]) (keys []bucketKey) {
	for subject, values := range tests {
		if key, ok := bucketOf(subject, values); ok {
			keys = append(keys, key)
		}
	}
	return keys
}

func bucketOf(subject *reason.Subject, values valueset.Set) (bucketKey, bool) {
	if intervals := slices.Collect(values.Intervals()); len(intervals) == 1 && !values.NaN {
		if point, ok := intervals[0].Point(); ok {
			return bucketKey{subject, ir.Const(point.Value, ir.AnyType).ID()}, true
		}
	}
	return bucketKey{}, false
}
