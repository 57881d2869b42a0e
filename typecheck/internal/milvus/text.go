package milvus

import (
	"strings"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

func isTextFunction(function string) bool { return function == "empty" || function == "starts_with" }

// textFunction lowers empty(s) and starts_with(s, prefix). They are unknown unless each argument is a string.
func (l milvus) textFunction(n *syntax.Call, function string) truth {
	if function == "empty" && len(n.Args) != 1 {
		l.Errorf(n, diag.Type, "empty takes one argument, not %d", len(n.Args))
		return unknown
	}
	if function == "starts_with" && len(n.Args) != 2 {
		l.Errorf(n, diag.Type, "starts_with takes two arguments, not %d", len(n.Args))
		return unknown
	}
	args, known := l.Values(n.Args), ir.True
	for i, arg := range args {
		args[i] = lower.Expecting(lower.KindText, asJSON(arg))
		if !arg.IsInvalid() && args[i].Kind != lower.KindText {
			args[i] = l.Errorf(arg.Node, diag.Type, "%s needs a string, not %s", function, l.Describe(arg))
		}
		known = ir.And(known, ir.NotNull(args[i].X))
	}
	switch {
	case lower.AnyInvalid(args...):
		return unknown
	case function == "empty":
		return ifKnown(known, ir.Compare(ir.OpEq, ir.Convert(args[0].X, ir.StringType), ir.String("")))
	}
	return ifKnown(known, ir.TestText(ir.TextHasPrefix, args[0].X, args[1].X))
}

// like lowers text like pattern. A pattern that is not UTF-8 matches bytes.
func (l milvus) like(text, pattern operand) *ir.Expr {
	bytes := ""
	if pattern.IsConst() {
		bytes, _ = pattern.X.Text()
	}
	if utf8.ValidString(bytes) {
		return l.Match(syntax.Like, text, pattern)
	}
	readable := pattern.With(ir.String(strings.ToValidUTF8(bytes, string(utf8.RuneError))))
	if l.Fails(func() { l.Match(syntax.Like, text, readable) }) { // it can have the faults of any other pattern
		return ir.False
	}
	return ir.Holds(ir.TextLikeBytes.Of(ir.Convert(text.X, ir.StringType), pattern.X))
}
