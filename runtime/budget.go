package runtime

const (
	// maxDepth bounds the nesting that a comparison descends, since a value may hold
	// itself. It is encoding/json's limit, so whatever that decodes is shallow enough.
	maxDepth = 10_000

	// maxSteps bounds the pairs of elements that a comparison visits, since a small
	// value may reach the same parts by exponentially many paths. Without sharing, a
	// []any this long takes 800 MB, yet running out takes only seconds.
	maxSteps = 50_000_000

	// bytesPerStep is about as much text as can be compared in the time of one pair.
	bytesPerStep = 512

	// stepsPerListedKey keeps the keys that a comparison copies to about 200 MB. With
	// the pair itself, such an entry costs ten steps.
	stepsPerListedKey = 9
)

// budget is what remains of one comparison's limits. Exceeding either limit makes the values
// unequal, and any inequality ends the whole comparison.
type budget struct {
	levels int
	steps  int64
}

func fullBudget() budget { return budget{maxDepth, maxSteps} }

// descend reports whether a list or map may be entered. If so, ascend must follow.
func (b *budget) descend() bool {
	if b.levels == 0 {
		return false
	}
	b.levels--
	return true
}

func (b *budget) ascend() { b.levels++ }

// spend reports whether the elements x and y, found at key, may be compared.
func (b *budget) spend(key string, x, y Value) bool {
	size := uint64(len(key))
	if x.isText() && y.isText() {
		size += min(x.n, y.n)
	}
	b.steps -= 1 + int64(size/bytesPerStep)
	return b.steps >= 0
}

// spendListing reports whether that many keys of a map may be copied.
func (b *budget) spendListing(keys int) bool {
	b.steps -= int64(keys) * stepsPerListedKey
	return b.steps >= 0
}
