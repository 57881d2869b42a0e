package codegen

import (
	"go/token"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
)

// expr is a Go expression. It knows its precedence, which jennifer does not, so
// that parentheses go exactly where they are needed.
type expr struct {
	// code writes the expression. It is only called for text that reaches the
	// output, which is how imports and variables learn that they are used.
	code func() *jen.Statement

	prec  int
	width int // roughly, in columns

	negation func() expr // a better way to say !x, if there is one
	pointer  *expr       // p, if this is *p and p.name means the same as (*p).name
	target   *expr       // x, if this is &x, since x.name means the same as (&x).name
	addend   *expr       // y, if this is x + y
	truth    *bool       // its value, if it is true or false

	key     string // the same for the same text; "" if it may have effects
	subject string // the key of x, if this compares x with a constant
	terms   []expr // its operands, if this is an && or ||

	constant        bool
	simple          bool // cheap and harmless to repeat
	local           bool // a variable of the function
	addressable     bool
	needsConversion bool // it is assignable to its IR type, but := would infer another; see exactly
}

// maxLineWidth is the width past which a condition is spread over lines.
const maxLineWidth = 90

// primary returns an expression that never needs parentheses.
func primary(width int, code func() *jen.Statement) expr {
	return expr{code: code, prec: token.HighestPrec, width: width}
}

// ident returns an identifier or a literal.
func ident(text string) expr {
	x := primary(len(text), func() *jen.Statement { return jen.Id(text) })
	x.simple, x.key = true, text
	return x
}

func boolean(b bool) expr {
	x := ident(strconv.FormatBool(b))
	x.truth, x.negation = &b, func() expr { return boolean(!b) }
	return x
}

func (x expr) is(b bool) bool { return x.truth != nil && *x.truth == b }

// within writes x as an operand that must bind at least as tightly as prec.
func (x expr) within(prec int) *jen.Statement {
	if x.prec < prec {
		return jen.Parens(x.code())
	}
	return x.code()
}

func (x expr) dot(name string) expr {
	original := x
	if x.pointer != nil {
		x = *x.pointer
	}
	if x.target != nil {
		x = *x.target
	}
	selected := primary(x.width+1+len(name), func() *jen.Statement { return x.within(token.HighestPrec).Dot(name) })
	selected.simple, selected.addressable = original.simple, original.addressable
	selected.key = keyOf("."+name, x)
	return selected
}

func (x expr) index(i expr) expr {
	element := primary(x.width+i.width+2, func() *jen.Statement { return x.within(token.HighestPrec).Index(i.code()) })
	element.key = keyOf("[]", x, i)
	return element
}

func (x expr) method(name string, args ...expr) expr { return call(x.dot(name), args...) }

func call(fn expr, args ...expr) expr {
	return primary(fn.width+widthOf(args), func() *jen.Statement { return fn.within(token.HighestPrec).Call(codes(args)...) })
}

func widthOf(xs []expr) (width int) {
	for _, x := range xs {
		width += x.width + 3
	}
	return width
}

func codes(xs []expr) []jen.Code {
	written := make([]jen.Code, len(xs))
	for i, x := range xs {
		written[i] = x.code()
	}
	return written
}

func unary(op string, x expr) expr {
	return expr{prec: token.UnaryPrec, width: x.width + 1, key: keyOf(op, x), code: func() *jen.Statement {
		return jen.Op(op).Add(x.within(token.UnaryPrec))
	}}
}

func not(x expr) expr {
	if x.negation != nil {
		return x.negation()
	}
	return negated(x)
}

// negated returns !x in just that form.
func negated(x expr) expr {
	result := unary("!", x)
	result.negation = func() expr { return x }
	return result
}

func binary(x expr, op token.Token, y expr) expr {
	prec := op.Precedence()
	left := prec
	if prec == token.EQL.Precedence() {
		left++ // a < b == c is legal, but nobody can read it
	}
	return expr{prec: prec, width: x.width + y.width + 4, key: keyOf(op.String(), x, y), code: func() *jen.Statement {
		return x.within(left).Op(op.String()).Add(y.within(prec + 1))
	}}
}

var opposites = map[token.Token]token.Token{
	token.EQL: token.NEQ, token.LSS: token.GEQ, token.GTR: token.LEQ, token.LAND: token.LOR,
	token.NEQ: token.EQL, token.GEQ: token.LSS, token.LEQ: token.GTR, token.LOR: token.LAND,
}

// relation returns a comparison whose negation is the opposite comparison. That
// is not so for the order of floats.
func relation(x expr, op token.Token, y expr) expr {
	result := binary(x, op, y)
	if y.constant {
		result.subject = x.key
	}
	result.negation = func() expr {
		if op == token.GTR && y.key == "0" && strings.HasPrefix(x.key, "len(") {
			return relation(x, token.EQL, y)
		}
		return relation(x, opposites[op], y)
	}
	return result
}

// join returns terms joined by && or ||.
func join(op token.Token, terms ...expr) expr {
	var kept []expr
	for _, term := range terms {
		if !term.is(op == token.LAND) {
			kept = append(kept, term)
		}
		if term.is(op == token.LOR) {
			break
		}
	}
	kept = withoutRedundant(op, kept)
	switch len(kept) {
	case 0:
		return boolean(op == token.LAND)
	case 1:
		return kept[0]
	}
	result := joinWrapped(op, kept)
	result.terms, result.key = kept, keyOf(op.String(), kept...)
	result.negation = func() expr {
		opposite := make([]expr, len(kept))
		for i, term := range kept {
			opposite[i] = not(term)
		}
		return join(opposites[op], opposite...)
	}
	return result
}

// joinWrapped returns terms joined by an associative operator, one to a line if they are many.
func joinWrapped(op token.Token, terms []expr) expr {
	width := widthOf(terms)
	return expr{prec: op.Precedence(), width: width, code: func() *jen.Statement {
		s := jen.Null()
		for i, term := range terms {
			if i > 0 {
				s.Op(op.String())
				if width > maxLineWidth {
					s.Line()
				}
			}
			if term.prec == op.Precedence()+1 && op.Precedence() != token.LAND.Precedence() {
				s.Parens(term.code()) // && within ||, and & within |, for the reader's sake
			} else {
				s.Add(term.within(op.Precedence()))
			}
		}
		return s
	}}
}
