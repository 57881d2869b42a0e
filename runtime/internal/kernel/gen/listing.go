package main

import (
	"fmt"
	"strings"
)

const wordRows = 64

// A listing is the text of one kernel, for any architecture.
type listing struct {
	family
	width int
	out   strings.Builder
}

// begin writes the line that opens the function.
func (l *listing) begin() {
	fmt.Fprintf(&l.out, "\nTEXT ·%s%d(SB), NOSPLIT, $0-%d\n", l.name, l.width, l.flipOffset()+8)
}

// flipOffset returns the place of the last argument.
func (l *listing) flipOffset() int {
	if l.pairs {
		return 40
	}
	return 48
}

// emit writes instructions, which are separated by semicolons.
func (l *listing) emit(format string, args ...any) {
	for instruction := range strings.SplitSeq(fmt.Sprintf(format, args...), "; ") {
		l.out.WriteString("\t" + instruction + "\n")
	}
}
