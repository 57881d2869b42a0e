package main

// A family is one comparison, for which there is a kernel at each width.
type family struct {
	name   string
	widths []int
	pairs  bool // compares two columns, not one column and the constants a and b
	// steps leave all ones in each lane of OUT that passes. LEFT and RIGHT are
	// in memory, A and B hold the constants, SIGN each lane's top bit, and TMP
	// is free. In a mnemonic, # stands for the width's integer suffix and @
	// for its float suffix. As always in Go assembly, operands are reversed.
	steps string
}

var (
	integers = []int{8, 16, 32, 64}
	floats   = []int{32, 64}
)

// The float predicates are the quiet ordered ones, false on NaN: 0x00 is ==,
// 0x11 is <, 0x12 is <= and 0x1d is >=.
var families = []family{
	{"outsideInt", integers, false, "VPADD# LEFT, A, OUT; VPCMPGT# B, OUT, OUT"},
	{"belowInt", integers, false, "VPCMPGT# LEFT, A, OUT"},
	{"withinFloat", floats, false, "VMOVDQU LEFT, OUT; VCMP@ $0x1d, A, OUT, TMP; VCMP@ $0x12, B, OUT, OUT; VPAND TMP, OUT, OUT"},
	{"atLeastFloat", floats, false, "VCMP@ $0x12, LEFT, A, OUT"},
	{"atMostFloat", floats, false, "VCMP@ $0x1d, LEFT, B, OUT"},
	{"equalInt", integers, true, "VMOVDQU LEFT, OUT; VPCMPEQ# RIGHT, OUT, OUT"},
	{"equalFloat", floats, true, "VMOVDQU LEFT, OUT; VCMP@ $0x00, RIGHT, OUT, OUT"},
	{"lessInt", integers, true, "VMOVDQU RIGHT, OUT; VPCMPGT# LEFT, OUT, OUT"},
	{"lessUint", integers, true, "VPXOR LEFT, SIGN, TMP; VPXOR RIGHT, SIGN, OUT; VPCMPGT# TMP, OUT, OUT"},
	{"lessFloat", floats, true, "VMOVDQU LEFT, OUT; VCMP@ $0x11, RIGHT, OUT, OUT"},
	{"lessEqualFloat", floats, true, "VMOVDQU LEFT, OUT; VCMP@ $0x12, RIGHT, OUT, OUT"},
}

var (
	integerSuffix = map[int]string{8: "B", 16: "W", 32: "D", 64: "Q"}
	floatSuffix   = map[int]string{32: "PS", 64: "PD"}
)
