package codegen

import (
	"crypto/sha256"
	"fmt"
	"go/token"
	"go/types"
	"net/netip"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

const (
	// maxCompared is the size up to which a set is written as comparisons.
	maxCompared = 4

	// maxNamed is the size up to which a set of named constants is a switch,
	// which is slower than a table but shows the names.
	maxNamed = 16
)

// set is distinct constants of one type.
type set struct {
	typ     types.Type
	members []*ir.Expr
}

// id is the same wherever the set is used, so that all uses share its helpers.
func (s set) id() (id ir.ID) {
	digest := sha256.New()
	digest.Write([]byte(s.typ.String()))
	for _, member := range s.members {
		memberID := member.ID()
		digest.Write(memberID[:])
	}
	copy(id[:], digest.Sum(nil))
	return id
}

// plain returns the set in ascending order, with no named type or constant.
func (s set) plain() set {
	result := set{s.typ.Underlying(), make([]*ir.Expr, len(s.members))}
	for i, member := range s.members {
		result.members[i] = ir.Const(member.Value, result.typ)
	}
	slices.SortFunc(result.members, func(a, b *ir.Expr) int { return ir.CompareValues(a.Value, b.Value) })
	return result
}

func (s set) keepsNames() bool {
	return len(s.members) <= maxNamed && slices.ContainsFunc(s.members, func(member *ir.Expr) bool { return member.Object != nil })
}

func (s set) isCompared() bool {
	return len(s.members) <= maxCompared || !ir.IsNumber(s.typ) && !ir.IsString(s.typ)
}

// in returns the test that a value is in a set of constants.
func (g *function) in(e *ir.Expr) expr {
	subject := e.Args[0]
	s, x := set{subject.Type, e.Set}, g.value(subject)
	if _, isAddress := e.Set[0].Value.(netip.Prefix); isAddress {
		return g.addressSet(s).method("Contains", x)
	}
	if s.isCompared() {
		x = g.repeatable(subject, x)
	}
	return g.memberOf(s, x)
}

// memberOf returns the test that x is in s. It repeats x only if s is compared.
func (f *file) memberOf(s set, x expr) expr {
	switch {
	case s.isCompared():
		return f.comparisons(s, x)
	case s.typ == ir.NumType:
		return call(f.numSet(s), x)
	case s.keepsNames() && f.canName(s.typ):
		return call(f.switchSet(s), x)
	}
	x = f.converted(s.typ.Underlying(), s.typ, x)
	switch {
	case ir.IsString(s.typ):
		return call(f.stringSet(s.plain()), x)
	case ir.IsInteger(s.typ):
		return call(f.integerSet(s.plain()), x)
	}
	return call(f.sortedSet(s.plain()), x)
}

func (f *file) comparisons(s set, x expr) expr {
	tests := f.constants(s.members)
	for i, member := range tests {
		tests[i] = compare(ir.OpEq, s.typ, x, member)
	}
	return join(token.LOR, tests...)
}

func (f *file) constants(members []*ir.Expr) []expr {
	spelled := make([]expr, len(members))
	for i, member := range members {
		spelled[i] = f.constant(member)
	}
	return spelled
}

// setFunc returns a helper function that tests its argument, v, for membership.
func (f *file) setFunc(s set, how string, body func(g *function, v expr) []jen.Code) expr {
	return f.helper("inSet", s.id(), func(name string) jen.Code {
		g := f.newFunction(nil)
		v := g.newVariable("v")
		return comment(fmt.Sprintf("%s tests for one of %d values, %s.", name, len(s.members), how)).
			Func().Id(name).Params(v.code().Add(f.typ(s.typ))).Add(f.typ(ir.BoolType)).Block(body(g, v)...)
	})
}

// setArray returns a static array that serves s.
func (f *file) setArray(s set, role, about string, elem types.Type, elems []expr) expr {
	return f.helper(role, s.id(), func(name string) jen.Code {
		return comment(name + " holds " + about + ".").
			Var().Id(name).Op("=").Add(f.typ(types.NewArray(elem, int64(len(elems))))).Add(values(elems))
	})
}

func (f *file) switchSet(s set) expr {
	return f.setFunc(s, "by name", func(_ *function, v expr) []jen.Code {
		lines := wrapped(f.constants(s.members))
		for i := range lines[1:] {
			lines[i+1] = jen.Line().Add(lines[i+1])
		}
		return []jen.Code{
			jen.Switch(v.code()).Block(jen.Case(lines...).Block(jen.Return(jen.True()))),
			jen.Return(jen.False()),
		}
	})
}
