//go:build !purego

#include "textflag.h"

#define BROADCAST(byte, x, y) \
	MOVL         byte, AX; \
	VMOVD        AX, x;    \
	VPBROADCASTB x, y

// MARK sets a bit of bits for each stop among 32 bytes. A control byte is its own minimum with 0x1f.
#define MARK(bytes, bits) \
	VMOVDQU   bytes, Y0;   \
	VPCMPEQB  Y0, Y10, Y1; \
	VPCMPEQB  Y0, Y11, Y2; \
	VPMINUB   Y0, Y12, Y3; \
	VPCMPEQB  Y0, Y3, Y3;  \
	VPOR      Y1, Y2, Y1;  \
	VPOR      Y1, Y3, Y1;  \
	VPMOVMSKB Y1, bits

// func markBlocksAVX2(stops, data []byte)
TEXT ·markBlocksAVX2(SB), NOSPLIT, $0-48
	MOVQ stops_base+0(FP), DI
	MOVQ data_len+32(FP), CX
	MOVQ data_base+24(FP), SI
	BROADCAST($0x22, X10, Y10) // quote
	BROADCAST($0x5c, X11, Y11) // backslash
	BROADCAST($0x1f, X12, Y12)

loop:
	MARK((SI), AX)
	MARK(32(SI), BX)
	SHLQ $32, BX
	ORQ  BX, AX
	MOVQ AX, (DI)
	ADDQ $64, SI
	ADDQ $8, DI
	SUBQ $64, CX
	JNZ  loop
	VZEROUPPER
	RET
