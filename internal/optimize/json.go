package optimize

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// A search of the whole document only pays for words that the vector search takes.
const (
	minNeededLength = 4
	maxNeededWords  = 16
)

// planJSON returns nil without a document.
func planJSON(document *ir.Document, rules ...*ir.Rule) *plan.JSON {
	if document == nil {
		return nil
	}
	planned := &plan.JSON{Document: document, Tests: map[*ir.Expr]*ir.Expr{}}
	planSieves(planned, document.Row)
	conds := make([]*ir.Expr, len(rules))
	for i, r := range rules {
		if r.Body.Writes() { // refusing a document would keep the call from being made
			return planned
		}
		conds[i] = Simplify(r.Body)
	}
	words := origins{rules[0].Params[0]: document.Row}.neededWords(ir.Or(conds...))
	if words != nil {
		planned.Needed = &plan.Words{}
	}
	for _, w := range words {
		planned.Needed.IgnoreCase = planned.Needed.IgnoreCase || w.ignoreCase
		if !slices.Contains(planned.Needed.List, w.text) {
			planned.Needed.List = append(planned.Needed.List, w.text)
		}
	}
	return planned
}

func planSieves(planned *plan.JSON, shape *ir.Shape) {
	if shape.Sieve != nil {
		for _, test := range shape.Sieve.Tests {
			planned.Tests[test] = finish(Simplify(test), branching)
		}
	}
	for _, part := range shape.Parts() {
		planSieves(planned, part)
	}
}

// origins gives the part of the document that each variable holds.
type origins map[*ir.Var]*ir.Shape

// neededWords returns words of which the text of a document has one, if cond holds and it has
// no escape such as \u0061. It returns nil if it knows none.
func (o origins) neededWords(cond *ir.Expr) (words []word) {
	switch cond.Op {
	case ir.OpAnd:
		for _, term := range cond.Args {
			if others := o.neededWords(term); shortest(others) > shortest(words) {
				words = others
			}
		}
	case ir.OpOr:
		for _, term := range cond.Args {
			others := o.neededWords(term)
			if words = append(words, others...); others == nil || len(words) > maxNeededWords {
				return nil
			}
		}
	case ir.OpExists:
		delete(o, cond.Var) // a copy of this loop may have been over another collection
		if collection := o.shapeOf(cond.Args[0]); collection != nil {
			o[cond.Var] = elementOf(collection)
		}
		return o.neededWords(cond.Body())
	case ir.OpLet:
		o[cond.Var] = o.shapeOf(cond.Args[0])
		return o.neededWords(cond.Body())
	default:
		return o.wordsOfTest(cond)
	}
	return words
}

func (o origins) wordsOfTest(cond *ir.Expr) (words []word) {
	test, ok := asWordTest(cond)
	if !ok || len(test.words) > maxNeededWords {
		return nil
	}
	subject := o.shapeOf(test.subject)
	if subject == nil || subject.Reading != ir.ReadString && !subject.Reading.IsDynamic() {
		return nil
	}
	for _, w := range test.words {
		if w.text = asSpelled(w, subject.Reading == ir.ReadString); len(w.text) < minNeededLength {
			return nil
		}
		words = append(words, w)
	}
	return words
}

// asSpelled returns a part of a word that a document has as it is: the longest that no escape
// such as \n or \/ can stand in. If the value is sure to be a string, its quotes make the word rarer.
func asSpelled(w word, isQuoted bool) string {
	hasOtherSpelling := func(r rune) bool { return r < ' ' || r == utf8.RuneError || strings.ContainsRune(`"\/`, r) }
	if strings.ContainsFunc(w.text, hasOtherSpelling) {
		parts := append(strings.FieldsFunc(w.text, hasOtherSpelling), "")
		return slices.MaxFunc(parts, func(a, b string) int { return len(a) - len(b) })
	}
	text := w.text
	if isQuoted && (w.position == whole || w.position == atStart) {
		text = `"` + text
	}
	if isQuoted && (w.position == whole || w.position == atEnd) {
		text += `"`
	}
	return text
}

// shapeOf returns the part of the document that e is, or nil if e is computed or is read by its type's own method.
func (o origins) shapeOf(e *ir.Expr) *ir.Shape {
	switch {
	case e.Op == ir.OpVar:
		return behindPointers(o[e.Var])
	case e.Op == ir.OpField:
		return o.memberOf(e)
	case e.Op == ir.OpDeref, e.Op == ir.OpNonNil, e.Op == ir.OpConvert && ir.IsString(e.Args[0].Type):
		return o.shapeOf(e.Args[0])
	case e.Op == ir.OpIndex, e.Op == ir.OpLookup, e.Op == ir.OpEntry:
		if collection := o.shapeOf(e.Args[0]); collection != nil {
			return behindPointers(elementOf(collection))
		}
	case e.Builtin == ir.ValueOf, e.Builtin == ir.ValueKey, e.Builtin == ir.ValueText, e.Builtin == plan.TextOf:
		if dynamic := o.shapeOf(e.Args[0]); dynamic != nil && dynamic.Reading.IsDynamic() {
			return dynamic
		}
	}
	return nil
}

func (o origins) memberOf(field *ir.Expr) *ir.Shape {
	if owner := o.shapeOf(field.Args[0]); owner != nil {
		for _, m := range owner.Members {
			if len(m.Path) == 1 && m.Path[0] == field.Object && !m.IsQuoted {
				return behindPointers(m.Shape)
			}
		}
	}
	return nil
}

func behindPointers(shape *ir.Shape) *ir.Shape {
	for shape != nil && shape.Reading == ir.ReadPointer {
		shape = shape.Elem
	}
	return shape
}

// elementOf returns what is known of the elements of a collection. Those of a dynamic value are dynamic too.
func elementOf(collection *ir.Shape) *ir.Shape {
	if collection.Reading.IsDynamic() {
		return &ir.Shape{Reading: ir.ReadAny}
	}
	return collection.Elem
}
