package ruleindex

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/runtime"
)

const (
	// maxBitsetCandidates is the size up to which a bitset is one word, and needs no shortcut.
	maxBitsetCandidates = 64

	// These keep a grid linear in the candidates.
	maxBoxesPerCandidate = 6
	maxCellsPerCandidate = 16

	// Narrowing a bitset by one field takes about as long as trying boxesPerField boxes, and one more for every candidatesPerBox.
	boxesPerField    = 8
	candidatesPerBox = 256

	keyBits = 64
)

// grid sorts candidates into cells by the classes of two fields, across and down. Each other
// field has a lane: a range of bits in one 64-bit key. A cell lists boxes, each of which gives
// one candidate's least and greatest class in every lane. A guard bit above each lane lets two
// subtractions test all lanes at once; see runtime.RuleGrid.
type grid struct {
	across, down *axis
	lanes        []*axis
	longest      int // boxes in a cell
}

// planGrid gives an index a grid in place of its bitsets, if one or two fields leave only a few candidates.
func planGrid(index *plan.SetIndex) {
	count := len(index.Candidates)
	// After a write the fields are read again, and only a bitset can go on from where it was.
	if count <= maxBitsetCandidates || slices.ContainsFunc(index.Candidates, func(c plan.Candidate) bool { return c.Rest.Writes() }) {
		return
	}
	axes := []*axis{unitAxis(count)} // pairs with a field that is best alone
	for i := range index.Fields {
		axes = append(axes, newAxis(&index.Fields[i], count))
	}
	best := grid{longest: len(index.Fields) * (boxesPerField + count/candidatesPerBox)}
	for i, across := range axes {
		for _, down := range axes[i+1:] {
			g := grid{across: across, down: down}
			g.lanes = slices.DeleteFunc(slices.Clone(axes[1:]), func(a *axis) bool { return a == across || a == down })
			if g.measure(count) && g.longest < best.longest {
				best = g
			}
		}
	}
	if best.across != nil {
		index.Grid, index.LongestCell = best.write(count), best.longest
	}
}

func (g *grid) cells() int { return g.across.classes() * g.down.classes() }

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
	if g.across.classes() > maxCellsPerCandidate*candidates/g.down.classes() || g.spareBits() < 0 {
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
	return func(yield func(int) bool) {
		for across := range g.across.accepted(candidate) {
			for down := range g.down.accepted(candidate) {
				if !yield(across*g.down.classes() + down) {
					return
				}
			}
		}
	}
}

// layOut gives every field its place in the key, and returns the guards.
func (g *grid) layOut() (guards uint64) {
	g.across.field.Scale, g.down.field.Scale = uint64(g.down.classes()), 1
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
