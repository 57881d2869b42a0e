package reason

import (
	"math"
	"slices"

	"github.com/exprgen/exprgen/internal/analysis/valueset"
	"github.com/exprgen/exprgen/internal/ir"
)

// MaxSize is the size of the largest condition that is looked into.
const MaxSize = 2000

// Prover reasons about the conditions of one rule, or of rules that share their parameters.
type Prover struct {
	notNil   []*ir.Var
	subjects map[subjectKey]*Subject
	tests    map[testKey]*Formula // a test is met again in each clause around it
	era      int                  // counts the calls that may have changed a value
	budget   int
}

type subjectKey struct {
	role        role
	first, last ir.ID
	era         int
}

type testKey struct {
	id  ir.ID
	era int
}

// role is what a subject says of its expressions.
type role int

const (
	valueRole role = iota // its value
	nullRole              // whether it is null although its operands are not
	orderRole             // how two values compare
	truthRole             // whether a condition that is not understood holds
)

// NewProver returns a prover that assumes these pointers not to be nil.
func NewProver(notNil []*ir.Var) *Prover {
	return &Prover{notNil: notNil, subjects: map[subjectKey]*Subject{}, tests: map[testKey]*Formula{}, budget: startBudget}
}

// Formula translates a condition. An expression is the same subject in all of a prover's
// formulas, up to the first call in each that may write. After such a call it is a new
// subject.
func (p *Prover) Formula(cond *ir.Expr) *Formula {
	p.budget += budgetPerNode * min(cond.Size, MaxSize)
	if cond.Size > MaxSize {
		return unknown()
	}
	era := p.era
	defer func() { p.era = era }()
	return p.translate(cond)
}

func (p *Prover) translate(e *ir.Expr) *Formula {
	switch {
	case e.Is(true):
		return all()
	case e.Is(false):
		return anyOf()
	case e.Op == ir.OpNot:
		return p.translate(e.Args[0]).Not()
	case e.IsJunction():
		return &Formula{op: e.Op, parts: p.translateAll(e.Args)}
	case e.Op == ir.OpIf:
		parts := p.translateAll(e.Args)
		return anyOf(all(parts[0], parts[1]), all(parts[0].Not(), parts[2]))
	case e.Op == ir.OpLet:
		return p.let(e)
	case e.Op == ir.OpEq && ir.IsBool(e.Args[0].Type) && !e.Args[0].Nullable && !e.Args[1].Nullable:
		parts := p.translateAll(e.Args)
		return anyOf(all(parts[0], parts[1]), all(parts[0].Not(), parts[1].Not()))
	case e.Calls:
		p.noteWrites(e)
		return unknown()
	case e.Op == ir.OpIsNull:
		return p.isNull(e.Args[0])
	}
	key := testKey{e.ID(), p.era}
	if p.tests[key] == nil {
		p.tests[key] = p.test(e)
	}
	return p.tests[key]
}

func (p *Prover) translateAll(conds []*ir.Expr) []*Formula {
	parts := make([]*Formula, len(conds))
	for i, cond := range conds {
		parts[i] = p.translate(cond)
	}
	return parts
}

// noteWrites starts a new era if evaluating e may change what was read before.
func (p *Prover) noteWrites(e *ir.Expr) {
	if e.Writes() {
		p.era++
	}
}

func (p *Prover) let(e *ir.Expr) *Formula {
	if !e.Calls {
		if inlined := ir.Substitute(e.Body(), e.Var.Ref(), e.Args[0]); inlined.Size <= MaxSize && inlined.Size <= p.budget {
			p.budget -= inlined.Size
			return p.translate(inlined)
		}
	}
	p.noteWrites(e.Args[0])
	return p.translate(e.Body()) // in which the variable is one more subject
}

// test translates a condition that is false if one of its operands is null.
func (p *Prover) test(e *ir.Expr) *Formula {
	if between := prefixAsRange(e); between != nil {
		return p.translate(between)
	}
	if test, ok := valueset.Of(e); ok {
		return all(p.isNull(test.Subject).Not(), p.in(valueRole, test, test.Subject, test.Subject))
	}
	var parts []*Formula
	if e.Op.IsComparison() || e.Op == ir.OpLike || e.Op == ir.OpMatch || e.Op == ir.OpIn {
		for _, arg := range e.Args {
			parts = append(parts, p.isNull(arg).Not())
		}
	}
	if e.Op.IsComparison() {
		return all(append(parts, p.order(e.Op, e.Args[0], e.Args[1]))...)
	}
	return all(append(parts, p.fact(truthRole, e))...)
}

// prefixAsRange returns s startsWith "ab" as "ab" <= s < "ac", and nil for any other test.
func prefixAsRange(test *ir.Expr) *ir.Expr {
	if test.Op == ir.OpHolds {
		test = test.Args[0]
	}
	if test.Builtin != ir.TextHasPrefix {
		return nil
	}
	subject, prefix := test.Args[0], test.Args[1]
	text, _ := prefix.Text()
	if text == "" || text[len(text)-1] == math.MaxUint8 {
		return nil
	}
	end := []byte(text)
	end[len(end)-1]++
	return ir.And(ir.Compare(ir.OpGe, subject, prefix), ir.Compare(ir.OpLt, subject, ir.String(string(end))))
}

// order treats x < y as a test of the sign of their difference, which is NaN if they have no order.
func (p *Prover) order(op ir.Op, x, y *ir.Expr) *Formula {
	if first, last := x.ID(), y.ID(); slices.Compare(first[:], last[:]) > 0 {
		op, x, y = op.Mirror(), y, x
	}
	sign := &ir.Var{Type: ir.Float64Type}
	if ir.IsInteger(x.Type) || ir.IsString(x.Type) || ir.IsTime(x.Type) {
		sign.Type = ir.IntType
	}
	test, _ := valueset.Of(ir.Compare(op, sign.Ref(), ir.Int(0)))
	return p.in(orderRole, test, x, y)
}

func (p *Prover) isNull(x *ir.Expr) *Formula {
	if !x.Nullable || x.Op == ir.OpDeref && slices.Contains(p.notNil, x.Args[0].Var) {
		return anyOf()
	}
	if cause := ir.IsNull(x); cause.Op != ir.OpIsNull || cause.Args[0] != x {
		return p.translate(cause)
	}
	if x.Op == ir.OpIf && !x.Calls {
		cond := p.translate(x.Args[0])
		return anyOf(all(cond, p.isNull(x.Args[1])), all(cond.Not(), p.isNull(x.Args[2])))
	}
	causes := []*Formula{p.fact(nullRole, x)}
	if x.IsStrict() {
		for _, arg := range x.Args {
			causes = append(causes, p.isNull(arg))
		}
	}
	return anyOf(causes...)
}

// isTrue is the test of a boolean subject.
var isTrue, _ = valueset.Of((&ir.Var{Type: ir.BoolType}).Ref())

func (p *Prover) fact(r role, e *ir.Expr) *Formula { return p.in(r, isTrue, e, e) }

// unknown returns a formula that is tied to no other.
func unknown() *Formula {
	return &Formula{op: ir.OpIn, subject: &Subject{valueset.Domain(isTrue.Subject)}, set: isTrue.Set}
}

func (p *Prover) in(r role, test valueset.Test, first, last *ir.Expr) *Formula {
	key := subjectKey{r, first.ID(), last.ID(), p.era}
	if p.subjects[key] == nil {
		domain := valueset.Domain(test.Subject)
		domain.Null = false
		p.subjects[key] = &Subject{domain}
	}
	return &Formula{op: ir.OpIn, subject: p.subjects[key], set: test.Set}
}
