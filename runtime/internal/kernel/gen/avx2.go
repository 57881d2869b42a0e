package main

import (
	"fmt"
	"strings"
)

const (
	vectorBytes = 32
)

// An avx2Assembler writes one kernel. DI walks the mask, CX counts its words, SI and
// DX walk the columns, R8 holds flip, and AX gathers a word by way of BX.
type avx2Assembler struct{ listing }

// assembleAVX2 returns a kernel that ANDs the results of 64 rows, XOR flip, into
// each word of a mask that is not empty.
func assembleAVX2(f family, width int) string {
	a := avx2Assembler{listing{family: f, width: width}}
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

func (a *avx2Assembler) prologue() {
	a.begin()
	a.emit("MOVQ mask_base+0(FP), DI; MOVQ mask_len+8(FP), CX; MOVQ left+24(FP), SI")
	a.emit("MOVQ flip+%d(FP), R8", a.flipOffset())
	if a.pairs {
		a.emit("MOVQ right+32(FP), DX")
	} else {
		a.broadcast("a+32(FP)", 10)
		a.broadcast("b+40(FP)", 11)
	}
	if strings.Contains(a.avx2, "SIGN") {
		a.broadcast(fmt.Sprintf("$%#x", uint64(1)<<(a.width-1)), 12)
	}
}

func (a *avx2Assembler) broadcast(source string, register int) {
	a.emit("MOVQ %s, AX; VMOVQ AX, X%d; VPBROADCAST%s X%[2]d, Y%[2]d", source, register, integerSuffix[a.width])
}

// reorder puts the bytes of Y0 back in the order of their rows. Each level of
// packing interleaves the two halves of a vector once more.
var reorder = map[int]string{
	16: "VPERMQ $0xd8, Y0, Y0; ",
	32: "VPERMQ $0xd8, Y0, Y0; VPSHUFD $0xd8, Y0, Y0; ",
	64: "VPERMQ $0xd8, Y0, Y0; VPSHUFD $0xd8, Y0, Y0; VPSHUFLW $0xd8, Y0, Y0; VPSHUFHW $0xd8, Y0, Y0; ",
}

// word gathers the results of 64 rows in AX, half at a time.
func (a *avx2Assembler) word() {
	vectors := a.width / 8
	a.pack(0, vectors, 0)
	a.emit("%sVPMOVMSKB Y0, AX", reorder[a.width])
	a.pack(vectors*vectorBytes, vectors, 0)
	a.emit("%sVPMOVMSKB Y0, BX; SHLQ $32, BX; ORQ BX, AX", reorder[a.width])
}

// pack compares some vectors, and narrows their results into one register.
func (a *avx2Assembler) pack(offset, vectors, register int) {
	if vectors == 1 {
		a.compare(offset, fmt.Sprint("Y", register))
		return
	}
	half := vectors / 2
	a.pack(offset, half, register)
	a.pack(offset+half*vectorBytes, half, register+1)
	a.emit("VPACKSSWB Y%d, Y%d, Y%[2]d", register+1, register)
}

func (a *avx2Assembler) compare(offset int, out string) {
	a.emit("%s", strings.NewReplacer(
		"#", integerSuffix[a.width], "@", floatSuffix[a.width],
		"LEFT", fmt.Sprintf("%d(SI)", offset), "RIGHT", fmt.Sprintf("%d(DX)", offset),
		" A,", " Y10,", " B,", " Y11,", "SIGN", "Y12", "TMP", "Y9", "OUT", out,
	).Replace(a.avx2))
}
