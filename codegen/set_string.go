package codegen

import (
	"fmt"
	"go/types"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/settable"
)

// maxQuotedMember is how many characters of a member the comment on its slot shows.
const maxQuotedMember = 40

// stringSet returns the function that tests for a plain set of strings.
func (f *file) stringSet(s set) expr {
	members := make([]string, len(s.members))
	for i, member := range s.members {
		members[i], _ = member.Text()
	}
	table, ok := settable.Strings(members)
	if !ok {
		return f.sortedSet(s)
	}
	return f.helper("strings", s.id(), func(name string) jen.Code {
		return comment(fmt.Sprintf("%s holds %d strings, by a perfect hash.", name, len(members))).
			Var().Id(name).Op("=").Add(f.runtime("StringSet").code()).Block(f.stringSetFields(table)...)
	}).dot("Contains")
}

func (f *file) stringSetFields(table settable.StringTable) []jen.Code {
	field := func(name string, value jen.Code) jen.Code { return jen.Id(name).Op(":").Add(value).Op(",") }
	fields := []jen.Code{
		field("Seed", hexadecimal(table.Seed).code()),
		field("MaxLen", jen.Lit(table.MaxLen)),
		field("Moves", jen.Index().Add(f.typ(types.Typ[types.Uint32]), values(decimals(table.Moves)))),
		field("Slots", jen.Index().Index(jen.Lit(3)).Add(f.typ(ir.Uint64Type)).Block(stringSlots(table)...)),
	}
	if len(table.Long) == 0 {
		return fields
	}
	long := make([]expr, len(table.Long))
	for i, member := range table.Long {
		long[i] = literal(strconv.Quote(member))
	}
	return append(fields, field("Long", jen.Index().Add(f.typ(ir.StringType), values(long))))
}

// stringSlots returns a line for each slot. Quoting keeps a member inside its comment.
func stringSlots(table settable.StringTable) []jen.Code {
	lines := make([]jen.Code, len(table.Slots))
	for i, slot := range table.Slots {
		line := "{},"
		if member, ok := table.Members[i]; ok {
			line = fmt.Sprintf("{0x%016x, 0x%016x, %d}, // %.*q", slot[0], slot[1], slot[2], maxQuotedMember, member)
		}
		lines[i] = jen.Id(line)
	}
	return lines
}
