package main

import (
	"fmt"
	"strconv"
	"strings"
)

const neonMacros = `
// Go's assembler lacks the comparisons below, so they are encoded here. Each takes
// the size of a lane and the numbers of three vector registers, and leaves all ones
// in the lanes of out that pass. Those of floats fail on NaN.

// The sizes of a lane, as integer instructions encode them. Float ones take the low bit.
#define LANE8 0
#define LANE16 1
#define LANE32 2
#define LANE64 3

// COMPARE places the operands in an instruction on three 128-bit registers.
#define COMPARE(opcode, size, x, y, out) WORD $((opcode) | (size)<<22 | (y)<<16 | (x)<<5 | (out))

// CMGT is x > y, on signed integers.
#define CMGT(size, x, y, out) COMPARE(0x4e203400, size, x, y, out)

// CMHI is x > y, on unsigned integers.
#define CMHI(size, x, y, out) COMPARE(0x6e203400, size, x, y, out)

// FCMEQ is x == y, on floats.
#define FCMEQ(size, x, y, out) COMPARE(0x4e20e400, size&1, x, y, out)

// FCMGE is x >= y, on floats.
#define FCMGE(size, x, y, out) COMPARE(0x6e20e400, size&1, x, y, out)

// FCMGT is x > y, on floats.
#define FCMGT(size, x, y, out) COMPARE(0x6ea0e400, size&1, x, y, out)
`

// The vector registers that have one use. Results are gathered from V0 up.
const (
	neonLeft    = 16 // and the next three
	neonRight   = 20 // and the next three
	neonA       = 24
	neonB       = 25
	neonWeights = 26
	neonTmp     = 27
)

// loadVectors is the most that one instruction loads. It is 64 bytes, which
// divides a word's rows at every width, so nothing past them is read.
const loadVectors = 4

var arrangement = map[int]string{8: "B16", 16: "H8", 32: "S4", 64: "D2"}

// A neonAssembler writes one kernel. R0 walks the mask, R1 counts its words, R2
// and R3 walk the columns, R4 holds flip, and R5 and R6 are free.
type neonAssembler struct {
	listing
	compared int // vectors of the current word
}

// assembleNEON returns a kernel that does what that of assembleAVX2 does.
func assembleNEON(f family, width int) string {
	a := neonAssembler{listing: listing{family: f, width: width}}
	a.prologue()
	a.out.WriteString("\nloop:\n")
	a.word()
	a.emit("EOR R4, R5; MOVD (R0), R6; AND R5, R6; MOVD.P R6, 8(R0)")
	a.emit("SUB $1, R1; CBNZ R1, loop; RET")
	return a.out.String()
}

func (a *neonAssembler) prologue() {
	a.begin()
	a.emit("MOVD mask_base+0(FP), R0; MOVD mask_len+8(FP), R1; MOVD left+24(FP), R2")
	a.emit("MOVD flip+%d(FP), R4", a.flipOffset())
	if a.pairs {
		a.emit("MOVD right+32(FP), R3")
	} else {
		a.broadcast("a+32(FP)", neonA, a.width)
		a.broadcast("b+40(FP)", neonB, a.width)
	}
	a.broadcast("$0x8040201008040201", neonWeights, 64)
}

func (a *neonAssembler) broadcast(source string, register, width int) {
	a.emit("MOVD %s, R5; VDUP R5, V%d.%s", source, register, arrangement[width])
}

// word gathers the results of 64 rows in R5. NEON cannot take one bit from each
// lane, so each row's byte keeps only the bit of its place among eight, and three
// rounds of adding neighbours then make a byte of every eight rows.
func (a *neonAssembler) word() {
	for quarter := range 4 {
		a.pack(a.width/8, quarter)
		a.emit("VAND V%d.B16, V%d.B16, V%[2]d.B16", neonWeights, quarter)
	}
	a.emit("VADDP V1.B16, V0.B16, V0.B16; VADDP V3.B16, V2.B16, V2.B16")
	a.emit("VADDP V2.B16, V0.B16, V0.B16; VADDP V0.B16, V0.B16, V0.B16")
	a.emit("VMOV V0.D[0], R5")
}

// pack compares the next vectors, and narrows their results into one register.
// All bytes of a lane are alike, so keeping every other byte halves the lanes.
func (a *neonAssembler) pack(vectors, register int) {
	if vectors == 1 {
		a.compare(register)
		return
	}
	a.pack(vectors/2, register)
	a.pack(vectors/2, register+1)
	a.emit("VUZP1 V%d.B16, V%d.B16, V%[2]d.B16", register+1, register)
}

func (a *neonAssembler) compare(out int) {
	loaded := a.compared % loadVectors
	a.compared++
	if loaded == 0 {
		a.load("R2", neonLeft)
		if a.pairs {
			a.load("R3", neonRight)
		}
	}
	a.emit("%s", strings.NewReplacer(
		"#", fmt.Sprint("LANE", a.width), "@", arrangement[a.width],
		"{left}", strconv.Itoa(neonLeft+loaded), "{right}", strconv.Itoa(neonRight+loaded),
		"{a}", strconv.Itoa(neonA), "{b}", strconv.Itoa(neonB), "{tmp}", strconv.Itoa(neonTmp), "{out}", strconv.Itoa(out),
	).Replace(a.neon))
}

// load fills the registers from first up, and moves the column's pointer past them.
func (a *neonAssembler) load(pointer string, first int) {
	a.emit("VLD1.P 64(%s), [V%d.%[6]s, V%[3]d.%[6]s, V%[4]d.%[6]s, V%[5]d.%[6]s]", pointer, first, first+1, first+2, first+3, arrangement[a.width])
}
