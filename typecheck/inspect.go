package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/symbol"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// An editor asks what the names in a rule mean. So the rule is lowered as usual, but with notes
// on each name that is resolved. The answer thus cannot differ from what is generated.

// notes are kept only for an editor. A nil *notes takes none.
type notes struct {
	objects map[diag.Span]types.Object // by the span of a name
	values  map[syntax.Node]operand    // what checker.operands lacks: the declarations of variables, and Rel's nodes
}

// object notes that the name which at is, or ends in, means a Go declaration.
func (n *notes) object(at syntax.Node, object types.Object) {
	if n == nil || object == nil {
		return
	}
	switch path := at.(type) {
	case *syntax.Select:
		at = path.Name
	case *syntax.Index:
		at = path.Index
	}
	n.objects[at.Extent()] = object
}

func (n *notes) value(at syntax.Node, o operand) {
	if n != nil {
		n.values[at] = o
	}
}

// newInspector lowers a parsed rule, which may have errors.
func newInspector(file *rule.File, r *rule.Rule) *checker {
	c := newChecker(file, r, newPackageChecker())
	c.notes = &notes{objects: map[diag.Span]types.Object{}, values: map[syntax.Node]operand{}}
	c.lang.Predicate(r.Expr)
	return c
}

// Uses returns the names in a parsed rule that mean something, in order. The rule may have errors.
func Uses(file *rule.File, r *rule.Rule) (uses []symbol.Use) {
	c := newInspector(file, r)
	walk(r.Expr, place{}, func(n syntax.Node, at place) {
		if assertion, ok := n.(*syntax.Assertion); ok {
			uses = append(uses, c.typeUses(assertion)...)
		} else if s, ok := c.symbolOf(n, at); ok {
			uses = append(uses, symbol.Use{Span: n.Extent(), Symbol: s})
		}
	})
	slices.SortStableFunc(uses, func(a, b symbol.Use) int { return a.Start - b.Start })
	for i, use := range uses { // in Rel, only its uses show a variable's type
		isTypedUse := func(other symbol.Use) bool { return other.Declared == use.Declared && other.Type != "" }
		if use.Kind == symbol.Variable && use.Type == "" && slices.ContainsFunc(uses, isTypedUse) {
			uses[i].Symbol = uses[slices.IndexFunc(uses, isTypedUse)].Symbol
		}
	}
	return uses
}

// place is where a node stands in its tree.
type place struct {
	ancestors []syntax.Node  // the nearest last
	variables []*syntax.Name // the declarations in scope, the innermost last
}

func (p place) parent() syntax.Node {
	if len(p.ancestors) == 0 {
		return nil
	}
	return p.ancestors[len(p.ancestors)-1]
}

// walk visits each node in source order. The place is only valid during the visit.
func walk(n syntax.Node, at place, visit func(syntax.Node, place)) {
	visit(n, at)
	var declared []*syntax.Name
	var outside syntax.Node // the one child that does not see them
	switch n := n.(type) {
	case *syntax.Quantifier:
		declared, outside = n.Vars, n.Source
	case *syntax.Let:
		declared, outside = []*syntax.Name{n.Name}, n.Value
	case *syntax.Abstraction:
		for _, binding := range n.Bindings {
			declared = append(declared, binding.Name)
		}
	case *syntax.Definitions:
		for _, def := range n.Defs {
			declared = append(declared, def.Name)
		}
	}
	inner := place{append(at.ancestors, n), append(at.variables, declared...)}
	for _, child := range syntax.Children(n) {
		if child == outside {
			walk(child, place{inner.ancestors, slices.Clip(at.variables)}, visit)
		} else {
			walk(child, inner, visit)
		}
	}
}

// operandOf returns what n was lowered to. Its Node is nil if it was not, or had an error.
func (c *checker) operandOf(n syntax.Node) operand {
	o, isNoted := c.notes.values[n]
	if !isNoted {
		o = c.operands[n]
	}
	if o.IsInvalid() {
		return operand{}
	}
	return o
}

// memberOf returns the path that ends in n, and what that is a member of. It returns nil if n is no such end.
func memberOf(n, parent syntax.Node) (path, base syntax.Node) {
	switch p := parent.(type) {
	case *syntax.Select:
		if p.Name == n {
			return p, p.X
		}
	case *syntax.Index:
		if _, isText := n.(*syntax.String); isText && p.Index == n {
			return p, p.X
		}
	case *syntax.Binary:
		if p.Op == syntax.Compose && p.Y == n {
			return p, p.X
		}
	}
	return nil, nil
}

func (c *checker) symbolOf(n syntax.Node, at place) (s symbol.Symbol, ok bool) {
	path, _ := memberOf(n, at.parent())
	value := c.operandOf(n)
	if path != nil {
		value = c.operandOf(path)
	}
	var name string
	switch n := n.(type) {
	case *syntax.Name:
		name = n.Name
	case *syntax.Placeholder:
		return c.parameterSymbol(n.Name)
	case *syntax.String:
	default:
		return s, false
	}
	if object := c.notes.objects[n.Extent()]; object != nil {
		return c.declared(object, value), true
	}
	if _, isSelected := path.(*syntax.Select); !isSelected && name != "" {
		for _, declaration := range slices.Backward(at.variables) {
			if declaration.Name == name {
				return c.described(symbol.Symbol{Kind: symbol.Variable, Name: name, Declared: declaration.Span}, c.operandOf(n)), true
			}
		}
		if isCalled(n, at.parent()) && value.Node == nil {
			return symbol.Symbol{Kind: symbol.Builtin, Name: name}, c.operandOf(at.parent()).Node != nil || c.rule.Dialect == syntax.Milvus
		}
	}
	return c.described(symbol.Symbol{Kind: symbol.Key, Name: name}, value), name != "" && value.Node != nil
}

func isCalled(n, parent syntax.Node) bool {
	switch p := parent.(type) {
	case *syntax.Call:
		return p.Func == n
	case *syntax.Application:
		return p.X == n
	}
	return false
}

// parameterObject returns the declaration of a parameter or of the receiver.
func (c *checker) parameterObject(param *ir.Var) *types.Var {
	return c.rule.Params()[slices.Index(c.params, param)]
}

func (c *checker) parameterSymbol(name string) (s symbol.Symbol, ok bool) {
	if param := c.paramNamed(name); param != nil {
		return c.declared(c.parameterObject(param), operand{}), true
	}
	return s, false
}

// declared describes a Go declaration. value is what it was lowered to at some place, if that is known.
func (c *checker) declared(object types.Object, value operand) symbol.Symbol {
	s := symbol.Symbol{Name: object.Name(), Object: object}
	switch object := object.(type) {
	case *types.PkgName:
		s.Kind = symbol.Package
		return s
	case *types.Const:
		s.Kind = symbol.Constant
	case *types.Func:
		if s.Kind = symbol.Function; object.Signature().Recv() != nil {
			s.Kind = symbol.Method
		}
	case *types.Var:
		if value.Node == nil || c.rule.Dialect == syntax.Rel { // which looks into a collection at once
			value = c.read(diag.Span{}, (&ir.Var{Type: object.Type()}).Ref())
		}
		if s = c.described(s, value); object.IsField() {
			s.Kind = symbol.Field
		} else if s.Kind = symbol.Global; object.Parent() == nil {
			s.Kind = symbol.Parameter
		}
	}
	s.Type = c.typeName(object.Type())
	return s
}

// described adds what is known of a value to its symbol.
func (c *checker) described(s symbol.Symbol, value operand) symbol.Symbol {
	if value.Node == nil || value.IsInvalid() {
		return s
	}
	switch whole := value.Whole(); {
	case whole.Stored != nil:
		s.Type = c.typeName(whole.Stored.Type)
	case whole.Type != nil:
		s.Type = c.typeName(whole.Type)
	case value.Kind == lower.KindDynamic:
		s.Type = "any"
	default:
		s.Type = string(value.Kind)
	}
	isRow := value.Stored != nil && value.Stored.Op == ir.OpVar
	switch {
	case value.IsLiteral():
		s.Null = symbol.Never
	case value.Kind == lower.KindDynamic, ir.AssumeNotNil(value.X, c.params[:min(1, len(c.params))]).Nullable, isRow && value.X.Nullable:
		s.Null = symbol.Nullable
	case ir.CanBeNil(value.X.Type):
		s.Null = symbol.WhenNil
	case value.X.Nullable:
		s.Null = symbol.WithTheRow
	default:
		s.Null = symbol.Never
	}
	return s
}
