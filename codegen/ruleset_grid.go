package codegen

import (
	"fmt"
	"go/token"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// gridKey returns the helper that reads each indexed field once, and packs their classes.
func (s ruleSet) gridKey() expr {
	return s.helper("key", ir.ID{}, func(name string) jen.Code {
		g := s.newFunction(s.Params)
		var body []jen.Code
		var key expr
		for i, field := range s.Index.Fields {
			class, code := s.classify(g, field)
			if field.Groups != nil {
				class = s.groupTable(g.nameFor(field.Key), field).index(class)
			}
			term := s.conversion(ir.Uint64Type, class)
			if field.Scale != 1 {
				term = binary(term, token.MUL, hexadecimal(field.Scale))
			}
			if i > 0 {
				term = binary(key, token.ADD, term)
			}
			body = append(body, code...)
			key = term
		}
		return comment(name + " packs the classes of the indexed fields into a key of the grid.").
			Func().Id(name).Params(g.params(s.Params)...).Add(s.typ(ir.Uint64Type)).Block(append(body, jen.Return(key.code()))...)
	})
}

func (s ruleSet) groupTable(subject string, field plan.IndexedField) expr {
	return s.helper(subject+"Groups", field.Key.ID(), func(name string) jen.Code {
		return comment(name+" gives one number to the classes that allow the same candidates.").
			Var().Id(name).Op("=").Index(jen.Op("...")).Add(s.typ(types.Typ[types.Uint16]), values(decimals(field.Groups)))
	})
}

func (s ruleSet) gridTable() expr {
	return s.helper("grid", ir.ID{}, func(name string) jen.Code {
		grid := s.Index.Grid
		boxes := make([]expr, len(grid.Boxes))
		for i, box := range grid.Boxes {
			boxes[i] = literal(fmt.Sprintf("{%#x, %#x, %d}", box[0], box[1], box[2]))
		}
		return comment(name+" holds the keys that each candidate allows.").
			Var().Id(name).Op("=").Add(s.runtime("RuleGrid").code()).Block(
			keyed("Guards", hexadecimal(grid.Guards).code()),
			keyed("Starts", s.typ(types.NewSlice(types.Typ[types.Uint32])).Add(values(decimals(grid.Starts)))),
			keyed("Boxes", s.typ(types.NewSlice(types.NewArray(ir.Uint64Type, 3))).Add(values(boxes))),
		)
	})
}
