package main

import (
	"fmt"
	"strings"
)

const (
	wordRows    = 64
	vectorBytes = 32
)

// An assembler writes one kernel. DI walks the mask, CX counts its words, SI and
// DX walk the columns, R8 holds flip, and AX gathers a word by way of BX.
type assembler struct {
	family
	width int
	out   strings.Builder
}

// assemble returns a kernel that ANDs the results of 64 rows, XOR flip, into
// each word of a mask that is not empty.
func assemble(f family, width int) string {
	a := assembler{family: f, width: width}
	a.prologue()
	a.out.WriteString("\nloop:\n")
	a.word()
	a.emit("XORQ R8, AX; ANDQ AX, (DI); ADDQ $8, DI; ADDQ $%d, SI", wordRows*width/8)
	if f.pairs {
		a.emit("ADDQ $%d, DX", wordRows*width/8)
	}
	a.emit("DECQ CX; JNZ loop; VZEROUPPER; RET")
	return a.out.String()
}

// emit writes instructions, which are separated by semicolons.
func (a *assembler) emit(format string, args ...any) {
	for instruction := range strings.SplitSeq(fmt.Sprintf(format, args...), "; ") {
		a.out.WriteString("\t" + instruction + "\n")
	}
}

func (a *assembler) prologue() {
	argumentBytes := 56
	if a.pairs {
		argumentBytes = 48
	}
	fmt.Fprintf(&a.out, "\nTEXT ·%s%d(SB), NOSPLIT, $0-%d\n", a.name, a.width, argumentBytes)
	a.emit("MOVQ mask_base+0(FP), DI; MOVQ mask_len+8(FP), CX; MOVQ left+24(FP), SI")
	a.emit("MOVQ flip+%d(FP), R8", argumentBytes-8)
	if a.pairs {
		a.emit("MOVQ right+32(FP), DX")
	} else {
		a.broadcast("a+32(FP)", 10)
		a.broadcast("b+40(FP)", 11)
	}
	if strings.Contains(a.steps, "SIGN") {
		a.broadcast(fmt.Sprintf("$%#x", uint64(1)<<(a.width-1)), 12)
	}
}

func (a *assembler) broadcast(source string, register int) {
	a.emit("MOVQ %s, AX; VMOVQ AX, X%d; VPBROADCAST%s X%[2]d, Y%[2]d", source, register, integerSuffix[a.width])
}

// word gathers the results of 64 rows in AX. Lanes of 16 and 64 bits are first
// packed in twos: the former have no move-mask, and the latter need half as many.
func (a *assembler) word() {
	laneBits, moveMask := 32, "VMOVMSKPS"
	if a.width <= 16 {
		laneBits, moveMask = 8, "VPMOVMSKB"
	}
	for row := 0; row < wordRows; row += vectorBytes * 8 / laneBits {
		offset := row * a.width / 8
		a.compare(offset, "Y0")
		if a.width > laneBits {
			a.compare(offset+vectorBytes, "Y1")
			a.emit("VPACKSSWB Y1, Y0, Y0; VPERMQ $0xd8, Y0, Y0") // packing interleaves the halves
		}
		if row == 0 {
			a.emit("%s Y0, AX", moveMask)
		} else {
			a.emit("%s Y0, BX; SHLQ $%d, BX; ORQ BX, AX", moveMask, row)
		}
	}
}

func (a *assembler) compare(offset int, out string) {
	a.emit("%s", strings.NewReplacer(
		"#", integerSuffix[a.width], "@", floatSuffix[a.width],
		"LEFT", fmt.Sprintf("%d(SI)", offset), "RIGHT", fmt.Sprintf("%d(DX)", offset),
		" A,", " Y10,", " B,", " Y11,", "SIGN", "Y12", "TMP", "Y2", "OUT", out,
	).Replace(a.steps))
}
