package codegen

import (
	"fmt"
	"go/types"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/table/settable"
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
	return f.stringTable("strings", s.id(), table).dot("Contains")
}

func (f *file) stringTable(role string, id ir.ID, table settable.StringTable) expr {
	return f.helper(role, id, func(name string) jen.Code {
		return comment(fmt.Sprintf("%s holds %d strings, by a perfect hash.", name, len(table.Members))).
			Var().Id(name).Op("=").Add(f.runtime("StringSet").code()).Block(f.stringSetFields(table)...)
	})
}

func (f *file) stringSetFields(table settable.StringTable) []jen.Code {
	fields := []jen.Code{
		keyed("Seed", hexadecimal(table.Seed).code()),
		keyed("MaxLen", jen.Lit(table.MaxLen)),
		keyed("Moves", jen.Index().Add(f.typ(types.Typ[types.Uint32]), values(decimals(table.Moves)))),
		keyed("Slots", jen.Index().Index(jen.Lit(3)).Add(f.typ(ir.Uint64Type)).Block(stringSlots(table)...)),
	}
	if len(table.Long) == 0 {
		return fields
	}
	long := make([]expr, len(table.Long))
	for i, member := range table.Long {
		long[i] = literal(strconv.Quote(member))
	}
	return append(fields, keyed("Long", jen.Index().Add(f.typ(ir.StringType), values(long))))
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
