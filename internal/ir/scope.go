package ir

import (
	"go/types"
	"slices"
)

// Let returns body with v bound to x.
func Let(v *Var, x, body *Expr) *Expr {
	if !x.Calls && (body.Op == OpConst || body.Op == OpNull || body.IsEmpty()) {
		return body
	}
	return node(Expr{Op: OpLet, Type: body.Type, Var: v, Nullable: body.Nullable, bounds: body.bounds, Args: []*Expr{x, body}})
}

// After returns an expression that makes the calls in operands, discards their values, and
// gives result.
func After(operands []*Expr, result *Expr) *Expr {
	var s Scope
	for _, x := range operands {
		s.Sequence(x)
	}
	return s.Wrap(result)
}

// Scope collects values that are computed once, in order, ahead of a body that
// may then use them any number of times. The zero Scope is empty.
type Scope struct {
	Bindings []Binding
}

// Binding is a variable and its value.
type Binding struct {
	Var   *Var
	Value *Expr
}

// maxRepeatedSize is the size up to which repeating an expression costs less
// than naming it. Repeated tests of one path are also what analyses recognise.
const maxRepeatedSize = 10

// Share returns an expression for x that is fit to be used many times or not at all.
func (s *Scope) Share(x *Expr, name string) *Expr {
	if x.IsRepeatable() {
		return x
	}
	return s.Bind(x, name)
}

// IsRepeatable reports whether e is cheap and harmless to evaluate again.
func (e *Expr) IsRepeatable() bool {
	return !e.Calls && e.Size <= maxRepeatedSize && !Contains(e, isComputation)
}

func isComputation(e *Expr) bool {
	bindsVariables := len(e.Args) > 0 && e.Var != nil
	isSearch := e.Op == OpFirst || e.Op == OpLike || e.Op == OpMatch
	mayBeRule := e.Op == OpPureCall && IsBool(e.Type)
	return bindsVariables || isSearch || mayBeRule || e.Op.IsArithmetic() && e.Type == NumType
}

// Sequence binds x to a variable if x makes calls, so that they are made once and in order.
func (s *Scope) Sequence(x *Expr) *Expr {
	if !x.Calls {
		return x
	}
	return s.Bind(x, Unnamed)
}

// Bind returns a variable that holds x.
func (s *Scope) Bind(x *Expr, name string) *Expr {
	if len(x.Args) == 0 && !x.Calls {
		return x
	}
	// A struct may be large, or forbid copying, so the variable points to it.
	if x.Op == OpDeref && BasicKind(x.Type) == types.Invalid && !CanBeNil(x.Type) {
		return Deref(s.Bind(x.Args[0], name))
	}
	if IsAggregate(x.Type) && x.IsPlace() {
		return Target(s.Bind(Addr(x), name))
	}
	if x.Builtin == ValueOf {
		return ValueOf.Of(s.Bind(x.Args[0], name)) // bind the interface, which each use may read by a fast path
	}
	v := &Var{Name: name, Type: x.Type, Nullable: x.Nullable, bounds: x.bounds}
	s.Bindings = append(s.Bindings, Binding{v, x})
	return v.Ref()
}

// Wrap returns body inside the scope's bindings.
func (s *Scope) Wrap(body *Expr) *Expr {
	for _, b := range slices.Backward(s.Bindings) {
		body = Let(b.Var, b.Value, body)
	}
	return body
}

// WrapIfUsed is Wrap, but leaves out the bindings that make no call and that nothing reads.
func (s *Scope) WrapIfUsed(body *Expr) *Expr {
	for _, b := range slices.Backward(s.Bindings) {
		if b.Value.Calls || body.Uses(b.Var) {
			body = Let(b.Var, b.Value, body)
		}
	}
	return body
}
