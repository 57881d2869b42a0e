#include "textflag.h"

// func anyBitSet(a, b []byte) bool
TEXT ·anyBitSet(SB), NOSPLIT, $0-49
	MOVQ  a_base+0(FP), SI
	MOVQ  a_len+8(FP), CX
	MOVQ  b_base+24(FP), DI
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3

loop:
	VPOR (SI), Y0, Y0
	VPOR 32(SI), Y1, Y1
	VPOR 64(SI), Y2, Y2
	VPOR 96(SI), Y3, Y3
	VPOR (DI), Y0, Y0
	VPOR 32(DI), Y1, Y1
	VPOR 64(DI), Y2, Y2
	VPOR 96(DI), Y3, Y3
	ADDQ $128, SI
	ADDQ $128, DI
	SUBQ $128, CX
	JGT  loop

	VPOR   Y1, Y0, Y0
	VPOR   Y3, Y2, Y2
	VPOR   Y2, Y0, Y0
	VPTEST Y0, Y0
	SETNE  ret+48(FP)
	VZEROUPPER
	RET
