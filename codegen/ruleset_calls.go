package codegen

import (
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// afterWrites returns code that runs lookUp again if candidate i made a call that
// may write, since the rules that follow must see the fields as it left them.
func (s ruleSet) afterWrites(i, lookUp expr) []jen.Code {
	var writers []expr
	for place, c := range s.Index.Candidates[:len(s.Index.Candidates)-1] {
		if c.Rest.Writes() {
			writers = append(writers, literal(strconv.Itoa(place)+": true"))
		}
	}
	if len(writers) == 0 {
		return nil
	}
	table := s.helper("writers", ir.ID{}, func(name string) jen.Code {
		return comment(name+" marks the candidates whose calls may change an indexed field.").
			Var().Id(name).Op("=").Index(jen.Lit(len(s.Index.Candidates))).Add(s.typ(ir.BoolType), values(writers))
	})
	return []jen.Code{jen.If(table.index(i).code()).Block(lookUp.code())}
}
