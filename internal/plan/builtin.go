package plan

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
)

// The fast paths. Each gives the answer of something that the IR says more generally.
var (
	// These read a scalar from an interface without making a dynamic value of it.
	NumOf  = &ir.Builtin{Name: "NumOf", Result: ir.NumType, Partial: true}
	BoolOf = &ir.Builtin{Name: "BoolOf", Result: ir.BoolType, Partial: true}
	TextOf = &ir.Builtin{Name: "TextOf", Result: ir.StringType, Partial: true}

	// These give what is left of x once y is cut off, or null if x does not have y there.
	CutPrefix  = &ir.Builtin{Name: "CutPrefix", Result: ir.StringType, Partial: true}
	CutSuffix  = &ir.Builtin{Name: "CutSuffix", Result: ir.StringType, Partial: true}
	CutThrough = &ir.Builtin{Name: "CutThrough", Result: ir.StringType, Partial: true}

	// These compare a string with a short constant, without a branch on its length.
	Equal3    = &ir.Builtin{Name: "Equal3", Result: ir.BoolType}
	EqualCode = &ir.Builtin{Name: "EqualCode", Result: ir.BoolType}

	// TimeSub is x - y, clamped to the range of a duration.
	TimeSub = &ir.Builtin{Name: "TimeSub", Result: ir.DurationType}

	// Fits tells whether a signed integer of y bits could hold x.
	Fits = &ir.Builtin{Name: "Fits", Result: ir.BoolType}

	// AllOf and AnyOf are "and" and "or" that evaluate every operand, so that no branch depends on one.
	AllOf = &ir.Builtin{Name: "AllOf", Result: ir.BoolType}
	AnyOf = &ir.Builtin{Name: "AnyOf", Result: ir.BoolType}
)

// IsBranchless reports whether e is an AllOf or an AnyOf.
func IsBranchless(e *ir.Expr) bool { return e.Builtin == AllOf || e.Builtin == AnyOf }

// TallyType is runtime.Tally, a sum that may turn out to have overflowed.
var TallyType = ir.StandIn(ir.RuntimePath, "runtime", "Tally", types.NewStruct(nil, nil))

// Each of these means what the method of runtime.Tally does.
var (
	TallyAdd        = &ir.Builtin{Name: "TallyAdd", Result: TallyType}
	TallyAddProduct = &ir.Builtin{Name: "TallyAddProduct", Result: TallyType}
	TallySum        = &ir.Builtin{Name: "TallySum", Result: ir.Int64Type, Partial: true}
)
