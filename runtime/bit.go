package runtime

// Bit returns 1 for true and 0 for false. Tests joined as bits need no branch
// between them, so data that follows no pattern costs no mispredictions.
func Bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}
