package typecheck

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// hiddenField is a field of the row that has a parameter's name, with a place where the rule uses that name.
type hiddenField struct {
	use   *syntax.Name
	field field.Field
}

// rowType returns the type whose fields or keys have bare names.
func (c *checker) rowType() types.Type {
	if len(c.params) == 0 {
		return types.Typ[types.UntypedNil]
	}
	return ir.BehindPointers(c.params[0].Type)
}

func (c *checker) rowFields() *field.Set { return c.fieldsOf(c.rowType()) }

func (c *checker) rowHasKeys() bool {
	m, ok := c.rowType().Underlying().(*types.Map)
	return ok && ir.IsString(m.Key()) || lower.KindOf(c.rowType()) == lower.KindDynamic
}

func (c *checker) row(at syntax.Node) operand { return c.parameter(at, c.params[0]) }

func (c *checker) parameter(at syntax.Node, param *ir.Var) operand {
	if param != c.params[0] {
		return c.read(at, param.Ref())
	}
	row := c.readWhole(at, cmp.Or(c.rowValue, param.Ref()))
	if c.columns != nil {
		row.Column = &lower.Column{IsCopied: ir.Pointee(param.Type) == nil}
	}
	return c.unwrap(row)
}

// paramNamed returns the rule's parameter or receiver of that name, or nil.
func (c *checker) paramNamed(name string) *ir.Var {
	if i := slices.IndexFunc(c.params, func(p *ir.Var) bool { return p.Name == name }); i >= 0 && name != "_" {
		return c.params[i]
	}
	return nil
}

func (c *checker) local(name string) (local, bool) {
	for _, l := range slices.Backward(c.locals) {
		if l.name == name {
			return l, true
		}
	}
	return local{}, false
}

// isOwnName reports whether name is a variable, a parameter or exactly a field,
// all of which come before the names that Go declares.
func (c *checker) isOwnName(name string) bool {
	_, isLocal := c.local(name)
	return isLocal || c.paramNamed(name) != nil || len(c.visible(c.rowFields().Named(name))) > 0
}

// name resolves a variable, a parameter, a field or a key.
func (c *checker) name(n *syntax.Name) operand {
	if variable, ok := c.local(n.Name); ok {
		if variable.used != nil {
			*variable.used = true
		}
		return variable.value.At(n)
	}
	if param := c.paramNamed(n.Name); param != nil {
		if hidden := c.findField(c.rowFields(), n.Name); len(hidden) > 0 {
			c.hiddenFields = append(c.hiddenFields, hiddenField{n, hidden[0]})
		}
		c.notes.object(n, c.parameterObject(param))
		return c.parameter(n, param)
	}
	if c.rowFields().Has(n.Name) || c.rowHasKeys() {
		return c.member(n, c.row(n), n)
	}
	return c.unknownName(n)
}

func (c *checker) unknownName(n *syntax.Name) operand {
	if (n.Name == "None" || n.Name == "undefined" || n.Name == "nil") && c.rule.Dialect != syntax.Milvus {
		return c.report(n, diag.Errorf(diag.UnknownName, "unknown name %s", n.Name).WithHint("write null"))
	}
	candidates := c.fieldNames(c.rowFields(), n.Name)
	if fields := c.rowFields(); fields != nil && c.rule.Dialect == syntax.Milvus {
		candidates = nil // only the spellings that a server takes
		for _, f := range fields.All {
			if c.accessible(f.Object()) {
				candidates = append(candidates, f.MilvusColumn())
			}
		}
	}
	for _, l := range c.locals {
		candidates = append(candidates, l.name)
	}
	for _, param := range c.params {
		candidates = append(candidates, param.Name)
	}
	if c.rule.Dialect == syntax.Default {
		if c.hasMethod(c.rowType(), n.Name) {
			return c.report(n, diag.Errorf(diag.UnknownName, "%s is a method", n.Name).WithHint("call it: %s()", n.Name))
		}
		candidates = append(candidates, memberNames(c.file.Package, c.file.Package)...)
		candidates = append(candidates, "true", "false", "null")
	}
	if lower.KindOf(c.rowType()) == lower.KindList && c.rule.Batch != rule.NoBatch {
		return c.report(n, diag.Errorf(diag.UnknownName, "unknown name %s", field.Spell(n.Name)).
			WithHint("a rule's first parameter is one row; the batch functions take the slice"))
	}
	if c.rowFields() == nil {
		return c.unknown(n, candidates, "unknown name %s", field.Spell(n.Name))
	}
	o := c.unknown(n, candidates, "%s has no field %s", c.typeName(c.rowType()), field.Spell(n.Name))
	if last := &c.findings[len(c.findings)-1]; last.Fix == "" && n.Name == strings.ToUpper(n.Name) {
		last.Problem = last.WithHint("if it is text, put it in quotes")
	}
	return o
}

func (c *checker) warnOfHiddenFields() {
	for _, h := range c.hiddenFields {
		if c.selectedFields[h.field.Object()] {
			continue
		}
		c.selectedFields[h.field.Object()] = true // once is enough
		c.report(h.use, diag.Warningf(diag.HiddenName, "parameter %s hides the field %s of %s", h.use.Name, h.field.GoName(), c.typeName(c.rowType())).
			WithHint("write %s.%s for the field, or rename the parameter", c.params[0].Name, h.field.GoName()))
	}
}

// packageMember returns the constant, variable or function of that name in the rule's package.
func (c *checker) packageMember(name string) types.Object {
	if object := c.file.Package.Scope().Lookup(name); isValue(object) {
		return object
	}
	if scope := c.file.Scope; scope != nil && isValue(scope.Lookup(name)) {
		return scope.Lookup(name) // from a dot import
	}
	return nil
}

func isValue(object types.Object) bool {
	switch object.(type) {
	case *types.Const, *types.Var, *types.Func:
		return true
	}
	return false
}

// memberNames returns the values of pkg that code in from may name.
func memberNames(pkg, from *types.Package) []string {
	return slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool {
		return !isValue(pkg.Scope().Lookup(name)) || pkg != from && !token.IsExported(name)
	})
}

// goObject returns the Go declaration that a name or a qualified name stands for,
// or nil if it is none. It is not ok if the name is in error.
func (c *checker) goObject(n syntax.Node) (object types.Object, ok bool) {
	first, _ := n.(*syntax.Name)
	qualified, isQualified := n.(*syntax.Select)
	if isQualified {
		first, _ = qualified.X.(*syntax.Name)
	}
	switch {
	case first == nil || c.isOwnName(first.Name):
		return nil, true
	case !isQualified:
		object = c.packageMember(first.Name)
	case c.packageMember(first.Name) == nil:
		if object, ok = c.imported(first, qualified.Name); !ok {
			return nil, false
		}
	}
	if rivals := c.findField(c.rowFields(), first.Name); object != nil && len(rivals) > 0 {
		c.report(first, diag.Errorf(diag.Ambiguous, "%s could be the field %s or the Go name %s", first.Name, rivals[0].GoName(), c.text(n)).
			WithHint("write %s.%s for the field; for the other, rename it, or import its package under another name", c.params[0].Name, rivals[0].GoName()))
		return nil, false
	}
	if c.notes.object(n, object); isQualified && object != nil {
		c.notes.object(first, types.NewPkgName(token.NoPos, c.file.Package, first.Name, object.Pkg()))
	}
	return object, true
}

func (c *checker) imported(qualifier, name *syntax.Name) (types.Object, bool) {
	pkg := c.file.Import(qualifier.Name)
	if pkg == nil {
		return nil, true
	}
	if object := pkg.Scope().Lookup(name.Name); isValue(object) && object.Exported() {
		return object, true
	}
	if c.rowFields().Has(qualifier.Name) || c.rowHasKeys() {
		return nil, true
	}
	c.unknown(name, memberNames(pkg, c.file.Package), "package %s has no constant, variable or function %s", pkg.Name(), field.Spell(name.Name))
	if last := &c.findings[len(c.findings)-1]; last.Fix == "" && token.IsExported(name.Name) {
		last.Problem = last.WithHint("if it is a rule that is not generated yet, generate both packages at once: exprgen ./...")
	}
	return nil, false
}

// global reads a package-level constant, variable or function.
func (c *checker) global(n syntax.Node, object types.Object) operand {
	if constant, ok := object.(*types.Const); ok {
		return c.goConstant(n, constant)
	}
	if fn, ok := object.(*types.Func); ok {
		if fn.Signature().TypeParams().Len() > 0 {
			return c.errorf(n, diag.Type, "the generic function %s can only be called", fn.Name())
		}
		c.calls = append(c.calls, call{fn, n})
	}
	if name, bare := n.(*syntax.Name); bare && c.rowHasKeys() {
		c.report(n, diag.Warningf(diag.HiddenName, "%s is the package's %[1]s, not a key of %s", name.Name, c.params[0].Name).
			WithHint("write %s[%q] for the key", c.params[0].Name, name.Name))
	}
	return c.read(n, ir.Global(object))
}
