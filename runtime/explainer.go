package runtime

import "slices"

// Explainer builds an [Explanation] while a rule is evaluated. It allocates.
// The zero Explainer is ready for use.
type Explainer struct {
	open   []openClause // the innermost last
	values []Operand    // for the next test
	result Explanation
}

type openClause struct {
	Explanation
	op string
}

// Begin starts a clause whose parts are joined by op: "and", "or", "not", "implies", "iff" or "xor".
// An "if" has a condition and the branch that it chose, and a "let" has its body.
func (x *Explainer) Begin(op, clause string) {
	x.open = append(x.open, openClause{Explanation{Clause: clause}, op})
}

// End ends the clause that was last begun.
func (x *Explainer) End() {
	c := x.open[len(x.open)-1]
	x.open = x.open[:len(x.open)-1]
	holds, decided := c.decided()
	switch first, last := c.Parts[0], c.Parts[len(c.Parts)-1]; {
	case decided:
		c.Holds = holds
	case slices.ContainsFunc(c.Parts, func(part Explanation) bool { return part.Unknown }):
		c.Unknown = true
	case c.op == "not":
		c.Holds = !first.Holds
	case c.op == "iff" || c.op == "xor":
		c.Holds = (first.Holds == last.Holds) == (c.op == "iff")
	default:
		c.Holds = last.Holds
	}
	x.add(c.Explanation)
}

// decided returns the clause's outcome if its parts so far determine it.
func (c openClause) decided() (holds, ok bool) {
	isFalse := func(e Explanation) bool { return !e.Holds && !e.Unknown }
	switch c.op {
	case "and":
		return false, slices.ContainsFunc(c.Parts, isFalse)
	case "or":
		return true, slices.ContainsFunc(c.Parts, func(e Explanation) bool { return e.Holds })
	}
	return true, c.op == "implies" && len(c.Parts) > 0 && isFalse(c.Parts[0])
}

// Reaches reports whether the predicate would go on to the next part, and notes that as skipped if not.
func (x *Explainer) Reaches(clause string) bool {
	_, decided := x.open[len(x.open)-1].decided()
	if decided {
		x.add(Explanation{Clause: clause, Skipped: true})
	}
	return !decided
}

// LastHeld reports whether the part that was noted last holds.
func (x *Explainer) LastHeld() bool {
	parts := x.open[len(x.open)-1].Parts
	return parts[len(parts)-1].Holds
}

// Reads notes an operand of the next test, which is null unless Sees follows.
func (x *Explainer) Reads(text string) { x.values = append(x.values, Operand{Text: text}) }

// Sees gives the value of the operand that was last read.
func (x *Explainer) Sees(value any) { x.values[len(x.values)-1].Value = copyOf(value) }

// Test notes the outcome of a single test.
func (x *Explainer) Test(clause string, holds bool) { x.TestOrUnknown(clause, holds, !holds) }

// TestOrUnknown notes the outcome of a test that is unknown if it neither holds nor fails.
func (x *Explainer) TestOrUnknown(clause string, holds, fails bool) {
	x.add(Explanation{Clause: clause, Holds: holds, Unknown: !holds && !fails, Values: x.values})
	x.values = nil
}

func (x *Explainer) add(e Explanation) {
	if len(x.open) == 0 {
		x.result = e
		return
	}
	parent := &x.open[len(x.open)-1]
	parent.Parts = append(parent.Parts, e)
}

// Explanation returns the outermost clause.
func (x *Explainer) Explanation() Explanation { return x.result }
