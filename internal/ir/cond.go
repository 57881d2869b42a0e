package ir

import "slices"

// Not returns the negation of a condition, pushed down to its single tests.
func Not(cond *Expr) *Expr {
	switch cond.Op {
	case OpConst:
		return Bool(cond.Is(false))
	case OpNot:
		return cond.Args[0]
	case OpLet:
		return Let(cond.Var, cond.Args[0], Not(cond.Body()))
	case OpIf:
		return If(cond.Args[0], Not(cond.Args[1]), Not(cond.Args[2]))
	case OpAnd, OpOr:
		terms := make([]*Expr, len(cond.Args))
		for i, term := range cond.Args {
			terms[i] = Not(term)
		}
		return junction(cond.Op.Dual(), terms)
	}
	return node(Expr{Op: OpNot, Type: BoolType, Span: cond.Span, Args: []*Expr{cond}})
}

// Dual returns OpOr for OpAnd, and OpAnd for OpOr.
func (op Op) Dual() Op { return OpAnd + OpOr - op }

// IsJunction reports whether e is an OpAnd or an OpOr.
func (e *Expr) IsJunction() bool { return e.Op == OpAnd || e.Op == OpOr }

// And returns the condition that all terms hold.
func And(terms ...*Expr) *Expr { return junction(OpAnd, terms) }

// Or returns the condition that some term holds.
func Or(terms ...*Expr) *Expr { return junction(OpOr, terms) }

// Join returns And or Or of the terms, as op says.
func Join(op Op, terms ...*Expr) *Expr { return junction(op, terms) }

// junction joins terms by op. It flattens nested uses of op, and folds constant terms.
func junction(op Op, terms []*Expr) *Expr {
	decisive := op == OpOr // the value of a term that decides the whole
	var kept []*Expr
	for _, term := range terms {
		if term.Op == op {
			kept = append(kept, term.Args...)
		} else if !term.Is(!decisive) {
			kept = append(kept, term)
		}
	}
	if end := slices.IndexFunc(kept, func(term *Expr) bool { return term.Is(decisive) }); end >= 0 {
		// The answer is known, but the terms up to the last call must still run.
		for end > 0 && !kept[end-1].Calls {
			end--
		}
		return After([]*Expr{junction(op, kept[:end])}, Bool(decisive))
	}
	switch len(kept) {
	case 0:
		return Bool(!decisive)
	case 1:
		return kept[0]
	}
	return node(Expr{Op: op, Type: BoolType, Args: kept})
}

// Terms returns the terms of cond if it is an op, and else cond alone.
func Terms(op Op, cond *Expr) []*Expr {
	if cond.Op == op {
		return cond.Args
	}
	return []*Expr{cond}
}

// Holds returns the condition that the boolean x is true, and not null.
func Holds(x *Expr) *Expr {
	switch {
	case !x.Nullable:
		return Convert(x, BoolType)
	case x.Op == OpIf:
		return If(x.Args[0], Holds(x.Args[1]), Holds(x.Args[2]))
	case x.Op == OpLet:
		return Let(x.Var, x.Args[0], Holds(x.Body()))
	}
	return test(Expr{Op: OpHolds, Args: []*Expr{Convert(x, BoolType)}})
}

// IsNull returns the condition that x is null, put in terms of the operands that can make it so.
func IsNull(x *Expr) *Expr {
	switch {
	case x.Op == OpNull:
		return True
	case !x.Nullable:
		return After([]*Expr{x}, False)
	case x.Op == OpIf && x.Args[2].Op == OpNull && !x.Args[1].Calls:
		return Or(Not(x.Args[0]), IsNull(x.Args[1]))
	case x.PassesNullOnly() && !x.Calls:
		var causes []*Expr
		for _, arg := range x.Args {
			causes = append(causes, IsNull(arg))
		}
		return Or(causes...)
	}
	return node(Expr{Op: OpIsNull, Type: BoolType, Args: []*Expr{x}})
}

// NotNull returns the condition that x is not null.
func NotNull(x *Expr) *Expr { return Not(IsNull(x)) }

// PassesNullOnly reports whether e is null exactly when one of its operands is.
func (e *Expr) PassesNullOnly() bool {
	switch e.Op {
	case OpField, OpAddr, OpCopy, OpPureCall, OpEntry, OpLen, OpConvert, OpAdd, OpSub, OpMul, OpNeg:
		return true
	case OpBuiltin:
		return !e.Builtin.Partial
	}
	return false
}

// IsStrict reports whether e is null whenever one of its operands is.
func (e *Expr) IsStrict() bool { return OpField <= e.Op && e.Op <= OpCall || e.Op.IsArithmetic() }

// In returns the condition that x is among the distinct constants of set.
func In(x *Expr, set []*Expr) *Expr {
	if len(set) == 0 {
		return After([]*Expr{x}, False)
	}
	if x.IsConst() {
		return Bool(slices.ContainsFunc(set, func(member *Expr) bool { return Compare(OpEq, x, member).Is(true) }))
	}
	if t := portableType(x.Type, set...); IsNumber(t) {
		x, set = Convert(x, t), slices.Clone(set)
		for i, member := range set {
			set[i] = Convert(member, t)
		}
	}
	return test(Expr{Op: OpIn, Set: set, Args: []*Expr{x}})
}

// Match returns the condition that a valid regular expression matches the string x.
func Match(x *Expr, pattern string) *Expr {
	return test(Expr{Op: OpMatch, Value: pattern, Args: []*Expr{Convert(x, StringType)}})
}
