package runtime

// IsValid reports whether a validity bitmap marks a row as not null. With a nil bitmap, no row
// is null.
func IsValid(bitmap []uint64, row int) bool { return bitmap == nil || bitmap[row/64]>>(row%64)&1 != 0 }
