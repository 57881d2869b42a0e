package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// selector lowers base.name.
func (c *checker) selector(n *syntax.Select, base operand) operand {
	if base = c.fieldHolder(base, n.Name.Name); base.Kind == lower.KindStruct {
		for _, f := range c.findField(c.fieldsOf(base.X.Type), n.Name.Name) {
			c.selectedFields[f.Object()] = true
		}
	}
	return c.member(n, base, n.Name)
}

// fieldHolder returns the operand in which to look for a field. For a wrapper that is its struct,
// as in name.Valid, unless only the value inside can have the field. Otherwise it is base.
func (c *checker) fieldHolder(base operand, name string) operand {
	hasMembers := base.Kind == lower.KindStruct || base.Kind == lower.KindMap || base.Kind == lower.KindDynamic
	if whole := base.Whole(); base.Wrapper != nil && (!hasMembers || c.fieldsOf(whole.X.Type).Has(name)) {
		return whole
	}
	return base
}

// member returns a field of a struct, or the value at a key of a map or of a dynamic value.
func (c *checker) member(at syntax.Node, base operand, name *syntax.Name) operand {
	base = c.fieldHolder(base, name.Name)
	if base.Stored != nil && base.Column == nil && isSQLNull(base.Stored.Type) && c.fieldsOf(base.Stored.Type).Has(name.Name) {
		if field.LooseName(name.Name) != "valid" {
			c.notes.object(at, base.Stored.Type.Underlying().(*types.Struct).Field(0))
			return base.At(at) // the value itself, which is null unless it is valid
		}
		base = operand{Node: base.Node, Kind: lower.KindStruct, X: base.Stored}
	}
	switch {
	case base.IsInvalid():
		return lower.Invalid(at)
	case base.Kind == lower.KindStruct:
		return c.structField(at, base, name)
	case base.Kind == lower.KindDynamic, base.IsLiteral(), base.Kind == lower.KindMap && ir.IsString(lower.KeyType(base)):
		return c.index(at, base, lower.Computed(name, lower.KindText, ir.String(name.Name)))
	}
	problem := diag.Errorf(diag.Type, "%s has no fields", c.describe(base))
	return c.report(name, c.withMemberHint(at, problem, base, name.Name))
}

func (c *checker) structField(at syntax.Node, base operand, name *syntax.Name) operand {
	fields, owner := c.fieldsOf(base.X.Type), c.typeName(base.X.Type)
	switch found := c.findField(fields, name.Name); {
	case len(found) == 1:
		return c.readField(at, base, found[0])
	case len(found) > 1:
		return c.report(name, diag.Errorf(diag.Ambiguous, "%s could be the field %s or the field %s of %s", name.Name, found[0].GoName(), found[1].GoName(), owner).
			WithHint("spell it exactly as only one of them is named, or give one an expr tag"))
	case c.hasMethod(base.X.Type, name.Name):
		return c.report(name, diag.Errorf(diag.UnknownName, "%s is a method of %s", name.Name, owner).WithHint("call it: %s()", c.text(at)))
	case fields.Has(name.Name):
		hidden := fields.NamedLoosely(name.Name)[0].Object()
		return c.errorf(name, diag.UnknownName, "the field %s of %s is not exported from package %s", hidden.Name(), owner, hidden.Pkg().Name())
	}
	return c.unknown(name, c.fieldNames(fields, name.Name), "%s has no field %s", owner, field.Spell(name.Name))
}

func (c *checker) readField(at syntax.Node, base operand, f field.Field) operand {
	outer := c.throughEmbedded(at, base.X, f.Path[:len(f.Path)-1], f.Object())
	if outer == nil {
		return lower.Invalid(at)
	}
	c.notes.object(at, f.Object())
	if base.Column != nil {
		return c.readColumn(at, base.Column, f, ir.Field(outer, f.Object()))
	}
	return c.read(at, ir.Field(outer, f.Object()))
}

// throughEmbedded returns the embedded value that declares member, or nil after an error.
func (c *checker) throughEmbedded(at syntax.Node, x *ir.Expr, path []*types.Var, member types.Object) *ir.Expr {
	for _, step := range path {
		if !c.accessible(step) {
			// Generated code cannot name this step: it can only rely on Go's promotion.
			promoted, _, _ := types.LookupFieldOrMethod(x.Type, true, c.file.Package, member.Name())
			if ir.CanBeNil(step.Type()) || promoted != member {
				c.errorf(at, diag.Type, "%s is promoted through %s, which is not exported from package %s, so it cannot be reached safely",
					member.Name(), step.Name(), step.Pkg().Name())
				return nil
			}
		}
		if x = ir.Field(x, step); ir.Pointee(x.Type) != nil {
			x = ir.Deref(x)
		} else if types.IsInterface(x.Type) {
			x = ir.NonNil(x)
		}
	}
	return x
}

// index lowers base[key].
func (c *checker) index(at syntax.Node, base, key operand) operand {
	if key.Kind == lower.KindText && key.IsConst() {
		name, _ := key.X.Text()
		base = c.fieldHolder(base, name)
	}
	switch {
	case lower.AnyInvalid(base, key):
		return lower.Invalid(at)
	case base.IsLiteral():
		return c.errorf(at, diag.Type, "a literal cannot be indexed")
	case base.Kind == lower.KindDynamic:
		return c.dynamicIndex(at, base, key)
	case base.Kind == lower.KindMap:
		return c.mapIndex(at, base, key)
	case base.Kind == lower.KindStruct && key.Kind == lower.KindText && key.IsConst():
		name, _ := key.X.Text()
		return c.structField(at, base, &syntax.Name{Span: key.Node.Extent(), Name: name})
	case !lower.IsSequence(base):
		return c.errorf(base.Node, diag.Type, "%s cannot be indexed", c.describe(base))
	}
	if key = lower.Expecting(lower.KindInt, key); key.Kind != lower.KindInt && key.Kind != lower.KindNumber {
		return c.errorf(key.Node, diag.Type, "an index must be an integer, not %s", c.describe(key))
	}
	i := key.X
	if !ir.IsInteger(i.Type) {
		i = ir.Narrow(i, ir.Int64Type)
	}
	return c.read(at, ir.Index(base.X, i))
}

func (c *checker) dynamicIndex(at syntax.Node, base, key operand) operand {
	switch key.Kind {
	case lower.KindText:
		return c.read(at, ir.ValueKey.Of(base.X, ir.Convert(key.X, ir.StringType)))
	case lower.KindInt, lower.KindNumber:
		return c.read(at, ir.ValueIndex.Of(base.X, ir.Narrow(key.X, ir.IntType)))
	case lower.KindDynamic:
		return c.read(at, ir.ValueAt.Of(base.X, key.X))
	}
	return c.errorf(key.Node, diag.Type, "an index must be an integer or a string, not %s", c.describe(key))
}
