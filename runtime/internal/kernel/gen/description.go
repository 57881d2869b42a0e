package main

// A family is one comparison, for which there is a kernel at each width.
type family struct {
	name   string
	widths []int
	pairs  bool // compares two columns, not one column and the constants a and b
	// The avx2 steps leave all ones in each lane of OUT that passes. LEFT and RIGHT are
	// in memory, A and B hold the constants, SIGN each lane's top bit, and TMP
	// is free. In a mnemonic, # stands for the width's integer suffix and @
	// for its float suffix. As always in Go assembly, operands are reversed.
	avx2 string
	// The neon steps do the same with the numbers of registers, which are in
	// braces. # stands for the size of a lane and @ for its arrangement.
	neon string
}

var (
	integers = []int{8, 16, 32, 64}
	floats   = []int{32, 64}
)

// The float predicates of AVX2 are the quiet ordered ones, false on NaN: 0x00 is ==,
// 0x11 is <, 0x12 is <= and 0x1d is >=.
var families = []family{
	{
		name: "outsideInt", widths: integers,
		avx2: "VPADD# LEFT, A, OUT; VPCMPGT# B, OUT, OUT",
		neon: "VADD V{left}.@, V{a}.@, V{out}.@; CMGT(#, {out}, {b}, {out})",
	},
	{
		name: "belowInt", widths: integers,
		avx2: "VPCMPGT# LEFT, A, OUT",
		neon: "CMGT(#, {a}, {left}, {out})",
	},
	{
		name: "withinFloat", widths: floats,
		avx2: "VMOVDQU LEFT, OUT; VCMP@ $0x1d, A, OUT, TMP; VCMP@ $0x12, B, OUT, OUT; VPAND TMP, OUT, OUT",
		neon: "FCMGE(#, {left}, {a}, {tmp}); FCMGE(#, {b}, {left}, {out}); VAND V{tmp}.B16, V{out}.B16, V{out}.B16",
	},
	{
		name: "atLeastFloat", widths: floats,
		avx2: "VCMP@ $0x12, LEFT, A, OUT",
		neon: "FCMGE(#, {left}, {a}, {out})",
	},
	{
		name: "atMostFloat", widths: floats,
		avx2: "VCMP@ $0x1d, LEFT, B, OUT",
		neon: "FCMGE(#, {b}, {left}, {out})",
	},
	{
		name: "equalInt", widths: integers, pairs: true,
		avx2: "VMOVDQU LEFT, OUT; VPCMPEQ# RIGHT, OUT, OUT",
		neon: "VCMEQ V{left}.@, V{right}.@, V{out}.@",
	},
	{
		name: "equalFloat", widths: floats, pairs: true,
		avx2: "VMOVDQU LEFT, OUT; VCMP@ $0x00, RIGHT, OUT, OUT",
		neon: "FCMEQ(#, {left}, {right}, {out})",
	},
	{
		name: "lessInt", widths: integers, pairs: true,
		avx2: "VMOVDQU RIGHT, OUT; VPCMPGT# LEFT, OUT, OUT",
		neon: "CMGT(#, {right}, {left}, {out})",
	},
	{
		name: "lessUint", widths: integers, pairs: true,
		avx2: "VPXOR LEFT, SIGN, TMP; VPXOR RIGHT, SIGN, OUT; VPCMPGT# TMP, OUT, OUT",
		neon: "CMHI(#, {right}, {left}, {out})",
	},
	{
		name: "lessFloat", widths: floats, pairs: true,
		avx2: "VMOVDQU LEFT, OUT; VCMP@ $0x11, RIGHT, OUT, OUT",
		neon: "FCMGT(#, {right}, {left}, {out})",
	},
	{
		name: "lessEqualFloat", widths: floats, pairs: true,
		avx2: "VMOVDQU LEFT, OUT; VCMP@ $0x12, RIGHT, OUT, OUT",
		neon: "FCMGE(#, {right}, {left}, {out})",
	},
}

var (
	integerSuffix = map[int]string{8: "B", 16: "W", 32: "D", 64: "Q"}
	floatSuffix   = map[int]string{32: "PS", 64: "PD"}
)
