package ruleindex

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/runtime"
)

const (
	// maxBitsetCandidates is the size up to which a bitset is one word, and needs no shortcut.
	maxBitsetCandidates = 64

	// These keep a grid linear in the candidates.
	maxBoxesPerCandidate = 16
	maxCellsPerCandidate = 16

	// maxSortingFields is how many fields may choose a cell. Three serve rules that each test a different two of them.
	maxSortingFields = 3

	// Narrowing a bitset by one field takes about as long as trying boxesPerField boxes, and one more for every candidatesPerBox.
	boxesPerField    = 8
	candidatesPerBox = 256

	keyBits = 64
)

// grid sorts candidates into cells by the classes of a few fields. Each other
// field has a lane: a range of bits in one 64-bit key. A cell lists boxes, each of which gives
// one candidate's least and greatest class in every lane. A guard bit above each lane lets two
// subtractions test all lanes at once; see runtime.RuleGrid.
type grid struct {
	sorting []*axis
	lanes   []*axis
	longest int // boxes in a cell
}

// planGrid gives an index a grid in place of its bitsets, if a few fields leave only a few candidates.
func planGrid(index *plan.SetIndex) {
	count := len(index.Candidates)
	// After a write the fields are read again, and only a bitset can go on from where it was.
	if count <= maxBitsetCandidates || slices.ContainsFunc(index.Candidates, func(c plan.Candidate) bool { return c.Rest.Writes() }) {
		return
	}
	var axes []*axis
	for i := range index.Fields {
		axes = append(axes, newAxis(&index.Fields[i], count))
	}
	best := grid{longest: len(index.Fields) * (boxesPerField + count/candidatesPerBox)}
	for _, sorting := range subsets(axes, maxSortingFields) {
		g := grid{sorting: sorting, lanes: slices.DeleteFunc(slices.Clone(axes), func(a *axis) bool { return slices.Contains(sorting, a) })}
		if len(sorting) == maxSortingFields { // a third field multiplies the table, so it is the last resort
			if best.sorting != nil && len(best.sorting) < maxSortingFields {
				break
			}
			g.groupClasses()
		}
		if g.measure(count) && g.longest < best.longest {
			best = g
		}
	}
	if best.sorting != nil {
		index.Grid, index.LongestCell = best.write(count), best.longest
	}
}

// subsets returns every choice of one to most axes, the smaller choices first.
func subsets(axes []*axis, most int) (all [][]*axis) {
	for _, a := range axes {
		all = append(all, []*axis{a})
	}
	for i := 0; i < len(all) && len(all[i]) < most; i++ {
		last := slices.Index(axes, all[i][len(all[i])-1])
		for _, a := range axes[last+1:] {
			all = append(all, append(slices.Clone(all[i]), a))
		}
	}
	return all
}

// maxGroupedClasses leaves out the fields whose many classes are ranges, which hardly ever merge.
const maxGroupedClasses = 512

func (g *grid) groupClasses() {
	for i, a := range g.sorting {
		if a.classes() <= maxGroupedClasses {
			g.sorting[i] = a.grouped()
		}
	}
}

// cells stops counting at a number that is too many for any set.
func (g *grid) cells() int {
	cells := int64(1)
	for _, a := range g.sorting {
		cells = min(cells*int64(a.classes()), math.MaxInt32)
	}
	return int(cells)
}

// laneBits returns the width of a lane of so many values, with its guard.
func laneBits(values int) int { return bits.Len(uint(values-1)) + 1 }

func (g *grid) spareBits() int {
	spare := keyBits - laneBits(g.cells())
	for _, lane := range g.lanes {
		spare -= laneBits(lane.classes())
	}
	return spare
}

// measure sets g.longest. It reports false if the grid would be too large.
func (g *grid) measure(candidates int) bool {
	if g.cells() > maxCellsPerCandidate*candidates || g.spareBits() < 0 {
		return false
	}
	lengths, room := make([]int, g.cells()), maxBoxesPerCandidate*candidates
	for candidate := range candidates {
		boxes := int64(1)
		for _, lane := range g.lanes {
			boxes = min(boxes*int64(len(lane.runs[candidate])), int64(room)+1)
		}
		for cell := range g.cellsOf(candidate) {
			if room -= max(int(boxes), 1); room < 0 {
				return false
			}
			lengths[cell] += int(boxes)
		}
	}
	g.longest = slices.Max(lengths)
	return true
}

func (g *grid) cellsOf(candidate int) iter.Seq[int] {
	return func(yield func(int) bool) { visitCells(0, g.sorting, candidate, yield) }
}

// visitCells completes the number of a cell with each class that the candidate accepts on the remaining axes.
func visitCells(cell int, rest []*axis, candidate int, yield func(int) bool) (goOn bool) {
	if len(rest) == 0 {
		return yield(cell)
	}
	for class := range rest[0].accepted(candidate) {
		if !visitCells(cell*rest[0].classes()+class, rest[1:], candidate, yield) {
			return false
		}
	}
	return true
}

// layOut gives every field its place in the key, and returns the guards.
func (g *grid) layOut() (guards uint64) {
	scale := uint64(1)
	for _, a := range slices.Backward(g.sorting) {
		a.field.Scale, a.field.Groups = scale, a.groups
		scale *= uint64(a.classes())
	}
	used := laneBits(g.cells())
	guards = 1 << (used - 1)
	for _, lane := range g.lanes {
		lane.makeDense(g.spareBits())
		lane.field.Scale = 1 << used
		used += laneBits(lane.classes())
		guards |= 1 << (used - 1)
	}
	return guards
}

func (g *grid) write(candidates int) *runtime.RuleGrid {
	table := &runtime.RuleGrid{Guards: g.layOut(), Starts: []uint32{0}}
	cells := make([][][3]uint64, g.cells())
	for candidate := range candidates {
		for cell := range g.cellsOf(candidate) {
			cells[cell] = appendBoxes(cells[cell], [3]uint64{uint64(cell), uint64(cell), uint64(candidate)}, g.lanes)
		}
	}
	for _, boxes := range cells {
		table.Boxes = append(table.Boxes, boxes...)
		table.Starts = append(table.Starts, uint32(len(table.Boxes)))
	}
	return table
}

// appendBoxes completes a box with every choice of one run in each lane. No two of the results overlap.
func appendBoxes(boxes [][3]uint64, box [3]uint64, lanes []*axis) [][3]uint64 {
	if len(lanes) == 0 {
		return append(boxes, box)
	}
	candidate, scale := box[2], lanes[0].field.Scale
	for _, r := range lanes[0].runs[candidate] {
		boxes = appendBoxes(boxes, [3]uint64{box[0] + uint64(r.from)*scale, box[1] + uint64(r.to-1)*scale, candidate}, lanes[1:])
	}
	return boxes
}
