package ir

import (
	"go/types"
	"slices"
)

// IsPlace reports whether e stands for memory that has an address. A choice such
// as a ?? b is a place if one of its sides is.
func (e *Expr) IsPlace() bool {
	switch e.Op {
	case OpVar, OpDeref:
		return true
	case OpGlobal:
		_, isVariable := e.Object.(*types.Var)
		return isVariable
	case OpField, OpNonNil:
		return e.Args[0].IsPlace()
	case OpIndex:
		return !IsArray(e.Args[0].Type) || e.Args[0].IsPlace()
	case OpLet:
		return e.Body().IsPlace()
	case OpIf:
		return slices.ContainsFunc(e.Args[1:], (*Expr).IsPlace)
	case OpCoalesce:
		return slices.ContainsFunc(e.Args, (*Expr).IsPlace)
	}
	return false
}

// Addr returns a pointer to x, or to a copy if x is not a place. It is null if x is.
//
// Go has no address for a choice, so the address is taken of each side:
// &(a ?? b).n becomes &(&a ?? &b).n.
func Addr(x *Expr) *Expr {
	pointer := types.NewPointer(x.Type)
	if !x.IsPlace() {
		return strict(Expr{Op: OpAddr, Type: pointer, Args: []*Expr{x}})
	}
	switch x.Op {
	case OpLet:
		return Let(x.Var, x.Args[0], Addr(x.Body()))
	case OpIf:
		return If(x.Args[0], Addr(x.Args[1]), Addr(x.Args[2]))
	case OpCoalesce:
		return Coalesce(Addr(x.Args[0]), Addr(x.Args[1]))
	case OpNonNil:
		var s Scope
		p := s.Share(Addr(x.Args[0]), "p")
		return s.Wrap(Given(NonNil(Target(p)), p))
	}
	return strict(Expr{Op: OpAddr, Type: pointer, Args: []*Expr{InPlace(x)}})
}

// InPlace returns x in a form that reaches its memory without copying a struct or
// an array on the way, if x is a place.
func InPlace(x *Expr) *Expr {
	switch {
	case !x.IsPlace():
		return x
	case x.isPart():
		args := slices.Clone(x.Args)
		args[0] = InPlace(args[0])
		return x.With(args...)
	case x.Op == OpLet || x.Op == OpIf || x.Op == OpCoalesce:
		return Target(Addr(x))
	}
	return x
}

// isPart reports whether e lies within the memory of its first operand.
func (e *Expr) isPart() bool { return e.Op == OpField || e.Op == OpIndex && IsArray(e.Args[0].Type) }

// Target is Deref for a pointer that may be null, but is never nil.
func Target(p *Expr) *Expr {
	if p.Op == OpAddr {
		return p.Args[0]
	}
	return strict(Expr{Op: OpDeref, Type: Pointee(p.Type), Args: []*Expr{p}})
}

// AddrOrNil is Addr, with nil for a null x.
func AddrOrNil(x *Expr) *Expr {
	if x.Op == OpDeref {
		return OrZero(Convert(x.Args[0], types.NewPointer(x.Type)))
	}
	return OrZero(Addr(x))
}

// Copy returns a copy of x, so that a pointer method cannot change the original. A value that
// holds a lock must not be copied, and is returned as it is.
func Copy(x *Expr) *Expr {
	if !x.IsPlace() || FindLock(x.Type) != nil {
		return x
	}
	return strict(Expr{Op: OpCopy, Type: x.Type, bounds: x.bounds, Args: []*Expr{x}})
}

// withoutCopyingLocks rewrites a choice between values that hold locks, so that it chooses
// between their addresses.
func withoutCopyingLocks(choice *Expr) *Expr {
	if IsAggregate(choice.Type) && FindLock(choice.Type) != nil {
		return InPlace(choice)
	}
	return choice
}

// FindLock returns the part of t that go vet forbids to copy, or nil.
func FindLock(t types.Type) types.Type {
	switch u := t.Underlying().(type) {
	case *types.Array:
		return FindLock(u.Elem())
	case *types.Struct:
		if isLock(t) {
			return t
		}
		for f := range u.Fields() {
			if FindLock(f.Type()) != nil {
				return f.Type()
			}
		}
	}
	return nil
}

func isLock(t types.Type) bool {
	has := func(t types.Type, name string) bool {
		member, _, _ := types.LookupFieldOrMethod(t, false, nil, name)
		_, isMethod := member.(*types.Func)
		return isMethod
	}
	pointer := types.NewPointer(t)
	return has(pointer, "Lock") && has(pointer, "Unlock") && !has(t, "Lock") || IsNamed(t, "sync", "noCopy")
}

// TakesAddressOf reports whether e may take the address of v, or of a part of v.
func (e *Expr) TakesAddressOf(v *Var) bool {
	return Contains(e, func(x *Expr) bool {
		isLoop := x.Op == OpExists || x.Op == OpEach
		reachesElements := isLoop && IsArray(x.Args[0].Type) && x.Body().Calls
		if x.Op != OpAddr && !reachesElements {
			return false
		}
		whole := x.Args[0]
		for whole.isPart() {
			whole = whole.Args[0]
		}
		return whole.Op == OpVar && whole.Var == v
	})
}

// MayChange reports whether Go code that e calls may change the variable v itself.
func (e *Expr) MayChange(v *Var) bool { return e.Writes() && e.TakesAddressOf(v) }

// OnCopies returns cond rewritten to work on a copy of each parameter that it may change. A
// function gets such a copy from Go; the body of a loop over rows does not.
func OnCopies(cond *Expr, params []*Var) *Expr {
	var s Scope
	for _, param := range params {
		if cond.MayChange(param) {
			cond = Substitute(cond, param.Ref(), s.Bind(Copy(param.Ref()), param.Name))
		}
	}
	return s.Wrap(cond)
}
