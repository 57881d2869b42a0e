package runtime

// IsValid reports whether a row is not null by a validity bitmap, in which nil means that none is.
func IsValid(bitmap []uint64, row int) bool { return bitmap == nil || bitmap[row/64]>>(row%64)&1 != 0 }
