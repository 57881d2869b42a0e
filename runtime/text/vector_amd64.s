//go:build !purego

#include "textflag.h"

// In both kernels SI is the text, AX the block that is looked at, and DX the last block.

// func endsBlock(s string, from, distance int, first, last byte) (block int, starts uint32)
TEXT ·endsBlock(SB), NOSPLIT, $0-52
	MOVQ         s_base+0(FP), SI
	MOVQ         s_len+8(FP), DX
	MOVQ         from+16(FP), AX
	MOVQ         distance+24(FP), CX
	LEAQ         (SI)(CX*1), DI
	SUBQ         CX, DX
	SUBQ         $32, DX
	MOVBLZX      first+32(FP), BX
	VMOVD        BX, X0
	VPBROADCASTB X0, Y0
	MOVBLZX      last+33(FP), BX
	VMOVD        BX, X1
	VPBROADCASTB X1, Y1
	MOVL         $0x20, BX
	VMOVD        BX, X2
	VPBROADCASTB X2, Y2

block:
	CMPQ      AX, DX
	CMOVQGT   DX, AX
	VPOR      (SI)(AX*1), Y2, Y3
	VPOR      (DI)(AX*1), Y2, Y4
	VPCMPEQB  Y0, Y3, Y3
	VPCMPEQB  Y1, Y4, Y4
	VPAND     Y3, Y4, Y3
	VPMOVMSKB Y3, BX
	TESTL     BX, BX
	JNZ       done
	CMPQ      AX, DX
	JEQ       done
	ADDQ      $32, AX
	JMP       block

done:
	VZEROUPPER
	MOVQ AX, block+40(FP)
	MOVL BX, starts+48(FP)
	RET

// BUCKETS puts in out the buckets that the bytes at some depth could belong to. Y6 holds 0x0f in each byte.
#define BUCKETS(depth, low, high, out) \
	VMOVDQU depth(SI)(AX*1), out \
	VPSRLW  $4, out, Y8          \
	VPAND   Y6, out, out         \
	VPAND   Y6, Y8, Y8           \
	VPSHUFB out, low, out        \
	VPSHUFB Y8, high, Y8         \
	VPAND   Y8, out, out

// func sieveBlock(halves *[sieveDepth][2][16]byte, s string, from int) (block int, starts uint32)
TEXT ·sieveBlock(SB), NOSPLIT, $0-44
	MOVQ           halves+0(FP), CX
	MOVQ           s_base+8(FP), SI
	MOVQ           s_len+16(FP), DX
	MOVQ           from+24(FP), AX
	SUBQ           $34, DX
	VBROADCASTI128 0(CX), Y0
	VBROADCASTI128 16(CX), Y1
	VBROADCASTI128 32(CX), Y2
	VBROADCASTI128 48(CX), Y3
	VBROADCASTI128 64(CX), Y4
	VBROADCASTI128 80(CX), Y5
	MOVL           $0x0f, BX
	VMOVD          BX, X6
	VPBROADCASTB   X6, Y6
	VPXOR          Y7, Y7, Y7

block:
	CMPQ      AX, DX
	CMOVQGT   DX, AX
	BUCKETS(0, Y0, Y1, Y9)
	BUCKETS(1, Y2, Y3, Y10)
	BUCKETS(2, Y4, Y5, Y11)
	VPAND     Y10, Y9, Y9
	VPAND     Y11, Y9, Y9
	VPCMPEQB  Y7, Y9, Y9
	VPMOVMSKB Y9, BX
	XORL      $-1, BX
	JNZ       done
	CMPQ      AX, DX
	JEQ       done
	ADDQ      $32, AX
	JMP       block

done:
	VZEROUPPER
	MOVQ AX, block+32(FP)
	MOVL BX, starts+40(FP)
	RET
