package ruleindex

import (
	"math"
	"slices"

	"github.com/exprgen/exprgen/internal/analysis/valueset"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/table/settable"
	"github.com/exprgen/exprgen/runtime"
)

// edge is a value of a field at which a candidate starts or stops accepting it.
type edge struct {
	at        ir.Value
	candidate uint32
}

// field gathers what the candidates accept of one subject.
type field struct {
	subject           *ir.Expr
	lowest, nan, null []uint64 // bitsets of the candidates that accept the least value, NaN and null
	edges             []edge
}

// indexField builds the table of one subject. accepted has the candidates that test it.
func indexField(subject *ir.Expr, accepted map[int]valueset.Set, candidates int) plan.IndexedField {
	words := (candidates + 63) / 64
	f := &field{subject, make([]uint64, words), make([]uint64, words), make([]uint64, words), nil}
	for i := range candidates {
		set, tests := accepted[i]
		if !tests {
			set = valueset.Domain(subject)
		}
		f.add(i, set)
	}
	slices.SortStableFunc(f.edges, func(a, b edge) int { return ir.CompareValues(a.at, b.at) })

	result := plan.IndexedField{Key: keyOf(subject)}
	cuts, flips := f.classes()
	if ir.IsInteger(result.Key.Type) {
		cuts, flips, result.Dense = makeDense(cuts, flips)
	}
	table := newTableWriter(f.lowest)
	table.add(nil)
	for i, cut := range cuts {
		result.Cuts = append(result.Cuts, ir.Const(cut, result.Key.Type))
		table.add(flips[i])
	}
	if ir.IsInteger(result.Key.Type) || ir.IsString(result.Key.Type) {
		table.add(nil) // no key is NaN, so that class need not break a run
	} else {
		table.addSet(f.nan)
	}
	table.addSet(f.null)
	result.Table = table.RuleIndex
	if ir.IsString(subject.Type) && onlyTestsEquality(cuts, flips) {
		useHash(&result)
	}
	result.Null = len(result.Table.Classes) - 1
	return result
}

// keyOf returns a subject as the int64, uint64, float64 or string by which its class is found.
func keyOf(subject *ir.Expr) *ir.Expr {
	switch t := subject.Type; {
	case ir.IsBool(t):
		return ir.Convert(ir.Bit.Of(ir.Convert(subject, ir.BoolType)), ir.Int64Type)
	case ir.IsString(t):
		return ir.Convert(subject, ir.StringType)
	case !ir.IsInteger(t):
		return ir.Convert(subject, ir.Float64Type)
	case ir.RangeOf(ir.Int64Type).Contains(ir.RangeOf(t)):
		return ir.Convert(subject, ir.Int64Type)
	}
	return ir.Convert(subject, ir.Uint64Type)
}

func canIndex(test valueset.Test) bool {
	switch t := test.Subject.Type; {
	case t == ir.NumType: // rounding a number to a float cannot carry it across a constant this small
		return cutsAreBelow(runtime.Int(1<<53), test.Set)
	case ir.IsFloat(t): // a table has no literal for infinity, which is where the class after the greatest float starts
		return cutsAreBelow(runtime.Float(math.MaxFloat64), test.Set)
	default:
		return ir.IsInteger(t) || ir.IsString(t) || ir.IsBool(t)
	}
}

// cutsAreBelow reports whether every bound of a set of numbers is less than limit in magnitude.
func cutsAreBelow(limit runtime.Num, set valueset.Set) bool {
	for r := range set.Intervals() {
		for _, cut := range []*valueset.Cut{r.From, r.To} {
			if cut != nil && !cut.Const.Value.(runtime.Num).Abs().Lt(limit) {
				return false
			}
		}
	}
	return true
}

func flipIf(bitset []uint64, i int, cond bool) {
	bitset[i/64] ^= uint64(runtime.Bit(cond)) << (i % 64)
}

func (f *field) add(candidate int, set valueset.Set) {
	flipIf(f.nan, candidate, set.NaN)
	flipIf(f.null, candidate, set.Null)
	for r := range set.Intervals() {
		flipIf(f.lowest, candidate, r.From == nil)
		for _, cut := range []*valueset.Cut{r.From, r.To} {
			if cut != nil {
				f.addCut(candidate, *cut)
			}
		}
	}
}

// addCut records an edge at the least key past a cut. If every key is past the cut, it flips
// the candidate in f.lowest instead. If none is, it does nothing.
func (f *field) addCut(candidate int, cut valueset.Cut) {
	at, isLowest := cut.Const.Value, false
	switch v := at.(type) {
	case bool:
		if v && cut.After {
			return
		}
		at, isLowest = runtime.Int(1), !v && !cut.After
	case string:
		isLowest = v == "" && !cut.After
		if cut.After {
			at = v + "\x00" // the least string after v
		}
	case runtime.Num:
		var exists bool
		if at, isLowest, exists = f.leastNumberPast(v, cut.After); !exists {
			return
		}
	}
	flipIf(f.lowest, candidate, isLowest)
	if !isLowest {
		f.edges = append(f.edges, edge{at, uint32(candidate)})
	}
}

func (f *field) leastNumberPast(n runtime.Num, after bool) (least runtime.Num, isLowest, exists bool) {
	switch {
	case ir.IsInteger(f.subject.Type):
		bounds := f.subject.Bounds()
		least = n.Add(runtime.Int(int64(runtime.Bit(after))))
		return least, least.Le(ir.NumOf(bounds.Lo)), least.Le(ir.NumOf(bounds.Hi))
	case after:
		return runtime.Float(math.Nextafter(n.Float64(), math.Inf(1))), false, !math.IsInf(n.Float64(), 1)
	}
	return runtime.Float(n.Float64()), false, true
}

// classes returns the distinct places of the edges, and the candidates that flip at each.
func (f *field) classes() (cuts []ir.Value, flips [][]uint32) {
	for _, e := range f.edges {
		if len(cuts) == 0 || ir.CompareValues(cuts[len(cuts)-1], e.at) != 0 {
			cuts, flips = append(cuts, e.at), append(flips, nil)
		}
		flips[len(flips)-1] = append(flips[len(flips)-1], e.candidate)
	}
	return cuts, flips
}

// maxSparseness is how many classes a field of integers may have for each that it needs, if that spares it a search.
const maxSparseness = 4

// makeDense makes every integer from the first cut to the last a cut, if they are not too many.
func makeDense(cuts []ir.Value, flips [][]uint32) (_ []ir.Value, _ [][]uint32, dense bool) {
	if len(cuts) == 0 {
		return cuts, flips, false
	}
	first := cuts[0].(runtime.Num)
	span, fits := cuts[len(cuts)-1].(runtime.Num).Sub(first).Int64()
	if !fits || span > int64(maxSparseness*len(cuts)) {
		return cuts, flips, false
	}
	all, allFlips := make([]ir.Value, span+1), make([][]uint32, span+1)
	for i := range all {
		all[i] = first.Add(runtime.Int(int64(i)))
	}
	for i, cut := range cuts {
		offset, _ := cut.(runtime.Num).Sub(first).Int64()
		allFlips[offset] = flips[i]
	}
	return all, allFlips, true
}

// onlyTestsEquality reports whether a string field is only tested for equality. Its cuts then
// come in pairs, s and s+"\x00", that flip the same candidates.
func onlyTestsEquality(cuts []ir.Value, flips [][]uint32) bool {
	for i := 0; i < len(cuts); i += 2 {
		if i+1 == len(cuts) || cuts[i+1] != cuts[i].(string)+"\x00" || !slices.Equal(flips[i], flips[i+1]) {
			return false
		}
	}
	return len(cuts) > 0
}

// useHash gives a field a perfect hash of its strings, if it finds one, and puts the classes in the order of its slots.
func useHash(field *plan.IndexedField) {
	var points []string
	for pair := range slices.Chunk(field.Cuts, 2) {
		points = append(points, pair[0].Value.(string))
	}
	hash, ok := settable.Strings(points)
	if !ok {
		return
	}
	sorted := field.Table.Classes
	// A string that is no member has the lowest class, as has a spare slot. Null stays last.
	classes := append(slices.Repeat(sorted[:1], 1+len(hash.Slots)), sorted[len(sorted)-1])
	for slot, point := range hash.Members {
		place, _ := slices.BinarySearch(points, point)
		classes[1+slot] = sorted[1+2*place]
	}
	field.Hash, field.Table.Classes = &hash, classes
}
