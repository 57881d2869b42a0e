package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// selector lowers base.name.
func (c *checker) selector(n *syntax.Select, base operand) operand {
	if base = c.owner(base, n.Name.Name); base.kind == kindStruct {
		for _, f := range c.findField(c.fieldsOf(base.x.Type), n.Name.Name) {
			c.readFull[f.object()] = true
		}
	}
	return c.member(n, base, n.Name)
}

// owner returns the view of base in which to look for a field. That is the whole
// struct of a wrapper, unless only the value inside it can have the field.
func (c *checker) owner(base operand, name string) operand {
	hasMembers := base.kind == kindStruct || base.kind == kindMap || base.kind == kindDynamic
	if whole := base.whole(); base.wrapper != nil && (!hasMembers || c.fieldsOf(whole.x.Type).has(name)) {
		return whole
	}
	return base
}

// member returns a field of a struct, or the value at a key of a map or of a dynamic value.
func (c *checker) member(at syntax.Node, base operand, name *syntax.Name) operand {
	base = c.owner(base, name.Name)
	if base.stored != nil && base.column == nil && isSQLNull(base.stored.Type) && c.fieldsOf(base.stored.Type).has(name.Name) {
		if loosely(name.Name) != "valid" {
			return base.at(at) // the value itself, which is null unless it is valid
		}
		base = operand{node: base.node, kind: kindStruct, x: base.stored}
	}
	switch {
	case base.isInvalid():
		return invalid(at)
	case base.kind == kindStruct:
		return c.structField(at, base, name)
	case base.kind == kindDynamic, base.isLiteral(), base.kind == kindMap && ir.IsString(keyType(base)):
		return c.index(at, base, computed(name, kindText, ir.String(name.Name)))
	}
	problem := diag.Errorf(diag.Type, "%s has no fields", c.describe(base))
	return c.report(name, c.withMemberHint(at, problem, base, name.Name))
}

func keyType(m operand) types.Type {
	key, _ := ir.Members(m.x.Type)
	return key
}

func (c *checker) structField(at syntax.Node, base operand, name *syntax.Name) operand {
	fields, owner := c.fieldsOf(base.x.Type), c.typeName(base.x.Type)
	switch found := c.findField(fields, name.Name); {
	case len(found) == 1:
		return c.readField(at, base, found[0])
	case len(found) > 1:
		return c.report(name, diag.Errorf(diag.Ambiguous, "%s could be the field %s or the field %s of %s", name.Name, found[0].goName(), found[1].goName(), owner).
			WithHint("spell it exactly as only one of them is named, or give one an expr tag"))
	case c.hasMethod(base.x.Type, name.Name):
		return c.report(name, diag.Errorf(diag.UnknownName, "%s is a method of %s", name.Name, owner).WithHint("call it: %s()", c.text(at)))
	case fields.has(name.Name):
		hidden := fields.namedLoosely(name.Name)[0].object()
		return c.errorf(name, diag.UnknownName, "the field %s of %s is not exported from package %s", hidden.Name(), owner, hidden.Pkg().Name())
	}
	return c.unknown(name, c.fieldNames(fields, name.Name), "%s has no field %s", owner, spell(name.Name))
}

func (c *checker) readField(at syntax.Node, base operand, f field) operand {
	outer := c.throughEmbedded(at, base.x, f.path[:len(f.path)-1], f.object())
	if outer == nil {
		return invalid(at)
	}
	if base.column != nil {
		return c.readColumn(at, base.column, f, ir.Field(outer, f.object()))
	}
	return c.read(at, ir.Field(outer, f.object()))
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
	if key.kind == kindText && key.isConst() {
		name, _ := key.x.Text()
		base = c.owner(base, name)
	}
	switch {
	case anyInvalid(base, key):
		return invalid(at)
	case base.isLiteral():
		return c.errorf(at, diag.Type, "a literal cannot be indexed")
	case base.kind == kindDynamic:
		return c.dynamicIndex(at, base, key)
	case base.kind == kindMap:
		return c.mapIndex(at, base, key)
	case base.kind == kindStruct && key.kind == kindText && key.isConst():
		name, _ := key.x.Text()
		return c.structField(at, base, &syntax.Name{Span: key.node.Extent(), Name: name})
	case !isSequence(base):
		return c.errorf(base.node, diag.Type, "%s cannot be indexed", c.describe(base))
	}
	if key = expecting(kindInt, key); key.kind != kindInt && key.kind != kindNumber {
		return c.errorf(key.node, diag.Type, "an index must be an integer, not %s", c.describe(key))
	}
	i := key.x
	if !ir.IsInteger(i.Type) {
		i = ir.Narrow(i, ir.Int64Type)
	}
	return c.read(at, ir.Index(base.x, i))
}

func isSequence(o operand) bool {
	return o.kind == kindList || o.kind == kindText && ir.IsBytes(o.x.Type)
}

func (c *checker) dynamicIndex(at syntax.Node, base, key operand) operand {
	switch key.kind {
	case kindText:
		return c.read(at, ir.ValueKey.Of(base.x, ir.Convert(key.x, ir.StringType)))
	case kindInt, kindNumber:
		return c.read(at, ir.ValueIndex.Of(base.x, ir.Narrow(key.x, ir.IntType)))
	case kindDynamic:
		return c.read(at, ir.ValueAt.Of(base.x, key.x))
	}
	return c.errorf(key.node, diag.Type, "an index must be an integer or a string, not %s", c.describe(key))
}
