package typecheck

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// warnOfUndeclared warns of literals that are neither a constant of x's enum type nor its zero value.
func (c *checker) warnOfUndeclared(x operand, literals ...operand) {
	if x.Stored == nil || !slices.ContainsFunc(literals, operand.IsBareConst) {
		return
	}
	t := x.X.Type
	declared := c.cache.enumOf(t)
	for _, literal := range literals {
		if len(declared) == 0 || !literal.IsBareConst() || literal.Kind != x.Kind {
			continue
		}
		value := constantOf(literal)
		isIt := func(declared *types.Const) bool { return constant.Compare(declared.Val(), token.EQL, value) }
		if slices.ContainsFunc(declared, isIt) || value.ExactString() == "0" || value.ExactString() == `""` {
			continue
		}
		problem := diag.Warningf(diag.UnknownConstant, "%s is none of the constants of %s", c.text(literal.Node), c.typeName(t))
		if nearest := nearestConstant(value, declared); nearest != nil {
			problem.Message += fmt.Sprintf("; did you mean %s (%s)?", nearest.Val().ExactString(), nearest.Name())
			if x.Kind == lower.KindText { // the nearest number is no more than a guess
				problem.Fix = nearest.Val().ExactString()
			}
		}
		c.report(literal.Node, problem)
	}
}

func constantOf(literal operand) constant.Value {
	if text, ok := literal.X.Text(); ok {
		return constant.MakeString(text)
	}
	return constant.Make(literal.X.Bounds().Lo)
}

// nearestConstant returns the string that value is likely a misspelling of, or the end of the range that it is past.
func nearestConstant(value constant.Value, declared []*types.Const) *types.Const {
	if value.Kind() == constant.Int {
		if constant.Compare(value, token.LSS, declared[0].Val()) {
			return declared[0]
		}
		return declared[len(declared)-1]
	}
	spellings := make([]string, len(declared))
	for i, c := range declared {
		spellings[i] = constant.StringVal(c.Val())
	}
	if i := slices.Index(spellings, diag.Nearest(constant.StringVal(value), spellings)); i >= 0 && spellings[i] != "" {
		return declared[i]
	}
	return nil
}

// enumOf returns the constants of t in ascending order, if they look like all its
// values: two or more strings, or integers with no gap. Flags and landmarks such
// as Freezing and Boiling do not.
func (cache *typeCache) enumOf(t types.Type) []*types.Const {
	if declared, ok := cache.enums[t]; ok {
		return declared
	}
	var declared []*types.Const
	if ir.IsString(t) || ir.IsInteger(t) {
		declared = slices.DeleteFunc(constantsOf(t), func(c *types.Const) bool { return c.Val().Kind() == constant.Unknown })
	}
	slices.SortStableFunc(declared, func(a, b *types.Const) int {
		return int(runtime.Bit(constant.Compare(a.Val(), token.GTR, b.Val()))) - int(runtime.Bit(constant.Compare(a.Val(), token.LSS, b.Val())))
	})
	declared = slices.CompactFunc(declared, func(a, b *types.Const) bool { return constant.Compare(a.Val(), token.EQL, b.Val()) })
	if len(declared) < 2 || ir.IsInteger(t) && !areCounted(declared) {
		declared = nil
	}
	cache.enums[t] = declared
	return declared
}

// areCounted reports whether ascending integers have no gap, and cannot be the flags 1 and 2.
func areCounted(declared []*types.Const) bool {
	first, last := declared[0].Val(), declared[len(declared)-1].Val()
	span := constant.BinaryOp(last, token.SUB, first)
	return span.ExactString() == strconv.Itoa(len(declared)-1) && (first.ExactString() != "1" || last.ExactString() != "2")
}

// constantsOf returns the constants that the package of a named type declares of that type.
func constantsOf(t types.Type) []*types.Const {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || named.Obj().Pkg() == nil {
		return nil
	}
	var constants []*types.Const
	scope := named.Obj().Pkg().Scope()
	for _, name := range scope.Names() {
		if c, ok := scope.Lookup(name).(*types.Const); ok && types.Identical(c.Type(), t) {
			constants = append(constants, c)
		}
	}
	return constants
}
