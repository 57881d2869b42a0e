package runtime

// RuleGrid finds the rules of a set that accept a key, which packs the classes of
// an event's fields. Generated files hold such tables, so the layout never changes.
//
// A key is cut into lanes, each with a clear guard bit above it. The lowest lane
// is the number of a cell, which lists the few rules that are worth trying.
type RuleGrid struct {
	Guards uint64

	// A box is the least and the greatest value of every lane, packed like keys, and
	// a rule that accepts the keys between. Cell i has Boxes[Starts[i]:Starts[i+1]].
	Starts []uint32
	Boxes  [][3]uint64
}

// Select reads at least minBoxesRead boxes, even from a shorter cell, so that the CPU can
// predict the end of its loop. The extra boxes belong to other cells, so they fail in the
// lowest lane.
const minBoxesRead = 8

// Select returns the rules that accept a key, in a buffer that is longer than any cell.
func (g *RuleGrid) Select(buffer []int, key uint64) []int {
	guards := g.Guards
	cell := key & (guards&-guards - 1) // the bits below the lowest guard
	start, end := g.Starts[cell], g.Starts[cell+1]
	boxes, n := g.Boxes[start:min(max(end, start+minBoxesRead), uint32(len(g.Boxes)))], 0
	for i := range boxes {
		box := &boxes[i]
		buffer[n] = int(box[2])
		// The lowest lane that is out of range borrows from its guard.
		n += int(Bit(((key-box[0])|(box[1]-key))&guards == 0))
	}
	return buffer[:n]
}
