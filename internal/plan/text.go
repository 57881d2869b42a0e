package plan

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/runtime/text"
)

// TextPath is the import path of the runtime's text functions.
const TextPath = ir.RuntimePath + "/text"

// BitsType is text.Bits, which holds the outcomes of many text tests.
var BitsType = ir.StandIn(TextPath, "text", "Bits", types.NewSlice(ir.Uint64Type))

// The fast paths for many text tests of one value.
var (
	// ContainsAny tells whether x contains one of some words. The expression's Value is a *Words.
	ContainsAny = &ir.Builtin{Name: "ContainsAny", Result: ir.BoolType}

	// ScanText makes many tests of x, and gives their bits. The expression's Value is a *TextScan.
	ScanText = &ir.Builtin{Name: "ScanText", Result: BitsType}

	// HasBit tells whether the bits x hold the number y.
	HasBit = &ir.Builtin{Name: "HasBit", Result: ir.BoolType}
)

// Words is what a ContainsAny looks for.
type Words struct {
	List       []string
	IgnoreCase bool
}

// TextScan is the tests of one text.
type TextScan struct {
	Subject *ir.Expr // a string; if it is null, no test holds
	Tests   []text.Test
	Bits    int // how many there are in the set that it adds to
}

// TextIndex makes the text tests of a whole rule set before any rule is tried.
//
// The first bits of Found are the candidates. Each starts out set if it is in Always, and is
// otherwise set by a test that the candidate cannot hold without. The Rests read the bits after those.
type TextIndex struct {
	Found  *ir.Var
	Always []uint64
	Scans  []*TextScan
}
